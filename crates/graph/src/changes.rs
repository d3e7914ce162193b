//! Which edges came and went between two graphs.

use crate::{Edge, Graph, VertexId};

/// The edges that only one of two graphs has. A change of weight is no change here.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct EdgeChanges {
    added: Vec<Edge>,
    removed: Vec<Edge>,
    old_count: usize,
    new_count: usize,
}

impl EdgeChanges {
    /// Compares the graphs by the names of their vertices. O(m log m) for m edges.
    pub fn between(old: &Graph, new: &Graph) -> Self {
        Self {
            added: only_in(new, old),
            removed: only_in(old, new),
            old_count: old.edge_count(),
            new_count: new.edge_count(),
        }
    }

    /// The edges of the later graph that the earlier one lacks.
    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// The edges of the earlier graph that the later one lacks.
    pub fn removed(&self) -> &[Edge] {
        &self.removed
    }

    /// Whether an edge of the later graph is new. Logarithmic.
    pub fn is_added(&self, source: VertexId, target: VertexId) -> bool {
        self.added
            .binary_search_by_key(&(source, target), |edge| (edge.source, edge.target))
            .is_ok()
    }

    /// The added edges as a share of the later graph's, from 0 to 1.
    pub fn added_share(&self) -> f64 {
        self.added.len() as f64 / self.new_count.max(1) as f64
    }

    /// The removed edges as a share of the earlier graph's, from 0 to 1.
    pub fn removed_share(&self) -> f64 {
        self.removed.len() as f64 / self.old_count.max(1) as f64
    }
}

fn only_in(graph: &Graph, other: &Graph) -> Vec<Edge> {
    let partners: Vec<_> = graph.vertices().map(|vertex| other.find(graph.name(vertex))).collect();
    let partner_weight =
        |edge: &Edge| other.weight(partners[edge.source.index()]?, partners[edge.target.index()]?);
    graph.edges().filter(|edge| partner_weight(edge).is_none()).collect()
}
