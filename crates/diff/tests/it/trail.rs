//! One node's history.

use treelapse_diff::{DiffOptions, Trail, diff_sequence};
use treelapse_testkit::{sequence, sketch};
use treelapse_tree::{NodeId, StepId};

/// The path in each step, or `-`, of the first node with the label in one step.
fn paths(trees: &[&str], step: u32, label: &str) -> Vec<String> {
    let steps = sequence(trees.iter().map(|tree| sketch(tree)));
    let (step, diffs) = (StepId::new(step), diff_sequence(&steps, &DiffOptions::default()));
    let tree = steps[step].tree();
    let node = tree.nodes().find(|&node| tree.label(node) == label).expect("the label is there");
    let trail = Trail::follow(&steps, &diffs, step, node);
    let path = |step| trail.node_at(step).map(|node| steps[step].tree().path(node).join("/"));
    steps.ids().map(|step| path(step).unwrap_or("-".to_owned())).collect()
}

#[test]
fn a_trail_follows_renames_and_moves_both_ways() {
    let trees = ["((a)X,P);", "((a)Y,P);", "(((a)Z)P);"];
    for (step, label) in [(0, "X"), (1, "Y"), (2, "Z")] {
        assert_eq!(paths(&trees, step, label), ["X", "Y", "P/Z"]);
    }
}

#[test]
fn a_trail_resumes_where_its_node_comes_back() {
    let trees = ["(k);", "(k,a);", "(k);", "(k);", "((a)k);", "(k);"];
    assert_eq!(paths(&trees, 1, "a"), ["-", "a", "-", "-", "k/a", "-"]);
    assert_eq!(paths(&trees, 4, "a"), paths(&trees, 1, "a"));
}

#[test]
fn of_two_namesakes_that_return_the_one_in_its_place_is_followed() {
    let trees = ["(A,(x)B);", "(A,B);", "((x)A,(x)B);"];
    assert_eq!(paths(&trees, 0, "x"), ["B/x", "-", "B/x"]);
}

#[test]
fn an_unnamed_clade_comes_back() {
    let steps = sequence(["((a,b),c,d);", "(a,b,c,d);", "((c,d),(a,b));"].map(sketch));
    let diffs = diff_sequence(&steps, &DiffOptions::default());
    let trail = Trail::follow(&steps, &diffs, StepId::new(0), NodeId::new(1));
    let stops: Vec<_> = trail.stops().map(|(step, node)| (step.get(), node.get())).collect();
    assert_eq!(stops, [(0, 1), (2, 4)]);
}

#[test]
fn a_trail_ends_with_the_diffs_and_a_missing_start_gives_none() {
    let steps = sequence(["(a);"; 3].map(sketch));
    let diffs = diff_sequence(&steps, &DiffOptions::default());
    let stops = |diffs: &[_], step, node| {
        Trail::follow(&steps, diffs, StepId::new(step), NodeId::new(node)).stops().count()
    };
    assert_eq!([stops(&diffs[..1], 0, 1), stops(&diffs[..1], 2, 1)], [2, 1]);
    assert_eq!([stops(&diffs, 3, 0), stops(&diffs, 0, 2)], [0, 0]);
}
