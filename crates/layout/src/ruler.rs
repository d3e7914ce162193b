//! Positions along one direction, in whole device pixels.

use std::ops::Range;

use crate::{Axis, Canvas};

/// Maps content from 0 to some length onto the device pixels between two edges.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ruler {
    /// The device position of the content's start, which may be far off the canvas.
    origin: f64,
    /// Device pixels for each unit of content.
    pub(crate) unit: f64,
    /// The first pixel in view, and the one past the last.
    pub(crate) first: i32,
    pub(crate) end: i32,
    pixel_size: f32,
}

/// Consecutive items that are drawn as one: a single item, or all that start in one pixel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) items: Range<usize>,
    pub(crate) pixels: Range<i32>,
}

impl Ruler {
    pub(crate) fn new(canvas: Canvas, edges: [f32; 2], length: f64, axis: Axis) -> Self {
        let [first, end] = edges.map(|edge| (edge * canvas.scale()).round() as i32);
        let end = end.max(first);
        let whole = f64::from(end - first).max(1.0) * axis.zoom();
        // The nudge keeps a border that should be whole from rounding down to the pixel before.
        let origin = f64::from(first) - axis.offset() * whole + 1e-4;
        let unit = whole / if length > 0.0 { length } else { 1.0 };
        Self { origin, unit, first, end, pixel_size: canvas.pixel() }
    }

    /// The pixel in which a position lies. Positions far out of view are brought nearer.
    #[inline]
    pub(crate) fn pixel(&self, position: f64) -> i32 {
        const REACH: i32 = 1 << 20;
        let shifted = self.origin + position * self.unit + f64::from(REACH);
        shifted.clamp(0.0, f64::from(2 * REACH)) as i32 - REACH
    }

    /// The pixels of a stretch: at least one.
    #[inline]
    pub(crate) fn pixels(&self, stretch: Range<f64>) -> Range<i32> {
        let start = self.pixel(stretch.start);
        start..self.pixel(stretch.end).max(start + 1)
    }

    /// The position at which a pixel starts.
    pub(crate) fn position(&self, pixel: i32) -> f64 {
        (f64::from(pixel) - self.origin) / self.unit
    }

    /// The logical coordinate at which a pixel starts.
    #[inline]
    pub(crate) fn logical(&self, pixel: i32) -> f32 {
        pixel as f32 * self.pixel_size
    }

    /// The pixel that holds a logical coordinate.
    pub(crate) fn pixel_at(&self, coordinate: f32) -> i32 {
        (coordinate / self.pixel_size).floor() as i32
    }

    /// How many of some items, which are in order of their starts, start before a pixel.
    #[inline]
    pub(crate) fn count_before<T>(
        &self,
        items: &[T],
        pixel: i32,
        start: impl Fn(&T) -> f64,
    ) -> usize {
        items.partition_point(|item| self.pixel(start(item)) < pixel)
    }

    /// The cells within some pixels, for items in order that do not overlap. At most two a pixel.
    #[inline]
    pub(crate) fn cells<T>(
        &self,
        items: &[T],
        within: Range<i32>,
        stretch: impl Fn(&T) -> Range<f64>,
        mut visit: impl FnMut(Cell),
    ) {
        let start = |item: &T| stretch(item).start;
        let mut index = self.count_before(items, within.start, start).saturating_sub(1);
        while let Some(item) = items.get(index) {
            let mut pixels = self.pixels(stretch(item));
            if pixels.start >= within.end {
                break;
            }
            let mut next = index + 1;
            if items.get(next).is_some_and(|item| self.pixel(start(item)) == pixels.start) {
                // Galloping keeps a pixel with few items cheap in a row of millions.
                let is_here = |reach: &usize| {
                    items
                        .get(index + reach)
                        .is_some_and(|item| self.pixel(start(item)) == pixels.start)
                };
                let reach = std::iter::successors(Some(2), |reach| Some(reach * 4))
                    .find(|reach| !is_here(reach));
                let near = &items[index..items.len().min(index + reach.unwrap_or(0))];
                next = index + self.count_before(near, pixels.start + 1, start);
                if pixels.start >= within.start {
                    visit(Cell { items: index..next, pixels: pixels.start..pixels.start + 1 });
                }
                // The last of them may reach on into pixels of its own.
                (index, pixels) =
                    (next - 1, pixels.start + 1..self.pixel(stretch(&items[next - 1]).end));
            }
            if !pixels.is_empty() && pixels.end > within.start && pixels.start < within.end {
                visit(Cell { items: index..next, pixels });
            }
            index = next;
        }
    }

    /// The items that are drawn in one pixel.
    pub(crate) fn items_at<T>(
        &self,
        items: &[T],
        pixel: i32,
        stretch: impl Fn(&T) -> Range<f64>,
    ) -> Option<Range<usize>> {
        let mut found = None;
        self.cells(items, pixel..pixel + 1, stretch, |cell| found = Some(cell.items));
        found
    }
}

#[cfg(test)]
mod tests {
    use treelapse_testkit::for_each_seed;

    use super::*;

    #[test]
    fn cells_cover_every_item_and_no_pixel_twice() {
        for_each_seed(200, |rng| {
            let mut length = 0.0;
            let items: Vec<_> = (0..rng.usize(1..400))
                .map(|_| {
                    let start = length;
                    length += [0.01, 0.3, 1.0, 40.0][rng.usize(..4)];
                    start..length
                })
                .collect();
            let ruler = Ruler::new(Canvas::new(200, 1), [10.0, 110.0], length, Axis::WHOLE);
            let (mut next_item, mut next_pixel) = (0, 10);
            ruler.cells(&items, 10..110, Range::clone, |cell| {
                assert!(
                    cell.items.start <= next_item && cell.pixels.start == next_pixel,
                    "{cell:?}"
                );
                for pixel in cell.pixels.clone() {
                    assert_eq!(
                        ruler.items_at(&items, pixel, Range::clone),
                        Some(cell.items.clone())
                    );
                }
                (next_item, next_pixel) = (cell.items.end, cell.pixels.end);
            });
            assert_eq!((next_item, next_pixel), (items.len(), 110));
        });
    }
}
