use std::collections::BTreeSet;

use treelapse_testkit::for_each_seed;
use treelapse_tree::{
    BuildError, ChildOrder, Cut, Identity, Naming, NodeId, Order, ParentBuilder, Replacement, Tree,
};

type Links = BTreeSet<(String, String)>;

/// The tree of these pairs of child and parent, where every id also has an entry of its own.
fn build(links: &[(impl AsRef<str>, impl AsRef<str>)]) -> (Tree, Vec<Cut>) {
    let mut builder = ParentBuilder::new();
    for (child, parent) in links {
        builder.add(child.as_ref(), Some(parent.as_ref()));
        builder.add(parent.as_ref(), None);
    }
    builder.finish_with_several_parents(ChildOrder::Id).expect("a valid tree")
}

fn links_of(tree: &Tree) -> Links {
    let parents = |node| tree.parent(node).into_iter().chain(tree.other_parents(node));
    let pairs = tree.nodes().flat_map(|node| parents(node).map(move |parent| (node, parent)));
    pairs
        .map(|(node, parent)| (tree.label(node).to_owned(), tree.label(parent).to_owned()))
        .filter(|(_, parent)| !parent.is_empty())
        .collect()
}

fn find(tree: &Tree, label: &str) -> NodeId {
    tree.nodes().find(|&node| tree.label(node) == label).expect("the tree has the label")
}

#[test]
fn a_node_appears_once_under_its_first_parent() {
    let (tree, cuts) = build(&[("x", "10"), ("x", "9"), ("x", "9"), ("9", "top"), ("10", "top")]);
    let node = find(&tree, "x");
    assert_eq!((tree.node_count(), tree.path(node), cuts), (4, vec!["top", "9", "x"], vec![]));
    assert!(tree.other_parents(node).eq([find(&tree, "10")]));
}

#[test]
fn a_cycle_stays_under_what_it_was_under() {
    let (tree, cuts) = build(&[("c", "top"), ("a", "c"), ("b", "a"), ("c", "b")]);
    assert_eq!(tree.path(find(&tree, "b")), ["top", "c", "a", "b"]);
    assert_eq!((&*cuts[0].child, &*cuts[0].parent, cuts[0].cycle_length), ("c", "b", 3));
}

#[test]
fn every_link_is_kept_or_cut_whatever_the_order() {
    for_each_seed(200, |rng| {
        let count = rng.usize(1..30);
        let mut links: Vec<_> =
            (0..count).map(|_| (rng.u8(..12).to_string(), rng.u8(..12).to_string())).collect();
        let (tree, cuts) = build(&links);
        rng.shuffle(&mut links);
        assert_eq!(build(&links), (tree.clone(), cuts.clone()));

        let mut all = links_of(&tree);
        assert!(
            build(&Vec::from_iter(all.clone().into_iter().chain([("a".into(), "b".into())])))
                .1
                .is_empty()
        );
        all.extend(cuts.into_iter().map(|cut| (cut.child, cut.parent)));
        assert_eq!(all, Links::from_iter(links));
    });
}

#[test]
fn entries_of_one_id_must_agree() {
    let finish = |label, value| {
        let mut builder = ParentBuilder::new();
        builder.add("1", None);
        builder.add("1", None).label("ash").keyed().value(2.0);
        builder.add("1", None).label(label).value(value);
        builder.finish_with_several_parents(ChildOrder::Id).map(|(tree, _)| tree)
    };
    let (tree, root) = (finish("ash", f64::NAN).unwrap(), NodeId::ROOT);
    assert_eq!((tree.label(root), tree.key(root), tree.value(root)), ("ash", Some("1"), Some(2.0)));
    for result in [finish("elm", 2.0), finish("ash", 3.0)] {
        assert_eq!(result, Err(BuildError::RepeatedId { entry: 2, first: 0, id: "1".into() }));
    }
}

#[test]
fn copies_keep_other_parents_the_record_and_what_was_declared() {
    let (mut tree, _) = build(&[("x", "a"), ("x", "b"), ("y", "b"), ("z", "c")]);
    let record = [
        Replacement::new(Naming::Id, "7", Some("x"), "alt_id"),
        Replacement::new(Naming::Label, "w", None, "obsolete"),
    ];
    record.into_iter().for_each(|line| tree.add_replacement(line));
    tree.declare_unordered();
    tree.declare_identity(Identity::Files);
    let reversed = tree.reordered(&Order::by_key(&tree, std::cmp::Reverse));
    let stored = serde_json::from_str(&serde_json::to_string(&tree).unwrap()).unwrap();
    for copy in [reversed, stored, tree.pruned(|_| true).unwrap()] {
        assert_eq!(links_of(&copy), links_of(&tree));
        assert!(copy.replacements().eq(record));
        assert!(copy.is_unordered() && copy.identity() == Identity::Files);
    }
    assert!(!tree.pruned(|leaf| tree.label(leaf) != "y").unwrap().has_other_parents());
}
