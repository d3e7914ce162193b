//! Trees from and to petgraph.

use std::fmt::Display;

use petgraph::graph::{DiGraph, IndexType, NodeIndex};

use crate::{BuildError, ChildOrder, Tree, draft::Draft, tree::NO_PARENT};

impl Tree {
    /// The tree of a graph whose edges lead from parents to children. O(n log n).
    ///
    /// The node weights become labels, and children are in the order of their indices. `length`
    /// gives the branch length of an edge, if it has one.
    ///
    /// # Errors
    /// If the graph is empty, or not a tree.
    pub fn from_petgraph<Node: Display, Edge, Index: IndexType>(
        graph: &DiGraph<Node, Edge, Index>,
        mut length: impl FnMut(&Edge) -> Option<f64>,
    ) -> Result<Self, BuildError> {
        if graph.node_count() == 0 {
            return Err(BuildError::Empty);
        }
        let mut draft = Draft::default();
        let nodes: Vec<_> =
            graph.node_weights().map(|weight| draft.push(NO_PARENT, &weight.to_string())).collect();
        for edge in graph.raw_edges() {
            let child = nodes[edge.target().index()];
            if draft.nodes.parent(child).is_some() {
                return Err(BuildError::NotATree);
            }
            draft.nodes.parents[child.index()] = nodes[edge.source().index()].get();
            draft.nodes.lengths.set(child, length(&edge.weight).unwrap_or(f64::NAN));
        }
        if graph.edge_count() + 1 != nodes.len() {
            return Err(BuildError::NotATree);
        }
        // The nodes on a cycle do not lead up to the root, and so are missing.
        let tree = draft.into_tree(ChildOrder::Given)?;
        if tree.node_count() == nodes.len() { Ok(tree) } else { Err(BuildError::NotATree) }
    }

    /// The graph with labels on its nodes and branch lengths on its edges, which lead downwards.
    ///
    /// A node's index in it is its preorder position. Linear.
    pub fn to_petgraph(&self) -> DiGraph<&str, Option<f64>> {
        let mut graph = DiGraph::with_capacity(self.node_count(), self.node_count() - 1);
        for node in self.nodes() {
            let index = graph.add_node(self.label(node));
            if let Some(parent) = self.parent(node) {
                graph.add_edge(NodeIndex::new(parent.index()), index, self.length(node));
            }
        }
        graph
    }
}
