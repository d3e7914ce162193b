//! How densely groups of vertices are connected.

use foldhash::HashMap;
use treelapse_tree::{Ancestry, NodeId};

use crate::{Graph, Grouping};

/// The share of the possible edges that exist, within each group and between sibling groups.
///
/// Weights and loops do not count, so a density lies between 0 and 1.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Densities {
    sizes: Vec<u32>,
    within: Vec<u32>,
    between: HashMap<(NodeId, NodeId), u32>,
}

impl Densities {
    /// Counts the edges of a graph by a grouping made for it. O(n + m log depth).
    pub fn new(graph: &Graph, grouping: &Grouping) -> Self {
        let tree = grouping.tree();
        let ancestry = Ancestry::new(tree);
        let mut within = vec![0; tree.node_count()];
        let mut between = HashMap::default();
        for edge in graph.edges().filter(|edge| edge.source != edge.target) {
            let (source, target) = (grouping.leaf(edge.source), grouping.leaf(edge.target));
            let common = ancestry.common_ancestor(source, target);
            within[common.index()] += 1;
            let sibling = |leaf| ancestry.ancestor_at(leaf, tree.depth(common) + 1);
            *between.entry((sibling(source), sibling(target))).or_default() += 1;
        }
        let mut sizes = vec![0; tree.node_count()];
        for node in tree.nodes().rev() {
            sizes[node.index()] += u32::from(grouping.vertex(node).is_some());
            if let Some(parent) = tree.parent(node) {
                sizes[parent.index()] += sizes[node.index()];
                within[parent.index()] += within[node.index()];
            }
        }
        Self { sizes, within, between }
    }

    /// How many vertices the group has.
    pub fn size(&self, group: NodeId) -> u32 {
        self.sizes[group.index()]
    }

    /// How many edges join two vertices of the group.
    pub fn edges_within(&self, group: NodeId) -> u32 {
        self.within[group.index()]
    }

    /// How many edges lead from a group to its sibling; 0 if they are not siblings.
    pub fn edges_between(&self, from: NodeId, to: NodeId) -> u32 {
        self.between.get(&(from, to)).copied().unwrap_or(0)
    }

    /// Edges / (n² − n) for a group of n vertices; 0 for a single vertex.
    pub fn within(&self, group: NodeId) -> f64 {
        let size = f64::from(self.size(group));
        f64::from(self.edges_within(group)) / (size * size - size).max(1.0)
    }

    /// Edges / (n₁·n₂), of the edges that lead from a group to its sibling.
    pub fn between(&self, from: NodeId, to: NodeId) -> f64 {
        let possible = f64::from(self.size(from)) * f64::from(self.size(to));
        f64::from(self.edges_between(from, to)) / possible.max(1.0)
    }
}
