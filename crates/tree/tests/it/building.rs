use treelapse_testkit::{for_each_seed, random_tree, sketch};
use treelapse_tree::{
    BuildError, ChildOrder, NodeId, ParentBuilder, PathBuilder, Tree, TreeBuilder,
};

#[test]
fn mistakes_in_the_nesting_are_reported() {
    let outcome = |calls: &str| {
        let mut builder = TreeBuilder::new();
        for call in calls.chars() {
            let _ = if call == '(' { Some(builder.open("")) } else { builder.close() };
        }
        builder.finish().map(|tree| tree.node_count())
    };
    assert_eq!(outcome("(()())"), Ok(3));
    assert_eq!(outcome(""), Err(BuildError::Empty));
    assert_eq!(outcome("(()"), Err(BuildError::Unbalanced));
    assert_eq!(outcome("())"), Err(BuildError::Unbalanced));
    assert_eq!(outcome("()()"), Err(BuildError::SeveralRoots));
}

#[test]
fn paths_share_their_beginnings() {
    let tree = Tree::from_paths(["b/y", "a/y", "b/x", "b"].map(|path| path.split('/')));
    assert_eq!(tree, Ok(sketch("((y,x)b,(y)a)")));
}

#[test]
fn a_repeated_path_adds_up() {
    let mut builder = PathBuilder::new();
    builder.add(["b"], Some(1.0));
    builder.add(["a"], None);
    builder.add(["b"], Some(2.0));
    assert_eq!(builder.summed_count(), 1);
    let tree = builder.finish(ChildOrder::Label).unwrap();
    assert_eq!((tree.label(NodeId::new(2)), tree.value(NodeId::new(2))), ("b", Some(3.0)));
}

#[test]
fn shuffled_entries_give_the_same_tree() {
    for_each_seed(50, |rng| {
        let tree = random_tree(rng, 80, 10);
        let mut nodes: Vec<_> = tree.nodes().collect();
        rng.shuffle(&mut nodes);
        let mut builder = ParentBuilder::new();
        for node in nodes {
            let parent = tree.parent(node).map(|parent| parent.to_string());
            builder.add(&node.to_string(), parent.as_deref()).label(tree.label(node)).keyed();
        }
        let built = builder.finish(ChildOrder::Id).unwrap();
        assert!(tree.nodes().all(|node| built.path(node) == tree.path(node)));
    });
}

#[test]
fn faulty_entries_are_named_by_position() {
    let fault = |entries: &[(&str, &str)]| {
        let mut builder = ParentBuilder::new();
        builder.add("root", None);
        for (id, parent) in entries {
            builder.add(id, Some(parent));
        }
        builder.finish(ChildOrder::Given).unwrap_err()
    };
    assert_eq!(
        fault(&[("a", "root"), ("a", "root")]),
        BuildError::RepeatedId { entry: 2, first: 1, id: "a".into() }
    );
    assert_eq!(fault(&[("a", "x")]), BuildError::MissingParent { entry: 1, parent: "x".into() });
    assert_eq!(
        fault(&[("below", "b"), ("a", "b"), ("b", "a")]),
        BuildError::Cycle { entry: 2, id: "a".into() }
    );
}

#[test]
fn several_roots_go_under_an_unnamed_one() {
    assert_eq!(Tree::from_parent_pairs([("a", "x"), ("b", "y")]), Ok(sketch("((a)x,(b)y)")));
}

#[test]
fn any_depth_will_do() {
    let labels: Vec<_> = (0..200_000).map(|level| level.to_string()).collect();
    assert_eq!(Tree::from_paths([&labels]).unwrap().max_depth(), 200_000);
    let pairs = labels.iter().zip(&labels[1..]);
    assert_eq!(Tree::from_parent_pairs(pairs).unwrap().max_depth(), 199_999);
}
