//! Where the plots, lenses and gaps lie from left to right.

use std::ops::Range;

use super::{
    Lens, Model,
    scroll::{RowScale, TALLEST_ROW},
};
use crate::{Axis, Canvas, Rect};

/// With less room than this for a plot and its gap, only every so many steps get a plot.
const NARROWEST_PITCH: f64 = 8.0;
/// From this much room on, plots are widened to name their large groups.
const NAMING_PITCH: f64 = 150.0;
const WIDEST_PLOT: f64 = 380.0;
const WIDEST_GAP: f64 = 560.0;
/// Where plots are too narrow to name their groups, a few are made this wide.
const LANDMARK_WIDTH: f64 = 150.0;
/// Those take at most this share of the width.
const LANDMARKS_SHARE: f64 = 0.33;
/// Between these widths of a plot, the others start to name their groups too.
const LANDMARKS_FADE: [f64; 2] = [56.0, 72.0];
/// Lenses take at most this share of the width.
const LENSES_SHARE: f64 = 0.7;
/// A plot's share of the pitch, and what it gains to name groups or to label rows.
const PLOT_SHARE: f64 = 0.38;
const NAMES_SHARE: f64 = 0.14;
const LABELS_SHARE: f64 = 0.28;
/// Between these heights of a row, and these pitches, labels become worth the room.
const LABELLED_ROWS: [f64; 2] = [5.0, 7.0];
const LABELLED_PITCHES: [f64; 2] = [50.0, 90.0];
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
    /// Whether it is wider than the others, to name its groups.
    pub(super) is_widened: bool,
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
    pub(super) pitch: f32,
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
        let stride = (NARROWEST_PITCH * (last + 1) as f64 / total).ceil().max(1.0) as usize;
        let shown = (0..=last.div_ceil(stride)).map(|index| (index * stride).min(last));
        let wanted: f64 =
            shown.clone().map(|plot| lenses_width(model.plots[plot].lenses.len())).sum();
        let squeeze = (LENSES_SHARE * total / wanted.max(1.0)).min(1.0);
        let room = total - wanted * squeeze;
        let tallest = scales.iter().filter(|scale| scale.rows > 0).map(|scale| scale.row_height);
        let count = shown.clone().count() as f64;
        let tallest = tallest.fold(0.0, f64::max);
        let (landmarks, widening) = landmarks(model, area, stride, widths(room, count, tallest).0);
        let room = room - landmarks.len() as f64 * widening;
        let (plot_width, gap_width) = widths(room, count, tallest);

        let unused = room - count * plot_width - (count - 1.0) * gap_width;
        let mut x = f64::from(area.left) - axis.offset() * total + unused / 2.0;
        let mut take = |width: f64| {
            x += width;
            Rect { left: canvas.snap((x - width) as f32), right: canvas.snap(x as f32), ..area }
        };
        let pitch = (plot_width + gap_width) as f32;
        let in_view = |rect: Rect| rect.right > area.left - pitch && rect.left < area.right + pitch;
        let mut placed = Self { pitch, stride, ..Self::default() };
        let mut first_unshown = 0;
        for (index, plot) in shown.enumerate() {
            let stands_for = std::mem::replace(&mut first_unshown, plot + 1)..plot + 1;
            if index > 0 {
                let gap = Gap { plots: stands_for.clone(), rect: take(gap_width) };
                placed.gaps.extend(Some(gap).filter(|gap| in_view(gap.rect)));
            }
            let (scale, lenses) = (scales[plot], &model.plots[plot].lenses);
            let is_widened = landmarks.contains(&index);
            let width = plot_width + if is_widened { widening } else { 0.0 };
            let mut strips = vec![(Role::Plot, take(width), scale)];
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
                    is_widened,
                    rect,
                    scale,
                }));
            }
        }
        placed
    }
}

/// Which of the shown plots are widened, and by how much.
fn landmarks(model: &Model, area: Rect, stride: usize, plot_width: f64) -> (Vec<usize>, f64) {
    let widening = (LANDMARK_WIDTH - plot_width) * (1.0 - rising(plot_width, LANDMARKS_FADE));
    if widening <= 0.0 {
        return (Vec::new(), 0.0);
    }
    let plots =
        model.landmarks((LANDMARKS_SHARE * f64::from(area.width()) / LANDMARK_WIDTH) as usize);
    let mut shown: Vec<_> = plots.into_iter().map(|plot| plot.div_ceil(stride)).collect();
    shown.dedup();
    (shown, widening)
}

/// From 0 at the first bound to 1 at the second.
fn rising(value: f64, [from, to]: [f64; 2]) -> f64 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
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
    let pitch = room / (plots - 0.5);
    let for_names = NAMES_SHARE * rising(pitch, [0.8 * NAMING_PITCH, NAMING_PITCH]);
    let for_labels =
        LABELS_SHARE * rising(row_height, LABELLED_ROWS) * rising(pitch, LABELLED_PITCHES);
    let share = PLOT_SHARE + for_names.max(for_labels);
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
