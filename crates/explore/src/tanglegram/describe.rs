//! What the pointer is on, in words.

use treelapse_layout::{numbers, tanglegram::Pick};
use treelapse_phylo::Verdict;
use treelapse_tree::NodeId;

use super::stage::TanglegramStage;
use crate::Details;

impl TanglegramStage {
    pub(super) fn details(&self, pick: Pick) -> Option<Details> {
        match pick {
            Pick::Node { side, node, .. } => Some(self.node_details(side, node)),
            Pick::Line { tips, count: 1, .. } => Some(self.node_details(0, tips[0])),
            Pick::Line { tips, count, .. } => {
                let details = self.node_details(0, tips[0]);
                Some(details.with("other tips on this line", numbers::count(count as usize - 1)))
            }
            Pick::Header { side, .. } => {
                Some(Details::of_step(&self.data.sequence, self.steps[side]))
            }
            _ => None,
        }
    }

    fn node_details(&self, side: usize, node: NodeId) -> Details {
        let (pair, tree) = (self.model.pair(), self.tree(side));
        let congruence = pair.congruence();
        let best = pair.best_match(side, node);
        let other = match congruence.verdict(side, node) {
            _ if best.is_none() => Some("lacks it"),
            Verdict::Trivial => None,
            Verdict::Shared => Some("has this split"),
            Verdict::Compatible => Some("is unresolved here"),
            Verdict::Conflicting => Some("conflicts with this split"),
        };
        let is_clade = !tree.is_leaf(node);
        let left_tip = if side == 0 { Some(node) } else { best.map(|best| best.node) };
        let moved = left_tip.filter(|_| !is_clade).and_then(|tip| congruence.move_of(tip));
        let facts = [
            ("tips", is_clade.then(|| numbers::count(pair.tips_below(side, node)))),
            ("support", congruence.supports(side).text(node).map(str::to_owned)),
            ("length", tree.length(node).map(numbers::compact)),
            (
                "trees with it",
                self.model.frequency(side, node).map(|share| format!("{:.1}%", 100.0 * share)),
            ),
            ("the other tree", other.map(str::to_owned)),
            (
                "best match",
                best.filter(|_| is_clade).map(|best| {
                    format!(
                        "{} ({:.3})",
                        congruence.title(1 - side, best.node),
                        best.overlap.jaccard()
                    )
                }),
            ),
            ("move", moved.map(|moved| congruence.describe_move(moved))),
        ];
        let mut details = Details::of_node(&self.data.sequence, self.steps[side], node);
        // Of the usual facts, only the step is worth a place in the tooltip.
        (details.title, details.brief) = (congruence.title(side, node), 1);
        let facts = facts.into_iter().filter_map(|(name, value)| Some((name, value?)));
        facts.fold(details, |details, (name, value)| details.with(name, value))
    }
}
