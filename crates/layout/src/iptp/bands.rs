//! The links of a gap as bands on the canvas, merged until there are few enough to draw.

use treelapse_diff::ChangeKind;

use super::{
    Layout,
    columns::Gap,
    links::Meaning,
    runs::{Run, merge_by},
    scroll::RowScale,
};
use crate::{Band, Bundle, Curve, Flow, Rect};

/// A layer gets one band for so many device pixels of height, at the most.
const PIXELS_PER_BAND: f32 = 3.0;
/// How solid a ribbon is whose every row changed.
const RIBBON_OPACITY: f32 = 0.34;

/// The bands of one layer of one pair of plots, and the run behind each.
pub(super) struct Strand {
    /// The later plot.
    pub(super) plot: usize,
    pub(super) meaning: Meaning,
    pub(super) bundle: Bundle,
    pub(super) runs: Vec<Run>,
}

impl Layout<'_> {
    pub(super) fn strands(&self, gap: &Gap) -> Vec<Strand> {
        let theme = self.model.style.theme;
        let budget = gap.rect.height() * self.canvas.scale() / PIXELS_PER_BAND;
        let budget = (budget as usize / gap.plots.len()).max(4);
        let mut strands = Vec::new();
        for plot in gap.plots.clone() {
            let Some(links) = &self.model.plots[plot].links else { continue };
            let ends = Ends { scales: [self.scales[plot - 1], self.scales[plot]], area: gap.rect };
            for layer in &links.layers {
                let [from, to] = ends.scales;
                let bins =
                    from.height().max(to.height()) * budget as f64 / f64::from(gap.rect.height());
                let visible =
                    layer.runs.visible(2.0 * bins, from.rows_in(gap.rect), to.rows_in(gap.rect));
                let runs = ends.merged(visible, self.canvas.pixel(), budget);
                let (color, strength) = match layer.meaning {
                    Meaning::Change(kind) => (theme.change(kind), 1.0),
                    Meaning::FilteredOut(_) => (theme.muted(), 0.25),
                    Meaning::Unchanged => (theme.muted(), 0.4),
                };
                let is_wedge =
                    matches!(layer.meaning.kind(), Some(ChangeKind::Added | ChangeKind::Removed));
                let curve = if is_wedge { Curve::Straight } else { Curve::Smooth };
                let mut bundle =
                    Bundle::new(Flow::Across, [gap.rect.left, gap.rect.right], curve, color);
                let crowd = runs.len() * gap.plots.len();
                bundle.bands = runs.iter().map(|run| ends.band(run, crowd, strength)).collect();
                strands.push(Strand { plot, meaning: layer.meaning, bundle, runs });
            }
        }
        strands
    }
}

/// The two plots at the sides of a gap.
struct Ends {
    scales: [RowScale; 2],
    area: Rect,
}

impl Ends {
    /// A run's ends in y. An end far off the canvas is drawn as just off it, so the link stays legible.
    fn place(&self, run: &Run) -> [[f32; 2]; 2] {
        let reach = self.area.height() / 4.0;
        let near = |y: f32| y.max(self.area.top - reach).min(self.area.bottom + reach);
        [
            run.from.map(|row| near(self.scales[0].y(row))),
            run.to.map(|row| near(self.scales[1].y(row))),
        ]
    }

    /// Merges the runs whose ends share pixels, and then ever larger cells, to meet the budget.
    fn merged(&self, mut runs: Vec<Run>, pixel: f32, budget: usize) -> Vec<Run> {
        let origin = self.area.top - self.area.height();
        let mut cell = pixel;
        loop {
            runs = merge_by(&runs, |run| {
                let [from, to] = self.place(run);
                [from[0], from[1], to[0], to[1]].map(|y| ((y - origin) / cell) as u32)
            });
            if runs.len() <= budget {
                return runs;
            }
            cell *= 2.0;
        }
    }

    /// A band is as solid as its rows are changed. Thin ones stay visible, the more so the fewer.
    fn band(&self, run: &Run, crowd: usize, strength: f32) -> Band {
        let [from, to] = self.place(run);
        let thickness = (from[1] - from[0]).max(to[1] - to[0]);
        let spanned = (run.from[1] - run.from[0]).max(run.to[1] - run.to[0]);
        let rows_drawn = f64::from(spanned)
            .max(self.scales[0].row_height.max(self.scales[1].row_height).recip());
        let filled = (f64::from(run.weight) / rows_drawn).min(1.0) as f32;
        let least = (0.85 * (16.0 / crowd as f32).powf(0.6)).clamp(0.16, 0.85)
            / thickness.clamp(1.0, 16.0).sqrt();
        let opacity = (RIBBON_OPACITY * filled.sqrt()).max(least);
        Band { from, to, opacity: opacity * strength }
    }
}
