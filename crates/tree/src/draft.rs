//! Nodes in any order, each knowing its parent, and their way into preorder.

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

/// From so many nodes on, the labels and the keys are copied side by side.
const LEAST_SHARED_NODES: usize = 100_000;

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
        let (mut tree, sources) = self.without_texts(order)?;
        let first = (tree.node_count() - sources.len()) as u32;
        let mut labels = || tree.labels.copy_from(&nodes.labels, &sources, first);
        let mut keys = || tree.keys.copy_from(&nodes.keys, &sources, first);
        if sources.len() < LEAST_SHARED_NODES {
            (labels(), keys())
        } else {
            rayon::join(labels, keys)
        };
        tree.check_kept(&[])?;
        if nodes.has_other_parents() {
            tree.copy_other_parents(nodes, &sources);
        }
        Ok(tree)
    }

    /// That tree without labels and keys, and the draft's node for each of its own but an added root.
    fn without_texts(&self, order: ChildOrder) -> Result<(Tree, Vec<NodeId>), BuildError> {
        let nodes = &self.nodes;
        let (by_parent, starts) = self.families(order);
        let stretch = |parent: usize| starts[parent]..starts[parent + 1];

        let mut builder = TreeBuilder::with_capacity(nodes.node_count() + 1, 0);
        builder.declare_names();
        let roots = stretch(nodes.node_count());
        if roots.len() > 1 {
            builder.open("");
        }
        let (mut sources, mut pending) = (Vec::with_capacity(nodes.node_count()), vec![roots]);
        while let Some(siblings) = pending.last_mut() {
            if let Some(position) = siblings.next() {
                let (node, copy) = (by_parent[position as usize], builder.open(""));
                builder.copy_details(copy, nodes, node);
                sources.push(node);
                pending.push(stretch(node.index()));
            } else if pending.pop().is_some() && !pending.is_empty() {
                builder.close();
            }
        }
        builder.close_to(0);
        Ok((builder.finish()?, sources))
    }

    /// The nodes by their parents, and where the children of each node start among them. The roots
    /// come last, as the children of one more node.
    fn families(&self, order: ChildOrder) -> (Vec<NodeId>, Vec<u32>) {
        let nodes = &self.nodes;
        let family = |node: NodeId| nodes.parent(node).map_or(nodes.node_count(), NodeId::index);
        // A counting sort, which keeps siblings as they came.
        let mut starts = vec![0_u32; nodes.node_count() + 3];
        nodes.nodes().for_each(|node| starts[family(node) + 2] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut by_parent = vec![NodeId::ROOT; nodes.node_count()];
        for node in nodes.nodes() {
            let next = &mut starts[family(node) + 1];
            by_parent[*next as usize] = node;
            *next += 1;
        }

        let id = |node| id_order(nodes.key(node).unwrap_or(nodes.label(node)));
        // Exports come sorted by id, which one pass in the order of memory shows.
        if order == ChildOrder::Given
            || (order == ChildOrder::Id && nodes.nodes().map(id).is_sorted())
        {
            return (by_parent, starts);
        }
        for ends in starts.windows(2).filter(|ends| ends[1] - ends[0] > 1) {
            let siblings = &mut by_parent[ends[0] as usize..ends[1] as usize];
            match order {
                ChildOrder::Id => siblings.sort_by_cached_key(|&node| id(node)),
                _ => siblings.sort_by_key(|&node| nodes.label(node)),
            }
        }
        (by_parent, starts)
    }
}
