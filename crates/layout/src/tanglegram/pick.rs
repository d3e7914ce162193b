//! What lies under a point.

use treelapse_tree::NodeId;

use super::layout::Layout;
use crate::{Color, Point};

/// How far beside a fork or a line the pointer may be.
const SLACK: f32 = 4.0;

/// What lies under a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    /// A tip or a clade.
    #[non_exhaustive]
    Node {
        /// Which tree it is in.
        side: usize,
        /// The node below the branch, or the one that is named there.
        node: NodeId,
    },
    /// A line between the trees.
    #[non_exhaustive]
    Line {
        /// The tip at each end, or the first of several.
        tips: [NodeId; 2],
        /// How many tips it stands for.
        count: u32,
    },
    /// The name of a tree.
    #[non_exhaustive]
    Header {
        /// Which tree.
        side: usize,
    },
}

impl Layout<'_> {
    /// What lies under a point. Within a tree that is the clade whose branch passes at that x, of
    /// those that hold the row, so that a thin branch need not be hit.
    pub fn pick(&self, point: Point) -> Option<Pick> {
        let side = usize::from(point.x >= self.area.center().x);
        if !self.area.contains(point) {
            let is_above = self.canvas.rect().contains(point) && point.y < self.area.top;
            return is_above.then_some(Pick::Header { side });
        }
        let (panel, plot) = (&self.panels[side], &self.model.halves[side].plot);
        if (point.x - panel.edge) * panel.direction > 0.0 {
            return self.pick_line(point);
        }
        let row = panel.rows(point.y, self.area.bottom).next()?;
        let (tree, tip) = (self.model.pair.tree(side), plot.tips[row as usize]);
        let is_beyond = |&node: &NodeId| {
            node >= plot.top && (panel.x(plot.place(node).x) - point.x) * panel.direction > -SLACK
        };
        Some(Pick::Node {
            side,
            node: tree.ancestors(tip).take_while(is_beyond).last().unwrap_or(tip),
        })
    }

    /// The lines of moved tips lie on top.
    fn pick_line(&self, point: Point) -> Option<Pick> {
        [1, 0].into_iter().find_map(|kind| {
            let runs = self.lines(kind);
            let bundle = self.bundle(&runs, Color::BLACK, 1.0);
            let distances = bundle.bands.iter().map(|band| bundle.distance(band, point));
            let near = distances.zip(&runs).filter_map(|(distance, run)| Some((distance?, run)));
            let (_, run) = near
                .filter(|near| near.0 <= SLACK)
                .min_by(|left, right| left.0.total_cmp(&right.0))?;
            Some(Pick::Line { tips: [run.old?, run.new?], count: run.count })
        })
    }
}
