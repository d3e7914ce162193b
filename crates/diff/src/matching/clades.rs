//! Unnamed inner nodes with the same leaves below them.

use std::iter::successors;

use treelapse_tree::NodeId;

use super::{
    matcher::{Matcher, Side},
    shared_leaves::SharedLeaves,
};
use crate::clusters::{LeafRanks, RunTable, spans};

impl Matcher<'_> {
    /// Pairs unnamed nodes that have the same shared leaves, in linear time.
    pub(super) fn pair_equal_clades(&mut self, leaves: &SharedLeaves) {
        let (old_clades, new_clades) = (leaves.old.clades(), leaves.new.clades());
        let table = RunTable::new(old_clades.iter().map(|clade| clade.0), leaves.old_ranks.len());
        let spans = spans(new_clades.iter().map(|clade| clade.0), &leaves.old_ranks);
        let equal =
            new_clades.iter().zip(spans).filter(|(clade, span)| clade.0.len() == span.len());
        let clades =
            equal.filter_map(|(clade, span)| Some((old_clades[table.find(span)?].1, clade.1)));
        let single_leaves =
            leaves.new_nodes.iter().filter_map(|&leaf| Some((self.new.partner(leaf)?, leaf)));

        let mut pairs = Vec::new();
        for (old, new) in clades.chain(single_leaves) {
            pairs.extend(chain(&self.old, &leaves.old, old).zip(chain(
                &self.new,
                &leaves.new,
                new,
            )));
        }
        for &(old, new) in &pairs {
            self.link(old, new);
        }
        for (old, new) in pairs {
            self.settle(old, new);
        }
    }
}

/// The free unnamed nodes from `lowest` upwards that have just its shared leaves.
fn chain(side: &Side, ranks: &LeafRanks, lowest: NodeId) -> impl Iterator<Item = NodeId> {
    let leaves = ranks.below(lowest);
    successors(Some(lowest), |&node| side.tree.parent(node))
        .take_while(move |&node| ranks.below(node) == leaves)
        .filter(|&node| side.is_free_clade(node))
}
