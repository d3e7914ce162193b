//! Ancestor queries in logarithmic time, by the skew-binary jump pointers of Myers (1983).

use crate::{NodeId, Tree};

/// An index of a tree's ancestors: linear to build, 4 bytes a node, O(log depth) a query.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Ancestry<'tree> {
    tree: &'tree Tree,
    jumps: Vec<NodeId>,
}

impl<'tree> Ancestry<'tree> {
    /// Indexes the tree.
    pub fn new(tree: &'tree Tree) -> Self {
        let mut jumps = vec![NodeId::ROOT; tree.node_count()];
        for node in tree.nodes() {
            let Some(parent) = tree.parent(node) else { continue };
            let once = jumps[parent.index()];
            let twice = jumps[once.index()];
            let even =
                tree.depth(parent) - tree.depth(once) == tree.depth(once) - tree.depth(twice);
            jumps[node.index()] = if even { twice } else { parent };
        }
        Self { tree, jumps }
    }

    /// The deepest node that has both in its subtree.
    pub fn common_ancestor(&self, first: NodeId, second: NodeId) -> NodeId {
        self.climb(first, |above| self.tree.is_within(second, above))
    }

    /// The ancestor at this depth, or the node itself if it is no deeper.
    pub fn ancestor_at(&self, node: NodeId, depth: u32) -> NodeId {
        self.climb(node, |above| self.tree.depth(above) <= depth)
    }

    /// How many edges lie between two nodes.
    pub fn distance(&self, first: NodeId, second: NodeId) -> u32 {
        let common = self.tree.depth(self.common_ancestor(first, second));
        (self.tree.depth(first) - common) + (self.tree.depth(second) - common)
    }

    /// The deepest of the node and its ancestors to pass a test that holds from there to the root.
    fn climb(&self, mut node: NodeId, reached: impl Fn(NodeId) -> bool) -> NodeId {
        while !reached(node) {
            let Some(parent) = self.tree.parent(node) else { break };
            let jump = self.jumps[node.index()];
            node = if reached(jump) { parent } else { jump };
        }
        node
    }
}
