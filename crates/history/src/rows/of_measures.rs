//! The rows of `distance`, `similarity`, `support` and `union`.

use treelapse_diff::{SplitDistance, UnionTree};
use treelapse_tree::NodeId;

use super::row;

row! {
    /// The Robinson-Foulds distance of two steps: a row of `distance`.
    DistanceRow {
        /// The name of the earlier step.
        from: String,
        /// The name of the later step.
        to: String,
        /// How many splits are in one tree and not in the other.
        value: u32,
        /// How many splits the two trees have in all, which is the value if they share none.
        max: u32,
        /// How many leaves both trees have.
        shared_leaves: u32,
    }
}

impl DistanceRow {
    pub(crate) fn new([from, to]: [&str; 2], distance: SplitDistance) -> Self {
        let SplitDistance { value, most, shared_leaves, .. } = distance;
        Self { from: from.to_owned(), to: to.to_owned(), value, max: most, shared_leaves }
    }
}

row! {
    /// How much the branch lengths of two steps differ: a row of `distance`.
    BranchDistanceRow {
        /// The name of the earlier step.
        from: String,
        /// The name of the later step.
        to: String,
        /// The distance, in the unit of the lengths.
        value: f64,
        /// How many leaves both trees have.
        shared_leaves: u32,
    }
}

row! {
    /// How much the leaves' closeness to each other changed between two steps.
    DissimilarityRow<'steps> {
        /// The name of the earlier step.
        from: &'steps str,
        /// The name of the later step.
        to: &'steps str,
        /// The mean over the leaves, from 0 to 1.
        value: f64,
    }
}

row! {
    /// How much one leaf's closeness to the others changed between two steps.
    LeafRow<'steps> {
        /// The name of the earlier step.
        from: &'steps str,
        /// The name of the later step.
        to: &'steps str,
        /// The leaf's later label or, if it was removed, its earlier one.
        label: Option<&'steps str>,
        /// The change, from 0 to 1. A leaf outside the sample that was measured has none.
        value: Option<f64>,
    }
}

row! {
    /// A node, and the node of another hierarchy with the most similar leaves: a row of `similarity`.
    SimilarityRow<'steps> {
        /// The node's index.
        index: Option<NodeId>,
        /// Its label.
        label: &'steps str,
        /// The index of its best match.
        best_index: Option<NodeId>,
        /// The label of its best match.
        best_label: Option<&'steps str>,
        /// The leaves that the two share, over those that either has.
        jaccard: f64,
    }
}

row! {
    /// How many trees have one clade of the reference tree: a row of `support`.
    SupportRow<'census> {
        /// The index of the clade's node.
        index: Option<NodeId>,
        /// Its label.
        label: &'census str,
        /// How many trees have the clade.
        count: u32,
        /// That count over the trees with enough tips to tell.
        share: Option<f64>,
    }
    also {
        /// How many trees have enough tips to tell.
        #[doc(hidden)]
        trees: u32,
        /// The label, or else the first and the last tip.
        #[doc(hidden)]
        title: String,
    }
}

row! {
    /// One path that some step has: a row of `union`.
    UnionRow<'union> {
        /// The node's position in the preorder of the union.
        index: NodeId,
        /// How many nodes are above it.
        depth: u32,
        /// Its label.
        label: &'union str,
        /// How many steps have it.
        present_in: u32,
    }
}

impl<'union> UnionRow<'union> {
    /// The rows of all nodes of a union of steps, in preorder.
    pub fn all(union: &'union UnionTree) -> impl ExactSizeIterator<Item = Self> {
        let tree = union.tree();
        tree.nodes().map(|index| Self {
            index,
            depth: tree.depth(index),
            label: tree.label(index),
            present_in: union.present_in(index),
        })
    }
}
