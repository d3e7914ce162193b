//! Rectangles of device pixels, and how much of each pixel a shape covers.

use treelapse_layout::Rect;

/// Coordinates are kept this close to the canvas, so that sums of them cannot overflow.
const FAR: f32 = 1e8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PixelRect {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl PixelRect {
    /// The nearest pixels to a rectangle, and at least one, so that no mark is lost.
    #[inline]
    pub(crate) fn snapped(rect: Rect, scale: f32) -> Self {
        // Truncation is much cheaper than `round` without SSE4, and differs only off the canvas.
        let snap = |coordinate: f32| ((coordinate * scale).clamp(-FAR, FAR) + 2.5) as i32 - 2;
        let extent = |low: f32, high: f32| match (snap(low), snap(high)) {
            (first, end) if first < end => (first, end),
            _ => {
                let middle = snap((low + high - scale.recip()) / 2.0);
                (middle, middle + 1)
            }
        };
        let ((left, right), (top, bottom)) =
            (extent(rect.left, rect.right), extent(rect.top, rect.bottom));
        Self { left, top, right, bottom }
    }

    /// The pixels that a rectangle in device coordinates touches.
    pub(crate) fn around(rect: Rect) -> Self {
        let [left, top] = [rect.left, rect.top].map(|low| low.clamp(-FAR, FAR).floor() as i32);
        let [right, bottom] =
            [rect.right, rect.bottom].map(|high| high.clamp(-FAR, FAR).ceil() as i32);
        Self { left, top, right, bottom }
    }

    #[inline]
    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub(crate) fn shifted(self, (x, y): (i32, i32)) -> Self {
        Self {
            left: self.left + x,
            top: self.top + y,
            right: self.right + x,
            bottom: self.bottom + y,
        }
    }

    pub(crate) fn transposed(self) -> Self {
        Self { left: self.top, top: self.left, right: self.bottom, bottom: self.right }
    }

    #[inline]
    pub(crate) fn width(self) -> usize {
        (self.right - self.left).max(0) as usize
    }

    #[inline]
    pub(crate) fn height(self) -> usize {
        (self.bottom - self.top).max(0) as usize
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }
}

/// Coverage from 0 to 255 for each pixel of an area, row by row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mask {
    pub(crate) area: PixelRect,
    pub(crate) coverage: Vec<u8>,
}

impl Mask {
    pub(crate) fn blank(area: PixelRect) -> Self {
        Self { area, coverage: vec![0; area.width() * area.height()] }
    }

    /// Mirrored in the main diagonal.
    pub(crate) fn transposed(&self) -> Self {
        let (width, height) = (self.area.width(), self.area.height());
        let mut turned = Self::blank(self.area.transposed());
        for (y, row) in self.coverage.chunks_exact(width.max(1)).enumerate() {
            for (x, &coverage) in row.iter().enumerate() {
                turned.coverage[x * height + y] = coverage;
            }
        }
        turned
    }
}
