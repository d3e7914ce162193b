//! Whatever the trees and options, each change is in one finding, and the findings are in order.

use treelapse_diff::{DiffOptions, MatchBy, MoveRule};
use treelapse_findings::FindingKind;
use treelapse_testkit::{Draft, Rng, for_each_seed, ladder, random_binary_tree, random_tree, star};
use treelapse_tree::{Choice, NodeId, Tree, TreeBuilder};

use crate::checked;

fn any_options(rng: &mut Rng) -> DiffOptions {
    let mut options = DiffOptions::default();
    options.matching = MatchBy::ALL[rng.usize(..MatchBy::ALL.len())];
    options.moves = MoveRule::ALL[rng.usize(..MoveRule::ALL.len())];
    options.guess_renames = rng.bool();
    options
}

/// A random tree whose labels repeat or are missing, with values and further parents.
fn awkward_tree(rng: &mut Rng) -> Tree {
    let size = rng.usize(1..40);
    let mut draft = Draft::of(&random_tree(rng, size, 6));
    for label in &mut draft.labels {
        *label =
            ["", "é", "a b", "A_b", &format!("n{}", rng.u8(..30))][rng.usize(..12).min(4)].into();
    }
    let mut tree = draft.tree();
    for leaf in tree.leaves().collect::<Vec<_>>() {
        tree.set_value(leaf, f64::from(rng.i8(-3..9)) / 10.0);
    }
    tree.sum_values();
    let mut any_node = || NodeId::new(rng.u32(..size as u32));
    tree.set_other_parents([(any_node(), any_node()), (any_node(), any_node())]);
    tree
}

#[test]
fn edited_trees_are_ranked_by_share_with_changes_of_order_last() {
    for_each_seed(200, |rng| {
        let old = random_tree(rng, 150, 7);
        let mut draft = Draft::of(&old);
        draft.edit(rng, 40);
        rng.shuffle(&mut draft.children[0]);
        let found = checked(&old, &draft.tree(), &any_options(rng));
        assert!(found.is_sorted_by_key(|one| (one.kind == FindingKind::Reordered, -one.share)));
    });
}

#[test]
fn unrelated_trees_are_accounted_for() {
    for_each_seed(2000, |rng| {
        checked(&awkward_tree(rng), &awkward_tree(rng), &any_options(rng));
    });
}

#[test]
fn phylogenies_are_accounted_for() {
    for_each_seed(200, |rng| {
        let old = random_binary_tree(rng, 30);
        let mut draft = Draft::of(&old);
        (0..6).for_each(|_| _ = draft.regraft(rng));
        checked(&old, &draft.tree(), &any_options(rng));
    });
}

#[test]
fn equal_trees_have_no_findings() {
    let tree = random_tree(&mut Rng::with_seed(1), 500, 8);
    assert_eq!(checked(&tree, &tree, &DiffOptions::default()), []);
}

#[test]
fn very_deep_and_very_wide_trees_are_accounted_for() {
    const SIZE: usize = 50_000;
    let chain = |levels: usize| {
        let mut builder = TreeBuilder::new();
        (0..levels).for_each(|level| _ = builder.open(&format!("level {level}")));
        builder.leaf("end");
        builder.close_to(0);
        builder.finish().expect("one tree")
    };
    for trees in [[chain(1), chain(SIZE)], [ladder(2), ladder(SIZE)], [star(1), star(SIZE)]] {
        for (old, new) in [(&trees[0], &trees[1]), (&trees[1], &trees[0])] {
            assert!(checked(old, new, &DiffOptions::default()).len() < 20);
        }
    }
}
