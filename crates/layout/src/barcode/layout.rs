//! A model placed on a canvas.

use std::ops::Range;

use treelapse_tree::{NodeId, StepId};

use super::{
    Interval, Model,
    heading::{Heading, step_names_width},
    key::{self, Mark},
    row::{Bar, BarKind, Row},
};
use crate::{Axis, Camera, Canvas, Point, Rect, Theme, ruler::Ruler};

const MARGIN: f32 = 10.0;
/// The room under the rows for the line that shows what is aligned.
const FOOT: f32 = 10.0;
const OVERVIEW_WIDTH: f32 = 150.0;
const OVERVIEW_GAP: f32 = 16.0;
const HISTOGRAM_HEIGHT: f32 = 62.0;
/// On a smaller canvas the rows need the room of the overview.
const OVERVIEW_CANVAS: [f32; 2] = [480.0, 200.0];
const TIMELINE_HEIGHT: f32 = 38.0;
/// Fewer steps than this are all in sight at once, and need no timeline.
const TIMELINE_STEPS: usize = 20;
/// The width of the narrowest bar and the height of a row: at most, and when zoomed in fully.
const ROOMY: [f32; 2] = [36.0, 40.0];
const MAGNIFIED: [f64; 2] = [48.0, 80.0];
/// The names of the steps take at most this share of the width.
const NAMES_SHARE: f32 = 0.2;
/// However few the bars are, the names above them need this width.
const NARROWEST: f32 = 240.0;
/// From this height on, rows are rounded to whole pixels.
const EVEN_ROW: f32 = 8.0;
/// From this size on, one bar can be told from the next.
const DISTINCT: f64 = 2.0;

/// The geometry of one frame. Making it is linear in the rows and independent of their nodes.
#[derive(Clone, Debug)]
pub struct Layout<'model> {
    pub(super) model: &'model Model,
    pub(super) canvas: Canvas,
    pub(super) camera: Camera,
    pub(super) theme: Theme,
    pub(super) heading: Heading,
    /// Where the bars are.
    pub(super) area: Rect,
    /// Where the root values are, beside the rows, and their histogram above them. Both may be empty.
    pub(super) totals: Rect,
    pub(super) histogram: Rect,
    /// Where all steps lie side by side. It may be empty.
    pub(super) timeline: Rect,
    pub(super) across: Ruler,
    pub(super) down: Ruler,
}

impl<'model> Layout<'model> {
    /// Places the model. The camera's x runs along the trees and its y down the rows.
    pub fn new(model: &'model Model, canvas: Canvas, camera: Camera, theme: Theme) -> Self {
        // The legend keeps room for all marks, so that a search, a click or a zoom moves nothing.
        let free = key::legend(model, theme, &[Mark::Hit, Mark::Selection, Mark::Moves])
            .above(canvas.rect());
        let has_overview = !model.source.options.hide_overview
            && free.width() >= OVERVIEW_CANVAS[0]
            && free.height() >= OVERVIEW_CANVAS[1];
        let has_timeline = has_overview
            && !model.all_steps.is_empty()
            && (model.all_steps.len() >= TIMELINE_STEPS
                || !model.source.options.periods.is_empty());
        let foot = free.bottom;
        let free = Rect { bottom: foot - if has_timeline { TIMELINE_HEIGHT } else { 0.0 }, ..free };
        let (length, rows) = (model.columns.width(), model.rows.len() as f32);

        let left = (MARGIN + step_names_width(model).min(free.width() * NAMES_SHARE)).round();
        let right =
            free.right - MARGIN - if has_overview { OVERVIEW_WIDTH + OVERVIEW_GAP } else { 0.0 };
        let right =
            canvas.snap(right.min(left + (length as f32 * ROOMY[0]).max(NARROWEST)).max(left));
        let heading = Heading::new(model, right - left, free.height());
        let top = canvas
            .snap(heading.height().max(if has_overview { HISTOGRAM_HEIGHT } else { 0.0 }) + 6.0);
        let pitch = ((free.bottom - FOOT - top).max(0.0) / rows.max(1.0)).min(ROOMY[1]);
        // Tall rows of unequal heights would catch the eye, and rounding them down costs little.
        let pitch = if pitch >= EVEN_ROW {
            (pitch * canvas.scale()).floor() * canvas.pixel()
        } else {
            pitch
        };
        let area = Rect::new(left, top, right, canvas.snap(top + pitch * rows));

        let beside = Rect::sized(right + OVERVIEW_GAP, top, OVERVIEW_WIDTH, area.height());
        let above = Rect { top: top - HISTOGRAM_HEIGHT, bottom: top, ..beside };
        let (totals, histogram) = if has_overview { (beside, above) } else { Default::default() };
        let across = Ruler::new(canvas, [area.left, area.right], length, camera.x);
        let down = Ruler::new(canvas, [area.top, area.bottom], rows.into(), camera.y);
        let timeline = Rect::new(left, free.bottom, right, foot);
        Self {
            model,
            canvas,
            camera,
            theme,
            heading,
            area,
            totals,
            histogram,
            timeline,
            across,
            down,
        }
    }

    /// The part of the canvas that holds the bars, which is the camera's viewport.
    pub fn viewport(&self) -> Rect {
        self.area
    }

    /// The part of the canvas that holds the histogram of root values. It may be empty.
    pub fn histogram(&self) -> Rect {
        self.histogram
    }

    /// The zoom, across and down, beyond which nothing more would show.
    pub fn zoom_limits(&self) -> [f64; 2] {
        let limit = |ruler: Ruler, zoom: f64, size: f64| {
            (zoom * size * f64::from(self.canvas.scale()) / ruler.unit).max(1.0)
        };
        [
            limit(self.across, self.camera.x.zoom(), MAGNIFIED[0]),
            limit(self.down, self.camera.y.zoom(), MAGNIFIED[1]),
        ]
    }

    /// The room of the bar that shows or hides a step's node, on or off the canvas.
    ///
    /// `None` if the step has no row. Linear in the rows.
    pub fn bar_rect(&self, step: StepId, node: NodeId) -> Option<Rect> {
        let (index, stretch) = self.locate(step, node)?;
        Some(self.rect(self.across.pixels(stretch), self.row_pixels(index)))
    }

    /// The nearest camera that has this bar in view, and large enough to be told from the others.
    pub fn camera_showing(&self, step: StepId, node: NodeId) -> Option<Camera> {
        let (index, stretch) = self.locate(step, node)?;
        let middles = [
            stretch.start.midpoint(stretch.end) / self.model.columns.width(),
            (index as f64 + 0.5) / self.model.rows.len() as f64,
        ];
        let [x, y] = [(0, self.camera.x), (1, self.camera.y)].map(|(index, axis)| {
            let least = self.zoom_limits()[index] * DISTINCT / MAGNIFIED[index];
            match axis.to_viewport(middles[index]) {
                0.0..1.0 if axis.zoom() >= least => axis,
                _ => Axis::showing(axis.zoom().max(least), middles[index], 0.5),
            }
        });
        Some(Camera { x, y })
    }

    /// The camera that fills the viewport with the region between two corners, as far as is useful.
    pub fn camera_on(&self, from: Point, to: Point) -> Camera {
        let [from, to] = [from, to].map(|corner| self.area.fractions(corner));
        let closer = |axis: Axis, ends: [f64; 2], limit: f64| {
            let [one, other] = ends.map(|end| axis.to_content(end.clamp(0.0, 1.0)));
            Axis::showing((one - other).abs().recip().min(limit), one.midpoint(other), 0.5)
        };
        let [across, down] = self.zoom_limits();
        Camera {
            x: closer(self.camera.x, [from.0, to.0], across),
            y: closer(self.camera.y, [from.1, to.1], down),
        }
    }

    /// The root values between two points of a drag that starts on the histogram.
    pub fn brush(&self, from: Point, to: Point) -> Option<Interval> {
        let histogram = &self.model.histogram;
        let [one, other] =
            [from, to].map(|point| histogram.value_at(self.histogram.fractions(point).0));
        // Bounds are rounded outwards to about a pixel's worth, since they are read and typed.
        let digits = 2 - (histogram.high - histogram.low).log10().floor().clamp(-20.0, 20.0) as i32;
        let power = 10_f64.powi(digits.abs());
        let rounded = |value: f64, round: fn(f64) -> f64| {
            if digits < 0 { round(value / power) * power } else { round(value * power) / power }
        };
        let brush = Interval::between(
            rounded(one.min(other), f64::floor),
            rounded(one.max(other), f64::ceil),
        );
        self.histogram
            .inset(-4.0)
            .contains(from)
            .then_some(brush)
            .filter(|_| !self.histogram.is_empty())
    }

    fn locate(&self, step: StepId, node: NodeId) -> Option<(usize, Range<f64>)> {
        let index = self.model.rows.iter().position(|row| row.step == step)?;
        let row = &self.model.rows[index];
        Some((index, self.stretch(&row.bars[self.model.bar_of(row, node)?])))
    }

    #[inline]
    pub(super) fn stretch(&self, bar: &Bar) -> Range<f64> {
        let columns = &self.model.columns;
        let width = match bar.kind {
            BarKind::Glyph => columns.glyph_width,
            _ => columns.bar_width(self.model.union().tree().depth(bar.merged)),
        };
        bar.start..bar.start + width
    }

    /// From a node's bar to the last bar of its subtree, in one row.
    pub(super) fn subtree_stretch(&self, row: &Row, merged: NodeId) -> Option<Range<f64>> {
        let last =
            row.last_bar_before(self.model.union().tree().subtree(merged).positions().end)?;
        Some(row.bars[row.find(merged)?].start..self.stretch(&row.bars[last]).end)
    }

    pub(super) fn row_pixels(&self, index: usize) -> Range<i32> {
        self.down.pixels(index as f64..index as f64 + 1.0)
    }

    /// The rows that are at least partly in view.
    pub(super) fn rows_in_view(&self) -> Range<usize> {
        let end = self.down.position(self.down.end).ceil() as usize;
        self.down.position(self.down.first) as usize..end.min(self.model.rows.len())
    }

    #[inline]
    pub(super) fn rect(&self, across: Range<i32>, down: Range<i32>) -> Rect {
        let logical = |pixel| self.across.logical(pixel);
        Rect::new(
            logical(across.start),
            logical(down.start),
            logical(across.end),
            logical(down.end),
        )
    }
}
