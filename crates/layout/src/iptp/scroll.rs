//! How tall each plot is, and how far it is scrolled so that partners stay side by side.

use std::ops::Range;

use foldhash::HashMap;
use treelapse_tree::StepId;

use super::{Heights, Model, links::Side};
use crate::{Axis, Rect};

/// Rows grow no taller than this.
pub(super) const TALLEST_ROW: f64 = 20.0;

/// The place by which zoomed plots are lined up: its node's partners are level with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Anchor {
    /// The step whose plot it is in.
    pub step: StepId,
    /// How far down that plot it is, from 0 to 1.
    pub position: f64,
}

/// Maps the rows of a plot to y. A zoomed plot is millions of pixels tall, hence `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RowScale {
    pub(super) top: f64,
    pub(super) row_height: f64,
    pub(super) rows: u32,
}

impl RowScale {
    pub(super) fn y(self, row: impl Into<f64>) -> f32 {
        (self.top + row.into() * self.row_height) as f32
    }

    /// The fractional row at a y, held within the plot.
    pub(super) fn row(self, y: f32) -> f64 {
        ((f64::from(y) - self.top) / self.row_height).max(0.0).min(self.rows.into())
    }

    /// The rows that reach into an area.
    pub(super) fn rows_in(self, area: Rect) -> Range<u32> {
        self.row(area.top) as u32..self.row(area.bottom).ceil() as u32
    }

    pub(super) fn height(self) -> f64 {
        self.row_height * f64::from(self.rows)
    }
}

/// The scale of each plot.
pub(super) fn row_scales(
    model: &Model,
    area: Rect,
    axis: Axis,
    anchor: Option<Anchor>,
) -> Vec<RowScale> {
    let (height, most_rows) = (f64::from(area.height().max(1.0)), model.most_rows());
    let (lead, position) = lead(model, axis, anchor);
    let anchor_y = axis.to_viewport(position) * height;
    let anchor_rows = if axis.zoom() > 1.0 {
        follow(model, lead, position)
    } else {
        vec![0.0; model.plots.len()]
    };
    let scale = |(plot, anchor_row): (&super::Plot, f64)| {
        let rows = plot.rows.count();
        let fitted = if model.style.heights == Heights::Shared { most_rows } else { rows.max(1) };
        let row_height = (height * axis.zoom() / f64::from(fitted)).min(TALLEST_ROW);
        let overhang = (row_height * f64::from(rows) - height).max(0.0);
        let scroll = (anchor_row * row_height - anchor_y).max(0.0).min(overhang);
        RowScale { top: f64::from(area.top) - scroll, row_height, rows }
    };
    model.plots.iter().zip(anchor_rows).map(scale).collect()
}

/// The plot and position to line up by. With no anchor, it moves like the thumb of a scroll bar.
fn lead(model: &Model, axis: Axis, anchor: Option<Anchor>) -> (usize, f64) {
    let anchored = anchor.and_then(|anchor| {
        let plot = model.plots.iter().position(|plot| plot.step == anchor.step)?;
        Some((plot, anchor.position.clamp(0.0, 1.0)))
    });
    anchored.unwrap_or_else(|| {
        let largest = (0..model.plots.len()).max_by_key(|&plot| model.plots[plot].rows.count());
        (largest.unwrap_or(0), (axis.offset() / (1.0 - axis.zoom().recip()).max(1e-9)).min(1.0))
    })
}

/// The row in each plot that corresponds to a position in the leading one.
fn follow(model: &Model, lead: usize, position: f64) -> Vec<f64> {
    let plots = &model.plots;
    let mut rows: Vec<f64> =
        plots.iter().map(|plot| position * f64::from(plot.rows.count())).collect();
    let mut first = lead;
    while let Some(links) =
        plots.get(first).and_then(|plot| plot.links.as_ref()).filter(|_| first > 0)
    {
        rows[first - 1] = links.carry(Side::New, rows[first]);
        first -= 1;
    }
    // A reference step is shown many times, and all its plots scroll together.
    let mut by_step: HashMap<_, _> = plots
        .iter()
        .map(|plot| plot.step)
        .zip(rows.iter().copied())
        .take(lead + 1)
        .skip(first)
        .collect();
    for index in (lead + 1..plots.len()).chain(0..first) {
        let carried = match &plots[index].links {
            Some(links) if index > 0 => links.carry(Side::Old, rows[index - 1]),
            _ => rows[index],
        };
        rows[index] = *by_step.entry(plots[index].step).or_insert(carried);
    }
    rows
}
