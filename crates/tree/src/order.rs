//! Another order of a tree's children, kept apart from the tree.

use crate::{NodeId, Tree, TreeBuilder};

/// The preorder that a tree would have if its children were rearranged.
///
/// The tree keeps its ids, so an order made for display never shows up as a change. A subtree is
/// still a range: it starts at its top's [position](Self::position).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order {
    /// Both are empty for the tree's own order.
    nodes: Vec<NodeId>,
    positions: Vec<u32>,
}

impl Order {
    /// The order that any tree already has. It takes no memory.
    pub const fn original() -> Self {
        Self { nodes: Vec::new(), positions: Vec::new() }
    }

    /// Sorts each node's children by a key; ties keep their order. O(n log n).
    pub fn by_key<K: Ord>(tree: &Tree, mut key: impl FnMut(NodeId) -> K) -> Self {
        let mut nodes = vec![NodeId::ROOT; tree.node_count()];
        let mut positions = vec![0; tree.node_count()];
        let mut children = Vec::new();
        for parent in tree.nodes() {
            children.extend(tree.children(parent).map(|child| (key(child), child)));
            children.sort_unstable();
            let mut next = positions[parent.index()] + 1;
            for (_, child) in children.drain(..) {
                positions[child.index()] = next;
                nodes[next as usize] = child;
                next += tree.subtree_size(child);
            }
        }
        Self { nodes, positions }
    }

    /// Where the node comes in this order.
    #[inline]
    pub fn position(&self, node: NodeId) -> u32 {
        self.positions.get(node.index()).copied().unwrap_or(node.get())
    }

    /// The node that comes at this position.
    #[inline]
    pub fn node(&self, position: u32) -> NodeId {
        self.nodes.get(position as usize).copied().unwrap_or(NodeId::new(position))
    }
}

impl Tree {
    /// A copy with its children rearranged by an order that was made for this tree. Linear.
    #[must_use]
    pub fn reordered(&self, order: &Order) -> Self {
        self.copy_of(self.nodes().positions().map(|position| order.node(position)))
    }

    /// A copy with only the leaves that pass and the nodes above them, or `None` if none does. Linear.
    pub fn pruned(&self, mut keep_leaf: impl FnMut(NodeId) -> bool) -> Option<Self> {
        let mut kept = vec![false; self.node_count()];
        for node in self.nodes().rev() {
            kept[node.index()] |= self.is_leaf(node) && keep_leaf(node);
            if let Some(parent) = self.parent(node) {
                kept[parent.index()] |= kept[node.index()];
            }
        }
        kept[0].then(|| self.copy_of(self.nodes().filter(|node| kept[node.index()])))
    }

    fn copy_of(&self, preorder: impl Iterator<Item = NodeId>) -> Self {
        let mut builder = TreeBuilder::new();
        let mut copied = Vec::new();
        for node in preorder {
            copied.extend(self.has_other_parents().then_some(node));
            builder.close_to(self.depth(node));
            builder.open_copy(self, node);
        }
        builder.close_to(0);
        let mut copy = builder.finish().expect("a preorder of a tree's nodes is no larger than it");
        if self.has_other_parents() {
            copy.copy_other_parents(self, &copied);
        }
        Self { declared: self.declared.clone(), ..copy }
    }
}
