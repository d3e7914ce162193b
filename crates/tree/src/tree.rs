//! The tree and its queries.

use std::{fmt, iter::successors, ops::Range};

use crate::{
    BuildError, NodeId, NodeRange,
    column::{Annotations, Numbers, Texts},
    declared::Declared,
    memory::has_room,
};

/// The parent of the root.
pub(crate) const NO_PARENT: u32 = u32::MAX;

/// A rooted, ordered, labelled tree with at least one node, and fewer than `u32::MAX`.
///
/// Like slice indexing, a query may panic if its [`NodeId`] is beyond the last node.
#[derive(Clone)]
pub struct Tree {
    pub(crate) parents: Vec<u32>,
    /// One past the last node of each subtree.
    pub(crate) ends: Vec<u32>,
    pub(crate) depths: Vec<u32>,
    /// The depths in a byte each, if `depths` was emptied to save memory.
    pub(crate) short_depths: Vec<u8>,
    pub(crate) labels: Texts,
    pub(crate) keys: Texts,
    pub(crate) lengths: Numbers,
    pub(crate) values: Numbers,
    pub(crate) annotations: Annotations,
    /// Pairs of a node and one of its other parents, sorted.
    pub(crate) other_parents: Vec<(NodeId, NodeId)>,
    /// Empty unless the tree was hung anew.
    pub(crate) written: Vec<u32>,
    pub(crate) leaf_count: u32,
    pub(crate) max_depth: u32,
    pub(crate) declared: Declared,
}

impl Tree {
    /// Columns without a node, for a builder to fill.
    pub(crate) fn blank() -> Self {
        Self {
            parents: Vec::new(),
            ends: Vec::new(),
            depths: Vec::new(),
            short_depths: Vec::new(),
            labels: Texts::default(),
            keys: Texts::default(),
            lengths: Numbers::default(),
            values: Numbers::default(),
            annotations: Annotations::default(),
            other_parents: Vec::new(),
            written: Vec::new(),
            leaf_count: 0,
            max_depth: 0,
            declared: Declared::default(),
        }
    }

    /// How many nodes there are.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.parents.len()
    }

    /// How many nodes have no children.
    #[inline]
    pub fn leaf_count(&self) -> usize {
        self.leaf_count as usize
    }

    /// The depth of the deepest node.
    #[inline]
    pub fn max_depth(&self) -> u32 {
        self.max_depth
    }

    /// All nodes, in preorder.
    #[inline]
    pub fn nodes(&self) -> NodeRange {
        NodeRange(0..self.parents.len() as u32)
    }

    /// The nodes without children, in preorder. The walk visits every node.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone {
        self.nodes().filter(|&node| self.is_leaf(node))
    }

    /// The node above this one. The root has none.
    #[inline]
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        let parent = self.parents[node.index()];
        (parent != NO_PARENT).then_some(NodeId::new(parent))
    }

    /// The nodes directly below this one, in order.
    #[inline]
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let end = self.ends[node.index()];
        let within = move |position: u32| (position < end).then_some(NodeId::new(position));
        successors(within(node.get() + 1), move |child| within(self.ends[child.index()]))
    }

    /// The parent, its parent, and so on up to the root.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        successors(self.parent(node), |&above| self.parent(above))
    }

    /// The node and everything below it.
    #[inline]
    pub fn subtree(&self, node: NodeId) -> NodeRange {
        NodeRange(node.get()..self.ends[node.index()])
    }

    /// How many nodes the subtree has, this one included.
    #[inline]
    pub fn subtree_size(&self, node: NodeId) -> u32 {
        self.ends[node.index()] - node.get()
    }

    /// Whether `node` is `top` or lies below it.
    #[inline]
    pub fn is_within(&self, node: NodeId, top: NodeId) -> bool {
        top <= node && node.get() < self.ends[top.index()]
    }

    /// Whether the node has no children.
    #[inline]
    pub fn is_leaf(&self, node: NodeId) -> bool {
        self.subtree_size(node) == 1
    }

    /// How many edges lie between the node and the root.
    #[inline]
    pub fn depth(&self, node: NodeId) -> u32 {
        match self.depths.get(node.index()) {
            Some(&depth) => depth,
            None => self.short_depths[node.index()].into(),
        }
    }

    /// The node's label, which is empty for an unnamed node and need not be unique.
    #[inline]
    pub fn label(&self, node: NodeId) -> &str {
        self.labels.get(node)
    }

    /// The text of all labels in one buffer, so that a search can scan it in one go.
    ///
    /// The labels have nothing between them and are not in preorder, and the buffer may hold text
    /// that no node uses. A hit counts only if it lies within one node's [span](Self::label_span).
    ///
    /// A tree that [shares its text](crate::SharedText) makes this buffer at the first call, and
    /// keeps it. [`label_texts`](Self::label_texts) takes no memory.
    #[inline]
    pub fn label_text(&self) -> &str {
        self.labels.whole()
    }

    /// The [`label_text`](Self::label_text) in two parts: what is shared with other trees, and the
    /// rest. Each label lies within one.
    pub fn label_texts(&self) -> [&str; 2] {
        self.labels.parts()
    }

    /// The bytes of the node's label. Unlike [`label`](Self::label), this reads none of them.
    #[inline]
    pub fn label_bytes(&self, node: NodeId) -> &[u8] {
        let (text, range) = self.labels.place(node);
        &text.as_bytes()[range]
    }

    /// Where the node's label lies in [`label_text`](Self::label_text), in bytes.
    #[inline]
    pub fn label_span(&self, node: NodeId) -> Range<usize> {
        self.labels.range(node)
    }

    /// Replaces every label by what `rename` appends to the empty string it is given. Linear.
    ///
    /// # Errors
    /// If the new labels take more than 4 GiB, or more memory than there is. The tree is then unchanged.
    pub fn relabel(
        &mut self,
        mut rename: impl FnMut(&Self, NodeId, &mut String),
    ) -> Result<(), BuildError> {
        let mut labels = Texts::default();
        has_room(&mut labels.spans, self.node_count());
        let mut label = String::new();
        for node in self.nodes() {
            label.clear();
            rename(self, node, &mut label);
            labels.set(node, &label);
        }
        self.check_kept(&[&labels.buffer])?;
        labels.shrink_to_fit();
        self.labels = labels;
        Ok(())
    }

    /// The labels from the root down to the node, less an unnamed root. Linear in the depth.
    pub fn path(&self, node: NodeId) -> Vec<&str> {
        let mut path: Vec<_> =
            successors(Some(node), |&at| self.parent(at)).map(|at| self.label(at)).collect();
        path.pop_if(|root| root.is_empty());
        path.reverse();
        path
    }

    /// The identity that the input gave the node, such as the id column of a table.
    #[inline]
    pub fn key(&self, node: NodeId) -> Option<&str> {
        Some(self.keys.get(node)).filter(|key| !key.is_empty())
    }

    /// Whether any node has a [key](Self::key).
    pub fn has_keys(&self) -> bool {
        self.keys.parts() != ["", ""]
    }

    /// Where the node stood in the tree as it was written, if this one was hung anew from it, and
    /// else the node itself. A root that was put in the middle of a branch has no such position.
    ///
    /// It plays no part in equality, and neither serde nor a reordered or pruned copy keeps it.
    pub fn written_position(&self, node: NodeId) -> Option<NodeId> {
        let position = self.written.get(node.index()).copied().unwrap_or(node.get());
        (position != NO_PARENT).then_some(NodeId::new(position))
    }

    /// Gives each node, in preorder, its [written position](Self::written_position).
    pub fn set_written_positions(&mut self, positions: impl IntoIterator<Item = Option<NodeId>>) {
        self.written = positions.into_iter().map(|at| at.map_or(NO_PARENT, NodeId::get)).collect();
    }

    /// The length of the branch above the node. It is always finite.
    #[inline]
    pub fn length(&self, node: NodeId) -> Option<f64> {
        self.lengths.get(node)
    }

    /// The node's value, such as a size or an amount. It is always finite.
    #[inline]
    pub fn value(&self, node: NodeId) -> Option<f64> {
        self.values.get(node)
    }

    /// Whether any node was given a [value](Self::value).
    pub fn has_values(&self) -> bool {
        !self.values.all.is_empty()
    }

    /// Gives the node a value. One that is not finite takes its value away.
    pub fn set_value(&mut self, node: NodeId, value: f64) {
        if node.index() < self.node_count() {
            self.values.set(node, value);
        }
    }

    /// Gives each inner node without a value the sum of its children's values, if any has one. Linear.
    pub fn sum_values(&mut self) {
        if !self.has_values() {
            return;
        }
        for node in self.nodes().rev() {
            if self.value(node).is_none() {
                let values = self.children(node).filter_map(|child| self.value(child));
                self.set_value(node, values.reduce(|sum, value| sum + value).unwrap_or(f64::NAN));
            }
        }
    }

    /// Takes all values away.
    pub fn clear_values(&mut self) {
        self.values = Numbers::default();
    }

    /// The node's annotations as keys and values, in the order given. Logarithmic in their total.
    pub fn annotations(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        self.annotations.of(node)
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.parents == other.parents
            && self.other_parents == other.other_parents
            && self.nodes().all(|node| {
                self.label(node) == other.label(node)
                    && self.key(node) == other.key(node)
                    && self.length(node) == other.length(node)
                    && self.value(node) == other.value(node)
                    && self.annotations(node).eq(other.annotations(node))
            })
    }
}

impl fmt::Debug for Tree {
    /// Shows depth and label of the first nodes only, since a tree may have millions.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = self.nodes().take(64).map(|node| (self.depth(node), self.label(node)));
        formatter
            .debug_struct("Tree")
            .field("node_count", &self.node_count())
            .field("first", &first.collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}
