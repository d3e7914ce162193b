//! The structural cues under the row that the pointer is on.

use std::ops::Range;

use treelapse_tree::NodeId;

use crate::{
    Point, Rect, Scene,
    barcode::{Layout, Pick, row::Row},
};

const HEIGHT: f32 = 13.0;
const STROKE: f32 = 2.0;
/// Of more relatives than this only a sample is marked, as they would merge anyway.
const MOST_MARKS: usize = 4_096;

impl Layout<'_> {
    /// The row under a point with the cues beneath it, if the point is on a node and so has any.
    pub fn cues(&self, point: Point) -> Option<Rect> {
        let band = self.row_band(self.row_at(point)?);
        matches!(self.pick(point)?, Pick::Node { .. } | Pick::Triangle { .. })
            .then_some(Rect { bottom: band.bottom + HEIGHT, ..band })
    }

    pub(super) fn draw_cues(&self, scene: &mut Scene, pointer: Point) {
        let Some(index) = self.row_at(pointer) else { return };
        let (row, band) = (&self.model.rows[index], self.row_band(index));
        let ink = self.theme.ink();
        scene.clipped(
            Rect { right: self.totals.right.max(self.area.right), ..self.area },
            |scene| {
                scene.rect(
                    Rect { left: self.totals.left, right: self.totals.right, ..band },
                    ink.with_opacity(0.15),
                );
            },
        );
        let Some(Pick::Node { node, .. } | Pick::Triangle { node, .. }) = self.pick(pointer) else {
            return;
        };
        let tree = self.model.source.tree(row.step);
        let ground = Rect { top: band.bottom, bottom: band.bottom + HEIGHT, ..band };
        let y = ground.center().y.floor();
        let underline =
            |[left, right]: [f32; 2]| Rect::new(left, y - STROKE / 2.0, right, y + STROKE / 2.0);
        let tick = |[left, right]: [f32; 2]| {
            Rect::new(
                left.midpoint(right) - 0.5,
                ground.top + 2.0,
                left.midpoint(right) + 0.5,
                ground.bottom - 2.0,
            )
        };
        let bar =
            |node| self.edges(row, node, |merged| Some(self.stretch(&row.bars[row.find(merged)?])));
        let subtree = |node| self.edges(row, node, |merged| self.subtree_stretch(row, merged));

        scene.clipped(Rect { bottom: self.area.bottom + HEIGHT, ..self.area }, |scene| {
            scene.rect(ground, self.theme.background().with_opacity(0.93));
            let ancestors = sample(tree.ancestors(node)).filter_map(bar).map(underline);
            let children = sample(tree.children(node)).filter_map(subtree).map(underline);
            let siblings =
                tree.parent(node).into_iter().flat_map(|parent| sample(tree.children(parent)));
            for mark in ancestors.chain(children).chain(siblings.filter_map(bar).map(tick)) {
                scene.rect(mark, ink);
            }
            if let Some([left, right]) = bar(node) {
                let middle = left.midpoint(right);
                scene.rect(
                    underline([left.min(middle - 4.0), right.max(middle + 4.0)]),
                    self.theme.selection(),
                );
                scene.rect(tick([left, right]).inset(-0.5), self.theme.selection());
                scene.outline(Rect { left, right, ..band }.inset(-1.0), 1.0, ink);
            }
        });
    }

    /// The left and right edge of a stretch that belongs to a node, less a gap to its neighbour.
    fn edges(
        &self,
        row: &Row,
        node: NodeId,
        stretch: impl Fn(NodeId) -> Option<Range<f64>>,
    ) -> Option<[f32; 2]> {
        let merged = Some(self.model.union().from_step(row.step, node))
            .filter(|&merged| self.model.columns.has_bar(merged))?;
        let pixels = self.across.pixels(stretch(merged)?);
        let gap = if pixels.len() >= 8 { 2 } else { 1 };
        Some(
            [pixels.start, (pixels.end - gap).max(pixels.start + 1)]
                .map(|pixel| self.across.logical(pixel)),
        )
    }
}

fn sample(nodes: impl Iterator<Item = NodeId> + Clone) -> impl Iterator<Item = NodeId> {
    nodes.clone().step_by(nodes.count().div_ceil(MOST_MARKS).max(1))
}
