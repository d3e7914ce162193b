use treelapse_graph::{EdgeChanges, Graph, GraphBuilder};

use crate::graph;

#[test]
fn repeated_edges_add_up_in_any_order() {
    assert_eq!(graph("b>a a>b:2 b>a:3"), graph("a>b:2 b>a:4"));
}

#[test]
fn a_zero_weight_adds_only_the_ends_and_a_negative_one_is_refused() {
    assert_eq!(graph("a>b:0"), graph("a b"));
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(GraphBuilder::new().add_edge("a", "b", weight).is_err());
    }
}

#[test]
fn mirroring_sums_the_directions_and_leaves_loops_alone() {
    assert_eq!(graph("a>b b>a:2 b>c c>c").mirrored(), graph("a>b:3 b>a:3 b>c c>b c>c"));
}

#[test]
fn the_mean_counts_a_missing_edge_as_zero() {
    let run = [graph("a>b:2 b>c"), graph("a>b:4 d")];
    assert_eq!(Graph::mean(run.iter()), graph("a>b:3 b>c:0.5 d"));
}

#[test]
fn shares_are_of_the_graph_that_has_the_edges() {
    let changes = EdgeChanges::between(&graph("a>b b>c"), &graph("a>b:9 c>b c>d d>a"));
    assert_eq!((changes.added().len(), changes.removed().len()), (3, 1));
    assert_eq!((changes.added_share(), changes.removed_share()), (0.75, 0.5));
}

#[test]
fn a_graph_survives_a_trip_through_petgraph() {
    let original = graph("a>b:2 c>a d");
    assert_eq!(Graph::from_petgraph(original.as_petgraph()), Ok(original));
}
