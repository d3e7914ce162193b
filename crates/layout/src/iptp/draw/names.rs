//! The names of large groups and of search hits, beside rows that are too thin for labels.

use std::cmp::Reverse;

use super::indents::Indents;
use crate::{
    Font, Point, Rect, Scene, Text,
    iptp::{Layout, columns::Column},
};

const FONT: Font = Font::regular(10.0);
const LINE_HEIGHT: f32 = 12.0;
/// Candidates are the shallowest node in each stretch of this height.
const PROBE_HEIGHT: f64 = 4.0;

impl Layout<'_> {
    /// The rows that are named, with their names. Hits go first, then the largest groups.
    pub(in crate::iptp) fn group_names(&self, column: &Column) -> Vec<(u32, Text)> {
        let Some(x) = self.indents(column).names_x else { return Vec::new() };
        let (plot, scale, theme) =
            (&self.model.plots[column.plot], column.scale, self.model.style.theme);
        let (tree, visible) = (plot.rows.tree(), scale.rows_in(column.rect));
        // Probes are aligned to the rows, not the canvas, so that names hold still while panning.
        let probe = (PROBE_HEIGHT / scale.row_height).ceil().max(1.0) as u32;
        let candidates = (visible.start / probe..visible.end.div_ceil(probe)).filter_map(|index| {
            let rows = index * probe..(index + 1).saturating_mul(probe).min(scale.rows);
            let hit =
                plot.hits.as_ref().and_then(|hits| plot.rows.first_marked(hits, rows.clone()));
            let row = hit.unwrap_or_else(|| plot.rows.depths(rows).shallowest_row);
            let node = plot.rows.node(row).filter(|&node| !tree.label(node).is_empty())?;
            let [start, end] = plot.rows.extent(node, tree.subtree_size(node));
            let is_large = f64::from(end - start) * scale.row_height >= f64::from(LINE_HEIGHT);
            let is_hit = hit.is_some();
            (is_hit || is_large || plot.rows.is_collapsed(row)).then_some((
                Reverse((is_hit, tree.subtree_size(node))),
                row,
                node,
            ))
        });
        let mut candidates: Vec<_> = candidates.collect();
        candidates.sort_unstable();

        let mut names: Vec<(u32, Text)> = Vec::new();
        let mut taken: Vec<f32> = Vec::new();
        for (Reverse((is_hit, size)), row, node) in candidates {
            let y = scale.y(f64::from(row) + 0.5) + if is_hit { 0.0 } else { LINE_HEIGHT / 2.0 };
            let fits = (column.rect.top + 5.0..column.rect.bottom - 5.0).contains(&y);
            if fits && taken.iter().all(|other| (other - y).abs() >= LINE_HEIGHT) {
                let is_major =
                    f64::from(size) * scale.row_height >= 0.08 * f64::from(column.rect.height());
                let color = if is_major || is_hit { theme.ink() } else { theme.muted() };
                let name = FONT.fit(tree.label(node), column.rect.right - 2.0 - x);
                taken.push(y);
                names.push((row, Text::new(name, Point::new(x, y), FONT, color)));
            }
        }
        names
    }

    pub(super) fn draw_group_names(&self, scene: &mut Scene, column: &Column, indents: &Indents) {
        let (plot, theme) = (&self.model.plots[column.plot], self.model.style.theme);
        for (row, name) in self.group_names(column) {
            let bounds = name.bounds();
            if plot
                .hits
                .as_ref()
                .is_some_and(|hits| hits.count(plot.rows.positions(row..row + 1)) > 0)
            {
                scene.rect(bounds.inset(-1.0), theme.highlight());
                let start = Point::new(bounds.left, bounds.center().y);
                scene.text(Text::new(name.content(), start, FONT, theme.highlight().contrasting()));
                continue;
            }
            let y = self.canvas.snap(column.scale.y(row));
            let left = indents.x(plot.rows.depths(row..row + 1).least);
            let rule = Rect::new(left, y, column.rect.right, y + self.canvas.pixel());
            scene.rect(rule, theme.muted().with_opacity(0.28));
            scene.text(name);
        }
    }
}
