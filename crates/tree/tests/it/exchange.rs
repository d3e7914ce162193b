use treelapse_testkit::{for_each_seed, random_binary_tree, sequence, sketch};
use treelapse_tree::{BuildError, Sequence, Tree, TreeBuilder};

#[test]
fn a_tree_survives_petgraph() {
    for_each_seed(20, |rng| {
        let tree = random_binary_tree(rng, 30);
        let back = Tree::from_petgraph(&tree.to_petgraph(), |length| *length).unwrap();
        assert!(tree.nodes().all(|node| back.path(node) == tree.path(node)));
        // The root has no edge to carry its length.
        assert!(tree.nodes().skip(1).all(|node| back.length(node) == tree.length(node)));
    });
}

#[test]
fn other_graphs_are_refused() {
    let tree = sketch("(a,b)r");
    let mut two_parents = tree.to_petgraph();
    two_parents.add_edge(1.into(), 2.into(), None);
    let mut two_roots = tree.to_petgraph();
    two_roots.add_node("alone");
    let mut with_loop = two_roots.clone();
    with_loop.add_edge(3.into(), 3.into(), None);
    for graph in [two_parents, two_roots, with_loop] {
        assert_eq!(Tree::from_petgraph(&graph, |_| None), Err(BuildError::NotATree));
    }
}

#[test]
fn a_sequence_survives_serde() {
    let mut builder = TreeBuilder::new();
    let node = builder.leaf("only");
    builder.set_key(node, "7");
    builder.declare_names();
    builder.set_length(node, 0.5);
    builder.set_value(node, 3.0);
    builder.annotate(node, "rank", "genus");
    let steps = sequence([builder.finish().unwrap(), sketch("((a,b)c,d)")]);
    let json = serde_json::to_string(&steps).unwrap();
    let again = serde_json::from_str::<Sequence>(&json).unwrap();
    assert!(again == steps && again.steps()[0].tree().has_declared_names());
}

#[test]
fn depths_that_make_no_tree_are_refused() {
    for depths in [&[][..], &[1], &[0, 2], &[0, 0]] {
        let nodes = depths.iter().map(|depth| serde_json::json!({"depth": depth, "label": ""}));
        let tree = serde_json::json!({"nodes": nodes.collect::<Vec<_>>()});
        assert!(serde_json::from_value::<Tree>(tree).is_err(), "{depths:?}");
    }
}
