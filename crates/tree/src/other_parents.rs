//! The parents that a node has beside the one that it appears under.

use crate::{NodeId, Tree};

impl Tree {
    /// The node's parents beside the one that it appears under, in preorder. Logarithmic in their
    /// total.
    pub fn other_parents(&self, node: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let first = self.other_parents.partition_point(|pair| pair.0 < node);
        self.other_parents[first..].iter().take_while(move |pair| pair.0 == node).map(|pair| pair.1)
    }

    /// Whether any node has [other parents](Self::other_parents).
    pub fn has_other_parents(&self) -> bool {
        !self.other_parents.is_empty()
    }

    /// Replaces all [other parents](Self::other_parents) by these pairs of a node and a parent.
    ///
    /// A pair is left out if it names no node, the node itself, or the parent that it appears under.
    pub fn set_other_parents(&mut self, pairs: impl IntoIterator<Item = (NodeId, NodeId)>) {
        let is_other = |&(node, parent): &(NodeId, NodeId)| {
            node.max(parent).index() < self.node_count()
                && node != parent
                && self.parent(node) != Some(parent)
        };
        let mut pairs: Vec<_> = pairs.into_iter().filter(is_other).collect();
        pairs.sort_unstable();
        pairs.dedup();
        self.other_parents = pairs;
    }

    /// Takes over the other parents of `original`. The last nodes of this tree are copies of its
    /// nodes `copied`, in that order.
    pub(crate) fn copy_other_parents(&mut self, original: &Self, copied: &[NodeId]) {
        let mut copies = vec![None; original.node_count()];
        for (node, copy) in copied.iter().rev().zip(self.nodes().rev()) {
            copies[node.index()] = Some(copy);
        }
        let pairs = original.other_parents.iter();
        self.set_other_parents(
            pairs.filter_map(|(node, parent)| copies[node.index()].zip(copies[parent.index()])),
        );
    }
}
