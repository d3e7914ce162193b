//! Telling unrooted trees from rooted ones.

use treelapse_diff::InnerLabels;
use treelapse_tree::{NodeId, Tree};

use crate::supports::Supports;

/// With fewer tips there is no inner branch, and so no other node to hang a tree from.
const FEWEST_TIPS: usize = 4;

/// The comment `[&R]` or `[&U]` before a tree, which the readers keep as an annotation of its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Rooted,
    Unrooted,
}

impl Mark {
    pub(crate) fn of(tree: &Tree) -> Option<Self> {
        tree.annotations(NodeId::ROOT).find_map(Self::from_annotation)
    }

    pub(crate) fn from_annotation(annotation: (&str, &str)) -> Option<Self> {
        match annotation {
            ("R" | "r", "") => Some(Self::Rooted),
            ("U" | "u", "") => Some(Self::Unrooted),
            _ => None,
        }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Rooted => "R",
            Self::Unrooted => "U",
        }
    }
}

/// Whether [`arrange`](crate::arrange) took this tree as unrooted, so that its root means nothing.
pub fn is_unrooted(tree: &Tree) -> bool {
    tree.is_unordered() && Mark::of(tree) == Some(Mark::Unrooted)
}

/// Whether the tree is a phylogeny rather than a named hierarchy: it is marked as rooted or
/// unrooted, has branch lengths, or has names on few of its inner nodes. Linear.
pub fn is_phylogeny(tree: &Tree) -> bool {
    let has_lengths =
        || tree.nodes().all(|node| tree.length(node).is_some() || !tree.is_leaf(node));
    let has_clades = || tree.max_depth() > 1 && !tree.has_declared_names();
    tree.leaf_count() > 1
        && (Mark::of(tree).is_some()
            || has_lengths()
            || has_clades() && !is_named_hierarchy(tree, InnerLabels::Auto))
}

/// Whether [`Rooting::Auto`](crate::Rooting::Auto) takes the tree as unrooted.
pub(crate) fn seems_unrooted(tree: &Tree, inner_labels: InnerLabels) -> bool {
    match Mark::of(tree) {
        Some(Mark::Rooted) => false,
        Some(Mark::Unrooted) => is_unrooted(tree) || !is_named_hierarchy(tree, inner_labels),
        None => looks_inferred(tree) && count_names(tree, inner_labels) == 0,
    }
}

/// Whether the tree has branch lengths, and is binary but for a root of three.
fn looks_inferred(tree: &Tree) -> bool {
    let is_as_inferred =
        |node| tree.length(node).is_some() && matches!(tree.children(node).take(3).count(), 0 | 2);
    tree.leaf_count() >= FEWEST_TIPS
        && tree.children(NodeId::ROOT).take(4).count() == 3
        && tree.nodes().skip(1).all(is_as_inferred)
}

/// A phylogeny may name a few of its clades. A hierarchy names most.
fn is_named_hierarchy(tree: &Tree, inner_labels: InnerLabels) -> bool {
    2 * count_names(tree, inner_labels) > tree.node_count() - tree.leaf_count()
}

fn count_names(tree: &Tree, inner_labels: InnerLabels) -> usize {
    let supports = Supports::new(tree, inner_labels);
    tree.nodes().filter(|&node| !tree.is_leaf(node) && supports.name(node).is_some()).count()
}
