//! Which parents a node gained and lost.

use treelapse_tree::{NodeId, Tree};

use crate::matching::Matching;

/// How the parents of two partners differ. A node has moved if either list has one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParentChange {
    /// The parents in the earlier tree whose partners are no parents of it.
    pub lost: Vec<NodeId>,
    /// The parents in the later tree whose partners were no parents of it.
    pub gained: Vec<NodeId>,
}

impl ParentChange {
    pub(crate) fn new(
        [old, new]: [&Tree; 2],
        matching: &Matching,
        was: NodeId,
        is: NodeId,
    ) -> Self {
        let (before, after) = (parents(old, was), parents(new, is));
        let lacks = |parents: &[NodeId], partner: Option<NodeId>| {
            partner.is_none_or(|partner| parents.binary_search(&partner).is_err())
        };
        let lost = before.iter().copied().filter(|&parent| lacks(&after, matching.new_of(parent)));
        let gained =
            after.iter().copied().filter(|&parent| lacks(&before, matching.old_of(parent)));
        Self { lost: lost.collect(), gained: gained.collect() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.lost.is_empty() && self.gained.is_empty()
    }
}

/// Whether either of two partners has more than one parent.
#[inline]
pub(crate) fn have_several([old, new]: [&Tree; 2], was: NodeId, is: NodeId) -> bool {
    let has_several =
        |tree: &Tree, node| tree.has_other_parents() && tree.other_parents(node).next().is_some();
    has_several(old, was) || has_several(new, is)
}

/// All parents of a node, in preorder.
fn parents(tree: &Tree, node: NodeId) -> Vec<NodeId> {
    let mut parents: Vec<_> =
        tree.parent(node).into_iter().chain(tree.other_parents(node)).collect();
    parents.sort_unstable();
    parents
}
