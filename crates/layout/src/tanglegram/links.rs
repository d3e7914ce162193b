//! The lines between the tips, merged until there are few enough to draw.

use super::layout::Layout;
use crate::{
    Band, Bundle, Color, Curve, Flow,
    iptp::runs::{Run, merge_within},
};

/// There is one line for so many device pixels of height, at the most.
const PIXELS_PER_LINE: f32 = 2.0;
/// Lines thin out from the first opacity to the second as they become more than so many.
const OPACITIES: [f32; 2] = [1.0, 0.15];
const UNCROWDED: f32 = 40.0;

impl Layout<'_> {
    /// The lines in sight of the tips that stayed (0) or moved (1).
    pub(super) fn lines(&self, kind: usize) -> Vec<Run> {
        let budget = (self.area.height() * self.canvas.scale() / PIXELS_PER_LINE).max(4.0);
        let bins = f64::from(budget) * self.zoom();
        let runs = self.model.lines[kind].visible(bins, self.visible_rows(0), self.visible_rows(1));
        let grid = [self.area.top - self.area.height(), self.canvas.pixel()];
        merge_within(runs.collect(), budget as usize, grid, |run| self.ends(run))
    }

    /// The y of the middles of a run's first and last row, on each side. An end far off the canvas
    /// is drawn as just off it, so that the line stays legible.
    pub(super) fn ends(&self, run: &Run) -> [[f32; 2]; 2] {
        let reach = self.area.height() / 4.0;
        [(0, run.from), (1, run.to)].map(|(side, [start, end])| {
            [f64::from(start) + 0.5, f64::from(end) - 0.5].map(|row| {
                self.panels[side].y(row).clamp(self.area.top - reach, self.area.bottom + reach)
            })
        })
    }

    /// One band for each run, in order.
    pub(super) fn bundle(&self, runs: &[Run], color: Color, thickness: f32) -> Bundle {
        let [most, least] = OPACITIES;
        let opacity = (most * (UNCROWDED / runs.len() as f32).sqrt()).clamp(least, most);
        let band = |run| {
            let [from, to] = self.ends(run).map(|[top, bottom]| {
                [
                    self.canvas.snap(top - thickness / 2.0),
                    self.canvas.snap(bottom - thickness / 2.0) + thickness,
                ]
            });
            // A wide band stands for lines that fill only some of it.
            let width = (from[1] - from[0]).max(to[1] - to[0]) / thickness;
            let filled = (run.count as f32 / width).clamp(least, 1.0);
            Band { from, to, opacity: opacity * filled * color.opacity() }
        };
        let edges = self.panels.map(|panel| panel.edge);
        let mut bundle = Bundle::new(Flow::Across, edges, Curve::Smooth, color);
        bundle.bands = runs.iter().map(band).collect();
        bundle
    }
}
