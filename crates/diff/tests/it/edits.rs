//! Known random edits are applied to a tree, and must come back as its diff.

use std::collections::BTreeSet;

use treelapse_diff::{ChangeKind, DiffOptions, diff};
use treelapse_testkit::{Draft, Rng, for_each_seed, ladder, random_binary_tree, random_tree};
use treelapse_tree::Tree;

use crate::story::options;

/// The changes from the draft's original to its present state, by the draft's node numbers.
fn changes(old: &Tree, draft: &Draft) -> BTreeSet<(ChangeKind, usize)> {
    let numbers = draft.preorder();
    let diff = diff(old, &draft.tree(), &DiffOptions::default());
    let numbered = diff.changes().iter().map(|change| match change.new {
        Some(new) => (change.kind, numbers[new.index()].0),
        None => (change.kind, change.old.expect("a change has a node").index()),
    });
    numbered.collect()
}

/// Edits that touch no family twice, since one could then undo or hide another.
fn edit_apart(rng: &mut Rng, draft: &mut Draft) -> BTreeSet<(ChangeKind, usize)> {
    let (nodes, mut touched, mut made) = (draft.labels.len(), BTreeSet::new(), BTreeSet::new());
    for number in 0..12 {
        let (node, target) = (rng.usize(1..nodes), rng.usize(..nodes));
        let Some(parent) = draft.parent(node) else { continue };
        if [node, parent, target].iter().any(|node| touched.contains(node)) {
            continue;
        }
        touched.extend([node, parent, target]);
        match (rng.u8(..5), draft.children[node].len()) {
            (0, _) => made.extend([(ChangeKind::Added, draft.add(node, &format!("new{number}")))]),
            (1, 0) => {
                draft.detach(node);
                made.insert((ChangeKind::Removed, node));
            }
            (2, _) if target != parent && !draft.is_within(target, node) => {
                draft.move_under(node, target);
                made.insert((ChangeKind::Moved, node));
            }
            (3, 1..) => {
                draft.labels[node] = format!("renamed{number}");
                made.insert((ChangeKind::Renamed, node));
            }
            (4, count @ 2..) => {
                let children = &mut draft.children[node];
                children.swap(0, count - 1);
                made.extend([0, count - 1].map(|rank| (ChangeKind::Exchanged, children[rank])));
            }
            _ => {}
        }
    }
    made
}

#[test]
fn edits_of_a_tree_with_unique_labels_come_back() {
    for_each_seed(1000, |rng| {
        let old = random_tree(rng, 120, 6);
        let mut draft = Draft::of(&old);
        let made = edit_apart(rng, &mut draft);
        assert_eq!(changes(&old, &draft), made);
    });
}

#[test]
fn a_directory_moved_or_renamed_among_files_of_one_name_comes_back() {
    for_each_seed(1000, |rng| {
        let mut draft = Draft::of(&random_tree(rng, 40, 5));
        for directory in 0..40 {
            draft.add(directory, "mod.rs");
            let tests = draft.add(directory, "tests");
            draft.add(tests, "mod.rs");
        }
        let old = draft.tree();
        let mut draft = Draft::of(&old);
        let directories = old.nodes().filter(|&node| old.label(node).starts_with('n'));
        let mut directories: Vec<_> = directories.skip(1).map(|node| node.index()).collect();
        rng.shuffle(&mut directories);
        let [renamed, moved, target] = [0, 1, 2].map(|pick| directories[pick]);

        draft.labels[renamed] = "renamed".to_owned();
        let mut made = BTreeSet::from([(ChangeKind::Renamed, renamed)]);
        if draft.parent(moved) != Some(target) && !draft.is_within(target, moved) {
            draft.move_under(moved, target);
            made.insert((ChangeKind::Moved, moved));
        }
        assert_eq!(changes(&old, &draft), made);
    });
}

fn changes_after_regrafts(rng: &mut Rng, old: &Tree, regrafts: usize) -> usize {
    let mut draft = Draft::of(old);
    for _ in 0..regrafts {
        while !draft.regraft(rng) {}
    }
    diff(old, &draft.tree(), &options(|options| options.ignore_order = true)).changes().len()
}

#[test]
fn a_regraft_is_a_handful_of_changes_however_far_it_goes() {
    for_each_seed(1500, |rng| {
        let leaves = rng.usize(8..120);
        for old in [random_binary_tree(rng, leaves), ladder(leaves)] {
            let changes = changes_after_regrafts(rng, &old, 1);
            assert!((1..=6).contains(&changes), "{changes} changes");
        }
    });
}

#[test]
fn several_regrafts_are_a_handful_each() {
    for_each_seed(100, |rng| {
        for old in [random_binary_tree(rng, 1500), ladder(1500)] {
            let changes = changes_after_regrafts(rng, &old, 10);
            assert!(changes <= 70, "{changes} changes");
        }
    });
}
