//! The part of a tree that a user looks at, and a diff that is narrowed to two such parts.

use std::{ops::Range, sync::Arc};

use treelapse_tree::{NodeId, Tree};

use crate::{
    changes::{Change, Summary},
    comparison::Diff,
};

/// One subtree of a tree, less some subtrees within it. It may be empty.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    nodes: Range<u32>,
    /// The subtrees that are left out, in preorder. None lies within another.
    holes: Arc<[Range<u32>]>,
}

impl Part {
    /// All of a tree.
    pub fn whole(tree: &Tree) -> Self {
        Self::new(tree, Some(NodeId::ROOT), &[])
    }

    /// The subtree under `top`, less those under the nodes of `left_out`, which are in preorder and
    /// lie apart.
    pub fn new(tree: &Tree, top: Option<NodeId>, left_out: &[NodeId]) -> Self {
        let top = top.filter(|&top| !left_out.iter().any(|&node| tree.is_within(top, node)));
        let nodes = top.map_or(0..0, |top| tree.subtree(top).positions());
        let inside = left_out.iter().filter(|node| nodes.contains(&node.get()));
        Self { holes: inside.map(|&node| tree.subtree(node).positions()).collect(), nodes }
    }

    /// The highest node, unless the part is empty.
    pub fn top(&self) -> Option<NodeId> {
        (!self.nodes.is_empty()).then(|| NodeId::new(self.nodes.start))
    }

    /// The highest nodes that are left out below the top, in preorder.
    pub fn left_out(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone {
        self.holes.iter().map(|hole| NodeId::new(hole.start))
    }

    /// Whether it has this node. Logarithmic in the subtrees that are left out.
    #[inline]
    pub fn contains(&self, node: NodeId) -> bool {
        let next = self.holes.partition_point(|hole| hole.end <= node.get());
        self.nodes.contains(&node.get())
            && self.holes.get(next).is_none_or(|hole| node.get() < hole.start)
    }

    /// Its nodes, in preorder.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + Clone {
        let starts = [self.nodes.start].into_iter().chain(self.holes.iter().map(|hole| hole.end));
        let ends = self.holes.iter().map(|hole| hole.start).chain([self.nodes.end]);
        starts.zip(ends).flat_map(|(start, end)| start..end).map(NodeId::new)
    }

    /// How many nodes it has.
    pub fn node_count(&self) -> usize {
        self.nodes.len() - self.holes.iter().map(ExactSizeIterator::len).sum::<usize>()
    }

    /// Whether it is all of its tree.
    pub fn is_whole(&self, tree: &Tree) -> bool {
        self.node_count() == tree.node_count()
    }

    /// How many of the tree's leaves it has. Linear, unless it is the whole tree.
    pub fn leaf_count(&self, tree: &Tree) -> usize {
        match self.is_whole(tree) {
            true => tree.leaf_count(),
            false => self.nodes().filter(|&node| tree.is_leaf(node)).count(),
        }
    }

    pub(crate) fn span(&self) -> &Range<u32> {
        &self.nodes
    }
}

/// What a narrowed diff was made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Narrowing {
    pub(crate) whole: Arc<Diff>,
    pub(crate) parts: [Part; 2],
    /// For each change, its position among those of the whole diff.
    positions: Vec<u32>,
}

impl Diff {
    /// The same matching with only the changes that have a node in either part. So a node that left
    /// the part has moved, and was not removed. Linear in the changes.
    #[doc(hidden)]
    pub fn narrowed(self: &Arc<Self>, parts: [Part; 2]) -> Self {
        let is_within = |change: &Change| {
            change.old.is_some_and(|node| parts[0].contains(node))
                || change.new.is_some_and(|node| parts[1].contains(node))
        };
        let numbered = self.changes.iter().copied().zip(0..);
        let (changes, positions): (Vec<_>, Vec<u32>) =
            numbered.filter(|(change, _)| is_within(change)).unzip();
        Self {
            matching: Arc::clone(&self.matching),
            summary: Summary::new(parts[0].node_count(), parts[1].node_count(), &changes),
            changes,
            warning: self.warning.clone(),
            options: self.options.clone(),
            narrowing: Some(Box::new(Narrowing { whole: Arc::clone(self), parts, positions })),
        }
    }

    /// The diff of the whole trees, which is this one unless it was narrowed.
    #[doc(hidden)]
    pub fn whole(&self) -> &Self {
        self.narrowing.as_ref().map_or(self, |narrowing| &narrowing.whole)
    }

    /// The parts of the earlier and the later tree, if it was narrowed to them.
    #[doc(hidden)]
    pub fn parts(&self) -> Option<&[Part; 2]> {
        Some(&self.narrowing.as_ref()?.parts)
    }

    /// Where one of its changes stands among those of the [whole](Self::whole) diff.
    #[doc(hidden)]
    pub fn position_in_whole(&self, position: u32) -> u32 {
        self.narrowing.as_ref().map_or(position, |narrowing| narrowing.positions[position as usize])
    }
}
