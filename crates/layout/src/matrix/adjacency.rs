//! The inside of a matrix: densities, edges and contours.

use treelapse_tree::NodeId;

use super::{
    cell::Fate,
    layout::{Layout, Rulers, spanning},
    ruler::Ruler,
    tiles::Tiles,
};
use crate::Scene;

/// Groups narrower than so many device pixels show only as part of their parent.
const SMALLEST_GROUP: f32 = 2.5;
const CONTOUR: f32 = 1.0;
const FAINTEST_EDGE: f32 = 0.75;
/// From this many device pixels on, a removed edge is an outline, and an edge has a margin.
const OUTLINED_EDGE: f32 = 3.0;
const SPACED_EDGE: f32 = 5.0;

impl Layout<'_> {
    fn groups_in_view(
        &self,
        ruler: &Ruler<'_>,
        level: usize,
        window: [f32; 2],
    ) -> Vec<(NodeId, [f32; 2])> {
        let least = SMALLEST_GROUP * self.canvas.pixel();
        let groups = ruler.groups(level, window, least * 0.9);
        groups.filter(|(_, [start, end])| end - start >= least).collect()
    }

    /// Each group's square, and the rectangles between siblings, over those of their parents.
    pub(super) fn draw_densities(&self, scene: &mut Scene, rulers: &Rulers<'_>) {
        let cell = rulers.down.cell;
        let [across, down] = self.windows();
        let parent = |group| cell.tree().parent(group);
        for level in 0..cell.levels.len() {
            let columns = self.groups_in_view(&rulers.across, level, across);
            let mut families =
                columns.chunk_by(|one, next| parent(one.0) == parent(next.0)).peekable();
            for (from, rows) in self.groups_in_view(&rulers.down, level, down) {
                let family = |group| parent(group).map(|parent| cell.rank(parent));
                while families.next_if(|siblings| family(siblings[0].0) < family(from)).is_some() {}
                let siblings =
                    families.peek().filter(|siblings| parent(siblings[0].0) == parent(from));
                for &(to, columns) in siblings.copied().into_iter().flatten() {
                    let density = match from == to {
                        true => cell.densities.within(from),
                        false => cell.densities.between(from, to),
                    };
                    let rect = spanning(columns, rows).intersection(self.frame.viewport);
                    scene.rect(rect, self.paint.density(density));
                }
            }
        }
    }

    pub(super) fn draw_edges(&self, scene: &mut Scene, rulers: &Rulers<'_>) {
        let [across, down] = self.windows();
        let (rows, columns) = (rulers.down.ranks(down), rulers.across.ranks(across));
        let pixels = (rulers.down.pitch * f64::from(self.canvas.scale())) as f32;
        let level = Tiles::level_for(pixels.recip().into());
        // An edge smaller than its pixel fades, so that the densities under it still show.
        let opacity = pixels.clamp(FAINTEST_EDGE, 1.0);
        let margin = if pixels >= SPACED_EDGE { self.canvas.pixel() / 2.0 } else { 0.0 };
        for (fate, tiles) in &rulers.down.cell.edges {
            let fate = match (*fate, self.style.edge_changes) {
                (Fate::Removed, false) => continue,
                (_, false) => Fate::Kept,
                (fate, true) => fate,
            };
            for tile in tiles.within(level, rows.clone(), columns.clone()) {
                let square = spanning(
                    rulers.across.vertex_span(tile.column),
                    rulers.down.vertex_span(tile.row),
                );
                let color = self.paint.edge(fate, tile.value);
                match fate {
                    Fate::Removed if pixels >= OUTLINED_EDGE => {
                        let thickness = (square.width() / 8.0).clamp(self.canvas.pixel(), 2.0);
                        scene.outline(square.inset(margin), self.canvas.snap(thickness), color);
                    }
                    Fate::Removed => scene.rect(square, color.with_opacity(0.6)),
                    Fate::Added => scene.rect(square.inset(margin), color),
                    Fate::Kept => scene.rect(square.inset(margin), color.with_opacity(opacity)),
                }
            }
        }
    }

    pub(super) fn draw_contours(&self, scene: &mut Scene, rulers: &Rulers<'_>) {
        let thickness = self.canvas.snap(CONTOUR).max(self.canvas.pixel());
        for level in 0..rulers.down.cell.levels.len() {
            // Without an indent a contour lies on its parent's, and only a large one is worth it.
            let (least, opacity) = match level {
                0 => (0.0, 0.45),
                _ if level < rulers.down.indented.max(2) => (0.0, 0.8),
                _ => (6.0, 0.5),
            };
            for (group, rows) in self.groups_in_view(&rulers.down, level, self.windows()[1]) {
                let square = spanning(rulers.across.span(group), rows);
                let shown = square.intersection(self.frame.viewport.inset(-4.0 * thickness));
                if square.width() >= least && !shown.is_empty() {
                    scene.outline(shown, thickness, self.paint.contour().with_opacity(opacity));
                }
            }
        }
    }
}
