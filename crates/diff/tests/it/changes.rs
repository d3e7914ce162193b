//! The kinds of change, against examples and against a slow and obvious diff.

use std::collections::BTreeSet;

use treelapse_diff::{ChangeKind, DiffOptions, MatchBy, MoveRule, diff, diff_sequence};
use treelapse_testkit::{Draft, Rng, for_each_seed, random_tree, sequence};
use treelapse_tree::{Choice, NodeId, Tree};

use crate::story::{NOTHING, by, options, story, story_with};

#[test]
fn a_removal_an_addition_and_an_exchange_are_told_apart() {
    assert_eq!(
        story("((M,N,P)A,B,(C,D)E,Q)F;", "((P,N,M)A,B,(C,O)E,Q)F;"),
        ["removed D from E", "exchanged P in A", "exchanged M in A", "added O to E"]
    );
}

#[test]
fn rows_that_only_shift_have_not_changed() {
    assert_eq!(
        story("((P,N,M)A,B,(C,O)E,Q)F;", "((P,N)A,B,(C,O,M)E,Q)F;"),
        ["moved M from A to E"]
    );
}

#[test]
fn descendants_that_travel_along_are_not_moved() {
    assert_eq!(story("(((a,b)X,c)P,(d)Q)R;", "((c)P,(d,(a,b)X)Q)R;"), ["moved X from P to Q"]);
}

#[test]
fn only_the_sibling_that_jumped_is_reordered() {
    assert_eq!(story("(a,b,c,d)R;", "(b,c,d,a)R;"), ["reordered a in R"]);
    let unordered = options(|options| options.ignore_order = true);
    assert_eq!(story_with("(a,b,c,d,e,f)R;", "(b,c,d,a,f,e)R;", &unordered), NOTHING);
}

#[test]
fn a_root_that_gets_a_parent_has_moved() {
    assert_eq!(story("(a)R;", "((a)R)S;"), ["added S to the top", "moved R from the top to S"]);
}

#[test]
fn the_positional_rule_counts_depth_and_position() {
    let positional = options(|options| options.moves = MoveRule::Positional);
    assert_eq!(story_with("(a,b)R;", "(b)R;", &positional), ["removed a from R", "moved b at R"]);
    assert_eq!(
        story_with("((a)X)R;", "(((a)X)Y)R;", &positional),
        ["added Y to R", "moved X from R to Y", "moved a from R/X to Y/X"]
    );
}

/// A random tree with unique labels, and a version with edits and shuffled families.
fn versions(rng: &mut Rng) -> (Tree, Tree) {
    let nodes = rng.usize(1..60);
    let old = random_tree(rng, nodes, 4);
    let mut draft = Draft::of(&old);
    draft.edit(rng, nodes / 3);
    for _ in 0..5 {
        let parent = rng.usize(..nodes);
        rng.shuffle(&mut draft.children[parent]);
    }
    (old, draft.tree())
}

fn find(tree: &Tree, label: &str) -> Option<NodeId> {
    tree.nodes().find(|&node| tree.label(node) == label)
}

fn child_labels(tree: &Tree, node: NodeId) -> Vec<&str> {
    tree.children(node).map(|child| tree.label(child)).collect()
}

fn longest_rising_run(ranks: &[usize]) -> usize {
    let mut lengths: Vec<usize> = Vec::new();
    for (position, rank) in ranks.iter().enumerate() {
        let before = (0..position).filter(|&earlier| ranks[earlier] < *rank);
        lengths.push(before.map(|earlier| lengths[earlier]).max().unwrap_or(0) + 1);
    }
    lengths.into_iter().max().unwrap_or(0)
}

#[test]
fn the_diff_equals_a_slow_and_obvious_one() {
    for_each_seed(1000, |rng| {
        let (old, new) = versions(rng);
        let diff = diff(&old, &new, &by(MatchBy::Label));
        let label = |change: &treelapse_diff::Change| match change.new {
            Some(node) => new.label(node),
            None => old.label(change.old.unwrap()),
        };
        let mut found: BTreeSet<_> =
            diff.changes().iter().map(|change| (change.kind, label(change))).collect();
        assert_eq!(found.len(), diff.changes().len());

        let mut expected = BTreeSet::new();
        let added =
            new.nodes().map(|node| new.label(node)).filter(|label| find(&old, label).is_none());
        expected.extend(added.map(|label| (ChangeKind::Added, label)));
        for node in old.nodes() {
            let Some(partner) = find(&new, old.label(node)) else {
                expected.insert((ChangeKind::Removed, old.label(node)));
                continue;
            };
            if old.parent(node).map(|up| old.label(up))
                != new.parent(partner).map(|up| new.label(up))
            {
                expected.insert((ChangeKind::Moved, old.label(node)));
            }
            let (mut before, mut after) = (child_labels(&old, node), child_labels(&new, partner));
            before.retain(|label| after.contains(label));
            after.retain(|label| before.contains(label));
            let (mut others, mut kept) = (Vec::new(), Vec::new());
            for (rank, &label) in before.iter().enumerate() {
                let new_rank = after.iter().position(|&other| other == label).unwrap();
                if new_rank != rank && after[rank] == before[new_rank] {
                    expected.insert((ChangeKind::Exchanged, label));
                } else {
                    others.push(new_rank);
                    kept.extend(
                        (!found.remove(&(ChangeKind::Reordered, label))).then_some(new_rank),
                    );
                }
            }
            // Any longest run will do.
            assert!(kept.is_sorted());
            assert_eq!(kept.len(), longest_rising_run(&others));
        }
        assert_eq!(found, expected);
    });
}

/// Replaces the labels by a few that repeat, and the empty one.
fn with_messy_labels(rng: &mut Rng, tree: &Tree) -> Draft {
    let mut draft = Draft::of(tree);
    let variety = rng.usize(1..12);
    for label in &mut draft.labels {
        match rng.usize(..4) {
            0 => label.clear(),
            1 if variety > 6 => {}
            _ => *label = format!("same{}", rng.usize(..variety)),
        }
    }
    draft
}

fn messy_versions(rng: &mut Rng) -> (Tree, Tree) {
    let (tree, _) = versions(rng);
    let mut draft = with_messy_labels(rng, &tree);
    let old = draft.tree();
    draft.edit(rng, 8);
    (old, draft.tree())
}

#[test]
fn a_tree_against_itself_has_no_change() {
    for_each_seed(500, |rng| {
        let (tree, _) = messy_versions(rng);
        for &rule in MatchBy::ALL {
            assert_eq!(diff(&tree, &tree, &by(rule)).changes(), []);
        }
    });
}

#[test]
fn swapping_the_trees_swaps_added_and_removed() {
    for_each_seed(500, |rng| {
        let (old, new) = versions(rng);
        let forth = diff(&old, &new, &by(MatchBy::Label));
        let back = diff(&new, &old, &by(MatchBy::Label));
        assert!(
            old.nodes().all(|node| forth.matching().new_of(node) == back.matching().old_of(node))
        );
        let (forth, back) = (forth.summary(), back.summary());
        assert_eq!(forth.count(ChangeKind::Added), back.count(ChangeKind::Removed));
        assert_eq!(forth.count(ChangeKind::Removed), back.count(ChangeKind::Added));
        for kind in [ChangeKind::Moved, ChangeKind::Exchanged, ChangeKind::Reordered] {
            assert_eq!(forth.count(kind), back.count(kind));
        }
    });
}

#[test]
fn any_matching_is_one_to_one_and_renames_exactly_where_labels_differ() {
    for_each_seed(1000, |rng| {
        let (old, new) = messy_versions(rng);
        let guessing = options(|options| options.guess_renames = true);
        for options in MatchBy::ALL.iter().map(|&rule| by(rule)).chain([guessing]) {
            let diff = diff(&old, &new, &options);
            for node in new.nodes() {
                let Some(partner) = diff.matching().old_of(node) else { continue };
                assert_eq!(diff.matching().new_of(partner), Some(node));
                let is_renamed = diff.changes_of_new(node).any(|it| it.kind == ChangeKind::Renamed);
                assert_eq!(is_renamed, old.label(partner) != new.label(node));
                assert!(!is_renamed || options.matching == MatchBy::Auto);
            }
            let count = |kind| diff.summary().count(kind);
            assert_eq!(
                old.node_count() + count(ChangeKind::Added),
                new.node_count() + count(ChangeKind::Removed)
            );
            assert!(options.matching != MatchBy::Path || count(ChangeKind::Moved) == 0);
        }
    });
}

#[test]
fn by_label_no_name_is_both_removed_and_added() {
    for_each_seed(1000, |rng| {
        let (old, new) = messy_versions(rng);
        let diff = diff(&old, &new, &by(MatchBy::Label));
        let removed = old.nodes().filter(|&node| diff.matching().new_of(node).is_none());
        let removed: BTreeSet<_> = removed.map(|node| old.label(node)).collect();
        let mut added = new.nodes().filter(|&node| diff.matching().old_of(node).is_none());
        assert!(added.all(|node| new.label(node).is_empty() || !removed.contains(new.label(node))));
    });
}

#[test]
fn the_changes_of_a_node_are_those_that_name_it() {
    for_each_seed(100, |rng| {
        let (old, new) = versions(rng);
        let diff = diff(&old, &new, &DiffOptions::default());
        let all = || diff.changes().iter().copied();
        for node in old.nodes() {
            assert!(diff.changes_of_old(node).eq(all().filter(|change| change.old == Some(node))));
        }
        for node in new.nodes() {
            assert!(diff.changes_of_new(node).eq(all().filter(|change| change.new == Some(node))));
        }
    });
}

#[test]
fn results_do_not_depend_on_the_thread_count() {
    let mut rng = Rng::with_seed(1);
    let steps = sequence((0..20).flat_map(|_| <[Tree; 2]>::from(messy_versions(&mut rng))));
    let guessing = options(|options| options.guess_renames = true);
    let with_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| diff_sequence(&steps, &guessing))
    };
    assert_eq!(with_threads(1).len(), 39);
    assert_eq!(with_threads(1), with_threads(5));
}
