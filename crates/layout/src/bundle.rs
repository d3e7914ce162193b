//! Ribbons that cross a gap together.

use crate::{Color, Point};

/// Which way the bands of a [`Bundle`] run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// From a left edge to a right edge; a band's ends are ranges of y.
    Across,
    /// From a top edge to a bottom edge; a band's ends are ranges of x.
    Down,
}

/// How the bands of a [`Bundle`] get from one edge to the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Curve {
    /// In straight lines.
    Straight,
    /// In cubic Bézier curves that meet both edges at right angles, with control points at the thirds.
    Smooth,
}

impl Curve {
    /// How much of its sideways travel a band has done after this share of the way.
    #[inline]
    pub fn ease(self, along: f32) -> f32 {
        match self {
            Self::Straight => along,
            Self::Smooth => along * along * (3.0 - 2.0 * along),
        }
    }
}

/// A ribbon, a wedge (one end has no extent) or a line (neither has). It is never under a pixel thick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    /// The lesser and greater coordinate on the first edge.
    pub from: [f32; 2],
    /// The lesser and greater coordinate on the second edge.
    pub to: [f32; 2],
    /// From 0 to 1.
    pub opacity: f32,
}

impl Band {
    /// A line of this thickness between two coordinates.
    pub fn line(from: f32, to: f32, thickness: f32, opacity: f32) -> Self {
        let half = thickness / 2.0;
        Self { from: [from - half, from + half], to: [to - half, to + half], opacity }
    }

    /// The band's extent once it has done this share of its sideways travel.
    #[inline]
    pub fn at(&self, eased: f32) -> [f32; 2] {
        [0, 1].map(|side| self.from[side] + (self.to[side] - self.from[side]) * eased)
    }
}

/// Translucent bands of one colour between two parallel edges.
///
/// Drawing costs the gap's area once, and its width per band, however thick or steep the band is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bundle {
    /// Which way the bands run.
    pub flow: Flow,
    /// The first and the second edge, along the flow.
    pub edges: [f32; 2],
    /// The shape of the bands.
    pub curve: Curve,
    /// Their colour. Its alpha is ignored: each band has an opacity.
    pub color: Color,
    /// The bands, in any order.
    pub bands: Vec<Band>,
}

impl Bundle {
    /// A bundle with no bands yet.
    pub fn new(flow: Flow, edges: [f32; 2], curve: Curve, color: Color) -> Self {
        Self { flow, edges, curve, color, bands: Vec::new() }
    }

    /// How far a point lies beside a band: 0 on it, and `None` outside the gap.
    pub fn distance(&self, band: &Band, point: Point) -> Option<f32> {
        let (along, across) = match self.flow {
            Flow::Across => (point.x, point.y),
            Flow::Down => (point.y, point.x),
        };
        let [first, second] = self.edges;
        if !(first..second).contains(&along) {
            return None;
        }
        let extent = |along: f32| band.at(self.curve.ease((along - first) / (second - first)));
        let ([low, high], [next_low, _]) = (extent(along), extent(along + 0.5));
        let slope = (next_low - low) * 2.0;
        Some((low - across).max(across - high).max(0.0) / slope.hypot(1.0))
    }
}
