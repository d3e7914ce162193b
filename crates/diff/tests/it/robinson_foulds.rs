//! Robinson-Foulds distances, against sets of sets.

use std::collections::{BTreeMap, BTreeSet};

use treelapse_diff::{
    DiffOptions, MatchBy, Rooting, branch_distance, robinson_foulds, robinson_foulds_all_pairs,
};
use treelapse_testkit::{
    Draft, Rng, for_each_seed, ladder, random_binary_tree, random_tree, sequence, sketch,
};
use treelapse_tree::{Choice, NodeId, Tree, TreeBuilder};

use crate::story::by;

type Leaves<'tree> = BTreeSet<&'tree str>;

fn leaves_below(tree: &Tree, top: NodeId) -> Leaves<'_> {
    tree.subtree(top).filter(|&node| tree.is_leaf(node)).map(|leaf| tree.label(leaf)).collect()
}

fn splits<'tree>(
    tree: &'tree Tree,
    shared: &Leaves<'tree>,
    rooting: Rooting,
) -> BTreeSet<Leaves<'tree>> {
    let split = |node| {
        let inside = &leaves_below(tree, node) & shared;
        let outside = shared - &inside;
        match rooting {
            Rooting::Rooted => (inside.len() > 1 && !outside.is_empty()).then_some(inside),
            _ => (inside.len() > 1 && outside.len() > 1).then(|| inside.min(outside)),
        }
    };
    tree.nodes().filter_map(split).collect()
}

/// The value, the greatest possible value and the shared leaves.
fn brute_force(old: &Tree, new: &Tree, rooting: Rooting) -> [u32; 3] {
    let shared = &leaves_below(old, NodeId::ROOT) & &leaves_below(new, NodeId::ROOT);
    let (old, new) = (splits(old, &shared, rooting), splits(new, &shared, rooting));
    [(&old ^ &new).len(), old.len() + new.len(), shared.len()].map(|count| count as u32)
}

fn assert_all_pairs_are_right(trees: Vec<Tree>) {
    let (steps, options) = (sequence(trees), DiffOptions::default());
    for &rooting in Rooting::ALL {
        let rows: Vec<_> = robinson_foulds_all_pairs(&steps, rooting, &options).collect();
        assert_eq!(rows.len(), steps.len() * (steps.len() - 1) / 2);
        assert!(rows.is_sorted_by_key(|row| (row.0, row.1)));
        for (from, to, found) in rows {
            let (old, new) = (steps[from].tree(), steps[to].tree());
            assert_eq!(
                [found.value, found.most, found.shared_leaves],
                brute_force(old, new, rooting)
            );
            assert_eq!(found, robinson_foulds(old, new, rooting, &options));
        }
    }
}

/// Versions of a tree, each a change from the one before.
fn history(rng: &mut Rng, first: &Tree, change: impl Fn(&mut Draft, &mut Rng)) -> Vec<Tree> {
    let mut draft = Draft::of(first);
    let next = |_| {
        change(&mut draft, rng);
        draft.tree()
    };
    (0..6).map(next).collect()
}

#[test]
fn trees_of_the_same_leaves_agree_with_brute_force() {
    for_each_seed(120, |rng| {
        let leaves = rng.usize(2..24);
        let first = if rng.bool() { random_binary_tree(rng, leaves) } else { ladder(leaves - 1) };
        let mut trees = history(rng, &first, |draft, rng| _ = draft.regraft(rng));
        trees.push(random_binary_tree(rng, leaves));
        assert_all_pairs_are_right(trees);
    });
}

#[test]
fn unequal_leaves_polytomies_and_unary_nodes_agree_with_brute_force() {
    for_each_seed(200, |rng| {
        let nodes = rng.usize(1..40);
        let first = random_tree(rng, nodes, 6);
        assert_all_pairs_are_right(history(rng, &first, |draft, rng| draft.edit(rng, 5)));
    });
}

#[test]
fn rerooting_changes_only_the_rooted_distance() {
    let (old, new) = (sketch("((a,b),(c,(d,e)));"), sketch("(d,(e,(c,(b,a))));"));
    let value = |rooting| robinson_foulds(&old, &new, rooting, &DiffOptions::default()).value;
    assert_eq!((value(Rooting::Unrooted), value(Rooting::Rooted)), (0, 4));
}

#[test]
fn leaves_that_cannot_be_told_apart_are_left_out_and_counted() {
    let (old, new) = (sketch("((a,x)P,(b,x)Q,);"), sketch("((a,x)P,(b)Q);"));
    let found = robinson_foulds(&old, &new, Rooting::Rooted, &DiffOptions::default());
    assert_eq!((found.shared_leaves, found.ambiguous_leaves), (2, 3));
    assert_eq!(robinson_foulds(&old, &new, Rooting::Rooted, &by(MatchBy::Path)).shared_leaves, 3);
}

/// A copy with a random length on each branch but the root's, and without the labels of inner nodes.
fn with_lengths(tree: &Tree, rng: &mut Rng) -> Tree {
    let mut builder = TreeBuilder::new();
    for node in tree.nodes() {
        builder.close_to(tree.depth(node));
        let copy = builder.open(if tree.is_leaf(node) { tree.label(node) } else { "" });
        if node != NodeId::ROOT {
            builder.set_length(copy, rng.f64());
        }
    }
    builder.close_to(0);
    builder.finish().expect("a copy of a tree is a tree")
}

#[test]
fn branch_distances_are_those_of_the_lengths_of_equal_sets_of_leaves() {
    for_each_seed(300, |rng| {
        let (nodes, edits) = (rng.usize(2..30), rng.usize(..5));
        let mut draft = Draft::of(&random_tree(rng, nodes, 6));
        let old = with_lengths(&draft.tree(), rng);
        draft.edit(rng, edits);
        let new = with_lengths(&draft.tree(), rng);
        let shared = &leaves_below(&old, NodeId::ROOT) & &leaves_below(&new, NodeId::ROOT);
        for &rooting in Rooting::ALL {
            let mut differences = BTreeMap::<Leaves, f64>::new();
            for (tree, sign) in [(&old, 1.0), (&new, -1.0)] {
                for node in tree.nodes() {
                    let inside = &leaves_below(tree, node) & &shared;
                    let outside = &shared - &inside;
                    if !inside.is_empty() && node != NodeId::ROOT {
                        let split =
                            if rooting == Rooting::Rooted { inside } else { inside.min(outside) };
                        *differences.entry(split).or_default() += sign * tree.length(node).unwrap();
                    }
                }
            }
            let found = branch_distance(&old, &new, rooting, &DiffOptions::default());
            let sum = |power| differences.values().map(|it| it.abs().powi(power)).sum::<f64>();
            assert!((found.weighted_rf - sum(1)).abs() < 1e-9);
            assert!((found.branch_score - sum(2).sqrt()).abs() < 1e-9);
            assert_eq!((found.shared_leaves as usize, found.missing_lengths), (shared.len(), 0));
        }
    });
}

#[test]
fn branches_without_a_length_are_counted() {
    let tree = sketch("((a,b),c,d);");
    let found = branch_distance(&tree, &tree, Rooting::Unrooted, &DiffOptions::default());
    assert_eq!((found.weighted_rf, found.missing_lengths), (0.0, 10));
}
