//! Tests of the graph crate through its public face.

mod cluster;
mod density;
mod graph;
mod grouped;
mod grouping;

use treelapse_graph::{Graph, GraphBuilder};
use treelapse_tree::{NodeId, Tree};

/// A graph from edges such as `a>b b>c:2`, and lone vertices such as `d`.
fn graph(edges: &str) -> Graph {
    let mut builder = GraphBuilder::new();
    for word in edges.split_whitespace() {
        let (ends, weight) = word.split_once(':').unwrap_or((word, "1"));
        match ends.split_once('>') {
            Some((source, target)) => builder
                .add_edge(source, target, weight.parse().expect("a number"))
                .expect("a valid weight"),
            None => builder.add_vertex(ends),
        }
    }
    builder.finish()
}

fn outline(tree: &Tree, node: NodeId) -> String {
    let children: Vec<_> = tree.children(node).map(|child| outline(tree, child)).collect();
    match children.as_slice() {
        [] => tree.label(node).to_owned(),
        _ => format!("({}){}", children.join(","), tree.label(node)),
    }
}
