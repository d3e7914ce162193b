//! The leaves that are matched with leaves, and how many of them two nodes have in common.

use std::cell::OnceCell;

use treelapse_tree::NodeId;

use super::{
    matcher::{Matcher, Side},
    range_count::RangeCount,
};
use crate::clusters::LeafRanks;

/// Up to this many leaves, looking at each is faster than asking the index.
const LONGEST_SCAN: u32 = 512;

#[derive(Debug)]
pub(super) struct SharedLeaves<'tree> {
    pub(super) old: LeafRanks<'tree>,
    pub(super) new: LeafRanks<'tree>,
    /// The shared leaves of the later tree, in its order.
    pub(super) new_nodes: Vec<NodeId>,
    /// For each of those, its partner's rank in the earlier tree.
    pub(super) old_ranks: Vec<u32>,
    index: OnceCell<RangeCount>,
}

impl<'tree> Matcher<'tree> {
    pub(super) fn shared_leaves(&self) -> SharedLeaves<'tree> {
        let leaf_partner = |side: &Side, other: &Side, leaf| {
            side.partner(leaf).filter(|&partner| other.tree.is_leaf(partner))
        };
        let old = LeafRanks::new(self.old.tree, |leaf| {
            leaf_partner(&self.old, &self.new, leaf).is_some()
        });
        let (mut new_nodes, mut old_ranks) = (Vec::new(), Vec::new());
        let new = LeafRanks::new(self.new.tree, |leaf| {
            let Some(partner) = leaf_partner(&self.new, &self.old, leaf) else { return false };
            new_nodes.push(leaf);
            old_ranks.push(old.below(partner).start);
            true
        });
        SharedLeaves { old, new, new_nodes, old_ranks, index: OnceCell::new() }
    }
}

impl SharedLeaves<'_> {
    /// The Jaccard index of the shared leaves below two nodes. Logarithmic.
    pub(super) fn overlap(&self, old: NodeId, new: NodeId) -> f32 {
        let (old, new) = (self.old.below(old), self.new.below(new));
        let common = if new.len() <= LONGEST_SCAN {
            self.old_ranks[new.indices()].iter().map(|&rank| u32::from(old.contains(rank))).sum()
        } else {
            self.index.get_or_init(|| RangeCount::new(&self.old_ranks)).count(new, old)
        };
        common as f32 / (old.len() - common + new.len()).max(1) as f32
    }
}
