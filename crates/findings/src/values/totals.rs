//! The values of a tree as they are compared: with a total for each group, and with the size of the
//! rounding errors in it.

use treelapse_tree::{NodeId, Tree};

use super::growth::difference_at_scale;

pub(super) struct Totals<'tree> {
    pub(super) tree: &'tree Tree,
    /// The total of each node. It is empty if the tree has them all.
    totals: Vec<Option<f64>>,
    /// The sum of the sizes of the values below each node. It is empty if no value is negative.
    scales: Vec<f64>,
}

impl<'tree> Totals<'tree> {
    pub(super) fn of(tree: &'tree Tree) -> Self {
        let (mut totals, mut scales) = (Vec::new(), Vec::new());
        if tree.nodes().any(|node| !tree.is_leaf(node) && tree.value(node).is_none()) {
            totals = tree.nodes().map(|node| tree.value(node)).collect();
            for node in tree.nodes().rev().filter(|&node| tree.value(node).is_none()) {
                let members = tree.children(node).filter_map(|child| totals[child.index()]);
                totals[node.index()] = members.reduce(|sum, value| sum + value);
            }
        }
        if tree.nodes().any(|node| tree.value(node).is_some_and(|value| value < 0.0)) {
            scales = vec![0.0; tree.node_count()];
            for node in tree.nodes().rev() {
                let scale = tree.value(node).map_or(0.0, f64::abs).max(scales[node.index()]);
                if let Some(parent) = tree.parent(node) {
                    scales[parent.index()] += scale;
                }
            }
        }
        Self { tree, totals, scales }
    }

    /// A node's value. A group without one, as in most Newick, has the sum of its members.
    pub(super) fn total(&self, node: NodeId) -> Option<f64> {
        self.totals.get(node.index()).copied().unwrap_or_else(|| self.tree.value(node))
    }

    /// How large the numbers are that a node's total was added up from. Where they cancel, the
    /// total is far smaller than they are, but its rounding error is not.
    pub(super) fn scale(&self, node: NodeId) -> f64 {
        self.scales.get(node.index()).copied().unwrap_or(0.0)
    }

    /// The part of a node's value that its members do not have.
    pub(super) fn own(&self, node: NodeId) -> f64 {
        let below = self.tree.children(node).filter_map(|child| self.total(child));
        let own = |value| difference_at_scale(below.sum(), value, self.scale(node));
        self.tree.value(node).map_or(0.0, own)
    }
}
