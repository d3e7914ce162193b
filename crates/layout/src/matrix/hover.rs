//! Picking out what the pointer is on.

use treelapse_tree::NodeId;

use super::{
    layout::{Layout, Rulers, spanning},
    neighbours::CellId,
    pick::Pick,
    tiles::Tile,
};
use crate::{Rect, Scene};

impl Layout<'_> {
    /// Marks a target that was picked from this plot, over its scene.
    pub(super) fn mark(&self, scene: &mut Scene, target: Pick) {
        scene.clipped(self.frame.viewport, |scene| match target {
            Pick::Node(_, NodeId::ROOT) => {}
            Pick::Node(cell, node) => self.mark_crossing(scene, cell, [node; 2]),
            Pick::Edge(cell, ends) | Pick::Between(cell, ends) => {
                self.mark_crossing(scene, cell, ends)
            }
            Pick::Transition(cells, leaf, value) => self.mark_transition(scene, cells, leaf, value),
            _ => {}
        });
    }

    /// Shades the rows of one node and the columns of another, out to their labels.
    fn mark_crossing(&self, scene: &mut Scene, cell: CellId, [from, to]: [NodeId; 2]) {
        let (Rulers { across, down }, bounds) = (self.rulers(cell), self.frame.bounds(cell));
        let (rows, columns, ink) = (down.span(from), across.span(to), self.style.theme.ink());
        let shown = |rect: Rect| rect.intersection(self.frame.viewport.inset(-4.0));
        for stripe in [
            spanning([bounds.left, bounds.right], rows),
            spanning(columns, [bounds.top, bounds.bottom]),
        ] {
            scene.rect(shown(stripe), ink.with_opacity(0.07));
        }
        scene.outline(shown(spanning(columns, rows).inset(-1.0)), 1.0, ink);
    }

    fn mark_transition(&self, scene: &mut Scene, cells: [CellId; 2], leaf: NodeId, value: f64) {
        let [from, to] = cells.map(|cell| self.grid.cell(cell));
        let partner = self.grid.columns[cells[1].column].graph.find(from.tree().label(leaf));
        let passage = self.passages().find(|(_, passage)| passage.gap.cells == cells);
        if let (Some(partner), Some((_, passage))) = (partner, passage) {
            let link =
                Tile { row: from.rank(leaf), column: to.rank(to.grouping.leaf(partner)), value };
            let mut bundle = passage.bundle(self.style.theme.ink());
            bundle.bands.push(passage.line(&link, 1.0));
            scene.bundle(bundle);
        }
    }
}
