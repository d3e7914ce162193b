//! A directed, weighted graph with named vertices.

use petgraph::{
    Direction::{Incoming, Outgoing},
    graph::{DiGraph, NodeIndex},
};

/// A vertex's position among its graph's names, sorted. It means nothing in another graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub(crate) u32);

impl VertexId {
    /// The position, for indexing a slice.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// Where it starts.
    pub source: VertexId,
    /// Where it ends.
    pub target: VertexId,
    /// Its weight, which is positive and finite.
    pub weight: f64,
}

/// A directed, weighted graph with at most one edge from one vertex to another.
///
/// Vertices are sorted by name and edges by their ends, so nothing computed from a graph depends on
/// the order in which it was built. A query may panic if its [`VertexId`] is of a larger graph.
#[derive(Clone, Debug, Default)]
pub struct Graph(pub(crate) DiGraph<String, f64>);

impl Graph {
    /// How many vertices there are.
    pub fn vertex_count(&self) -> usize {
        self.0.node_count()
    }

    /// How many edges there are. An edge and its reverse are two.
    pub fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    /// All vertices, in the order of their names.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.0.node_count() as u32).map(VertexId)
    }

    /// All edges, by source and then by target.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.0.raw_edges().iter().map(|edge| Edge {
            source: VertexId(edge.source().index() as u32),
            target: VertexId(edge.target().index() as u32),
            weight: edge.weight,
        })
    }

    /// The vertex's name.
    pub fn name(&self, vertex: VertexId) -> &str {
        &self.0[NodeIndex::new(vertex.index())]
    }

    /// The vertex of this name. Logarithmic.
    pub fn find(&self, name: &str) -> Option<VertexId> {
        let found = self.0.raw_nodes().binary_search_by(|node| node.weight.as_str().cmp(name));
        found.ok().map(|position| VertexId(position as u32))
    }

    /// The weight of the edge from one vertex to another, if there is one. Logarithmic.
    pub fn weight(&self, source: VertexId, target: VertexId) -> Option<f64> {
        let edges = self.0.raw_edges();
        let found = edges.binary_search_by_key(&(source.index(), target.index()), |edge| {
            (edge.source().index(), edge.target().index())
        });
        found.ok().map(|position| edges[position].weight)
    }

    /// How many edges leave the vertex, and how many reach it. Linear in those.
    pub fn degrees(&self, vertex: VertexId) -> [usize; 2] {
        let node = NodeIndex::new(vertex.index());
        [Outgoing, Incoming].map(|direction| self.0.neighbors_directed(node, direction).count())
    }

    /// The vertices whose names pass a test, and the edges among them.
    #[must_use]
    pub fn subgraph(&self, keep: impl Fn(&str) -> bool) -> Self {
        // This keeps the order of both, so they stay sorted.
        Self(
            self.0
                .filter_map(|_, name| keep(name).then(|| name.clone()), |_, &weight| Some(weight)),
        )
    }

    /// The graph as petgraph holds it, for its algorithms. A node's index is its [`VertexId`]'s.
    pub fn as_petgraph(&self) -> &DiGraph<String, f64> {
        &self.0
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        self.0.node_weights().eq(other.0.node_weights()) && self.edges().eq(other.edges())
    }
}
