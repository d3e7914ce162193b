//! Pan and zoom.

use std::{fmt, str::FromStr};

use crate::{Point, Rect};

/// The part of something that is in view along one direction.
///
/// Positions in the content and in the viewport are both fractions from 0 to 1, so an axis holds
/// for any canvas size. The viewport never leaves the content.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    zoom: f64,
    offset: f64,
}

impl Default for Axis {
    fn default() -> Self {
        Self::WHOLE
    }
}

impl Axis {
    /// Everything in view.
    pub const WHOLE: Self = Self { zoom: 1.0, offset: 0.0 };

    /// Content magnified `zoom` times, seen from `offset` on. Both are brought into range.
    pub fn new(zoom: f64, offset: f64) -> Self {
        let zoom = if zoom >= 1.0 { zoom.min(1e12) } else { 1.0 };
        Self { zoom, offset: if offset >= 0.0 { offset.min(1.0 - zoom.recip()) } else { 0.0 } }
    }

    /// The axis that shows a position of the content at a position of the viewport, if it can.
    pub fn showing(zoom: f64, content: f64, viewport: f64) -> Self {
        let zoom = Self::new(zoom, 0.0).zoom;
        Self::new(zoom, content - viewport / zoom)
    }

    /// The magnification, at least 1.
    pub fn zoom(self) -> f64 {
        self.zoom
    }

    /// The first position of the content that is in view.
    pub fn offset(self) -> f64 {
        self.offset
    }

    /// Where a position of the content falls in the viewport.
    pub fn to_viewport(self, content: f64) -> f64 {
        (content - self.offset) * self.zoom
    }

    /// The position of the content that lies at a position of the viewport.
    pub fn to_content(self, viewport: f64) -> f64 {
        self.offset + viewport / self.zoom
    }

    /// Magnified by a factor, up to a limit, with what lies at `viewport` staying there.
    #[must_use]
    pub fn zoomed(self, factor: f64, viewport: f64, limit: f64) -> Self {
        Self::showing((self.zoom * factor).min(limit), self.to_content(viewport), viewport)
    }

    /// With the content dragged by a fraction of the viewport.
    #[must_use]
    pub fn panned(self, distance: f64) -> Self {
        Self::new(self.zoom, self.offset - distance / self.zoom)
    }
}

/// An [`Axis`] for each direction. As text it is `XZOOM,XOFFSET,YZOOM,YOFFSET`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    /// Left to right.
    pub x: Axis,
    /// Top to bottom.
    pub y: Axis,
}

impl Camera {
    /// Magnified about a point of the viewport by a factor for x and y, each up to its limit.
    #[must_use]
    pub fn zoomed(self, viewport: Rect, about: Point, factors: [f64; 2], limits: [f64; 2]) -> Self {
        let (across, down) = viewport.fractions(about);
        Self {
            x: self.x.zoomed(factors[0], across.clamp(0.0, 1.0), limits[0]),
            y: self.y.zoomed(factors[1], down.clamp(0.0, 1.0), limits[1]),
        }
    }

    /// With the content dragged by so many logical pixels.
    #[must_use]
    pub fn panned(self, viewport: Rect, by: Point) -> Self {
        Self {
            x: self.x.panned((by.x / viewport.width().max(1.0)).into()),
            y: self.y.panned((by.y / viewport.height().max(1.0)).into()),
        }
    }
}

/// Text that is not a [`Camera`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected four numbers: XZOOM,XOFFSET,YZOOM,YOFFSET")]
#[non_exhaustive]
pub struct ParseCameraError;

impl FromStr for Camera {
    type Err = ParseCameraError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers: Result<Vec<f64>, _> =
            text.split(',').map(|part| part.trim().parse()).collect();
        match numbers.as_deref() {
            Ok(&[x_zoom, x_offset, y_zoom, y_offset]) => {
                Ok(Self { x: Axis::new(x_zoom, x_offset), y: Axis::new(y_zoom, y_offset) })
            }
            _ => Err(ParseCameraError),
        }
    }
}

impl fmt::Display for Camera {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{},{},{},{}", self.x.zoom, self.x.offset, self.y.zoom, self.y.offset)
    }
}
