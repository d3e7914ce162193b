//! Building a tree node by node, in preorder.

use crate::{BuildError, NodeId, Tree, memory::is_granted, room::NODE_BYTES, tree::NO_PARENT};

/// Room for so many branch lengths is made at once.
const LENGTHS_AHEAD: usize = 4096;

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
    /// How many nodes found no room. They are counted on, so that the error can say what it takes.
    dropped: usize,
    /// How many of those are open.
    open_dropped: usize,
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
        // The sizes are a hint. If they cannot be had, the columns grow for as long as they can.
        if nodes > 0 && is_granted(nodes.saturating_mul(NODE_BYTES).saturating_add(label_bytes)) {
            tree.make_room(nodes);
            _ = tree.labels.buffer.text.try_reserve_exact(label_bytes);
        }
        Self { tree, current: NO_PARENT, depth: 0, mistake: None, dropped: 0, open_dropped: 0 }
    }

    /// Asks whether the system would grant the memory for so many nodes, and for `more_bytes` that
    /// they carry. The memory is not taken.
    ///
    /// # Errors
    /// With [`BuildError::OutOfMemory`] if it would not.
    pub fn check_room(nodes: usize, more_bytes: usize) -> Result<(), BuildError> {
        let bytes = nodes.saturating_mul(NODE_BYTES).saturating_add(more_bytes);
        if is_granted(bytes) { Ok(()) } else { Err(BuildError::OutOfMemory { nodes, bytes }) }
    }

    /// How many nodes were added so far.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.tree.node_count() + self.dropped
    }

    /// Adds a node under the innermost open one, and leaves it open for children.
    #[inline]
    pub fn open(&mut self, label: &str) -> NodeId {
        let node = self.leaf(label);
        if self.dropped > 0 {
            self.open_dropped += 1;
            return node;
        }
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
        let is_full = self.tree.parents.len() == self.tree.parents.capacity();
        if is_full && (self.dropped > 0 || !self.tree.make_room(1)) {
            self.dropped += 1;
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
        if self.open_dropped > 0 {
            self.open_dropped -= 1;
            return Some(NodeId::ROOT);
        }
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
        self.copy_details(copy, tree, node);
        copy
    }

    /// Gives a node the length, value and annotations of one of another tree.
    #[inline]
    pub(crate) fn copy_details(&mut self, copy: NodeId, tree: &Tree, node: NodeId) {
        self.set_length(copy, tree.length(node).unwrap_or(f64::NAN));
        self.set_value(copy, tree.value(node).unwrap_or(f64::NAN));
        for (key, value) in tree.annotations(node) {
            self.annotate(copy, key, value);
        }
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
    #[inline(always)]
    pub fn set_length(&mut self, node: NodeId, length: f64) {
        // A group's length comes after those of its members, so blanks are laid out ahead.
        if node.index() >= self.tree.lengths.all.len() && length.is_finite() {
            let ahead = self.tree.parents.capacity().min(node.index() + LENGTHS_AHEAD);
            self.tree.lengths.pad_to(ahead);
        }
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
    /// If the nodes are not exactly one closed tree, or there are too many for it or for the memory.
    pub fn finish(self) -> Result<Tree, BuildError> {
        let Self { mut tree, current, mistake, dropped, .. } = self;
        if dropped > 0 {
            let nodes = tree.node_count() + dropped;
            let bytes = tree.size().div_ceil(tree.node_count().max(1)).saturating_mul(nodes);
            return Err(BuildError::OutOfMemory { nodes, bytes });
        }
        tree.check_kept(&[])?;
        match mistake {
            Some(mistake) => return Err(mistake),
            None if tree.parents.is_empty() => return Err(BuildError::Empty),
            None if current != NO_PARENT => return Err(BuildError::Unbalanced),
            None => {}
        }
        tree.leaf_count =
            tree.ends.iter().zip(1..).map(|(&end, next)| u32::from(end == next)).sum();
        tree.max_depth = tree.depths.iter().copied().max().unwrap_or(0);
        if !tree.annotations.entries.is_sorted_by_key(|entry| entry.0) {
            // A stable sort takes memory for half of the entries.
            tree.check_room(size_of_val(tree.annotations.entries.as_slice()) / 2)?;
            tree.annotations.entries.sort_by_key(|entry| entry.0);
        }
        for column in [&mut tree.parents, &mut tree.ends, &mut tree.depths] {
            column.shrink_to_fit();
        }
        tree.labels.shrink_to_fit();
        tree.keys.shrink_to_fit();
        tree.lengths.all.truncate(tree.parents.len());
        tree.lengths.all.shrink_to_fit();
        tree.values.all.shrink_to_fit();
        Ok(tree)
    }
}
