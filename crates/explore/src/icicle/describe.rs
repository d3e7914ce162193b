//! What the pointer is on, in words.

use treelapse_layout::{icicle::Pick, numbers};
use treelapse_tree::{NodeId, Tree};

use super::stage::IcicleStage;
use crate::{Details, details};

/// How many leaves of each kind are named.
const MOST_NAMED: usize = 3;
/// They are looked for among this many nodes, so that pointing never costs more than a frame.
const MOST_SEARCHED: usize = 100_000;

impl IcicleStage {
    pub(super) fn details(&self, pick: Pick) -> Option<Details> {
        let (sequence, pair) = (&self.data.sequence, &self.pairs[pick.panel]);
        let node = pick.node?;
        let secondary = sequence[pair.secondary].tree();
        let details = match pick.nested {
            Some(other) => self.overlap_details(pick.panel, node, other),
            None => {
                let steps = (pair.primary, pair.secondary);
                let details = Details::of_node(sequence, pair.primary, node);
                pair.diff.matching().new_of(node).into_iter().fold(details, |details, partner| {
                    details.with_change_of_value(sequence, steps, &pair.diff, partner)
                })
            }
        };
        let best = self.panels[pick.panel].best_match(node).map(|(best, jaccard)| {
            format!("{} ({jaccard:.3})", pair.diff.titles().of(secondary, best))
        });
        let details = details.with("best match", best.as_deref().unwrap_or("none"));
        Some(if pick.others > 0 {
            details.with("others in this pixel", numbers::count(pick.others))
        } else {
            details
        })
    }

    fn overlap_details(&self, panel: usize, node: NodeId, other: NodeId) -> Details {
        let (sequence, pair) = (&self.data.sequence, &self.pairs[panel]);
        let [primary, secondary] =
            [pair.primary, pair.secondary].map(|step| &**sequence[step].tree());
        let (overlap, matching) =
            (self.panels[panel].similarity().overlaps(node).with(other), pair.diff.matching());
        let is_leaf_of = |tree: &Tree, top, leaf: Option<NodeId>| {
            leaf.is_some_and(|leaf| tree.is_leaf(leaf) && tree.is_within(leaf, top))
        };
        let is_shared = |leaf| is_leaf_of(secondary, other, matching.new_of(leaf));
        let is_foreign = |leaf| !is_leaf_of(primary, node, matching.old_of(leaf));
        Details::new(format!(
            "{} against {}",
            pair.diff.titles().of(primary, node),
            pair.diff.titles().of(secondary, other)
        ))
        .with("similarity", format!("{:.3}", self.panels[panel].similarity_of(node, other)))
        .with("shared leaves", leaves(primary, node, overlap.shared, is_shared))
        .with(
            "only in the primary",
            leaves(primary, node, overlap.only_primary, |leaf| !is_shared(leaf)),
        )
        .with("only in the secondary", leaves(secondary, other, overlap.only_secondary, is_foreign))
    }
}

/// How many leaves below a node pass a test, and the first few of them: `5: ash, elm, fir, …`.
fn leaves(tree: &Tree, top: NodeId, count: u32, passes: impl Fn(NodeId) -> bool) -> String {
    let found =
        tree.subtree(top).take(MOST_SEARCHED).filter(|&node| tree.is_leaf(node) && passes(node));
    let mut names: Vec<_> =
        found.take(MOST_NAMED.min(count as usize)).map(|leaf| details::name(tree, leaf)).collect();
    if names.is_empty() {
        return numbers::count(count as usize);
    }
    if names.len() < count as usize {
        names.push("…".to_owned());
    }
    format!("{}: {}", numbers::count(count as usize), names.join(", "))
}
