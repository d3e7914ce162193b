//! Where the plots, lenses and gaps lie from left to right.

use std::ops::Range;

use super::{
    Lens, Model,
    scroll::{RowScale, TALLEST_ROW},
};
use crate::{Axis, Canvas, Rect};

/// With less room than this for a plot and its gap, only every so many steps get a plot.
const NARROWEST_SLOT: f64 = 8.0;
/// From this much room on, plots are widened to name their large groups.
const NAMING_SLOT: f64 = 150.0;
const WIDEST_PLOT: f64 = 380.0;
const WIDEST_GAP: f64 = 560.0;
const LENS_WIDTH: f64 = 250.0;
const FUNNEL_WIDTH: f64 = 22.0;
/// The plot is drawn once more after its lenses, for the links of the next gap to start from.
const REPEAT_WIDTH: f64 = 22.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plot,
    Lens(usize),
    Repeat,
}

/// One upright strip in which a plot's rows are drawn.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) plot: usize,
    /// The plots whose marks it shows: its own and those left out before it.
    pub(super) stands_for: Range<usize>,
    pub(super) role: Role,
    pub(super) is_odd: bool,
    pub(super) rect: Rect,
    pub(super) scale: RowScale,
}

/// The room between two plots.
#[derive(Clone, Debug)]
pub(super) struct Gap {
    /// The plots whose links from the plot before are drawn here.
    pub(super) plots: Range<usize>,
    pub(super) rect: Rect,
}

/// The columns and gaps that reach into the area.
#[derive(Clone, Debug, Default)]
pub(super) struct Columns {
    pub(super) columns: Vec<Column>,
    pub(super) gaps: Vec<Gap>,
    /// The width of one plot and one gap.
    pub(super) slot: f32,
    /// Every so many plots are drawn.
    pub(super) stride: usize,
}

impl Columns {
    pub(super) fn new(
        model: &Model,
        scales: &[RowScale],
        canvas: Canvas,
        area: Rect,
        axis: Axis,
    ) -> Self {
        let Some(last) = model.plots.len().checked_sub(1) else { return Self::default() };
        let total = f64::from(area.width().max(1.0)) * axis.zoom();
        let stride = (NARROWEST_SLOT * (last + 1) as f64 / total).ceil().max(1.0) as usize;
        let shown = (0..=last.div_ceil(stride)).map(|index| (index * stride).min(last));
        let wanted: f64 =
            shown.clone().map(|plot| lenses_width(model.plots[plot].lenses.len())).sum();
        let squeeze = (0.7 * total / wanted.max(1.0)).min(1.0);
        let room = total - wanted * squeeze;
        let tallest = scales.iter().filter(|scale| scale.rows > 0).map(|scale| scale.row_height);
        let count = shown.clone().count() as f64;
        let (plot_width, gap_width) = widths(room, count, tallest.fold(0.0, f64::max));

        let unused = room - count * plot_width - (count - 1.0) * gap_width;
        let mut x = f64::from(area.left) - axis.offset() * total + unused / 2.0;
        let mut take = |width: f64| {
            x += width;
            Rect { left: canvas.snap((x - width) as f32), right: canvas.snap(x as f32), ..area }
        };
        let slot = (plot_width + gap_width) as f32;
        let in_view = |rect: Rect| rect.right > area.left - slot && rect.left < area.right + slot;
        let mut placed = Self { slot, stride, ..Self::default() };
        let mut first_unshown = 0;
        for (index, plot) in shown.enumerate() {
            let stands_for = std::mem::replace(&mut first_unshown, plot + 1)..plot + 1;
            if index > 0 {
                let gap = Gap { plots: stands_for.clone(), rect: take(gap_width) };
                placed.gaps.extend(Some(gap).filter(|gap| in_view(gap.rect)));
            }
            let (scale, lenses) = (scales[plot], &model.plots[plot].lenses);
            let mut strips = vec![(Role::Plot, take(plot_width), scale)];
            for (number, &lens) in lenses.iter().enumerate() {
                take(FUNNEL_WIDTH * squeeze);
                strips.push((
                    Role::Lens(number),
                    take(LENS_WIDTH * squeeze),
                    magnified(lens, scale.rows, area),
                ));
            }
            if !lenses.is_empty() {
                take(FUNNEL_WIDTH * squeeze);
                strips.push((Role::Repeat, take(REPEAT_WIDTH * squeeze), scale));
            }
            if strips.iter().any(|&(_, rect, _)| in_view(rect)) {
                let is_odd = index % 2 == 1;
                placed.columns.extend(strips.into_iter().map(|(role, rect, scale)| Column {
                    plot,
                    stands_for: stands_for.clone(),
                    role,
                    is_odd,
                    rect,
                    scale,
                }));
            }
        }
        placed
    }
}

fn lenses_width(lenses: usize) -> f64 {
    if lenses == 0 {
        0.0
    } else {
        lenses as f64 * (FUNNEL_WIDTH + LENS_WIDTH) + FUNNEL_WIDTH + REPEAT_WIDTH
    }
}

/// The widths of a plot and of a gap. Plots take more as their labels become worth the room.
fn widths(room: f64, plots: f64, row_height: f64) -> (f64, f64) {
    if plots < 2.0 {
        return (room.min(2.0 * WIDEST_PLOT), 0.0);
    }
    let rising = |value: f64, from: f64, to: f64| ((value - from) / (to - from)).clamp(0.0, 1.0);
    let slot = room / (plots - 0.5);
    let for_names = 0.14 * rising(slot, 0.8 * NAMING_SLOT, NAMING_SLOT);
    let for_labels = 0.28 * rising(row_height, 7.0, 11.0) * rising(slot, 50.0, 90.0);
    let share = 0.38 + for_names.max(for_labels);
    let plot = (share * room / (plots - 1.0 + share)).min(WIDEST_PLOT);
    (plot, ((room - plots * plot) / (plots - 1.0)).min(WIDEST_GAP))
}

impl Lens {
    /// The whole rows that it covers: at least one, in a plot that has any.
    pub(super) fn rows(self, count: u32) -> Range<u32> {
        let row = |fraction: f64| (fraction * f64::from(count)).round() as u32;
        let start = row(self.start).min(count.saturating_sub(1));
        start..row(self.end).max(start + 1).min(count)
    }
}

fn magnified(lens: Lens, count: u32, area: Rect) -> RowScale {
    let rows = lens.rows(count);
    let row_height =
        (f64::from(area.height().max(1.0)) / rows.len().max(1) as f64).min(TALLEST_ROW);
    // Where the rows do not fill the column, their neighbours do.
    let spare = f64::from(area.height()) - row_height * rows.len() as f64;
    let top = f64::from(area.top) + spare / 2.0 - f64::from(rows.start) * row_height;
    RowScale { top: top.min(area.top.into()), row_height, rows: count }
}
