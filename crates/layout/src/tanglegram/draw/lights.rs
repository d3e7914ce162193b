//! Picking out a clade, its tips in the other tree, and its best match there.

use treelapse_tree::NodeId;

use super::between;
use crate::{Color, Rect, Scene, iptp::runs::Run, tanglegram::layout::Layout};

const WASH_OPACITY: f32 = 0.18;
const LINE_WIDTH: f32 = 2.0;
/// However few its rows, a clade is lit over this height.
const LEAST_HEIGHT: f32 = 3.0;

impl Layout<'_> {
    /// `colors` are those of the wash over the tips, and of the lines and frames.
    pub(super) fn light(
        &self,
        scene: &mut Scene,
        (side, node): (usize, NodeId),
        lines: &[Vec<Run>; 2],
        [wash, stroke]: [Color; 2],
    ) {
        let Some(own) = self.extent(side, node) else { return };
        let wash = wash.with_opacity(WASH_OPACITY);
        scene.rect(own, wash);
        scene.outline(own, 1.0, stroke);

        let rows = &self.model.halves[side].plot.place(node).rows;
        let is_own = |run: &&Run| {
            let [start, end] = [run.from, run.to][side];
            start < rows.end && rows.start < end
        };
        let mut runs: Vec<_> = lines.iter().flatten().filter(is_own).copied().collect();
        scene.bundle(self.bundle(&runs, stroke, LINE_WIDTH));

        // Overlapping washes would add up, so each starts where the last one ended.
        let (other, far) = (&self.panels[1 - side], |run: &Run| [run.to, run.from][side]);
        runs.sort_unstable_by_key(far);
        let mut lit = self.area.top;
        for [top, bottom] in runs.iter().map(|run| far(run).map(|row| other.y(row.into()))) {
            let bottom = bottom.min(self.area.bottom);
            if bottom > lit {
                scene.rect(between([other.tips, other.edge], top.max(lit), bottom), wash);
                lit = bottom;
            }
        }
        let best = self.model.pair.best_match(side, node);
        if let Some(frame) = best.and_then(|best| self.extent(1 - side, best.node)) {
            scene.outline(frame, 1.0, stroke);
        }
    }

    /// From the middle of a clade's branch to the far side of its names.
    fn extent(&self, side: usize, node: NodeId) -> Option<Rect> {
        let (panel, plot) = (&self.panels[side], &self.model.halves[side].plot);
        let node = self.model.collapsed_around(side, node).unwrap_or(node);
        let place = Some(plot.place(node)).filter(|place| !place.rows.is_empty())?;
        let start = plot.start(self.model.pair.tree(side), node).midpoint(place.x);
        let [top, bottom] = [place.rows.start, place.rows.end].map(|row| {
            panel.y(row.into()).clamp(self.area.top - LEAST_HEIGHT, self.area.bottom + LEAST_HEIGHT)
        });
        let spare = (LEAST_HEIGHT - (bottom - top)).max(0.0) / 2.0;
        Some(between([panel.x(start), panel.edge], top - spare, bottom + spare))
    }
}
