//! The two axes of an icicle plot on the canvas, for the icicle view and the sides of a matrix.

use crate::{Point, Rect};

/// Which way the levels follow one another, from the root to the leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Towards {
    Left,
    Top,
    Right,
    Bottom,
}

/// Places what is given *along* the leaves, in the canvas's coordinate, and *deep* from a base.
#[derive(Clone, Copy, Debug)]
pub(crate) struct IcicleAxes {
    pub(crate) towards: Towards,
    /// The coordinate from which depths are measured.
    pub(crate) base: f32,
}

impl IcicleAxes {
    /// Whether the leaves run from top to bottom.
    pub(crate) fn is_upright(self) -> bool {
        matches!(self.towards, Towards::Left | Towards::Right)
    }

    /// Whether the plot grows against the canvas's coordinates.
    pub(crate) fn is_reversed(self) -> bool {
        matches!(self.towards, Towards::Left | Towards::Top)
    }

    #[inline]
    pub(crate) fn point(self, along: f32, deep: f32) -> Point {
        let across = if self.is_reversed() { self.base - deep } else { self.base + deep };
        if self.is_upright() { Point::new(across, along) } else { Point::new(along, across) }
    }

    /// The rectangle over a span of leaves, between two depths. It is empty if either is.
    #[inline]
    pub(crate) fn rect(self, [start, end]: [f32; 2], [near, far]: [f32; 2]) -> Rect {
        let [first, second] = if self.is_reversed() { [far, near] } else { [near, far] };
        let (from, to) = (self.point(start, first), self.point(end, second));
        Rect::new(from.x, from.y, to.x, to.y)
    }

    /// How far along and how deep a point lies.
    pub(crate) fn locate(self, point: Point) -> [f32; 2] {
        let [along, across] =
            if self.is_upright() { [point.y, point.x] } else { [point.x, point.y] };
        [along, if self.is_reversed() { self.base - across } else { across - self.base }]
    }
}
