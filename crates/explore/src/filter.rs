//! Which nodes and links keep their colour.

use treelapse_diff::{Change, ChangeKind};
use treelapse_tree::{NodeId, Tree};

/// What stays in colour; the rest turns grey. All three parts must hold.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Filter {
    /// Only nodes with one of these changes, unless there are none.
    pub kinds: Vec<ChangeKind>,
    /// Only leaves.
    pub leaves_only: bool,
    /// Only labels that start with one of these in any case, unless there are none.
    pub prefixes: Vec<String>,
}

impl Filter {
    /// Whether anything is filtered out.
    pub fn is_active(&self) -> bool {
        *self != Self::default()
    }

    pub(crate) fn passes_kind(&self, kind: ChangeKind) -> bool {
        self.kinds.is_empty() || self.kinds.contains(&kind)
    }

    /// Whether the node passes, leaving its changes aside.
    pub(crate) fn passes_node(&self, tree: &Tree, node: NodeId) -> bool {
        let starts_with = |prefix: &String| {
            let mut label = tree.label(node).chars();
            prefix.chars().all(|wanted| {
                label.next().is_some_and(|found| {
                    found == wanted || found.to_lowercase().eq(wanted.to_lowercase())
                })
            })
        };
        (!self.leaves_only || tree.is_leaf(node))
            && (self.prefixes.is_empty() || self.prefixes.iter().any(starts_with))
    }

    pub(crate) fn passes_change(&self, change: &Change, old: &Tree, new: &Tree) -> bool {
        let passes =
            |tree, node: Option<NodeId>| node.is_some_and(|node| self.passes_node(tree, node));
        self.passes_kind(change.kind) && (passes(old, change.old) || passes(new, change.new))
    }
}
