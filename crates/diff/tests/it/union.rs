//! The union tree, against sets of paths.

use std::collections::{BTreeMap, BTreeSet};

use treelapse_diff::{DiffOptions, InnerLabels, UnionTree};
use treelapse_testkit::{Rng, for_each_seed, ladder, random_tree, sequence, sketch};
use treelapse_tree::{BuildError, NodeId, Sequence, Tree, TreeBuilder};

fn union_of(newicks: &[&str], options: &DiffOptions) -> UnionTree {
    UnionTree::new(&sequence(newicks.iter().map(|text| sketch(text))), options).expect("some steps")
}

/// A random shape with so few labels that paths meet and siblings repeat.
fn with_few_labels(rng: &mut Rng) -> Tree {
    let nodes = rng.usize(1..40);
    let shape = random_tree(rng, nodes, 4);
    let mut builder = TreeBuilder::new();
    for node in shape.nodes() {
        builder.close_to(shape.depth(node));
        builder.open(if node == NodeId::ROOT {
            "top"
        } else {
            ["a", "b", "c", ""][rng.usize(..4)]
        });
    }
    builder.close_to(0);
    builder.finish().expect("one tree")
}

/// The labels up to the root, each with the number of earlier siblings that have it too.
fn numbered_path(tree: &Tree, node: NodeId) -> Vec<(&str, usize)> {
    let numbered = |at: NodeId| {
        let siblings = tree.parent(at).into_iter().flat_map(|parent| tree.children(parent));
        let twins = siblings.filter(|&other| other < at && tree.label(other) == tree.label(at));
        (tree.label(at), twins.count())
    };
    std::iter::once(node).chain(tree.ancestors(node)).map(numbered).collect()
}

#[test]
fn the_union_has_each_path_once_and_counts_its_steps() {
    for_each_seed(300, |rng| {
        let steps = sequence((0..rng.usize(1..6)).map(|_| with_few_labels(rng)));
        let union = UnionTree::new(&steps, &DiffOptions::default()).unwrap();
        let mut expected = BTreeMap::<_, BTreeSet<_>>::new();
        for step in steps.ids() {
            let tree = steps[step].tree();
            for node in tree.nodes() {
                expected.entry(numbered_path(tree, node)).or_default().insert((step, node));
            }
            assert_eq!(union.members(step).len(), tree.node_count());
            assert!(union.members(step).is_sorted_by_key(|&node| union.from_step(step, node)));
        }
        assert_eq!(union.tree().node_count(), expected.len());
        for merged in union.tree().nodes() {
            let found: BTreeSet<_> =
                steps.ids().filter_map(|step| Some((step, union.in_step(step, merged)?))).collect();
            let &(step, node) = found.first().unwrap();
            let tree = steps[step].tree();
            assert_eq!(found, expected[&numbered_path(tree, node)]);
            assert_eq!(union.present_in(merged) as usize, found.len());
            assert_eq!(union.tree().label(merged), tree.label(node));
            let parent = tree.parent(node).map(|parent| union.from_step(step, parent));
            assert_eq!(union.tree().parent(merged), parent);
        }
    });
}

#[test]
fn a_new_node_goes_in_front_of_its_next_known_sibling() {
    let union = union_of(&["(a,d)r", "(b,c,d,e)r", "(f)r"], &DiffOptions::default());
    assert_eq!(*union.tree(), sketch("(a,b,c,d,e,f)r"));
}

#[test]
fn roots_that_differ_go_under_one_new_root() {
    let union = union_of(&["(a)r", "(a)s", "(b)r", "t"], &DiffOptions::default());
    assert_eq!(*union.tree(), sketch("((a,b)r,(a)s,t)"));
    assert_eq!(union.present_in(NodeId::ROOT), 0);
}

#[test]
fn the_options_say_which_labels_are_equal() {
    let mut options = DiffOptions::default();
    (options.ignore_case, options.inner_labels) = (true, InnerLabels::Supports);
    assert_eq!(*union_of(&["((A,b)95)", "((a,B)70)"], &options).tree(), sketch("((A,b)95)"));
}

#[test]
fn deep_trees_and_many_equal_siblings_merge() {
    let star = || sketch(&format!("({})", ",".repeat(200_000)));
    for trees in [[ladder(200_000), ladder(200_000)], [star(), star()]] {
        let expected = trees[0].clone();
        let union = UnionTree::new(&sequence(trees), &DiffOptions::default()).unwrap();
        assert_eq!(*union.tree(), expected);
    }
}

#[test]
fn no_steps_have_no_union() {
    let error = UnionTree::new(&Sequence::new(), &DiffOptions::default()).unwrap_err();
    assert_eq!(error, BuildError::Empty);
}
