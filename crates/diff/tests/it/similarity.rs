//! Best matches, against trying all pairs.

use std::collections::BTreeSet;

use treelapse_diff::{DiffOptions, Matching, Similarity, similarity};
use treelapse_testkit::{Rng, for_each_seed, ladder, random_binary_tree, random_tree, sketch};
use treelapse_tree::{NodeId, Tree, TreeBuilder};

fn compare(primary: &Tree, secondary: &Tree) -> Similarity {
    similarity(primary, secondary, &Matching::new(primary, secondary, &DiffOptions::default()))
}

/// The shape, with unnamed inner nodes and leaves that are drawn from a pool a little too large.
fn with_shuffled_leaves(rng: &mut Rng, shape: &Tree) -> Tree {
    let mut pool: Vec<_> = (0..shape.leaf_count() + rng.usize(..4)).rev().collect();
    for _ in 0..[0, 3, pool.len() * 3][rng.usize(..3)] {
        let (one, other) = (rng.usize(..pool.len()), rng.usize(..pool.len()));
        pool.swap(one, other);
    }
    let mut builder = TreeBuilder::new();
    for node in shape.nodes() {
        builder.close_to(shape.depth(node));
        let number = shape.is_leaf(node).then(|| pool.pop().expect("enough labels"));
        builder.open(&number.map_or_else(String::new, |number| format!("t{number}")));
    }
    builder.close_to(0);
    builder.finish().expect("one tree")
}

fn any_tree(rng: &mut Rng) -> Tree {
    let size = rng.usize(1..50);
    let shape = match rng.usize(..4) {
        0 => ladder(size),
        1 => random_binary_tree(rng, size),
        2 => random_tree(rng, 3 * size, 3),
        _ => random_tree(rng, 2 * size, 30),
    };
    with_shuffled_leaves(rng, &shape)
}

fn leaf_sets(tree: &Tree) -> Vec<BTreeSet<&str>> {
    let leaves = |top| tree.subtree(top).filter(|&node| tree.is_leaf(node));
    tree.nodes().map(|top| leaves(top).map(|leaf| tree.label(leaf)).collect()).collect()
}

#[test]
fn best_matches_and_overlaps_equal_brute_force() {
    for_each_seed(300, |rng| {
        let (primary, secondary) = (any_tree(rng), any_tree(rng));
        let matching = Matching::new(&primary, &secondary, &DiffOptions::default());
        let found = similarity(&primary, &secondary, &matching);
        let others = leaf_sets(&secondary);
        for (node, own) in primary.nodes().zip(leaf_sets(&primary)) {
            let overlaps = found.overlaps(node);
            let mut best = (0.0, None);
            for (other, leaves) in secondary.nodes().zip(&others) {
                let shared = own.intersection(leaves).count();
                let jaccard = shared as f64 / (own.len() + leaves.len() - shared) as f64;
                assert_eq!(overlaps.with(other).shared as usize, shared);
                assert_eq!(overlaps.with(other).jaccard(), jaccard);
                let favoured = jaccard == best.0 && matching.new_of(node) == Some(other);
                if shared > 0 && (jaccard > best.0 || favoured) {
                    best = (jaccard, Some(other));
                }
            }
            assert_eq!((found.jaccard(node), found.best(node).map(|best| best.node)), best);
        }
    });
}

#[test]
fn in_identical_trees_each_node_is_its_own_best_match() {
    for_each_seed(50, |rng| {
        let tree = random_tree(rng, 80, 8);
        let found = compare(&tree, &tree);
        for node in tree.nodes() {
            assert_eq!((found.best(node).unwrap().node, found.jaccard(node)), (node, 1.0));
        }
    });
}

#[test]
fn inner_nodes_inserted_into_the_secondary_alone_keep_every_value_at_one() {
    let (coarse, fine) = (sketch("((a,b,c)X,(d,e,f)Y)R"), sketch("(((a,b)P,c)X,((d,(e,f)Q)Y)Z)R"));
    let found = compare(&coarse, &fine);
    assert!(coarse.nodes().all(|node| found.jaccard(node) == 1.0));
    let inserted = NodeId::new(2);
    assert_eq!(compare(&fine, &coarse).jaccard(inserted), 2.0 / 3.0);
}

#[test]
fn roots_over_the_same_leaves_match_fully() {
    for_each_seed(50, |rng| {
        let found = compare(&random_binary_tree(rng, 40), &random_binary_tree(rng, 40));
        assert_eq!(found.jaccard(NodeId::ROOT), 1.0);
    });
}

#[test]
fn trees_without_a_common_leaf_are_disjoint() {
    let found = compare(&sketch("((a,b)X,c)R"), &sketch("((d,e)X,f)R"));
    assert!(found.is_disjoint());
    assert_eq!((found.best(NodeId::new(1)), found.jaccard(NodeId::new(1))), (None, 0.0));
}

#[test]
fn deep_ladders_are_searched_without_recursion() {
    let (primary, secondary) = (ladder(30_000), ladder(30_001));
    let found = compare(&primary, &secondary);
    assert_eq!(found.jaccard(NodeId::ROOT), 30_001.0 / 30_002.0);
}
