//! A new tree from the nodes and branches of an old one.
//!
//! Newick writes what belongs to a branch, its length and its support, on the node below it. When
//! a root moves, some branches turn round and get another node below them. So each node of the
//! new tree names two sources: the node that it is, and the branch that it hangs by.

use treelapse_diff::InnerLabels;
use treelapse_tree::{BuildError, NodeId, Tree, TreeBuilder};

use crate::{
    rootedness::Mark,
    supports::{SUPPORT_KEY, Supports, describes_branch},
};

/// A branch of the new tree.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Branch {
    /// The old node on which its support and annotations were written.
    pub(crate) carrier: Option<NodeId>,
    pub(crate) length: Option<f64>,
}

impl Branch {
    pub(crate) fn above(tree: &Tree, node: NodeId) -> Self {
        Self { carrier: Some(node), length: tree.length(node) }
    }

    /// The same branch, longer by another.
    pub(crate) fn lengthened(self, other: Self) -> Self {
        let length =
            [self.length, other.length].into_iter().flatten().reduce(|sum, more| sum + more);
        Self { length, ..self }
    }
}

/// Collects the nodes of the new tree in preorder.
#[derive(Debug)]
pub(crate) struct Rebuilder<'tree> {
    pub(crate) tree: &'tree Tree,
    pub(crate) supports: Supports<'tree>,
    builder: TreeBuilder,
    mark: Option<Mark>,
    /// The old node that each new one is.
    sources: Vec<Option<NodeId>>,
}

/// A new tree, and where its nodes came from.
#[derive(Debug)]
pub(crate) struct Rebuilt {
    pub(crate) tree: Tree,
    sources: Vec<Option<NodeId>>,
}

impl<'tree> Rebuilder<'tree> {
    pub(crate) fn new(tree: &'tree Tree, inner_labels: InnerLabels, mark: Option<Mark>) -> Self {
        Self {
            tree,
            supports: Supports::new(tree, inner_labels),
            builder: TreeBuilder::with_capacity(tree.node_count() + 1, tree.label_text().len()),
            mark,
            sources: Vec::with_capacity(tree.node_count() + 1),
        }
    }

    /// The one branch that two become when the node between them goes. That of a tip stays its own.
    pub(crate) fn joined(&self, lower: Branch, upper: Branch) -> Branch {
        let carrier = match (lower.carrier, upper.carrier) {
            (Some(own), _) if self.tree.is_leaf(own) => Some(own),
            (_, Some(other)) if self.tree.is_leaf(other) => Some(other),
            (Some(own), Some(other)) => Some(self.supports.stronger(own, other)),
            (own, other) => own.or(other),
        };
        Branch { carrier, ..lower.lengthened(upper) }
    }

    /// Adds the next node: an old one, or with `None` a new root.
    pub(crate) fn add(&mut self, source: Option<NodeId>, depth: u32, branch: Branch) -> NodeId {
        let tree = self.tree;
        let name = source.and_then(|source| self.supports.name(source));
        let is_tip = source.is_some_and(|source| tree.is_leaf(source));
        let support = branch.carrier.filter(|_| !is_tip).and_then(|old| self.supports.label(old));
        self.builder.close_to(depth);
        let node = self.builder.open(name.or(support).unwrap_or_default());
        self.sources.push(source);
        self.builder.set_length(node, branch.length.unwrap_or(f64::NAN));
        if let (NodeId::ROOT, Some(mark)) = (node, self.mark) {
            self.builder.annotate(node, mark.key(), "");
        }
        if let (Some(_), Some(support)) = (name, support) {
            self.builder.annotate(node, SUPPORT_KEY, support);
        }
        if let Some(source) = source {
            self.copy_node(source, node, branch);
        }
        if let Some(carrier) = branch.carrier.filter(|&carrier| Some(carrier) != source) {
            for (key, value) in tree.annotations(carrier).filter(|(key, _)| describes_branch(key)) {
                self.builder.annotate(node, key, value);
            }
        }
        node
    }

    fn copy_node(&mut self, source: NodeId, node: NodeId, branch: Branch) {
        if let Some(key) = self.tree.key(source) {
            self.builder.set_key(node, key);
        }
        self.builder.set_value(node, self.tree.value(source).unwrap_or(f64::NAN));
        for (key, value) in self.tree.annotations(source) {
            let is_mark = source == NodeId::ROOT && Mark::from_annotation((key, value)).is_some();
            if !is_mark && (branch.carrier == Some(source) || !describes_branch(key)) {
                self.builder.annotate(node, key, value);
            }
        }
    }

    /// Gives the new root the name of an old root that is gone, since both stand for all the tips.
    pub(crate) fn name_root_after(&mut self, old_root: NodeId) {
        let has_name = self.sources[0].is_some_and(|source| self.supports.name(source).is_some());
        if let Some(name) = self.supports.name(old_root).filter(|_| !has_name) {
            self.builder.set_label(NodeId::ROOT, name);
        }
    }

    pub(crate) fn finish(mut self) -> Result<Rebuilt, BuildError> {
        self.builder.close_to(0);
        let mut tree = self.builder.finish()?;
        if self.tree.has_declared_names() {
            tree.declare_names();
        }
        if self.tree.is_unordered() {
            tree.declare_unordered();
        }
        Ok(Rebuilt { tree, sources: self.sources })
    }
}

impl Rebuilt {
    /// The tree, with each node knowing the position that it was written at in the old one.
    pub(crate) fn with_positions_in(mut self, old: &Tree) -> Tree {
        let positions = self.sources.iter().map(|&source| old.written_position(source?));
        self.tree.set_written_positions(positions);
        self.tree
    }
}
