//! Shapes on which recursion would overflow the stack, or trying all pairs would never end.

use treelapse_diff::{ChangeKind, DiffOptions, MatchBy, Rooting, diff, robinson_foulds};
use treelapse_testkit::{Draft, ladder, sketch};
use treelapse_tree::{Choice, Tree, TreeBuilder};

use crate::story::{by, options};

const MANY: usize = 100_000;

/// A tree from the depth and label of each node, in preorder.
fn outline(nodes: impl IntoIterator<Item = (usize, String)>) -> Tree {
    let mut builder = TreeBuilder::new();
    for (depth, label) in nodes {
        builder.close_to(depth as u32);
        builder.open(&label);
    }
    builder.close_to(0);
    builder.finish().expect("an outline is one tree")
}

#[test]
fn a_ladder_a_million_levels_deep_is_compared() {
    let levels = 1_000_000;
    // The leaf of the second level goes to the bottom, which changes every clade on the way.
    let order = [0].into_iter().chain(2..=levels).chain([1]);
    let rung = |(leaf, level): (usize, usize)| {
        let joint = (level < levels).then(|| (level, String::new()));
        joint.into_iter().chain([(levels.min(level + 1), format!("t{leaf}"))])
    };
    let (old, new) = (ladder(levels), outline(order.zip(0..).flat_map(rung)));
    let options = options(|options| options.ignore_order = true);
    let diff = diff(&old, &new, &options);
    assert!((1..=6).contains(&diff.log(&old, &new).len()));
    let distance = robinson_foulds(&old, &new, Rooting::Rooted, &options);
    assert_eq!(distance.value as usize, 2 * (levels - 2));
}

#[test]
fn one_label_on_every_node_is_matched() {
    let chain = |nodes| outline((0..nodes).map(|depth| (depth, "x".to_owned())));
    let star = |nodes| outline((0..nodes).map(|node: usize| (node.min(1), "x".to_owned())));
    for shape in [chain, star] {
        for &rule in MatchBy::ALL {
            let summary = diff(&shape(MANY), &shape(MANY + 1), &by(rule)).summary();
            assert_eq!((summary.count(ChangeKind::Added), summary.total()), (1, 1));
        }
    }
    let summary = diff(&chain(MANY), &star(MANY), &DiffOptions::default()).summary();
    assert_eq!(summary.count(ChangeKind::Moved), MANY - 2);
}

#[test]
fn many_identical_directories_are_all_renamed() {
    let directories = |name: &str| {
        let mut draft = Draft::of(&sketch("src;"));
        for number in 0..MANY {
            let directory = draft.add(0, &format!("{name}{number}"));
            draft.add(directory, "mod.rs");
        }
        draft.tree()
    };
    let summary = diff(&directories("old"), &directories("new"), &DiffOptions::default()).summary();
    assert_eq!((summary.count(ChangeKind::Renamed), summary.total()), (MANY, MANY));
}

#[test]
fn many_groups_merge_into_one() {
    let root = || [(0, "root".to_owned())].into_iter();
    let group =
        |number| [(1, format!("group{number}")), (2, format!("t{number}")), (2, "x".to_owned())];
    let old = outline(root().chain((0..MANY).flat_map(group)));
    let members = (0..MANY).flat_map(|number| group(number).into_iter().skip(1));
    let new = outline(root().chain([(1, "all".to_owned())]).chain(members));
    let summary = diff(&old, &new, &DiffOptions::default()).summary();
    assert_eq!(summary.count(ChangeKind::Removed), MANY - 1);
}

#[test]
fn renames_are_guessed_among_many_similar_leaves() {
    let leaves = MANY / 5;
    let star =
        |name: &str| outline((0..=leaves).map(|node| (node.min(1), format!("{name} {node}"))));
    let guessing = options(|options| options.guess_renames = true);
    let summary = diff(&star("sample"), &star("samples"), &guessing).summary();
    assert_eq!(summary.count(ChangeKind::Renamed), leaves + 1);
}
