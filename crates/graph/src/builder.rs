//! Building a graph edge by edge, in any order.

use foldhash::HashMap;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::Graph;

/// A weight that an edge cannot have.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the weight {0} is not a finite number of at least 0")]
pub struct BadWeight(f64);

/// Collects vertices and edges into a [`Graph`].
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    numbers: HashMap<String, u32>,
    edges: Vec<(u32, u32, f64)>,
}

impl GraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex, unless there is one of this name.
    pub fn add_vertex(&mut self, name: &str) {
        self.number(name);
    }

    /// Adds an edge and its ends. Repeats add up, and a weight of 0 adds the ends alone.
    ///
    /// # Errors
    /// If the weight is negative or not finite.
    pub fn add_edge(&mut self, source: &str, target: &str, weight: f64) -> Result<(), BadWeight> {
        if !weight.is_finite() || weight < 0.0 {
            return Err(BadWeight(weight));
        }
        let (source, target) = (self.number(source), self.number(target));
        self.push(source, target, weight);
        Ok(())
    }

    /// The finished graph. O(m log m) for m edges.
    pub fn finish(mut self) -> Graph {
        let mut names: Vec<_> = self.numbers.into_iter().collect();
        names.sort_unstable();
        let mut graph = DiGraph::with_capacity(names.len(), self.edges.len());
        let mut sorted = vec![0; names.len()];
        for (name, number) in names {
            sorted[number as usize] = graph.add_node(name).index() as u32;
        }
        for (source, target, _) in &mut self.edges {
            (*source, *target) = (sorted[*source as usize], sorted[*target as usize]);
        }
        // Sorting by weight too makes the rounding of sums independent of the input's order.
        self.edges
            .sort_unstable_by_key(|&(source, target, weight)| (source, target, weight.to_bits()));
        for repeats in self.edges.chunk_by(|one, next| (one.0, one.1) == (next.0, next.1)) {
            let (source, target, _) = repeats[0];
            let weight = repeats.iter().map(|edge| edge.2).sum::<f64>().min(f64::MAX);
            graph.add_edge(NodeIndex::from(source), NodeIndex::from(target), weight);
        }
        Graph(graph)
    }

    pub(crate) fn add_graph(&mut self, graph: &Graph, factor: f64) {
        let numbers: Vec<_> =
            graph.vertices().map(|vertex| self.number(graph.name(vertex))).collect();
        for edge in graph.edges() {
            let (source, target) = (numbers[edge.source.index()], numbers[edge.target.index()]);
            self.push(source, target, edge.weight * factor);
        }
    }

    pub(crate) fn push(&mut self, source: u32, target: u32, weight: f64) {
        if weight > 0.0 {
            self.edges.push((source, target, weight));
        }
    }

    pub(crate) fn number(&mut self, name: &str) -> u32 {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            let number = self.numbers.len() as u32;
            self.numbers.insert(name.to_owned(), number);
            number
        })
    }
}

/// The graphs that are built from others.
impl Graph {
    /// The graph with every edge in both directions. Where both were given, their weights add up.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let mut builder = GraphBuilder::new();
        builder.add_graph(self, 1.0);
        for edge in self.edges().filter(|edge| edge.source != edge.target) {
            // The builder was empty, so it numbers the vertices as this graph does.
            builder.push(edge.target.0, edge.source.0, edge.weight);
        }
        builder.finish()
    }

    /// The vertices and edges of all the graphs, with mean weights. A missing edge weighs 0.
    pub fn mean<'graph>(graphs: impl ExactSizeIterator<Item = &'graph Self>) -> Self {
        let share = 1.0 / graphs.len() as f64;
        let mut builder = GraphBuilder::new();
        graphs.for_each(|graph| builder.add_graph(graph, share));
        builder.finish()
    }

    /// Copies a graph of petgraph's. Nodes of the same name become one, and so do parallel edges.
    ///
    /// # Errors
    /// If a weight is negative or not finite.
    pub fn from_petgraph(graph: &DiGraph<impl AsRef<str>, f64>) -> Result<Self, BadWeight> {
        let mut builder = GraphBuilder::new();
        graph.node_weights().for_each(|name| builder.add_vertex(name.as_ref()));
        for edge in graph.raw_edges() {
            let (source, target) = (&graph[edge.source()], &graph[edge.target()]);
            builder.add_edge(source.as_ref(), target.as_ref(), edge.weight)?;
        }
        Ok(builder.finish())
    }
}
