//! The context menu of the tanglegram.

use treelapse_layout::tanglegram::Pick;
use treelapse_tree::NodeId;

use super::stage::TanglegramStage;
use crate::{
    Action, MenuItem,
    stage::{Stage as _, Viewing},
};

impl TanglegramStage {
    pub(super) fn items(&self, viewing: Viewing<'_>, pick: Option<Pick>) -> Vec<MenuItem> {
        let mut items = match pick {
            Some(Pick::Node { side, node, .. }) => self.node_items(viewing, side, node),
            Some(Pick::Line { tips, .. }) => self.node_items(viewing, 0, tips[0]),
            _ => Vec::new(),
        };
        items.push(
            viewing.item("Swap the trees", |view| self.show(view, [self.steps[1], self.steps[0]])),
        );
        for (title, by) in [("Next pair", 1), ("Previous pair", -1)] {
            items.extend(
                self.turn(viewing, by).map(|action| MenuItem { title: title.to_owned(), action }),
            );
        }
        items
    }

    fn node_items(&self, viewing: Viewing<'_>, side: usize, node: NodeId) -> Vec<MenuItem> {
        let reference = || self.node_ref(side, node);
        let jump = |title: &str, to| MenuItem { title: title.to_owned(), action: Action::Jump(to) };
        let mut items = vec![
            viewing.item("Select", |view| view.selection = Some(reference())),
            jump("Zoom to it", reference()),
        ];
        if let Some(best) = self.model.pair().best_match(side, node) {
            items.push(jump("Go to its best match", self.node_ref(1 - side, best.node)));
        }
        if !self.tree(side).is_leaf(node) {
            let is_collapsed = self.model.collapsed_around(side, node).is_some();
            let toggle = if is_collapsed { "Expand" } else { "Collapse" };
            items.push(viewing.item(toggle, |view| self.toggle_collapsed(view, side, node)));
            items.push(viewing.item("Focus on this clade", |view| {
                *view = view.fitted();
                view.focus = Some(reference());
            }));
        }
        items
    }
}
