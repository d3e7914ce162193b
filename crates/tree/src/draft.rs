//! Nodes in any order, each knowing its parent, and their way into preorder.

use std::cmp::Ordering;

use crate::{BuildError, NodeId, Tree, TreeBuilder, memory::has_room, tree::NO_PARENT};

crate::choice! {
    /// How siblings are ordered in a tree that is built from nodes in any order.
    #[derive(Default)]
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
    #[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
    pub enum ChildOrder {
        /// As they first came.
        #[default]
        Given = "given",
        /// By the bytes of their labels.
        Label = "label",
        /// By their keys, with whole numbers by size and first. Without keys, by label.
        Id = "id",
    }
}

/// What a node takes while siblings are sorted and walked: its place in the list and in a copy of
/// that, and its stretch of children, which may be pending too.
const SORTING_BYTES: usize = 24;

/// What ids are sorted by: whole numbers by size and first, the others by their bytes.
pub(crate) fn id_order(id: &str) -> (u64, &str) {
    (id.parse().unwrap_or(u64::MAX), id)
}

/// The columns of a tree, with the nodes not yet in preorder.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    /// Only the parents and what a node carries are filled in.
    pub(crate) nodes: Tree,
}

impl Default for Draft {
    fn default() -> Self {
        Self { nodes: Tree::blank() }
    }
}

impl Draft {
    /// Whether a node found no room. The first then stands in for it and for all that follow.
    pub(crate) fn is_starved(&self) -> bool {
        self.nodes.labels.buffer.is_starved
    }

    pub(crate) fn push(&mut self, parent: u32, label: &str) -> NodeId {
        if self.is_starved() || !has_room(&mut self.nodes.parents, 1) {
            self.nodes.labels.buffer.is_starved = true;
            return NodeId::ROOT;
        }
        let node = NodeId::new(self.nodes.parents.len() as u32);
        self.nodes.parents.push(parent);
        self.nodes.labels.set(node, label);
        node
    }

    /// The tree of the nodes that lead up to a root. Several roots go under an unnamed one.
    pub(crate) fn into_tree(self, order: ChildOrder) -> Result<Tree, BuildError> {
        let nodes = &self.nodes;
        if nodes.node_count() >= NO_PARENT as usize {
            return Err(BuildError::TooLarge);
        }
        nodes.check_kept(&[])?;
        nodes.check_room(nodes.size() + nodes.node_count() * SORTING_BYTES)?;
        // Each node's children are one stretch of this list, and the roots are the last stretch.
        let mut by_parent: Vec<_> = nodes.nodes().collect();
        by_parent.sort_by_key(|node| nodes.parents[node.index()]);
        let mut stretches = vec![0..0; nodes.node_count() + 1];
        let mut start = 0;
        for siblings in
            by_parent.chunk_by_mut(|&left, &right| nodes.parent(left) == nodes.parent(right))
        {
            siblings.sort_by(|&left, &right| self.compare(left, right, order));
            let parent = nodes.parent(siblings[0]).map_or(nodes.node_count(), NodeId::index);
            stretches[parent] = start..start + siblings.len() as u32;
            start = stretches[parent].end;
        }

        let mut builder = TreeBuilder::with_capacity(nodes.node_count() + 1, 0);
        builder.declare_names();
        let roots = stretches[nodes.node_count()].clone();
        if roots.len() > 1 {
            builder.open("");
        }
        let mut copied = Vec::new();
        let mut pending = vec![roots];
        while let Some(siblings) = pending.last_mut() {
            if let Some(position) = siblings.next() {
                let node = by_parent[position as usize];
                builder.open_copy(nodes, node);
                copied.extend(nodes.has_other_parents().then_some(node));
                pending.push(stretches[node.index()].clone());
            } else if pending.pop().is_some() && !pending.is_empty() {
                builder.close();
            }
        }
        builder.close_to(0);
        let mut tree = builder.finish()?;
        if nodes.has_other_parents() {
            tree.copy_other_parents(nodes, &copied);
        }
        Ok(tree)
    }

    fn compare(&self, left: NodeId, right: NodeId, order: ChildOrder) -> Ordering {
        let id = |node| id_order(self.nodes.key(node).unwrap_or(self.nodes.label(node)));
        match order {
            ChildOrder::Given => Ordering::Equal,
            ChildOrder::Label => self.nodes.label(left).cmp(self.nodes.label(right)),
            ChildOrder::Id => id(left).cmp(&id(right)),
        }
    }
}
