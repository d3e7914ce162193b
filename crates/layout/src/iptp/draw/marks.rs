//! Rows too thin for labels, down to thousands in one pixel.

use std::ops::Range;

use treelapse_tree::NodeId;

use super::indents::Indents;
use crate::{
    Color, Marks, Ramp, Rect, Scene, Theme,
    iptp::{Layout, Plot, columns::Column, depths::Depths, key, scroll::RowScale},
    pyramid::grain,
};

/// The depths are drawn in at most so many colours.
const MOST_SHADES: u32 = 16;
/// A leaf's mark is shorter than an inner node's, as well as paler.
const LEAF_LENGTH: f32 = 0.7;
/// In a narrower plot the marks show no shape, and fade by this much so as not to outshout the links.
const SHAPELESS: f32 = 24.0;
const SHAPELESS_FADING: f32 = 0.5;
/// The least height of a search hit among thin rows.
const HIT_HEIGHT: f32 = 3.0;

/// The colours of a plot's nodes.
pub(super) struct Shades<'plot> {
    plot: &'plot Plot,
    ramp: Ramp,
    max_depth: u32,
    theme: Theme,
}

impl Shades<'_> {
    /// The colour at a depth, among rows whose shallowest node is `node`.
    pub(super) fn of(
        &self,
        node: Option<NodeId>,
        depth: u32,
        is_leaf: bool,
        passes: bool,
    ) -> Color {
        if !passes {
            return self.theme.faint();
        }
        if let Some(similarity) = &self.plot.similarity {
            return key::SIMILARITY.at(node.map_or(0.0, |node| similarity.jaccard(node) as f32));
        }
        let color = self.ramp.at(depth as f32 / self.max_depth.max(1) as f32);
        if is_leaf { key::leaf(color, self.theme) } else { color }
    }
}

/// Extends a rectangle downwards for as long as the next row draws the same one.
#[derive(Clone, Default)]
struct Streak(Option<(Rect, Color)>);

impl Streak {
    fn add(&mut self, scene: &mut Scene, rect: Rect, color: Color) {
        match &mut self.0 {
            Some((open, own))
                if *own == color
                    && (open.left, open.right, open.bottom)
                        == (rect.left, rect.right, rect.top) =>
            {
                open.bottom = rect.bottom;
            }
            _ => {
                self.end(scene);
                self.0 = Some((rect, color));
            }
        }
    }

    fn end(&mut self, scene: &mut Scene) {
        if let Some((rect, color)) = self.0.take() {
            scene.rect(rect, color);
        }
    }
}

impl Layout<'_> {
    pub(super) fn shades<'plot>(&self, plot: &'plot Plot) -> Shades<'plot> {
        let (theme, ramp) = (self.model.style.theme, key::depth_ramp(self.model));
        Shades { plot, ramp, max_depth: self.max_depth, theme }
    }

    /// Each row in view with its top and bottom, or where rows are thinner, those of each pixel.
    fn lines(&self, scale: RowScale) -> impl Iterator<Item = (Range<u32>, [f32; 2])> {
        let (canvas, area) = (self.canvas, self.area);
        let visible = scale.rows_in(area);
        let grain = grain(f64::from(canvas.pixel()) / scale.row_height);
        let mut row = visible.start;
        std::iter::from_fn(move || {
            (row < visible.end).then(|| {
                let top = canvas.snap(scale.y(row)).min(area.bottom - canvas.pixel());
                let bottom = canvas.snap(scale.y(row + 1)).max(top + canvas.pixel());
                let is_last = bottom >= area.bottom - canvas.pixel() / 2.0;
                let next = if is_last {
                    visible.end
                } else {
                    let next = scale.row(bottom - canvas.pixel() / 2.0).ceil() as u32;
                    next.div_ceil(grain).saturating_mul(grain)
                };
                let rows = row..next.clamp(row + 1, visible.end);
                row = rows.end;
                (rows, [top, canvas.snap(bottom)])
            })
        })
    }

    pub(super) fn draw_marks(&self, scene: &mut Scene, column: &Column, indents: &Indents) {
        let plot = &self.model.plots[column.plot];
        let (shades, theme) = (self.shades(plot), self.model.style.theme);
        let levels_per_shade =
            (self.max_depth + 1).div_ceil(MOST_SHADES.min(column.rect.width() as u32).max(1));
        let mut streaks = vec![Streak::default(); 2 * MOST_SHADES as usize];
        let is_shapeless =
            column.rect.width() < SHAPELESS && !self.strips.gaps.is_empty() && self.most_change > 0;
        let fading = if is_shapeless && plot.passing.is_none() { SHAPELESS_FADING } else { 0.0 };
        let by_depth: Vec<_> = (0..2 * MOST_SHADES)
            .map(|index| {
                shades
                    .of(None, (index / 2).saturating_mul(levels_per_shade), index % 2 == 1, true)
                    .mix(theme.surface(), fading)
            })
            .collect();
        if plot.rows.has_collapsed() {
            let hides = |rows: Range<u32>| plot.rows.positions(rows.clone()).len() > rows.len();
            self.shade_lines(scene, column, column.scale, 1.0, key::collapsed(theme), hides);
        }
        // In a narrow column the marks would cover the hits.
        let has_room_beside = indents.names_x.is_some();
        if has_room_beside {
            self.draw_hits(scene, column);
        }
        for (rows, [top, bottom]) in self.lines(column.scale) {
            let passes = self
                .is_marked(column, &rows, [top, bottom], |plot| plot.passing.as_deref())
                .unwrap_or(true);
            let depths = plot.rows.depths(rows);
            let node = plot.similarity.as_ref().and_then(|_| plot.rows.node(depths.shallowest_row));
            let bottom =
                if column.scale.row_height >= 4.0 { bottom - self.canvas.pixel() } else { bottom };
            for (is_leaf, levels, end) in parts(depths, indents) {
                for shade in levels.start / levels_per_shade..levels.end.div_ceil(levels_per_shade)
                {
                    let (first, next) = (shade * levels_per_shade, (shade + 1) * levels_per_shade);
                    let left = self.canvas.snap(indents.x(first.max(levels.start)));
                    let right =
                        self.canvas.snap(if next < levels.end { indents.x(next) } else { end });
                    if left < right || next >= levels.end {
                        let index = 2 * shade as usize + usize::from(is_leaf);
                        let color = match (node, passes) {
                            (None, true) => by_depth[index],
                            _ => shades.of(node, first, is_leaf, passes),
                        };
                        streaks[index].add(scene, Rect::new(left, top, right, bottom), color);
                    }
                }
            }
        }
        streaks.iter_mut().for_each(|streak| streak.end(scene));
        if !has_room_beside {
            self.draw_hits(scene, column);
        }
    }

    fn draw_hits(&self, scene: &mut Scene, column: &Column) {
        let theme = self.model.style.theme;
        for index in column.stands_for.clone() {
            let (other, scale) = (&self.model.plots[index], self.scale_in(column, index));
            if let Some(hits) = other.hits.as_ref().filter(|hits| !hits.is_empty()) {
                let is_hit = |rows| hits.count(other.rows.positions(rows)) > 0;
                self.shade_lines(scene, column, scale, HIT_HEIGHT, theme.highlight(), is_hit);
            }
        }
    }

    fn scale_in(&self, column: &Column, plot: usize) -> RowScale {
        if plot == column.plot { column.scale } else { self.scales[plot] }
    }

    /// Whether a line holds a mark of any plot that the column stands for, if those have marks.
    fn is_marked(
        &self,
        column: &Column,
        rows: &Range<u32>,
        [top, bottom]: [f32; 2],
        marks: impl Fn(&Plot) -> Option<&Marks>,
    ) -> Option<bool> {
        marks(&self.model.plots[column.plot])?;
        Some(column.stands_for.clone().any(|index| {
            let plot = &self.model.plots[index];
            let level = || self.scales[index].rows_in(Rect { top, bottom, ..column.rect });
            let rows = if index == column.plot { rows.clone() } else { level() };
            marks(plot).is_some_and(|marks| marks.count(plot.rows.positions(rows)) > 0)
        }))
    }

    /// Fills the column's width in the lines that pass a test, at least `thickness` tall.
    fn shade_lines(
        &self,
        scene: &mut Scene,
        column: &Column,
        scale: RowScale,
        thickness: f32,
        color: Color,
        test: impl Fn(Range<u32>) -> bool,
    ) {
        let (mut streak, mut covered) = (Streak::default(), f32::MIN);
        for (_, [top, bottom]) in self.lines(scale).filter(|(rows, _)| test(rows.clone())) {
            let growth = (thickness - (bottom - top)).max(0.0) / 2.0;
            let rect =
                Rect { top: (top - growth).max(covered), bottom: bottom + growth, ..column.rect };
            covered = rect.bottom;
            streak.add(scene, rect, color);
        }
        streak.end(scene);
    }
}

/// The levels of a line that hold only inner nodes, then those with leaves, and where each ends.
fn parts(depths: Depths, indents: &Indents) -> impl Iterator<Item = (bool, Range<u32>, f32)> {
    let split = depths.least_of_leaves.min(depths.most + 1);
    let inner_end =
        if split <= depths.most { indents.x(split) } else { indents.x(depths.most) + indents.mark };
    let leaves_end = indents.x(depths.most) + indents.mark * LEAF_LENGTH;
    let both =
        [(false, depths.least..split, inner_end), (true, split..depths.most + 1, leaves_end)];
    both.into_iter().filter(|(_, levels, _)| !levels.is_empty())
}
