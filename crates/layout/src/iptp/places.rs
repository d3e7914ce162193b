//! Where a node would be in the other tree, had it stayed.

use treelapse_tree::NodeId;

use super::Rows;
use crate::Marks;

/// For each displaced node of one tree, a border between two positions of the other.
#[derive(Clone, Debug)]
pub(super) struct Places {
    displaced: Marks,
    /// By rank among the displaced.
    borders: Vec<u32>,
}

impl Places {
    /// A node would follow the last earlier sibling that stayed, or else its parent.
    ///
    /// `displaced` holds the positions of all nodes that have no partner or changed place.
    pub(super) fn new(
        own: &Rows,
        other: &Rows,
        displaced: Marks,
        partner: impl Fn(NodeId) -> Option<NodeId>,
    ) -> Self {
        let (tree, order) = (own.tree(), own.order());
        let mut borders: Vec<u32> = Vec::with_capacity(displaced.len());
        for position in displaced.iter() {
            let known = |node| {
                let position = order.position(node);
                displaced.contains(position).then(|| borders[displaced.rank(position) as usize])
            };
            let border = tree.parent(order.node(position)).and_then(|parent| {
                let Some(parents_partner) = partner(parent) else { return known(parent) };
                let before = order.node(position - 1);
                if before == parent {
                    return Some(other.order().position(parents_partner) + 1);
                }
                // No two of these climbs share a node, so together they are linear.
                let mut upward = std::iter::once(before).chain(tree.ancestors(before));
                let sibling = upward.find(|&node| tree.parent(node) == Some(parent))?;
                let end = |node| other.order().position(node) + other.tree().subtree_size(node);
                known(sibling).or_else(|| partner(sibling).map(end))
            });
            borders.push(border.unwrap_or(0));
        }
        Self { displaced, borders }
    }

    /// The border for the displaced node at a position.
    pub(super) fn border(&self, position: u32) -> u32 {
        self.borders.get(self.displaced.rank(position) as usize).copied().unwrap_or(0)
    }
}
