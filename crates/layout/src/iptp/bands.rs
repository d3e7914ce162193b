//! The links of a gap as bands on the canvas, merged until there are few enough to draw.

use treelapse_diff::{ChangeKind, Summary};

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
                let is_wedge =
                    matches!(layer.meaning.kind(), Some(ChangeKind::Added | ChangeKind::Removed));
                // Crowded wedges get twice the room each, so that their direction still shows.
                let runs = ends.merged(
                    visible,
                    self.canvas.pixel(),
                    if is_wedge { budget / 2 } else { budget },
                );
                let (color, strength) = match layer.meaning {
                    Meaning::Change(kind) => (theme.change(kind), 1.0),
                    Meaning::FilteredOut(_) => (theme.muted(), 0.25),
                    Meaning::Unchanged => (theme.muted(), 0.4),
                };
                let curve = if is_wedge { Curve::Straight } else { Curve::Smooth };
                let mut bundle =
                    Bundle::new(Flow::Across, [gap.rect.left, gap.rect.right], curve, color);
                let tone = Tone {
                    strength,
                    steps: gap.plots.len(),
                    full_share: full_share(links.summary()),
                };
                bundle.bands = ends.bands(&runs, layer.meaning.kind(), &tone);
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

    /// A band is as solid as its rows are changed. Thin ones stay visible, the more so the fewer
    /// there are; those that travel far are counted apart, since they do not crowd the others.
    fn bands(&self, runs: &[Run], kind: Option<ChangeKind>, tone: &Tone) -> Vec<Band> {
        let places: Vec<_> = runs.iter().map(|run| self.place(run)).collect();
        let goes_far =
            |[from, to]: &[[f32; 2]; 2]| (from[0] - to[0]).abs() > self.area.height() / 16.0;
        let far = places.iter().filter(|place| goes_far(place)).count();
        let [least_near, least_far] = [runs.len(), far]
            .map(|crowd| (0.85 * (14.0 / (crowd * tone.steps) as f32).powf(0.6)).clamp(0.14, 0.85));
        let rows_per_pixel = self.scales[0].row_height.max(self.scales[1].row_height).recip();
        let band = |(run, place): (&Run, [[f32; 2]; 2])| {
            // The points of merged wedges lie close together, and become one.
            let point = |[top, bottom]: [f32; 2]| [top.midpoint(bottom); 2];
            let (from, to) = match kind {
                Some(ChangeKind::Added) => (point(place[0]), place[1]),
                Some(ChangeKind::Removed) => (place[0], point(place[1])),
                _ => place.into(),
            };
            let thickness = (from[1] - from[0]).max(to[1] - to[0]);
            let filled = f64::from(run.weight) / f64::from(run.span()).max(rows_per_pixel);
            let solid = RIBBON_OPACITY * ((filled / tone.full_share).min(1.0) as f32).sqrt();
            let least = if goes_far(&place) { least_far } else { least_near };
            let opacity = solid.max(least / thickness.clamp(1.0, 16.0).sqrt());
            Band { from, to, opacity: opacity * tone.strength }
        };
        runs.iter().zip(places).map(band).collect()
    }
}

/// What decides the opacity of a layer's bands.
struct Tone {
    strength: f32,
    /// How many pairs of steps share the gap.
    steps: usize,
    /// The share of changed rows at which a band is fully solid.
    full_share: f64,
}

/// Where few nodes changed, a few percent are already a hot spot.
fn full_share(summary: Summary) -> f64 {
    (3.0 * summary.total() as f64 / summary.old_nodes.max(1) as f64).clamp(0.05, 1.0)
}
