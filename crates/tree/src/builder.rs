//! Building a tree node by node, in preorder.

use crate::{NodeId, Tree, tree::NO_PARENT};

/// Why some nodes do not make a tree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There is no node.
    #[error("a tree needs at least one node")]
    Empty,
    /// A node was added after the root was closed.
    #[error("a tree has one root, but a node was added after the root was closed")]
    SeveralRoots,
    /// Calls of `open` and `close` do not pair up.
    #[error("each opened node must be closed exactly once")]
    Unbalanced,
    /// 32-bit positions cannot address the nodes or their text.
    #[error("a tree holds fewer than 2^32 nodes and at most 4 GiB of labels")]
    TooLarge,
    /// Two entries have the same id.
    #[error("the id {id:?} is repeated")]
    RepeatedId {
        /// The position of the later entry, from 0.
        entry: usize,
        /// The position of the earlier one.
        first: usize,
        /// Their id.
        id: String,
    },
    /// An entry names a parent that is no entry's id.
    #[error("the parent {parent:?} is missing: no node has this id")]
    MissingParent {
        /// The position of the entry, from 0.
        entry: usize,
        /// The id that it names.
        parent: String,
    },
    /// An entry is its own ancestor.
    #[error("{id:?} is its own ancestor: the parents form a cycle")]
    Cycle {
        /// The position of the first entry on the cycle, from 0.
        entry: usize,
        /// Its id.
        id: String,
    },
    /// The nodes of a graph are not all reached from its root in exactly one way.
    #[error("the graph is not a tree: it needs one root, and one path from it to each node")]
    NotATree,
}

/// Builds a [`Tree`] in preorder: open a node, add its children, close it.
///
/// Mistakes in the nesting are reported by [`finish`](Self::finish), so the other calls cannot fail.
#[derive(Clone, Debug)]
pub struct TreeBuilder {
    tree: Tree,
    /// The innermost open node; the parent array is the stack.
    current: u32,
    depth: u32,
    mistake: Option<BuildError>,
}

impl Default for TreeBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl TreeBuilder {
    /// A builder with no nodes.
    pub fn new() -> Self {
        Self::with_capacity(0, 0)
    }

    /// A builder with room for so many nodes, and so many bytes of labels in all.
    pub fn with_capacity(nodes: usize, label_bytes: usize) -> Self {
        let mut tree = Tree::blank();
        for column in [&mut tree.parents, &mut tree.ends, &mut tree.depths] {
            column.reserve_exact(nodes);
        }
        tree.labels.spans.reserve_exact(nodes);
        tree.labels.buffer.text.reserve_exact(label_bytes);
        Self { tree, current: NO_PARENT, depth: 0, mistake: None }
    }

    /// How many nodes were added so far.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.tree.node_count()
    }

    /// Adds a node under the innermost open one, and leaves it open for children.
    #[inline]
    pub fn open(&mut self, label: &str) -> NodeId {
        let node = self.leaf(label);
        self.current = node.get();
        self.depth += 1;
        node
    }

    /// Adds a node without children under the innermost open one.
    #[inline(always)]
    pub fn leaf(&mut self, label: &str) -> NodeId {
        let position = self.tree.parents.len() as u32;
        if position == NO_PARENT - 1 {
            self.mistake = Some(BuildError::TooLarge);
            return NodeId::ROOT;
        }
        if self.current == NO_PARENT && position > 0 {
            self.mistake.get_or_insert(BuildError::SeveralRoots);
        }
        self.tree.parents.push(self.current);
        self.tree.ends.push(position + 1);
        self.tree.depths.push(self.depth);
        let span = self.tree.labels.buffer.push(label);
        self.tree.labels.spans.push(span);
        NodeId::new(position)
    }

    /// Closes the innermost open node and returns it, or `None` if no node is open.
    #[inline]
    pub fn close(&mut self) -> Option<NodeId> {
        if self.current == NO_PARENT {
            self.mistake.get_or_insert(BuildError::Unbalanced);
            return None;
        }
        let node = NodeId::new(self.current);
        self.tree.ends[node.index()] = self.tree.parents.len() as u32;
        self.current = self.tree.parents[node.index()];
        self.depth -= 1;
        Some(node)
    }

    /// Closes nodes until the next one added has at most this depth. With 0 it closes them all.
    pub fn close_to(&mut self, depth: u32) {
        while self.depth > depth && self.close().is_some() {}
    }

    /// Opens a copy of a node of another tree, with all that it carries but its children.
    pub fn open_copy(&mut self, tree: &Tree, node: NodeId) -> NodeId {
        let copy = self.open(tree.label(node));
        if let Some(key) = tree.key(node) {
            self.set_key(copy, key);
        }
        self.set_length(copy, tree.length(node).unwrap_or(f64::NAN));
        self.set_value(copy, tree.value(node).unwrap_or(f64::NAN));
        for (key, value) in tree.annotations(node) {
            self.annotate(copy, key, value);
        }
        copy
    }

    /// Replaces a node's label.
    #[inline]
    pub fn set_label(&mut self, node: NodeId, label: &str) {
        self.tree.labels.set(node, label);
    }

    /// Gives a node its [key](Tree::key).
    pub fn set_key(&mut self, node: NodeId, key: &str) {
        self.tree.keys.set(node, key);
    }

    /// Says that the inner labels [are names](Tree::has_declared_names), even those like `95`.
    pub fn declare_names(&mut self) {
        self.tree.declare_names();
    }

    /// Gives a node its branch length. One that is not finite counts as unknown.
    #[inline]
    pub fn set_length(&mut self, node: NodeId, length: f64) {
        self.tree.lengths.set(node, length);
    }

    /// Gives a node its value. One that is not finite counts as missing.
    #[inline]
    pub fn set_value(&mut self, node: NodeId, value: f64) {
        self.tree.values.set(node, value);
    }

    /// Adds an annotation to a node.
    pub fn annotate(&mut self, node: NodeId, key: &str, value: &str) {
        self.tree.annotations.push(node, key, value);
    }

    /// The finished tree.
    ///
    /// # Errors
    /// If the nodes are not exactly one closed tree, or there are too many.
    pub fn finish(self) -> Result<Tree, BuildError> {
        let Self { mut tree, current, mistake, .. } = self;
        match mistake {
            Some(mistake) => return Err(mistake),
            None if tree.has_overflowed() => return Err(BuildError::TooLarge),
            None if tree.parents.is_empty() => return Err(BuildError::Empty),
            None if current != NO_PARENT => return Err(BuildError::Unbalanced),
            None => {}
        }
        tree.leaf_count =
            tree.ends.iter().zip(1..).map(|(&end, next)| u32::from(end == next)).sum();
        tree.max_depth = tree.depths.iter().copied().max().unwrap_or(0);
        tree.annotations.entries.sort_by_key(|entry| entry.0);
        for column in [&mut tree.parents, &mut tree.ends, &mut tree.depths] {
            column.shrink_to_fit();
        }
        tree.labels.shrink_to_fit();
        tree.keys.shrink_to_fit();
        tree.lengths.0.shrink_to_fit();
        tree.values.0.shrink_to_fit();
        Ok(tree)
    }
}
