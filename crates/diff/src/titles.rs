//! What to call a node in a sentence.

use std::borrow::Cow;

use treelapse_tree::{NodeId, Tree};

use crate::{options::InnerLabels, supports::Supports};

/// Calls nodes as the change log does: by their label, or by their first and last leaf where the
/// label is empty or no name, such as a support value. The default takes every label as a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Titles(pub(crate) Supports);

impl Default for Titles {
    fn default() -> Self {
        Self(Supports::None)
    }
}

impl Titles {
    /// The titles for a tree on its own, in linear time. [`Diff::titles`](crate::Diff::titles) has
    /// those of a compared pair at no cost.
    pub fn new(tree: &Tree, inner_labels: InnerLabels) -> Self {
        Self(Supports::of([tree, tree], inner_labels))
    }

    /// Whether the node is an inner one without a name.
    pub fn is_unnamed_clade(self, tree: &Tree, node: NodeId) -> bool {
        self.0.is_clade(tree, node)
    }

    /// Whether this label of an inner node is a support value.
    pub fn is_support(self, inner_label: &str) -> bool {
        let is_numbered = self.0.numbering().is_some_and(|names| names.includes(inner_label));
        self.0.include(inner_label) && !is_numbered
    }

    /// What to call the node, such as `oak`, `(ash … oak)` or `the root`. Logarithmic.
    pub fn of(self, tree: &Tree, node: NodeId) -> Cow<'_, str> {
        let label =
            |node| Some(tree.label(node)).filter(|label| !label.is_empty()).unwrap_or("(unnamed)");
        if !self.is_unnamed_clade(tree, node) {
            return label(node).into();
        }
        if node == NodeId::ROOT {
            return "the root".into();
        }
        let first = first_leaf(tree, node);
        let last = NodeId::new(tree.subtree(node).positions().end - 1);
        match tree.subtree_size(node) {
            _ if first == last => format!("({})", label(first)).into(),
            3 => format!("({}, {})", label(first), label(last)).into(),
            _ => format!("({} … {})", label(first), label(last)).into(),
        }
    }
}

/// The end of the chain of first children, by binary search since it may be a million long.
fn first_leaf(tree: &Tree, top: NodeId) -> NodeId {
    let (mut on_chain, mut beyond) = (0, tree.subtree_size(top));
    while beyond - on_chain > 1 {
        let middle = on_chain.midpoint(beyond);
        if tree.depth(NodeId::new(top.get() + middle)) == tree.depth(top) + middle {
            on_chain = middle;
        } else {
            beyond = middle;
        }
    }
    NodeId::new(top.get() + on_chain)
}
