//! One graph in the order of one hierarchy.

use std::sync::OnceLock;

use treelapse_diff::{InnerLabels, Titles};
use treelapse_graph::{Densities, Edge, Grouping, VertexId};
use treelapse_tree::{NodeId, Order, Tree};

use super::{
    column::Column,
    tiles::{Tile, Tiles},
};
use crate::group_names::GroupNames;

/// Groups below this depth are not drawn: their contours would lie on those above.
const DEEPEST_GROUP: u32 = 48;

/// How an edge stands to the previous step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    Kept,
    Removed,
    Added,
}

/// A vertex's rank is its place among the leaves, and so its row and column.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) grouping: Grouping,
    pub(super) densities: Densities,
    /// A cluster is called after the members with the most edges.
    pub(super) names: GroupNames,
    /// By rank.
    pub(super) leaves: Vec<NodeId>,
    /// For each node, its first rank and one past its last.
    pub(super) ranks: Vec<[u32; 2]>,
    /// The groups of each depth, in order. The root is alone in the first.
    pub(super) levels: Vec<Vec<NodeId>>,
    /// In painting order.
    pub(super) edges: [(Fate, Tiles); 3],
    order: Order,
    indents: Vec<OnceLock<Vec<[u32; 2]>>>,
}

impl Cell {
    pub(super) fn new(column: &Column, grouping: &Grouping, order: Order) -> Self {
        let (tree, graph) = (grouping.tree(), &column.graph);
        let densities = Densities::new(graph, grouping);
        let mut leaves = Vec::with_capacity(graph.vertex_count());
        let mut ranks = vec![[0; 2]; tree.node_count()];
        let mut levels = vec![Vec::new(); tree.max_depth().clamp(1, DEEPEST_GROUP) as usize];
        for node in tree.nodes().positions().map(|position| order.node(position)) {
            let first = leaves.len() as u32;
            ranks[node.index()] = [first, first + densities.size(node)];
            if grouping.vertex(node).is_some() {
                leaves.push(node);
            } else if let Some(level) = levels.get_mut(tree.depth(node) as usize) {
                level.push(node);
            }
        }

        let rank = |vertex: VertexId| ranks[grouping.leaf(vertex).index()][0];
        let tile = |source, target, value| Tile { row: rank(source), column: rank(target), value };
        let is_added = |edge: &Edge| {
            column
                .since
                .as_ref()
                .is_some_and(|since| since.changes.is_added(edge.source, edge.target))
        };
        let (added, kept): (Vec<_>, Vec<_>) = graph.edges().partition(is_added);
        let [added, kept] = [added, kept].map(|edges| {
            Tiles::new(edges.iter().map(|edge| tile(edge.source, edge.target, edge.weight)))
        });
        // An edge that left with one of its ends has no place in this matrix.
        let removed = Tiles::new(column.since.iter().flat_map(|since| {
            let place = |vertex| graph.find(since.graph.name(vertex));
            let edges = since.changes.removed().iter();
            edges.filter_map(move |edge| {
                Some(tile(place(edge.source)?, place(edge.target)?, edge.weight))
            })
        }));
        let degree =
            |leaf| grouping.vertex(leaf).map_or(0, |vertex| graph.degrees(vertex).iter().sum());
        Self {
            names: GroupNames::new(tree, Titles::new(tree, InnerLabels::Auto), |leaf| {
                degree(leaf) as f64
            }),
            grouping: grouping.clone(),
            edges: [(Fate::Kept, kept), (Fate::Removed, removed), (Fate::Added, added)],
            indents: vec![OnceLock::new(); levels.len() + 1],
            densities,
            leaves,
            ranks,
            levels,
            order,
        }
    }

    pub(super) fn tree(&self) -> &Tree {
        self.grouping.tree()
    }

    pub(super) fn rank(&self, leaf: NodeId) -> u32 {
        self.ranks[leaf.index()][0]
    }

    /// What to call a vertex or a group.
    pub(super) fn title(&self, node: NodeId) -> String {
        match self.names.of(self.tree(), node) {
            name if name.is_empty() => "All vertices".to_owned(),
            name => name.into_owned(),
        }
    }

    /// The name of the vertex of this rank.
    pub(super) fn name(&self, rank: u32) -> &str {
        self.tree().label(self.leaves[rank as usize])
    }

    /// For each node, how many indents lie before its start and its end, if the groups of the
    /// first so many levels have one on either side.
    pub(super) fn indents(&self, levels: usize) -> &[[u32; 2]] {
        self.indents[levels].get_or_init(|| {
            let tree = self.tree();
            let own = |node| {
                u32::from(
                    self.grouping.vertex(node).is_none() && (tree.depth(node) as usize) < levels,
                )
            };
            let mut inside: Vec<_> = tree.nodes().map(|node| 2 * own(node)).collect();
            for node in tree.nodes().rev() {
                if let Some(parent) = tree.parent(node) {
                    inside[parent.index()] += inside[node.index()];
                }
            }
            let mut indents = vec![[0; 2]; tree.node_count()];
            let mut next = vec![0; tree.node_count()];
            for node in tree.nodes().positions().map(|position| self.order.node(position)) {
                let start = tree.parent(node).map_or(0, |parent| next[parent.index()]);
                indents[node.index()] = [start, start + inside[node.index()]];
                next[node.index()] = start + own(node);
                if let Some(parent) = tree.parent(node) {
                    next[parent.index()] = indents[node.index()][1];
                }
            }
            indents
        })
    }
}
