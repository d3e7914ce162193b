//! Collapsing, focusing and folding.

use treelapse_diff::ChangeKind;
use treelapse_explore::{Action, Modifier};

use super::{act, count, forest, gaps_with, mark, pairs};
use crate::hands::{choose, click, set, text};

#[test]
fn a_click_collapses_a_node_in_all_steps_and_sums_what_it_hides() {
    let mut explorer = forest();
    click(&mut explorer, |explorer| mark(explorer, "Soft"), Modifier::Plain);
    assert_eq!(
        (count(&explorer, "fir"), count(&explorer, "+1"), count(&explorer, "→1")),
        (0, 1, 1)
    );
    assert_eq!(gaps_with(&explorer, ChangeKind::Added), 2, "hidden changes keep their links");
    assert_eq!(explorer.describe(text(&explorer, "Soft")).unwrap().fact("hides"), Some("2"));

    click(&mut explorer, |explorer| mark(explorer, "Conifers"), Modifier::Plain);
    assert_eq!(count(&explorer, "fir"), 4);
}

#[test]
fn the_menu_collapses_in_one_step() {
    let mut explorer = forest();
    choose(&mut explorer, |explorer| text(explorer, "Low"), "Collapse in this step");
    assert_eq!(count(&explorer, "moss"), 3);
    choose(&mut explorer, |explorer| text(explorer, "Low"), "Expand");
    assert_eq!(count(&explorer, "moss"), 4);
}

#[test]
fn a_node_collapsed_by_depth_can_be_opened() {
    let mut explorer = forest();
    set(&mut explorer, "depth", "1");
    assert_eq!((count(&explorer, "Low"), count(&explorer, "ash")), (4, 0));
    click(&mut explorer, |explorer| mark(explorer, "Hard"), Modifier::Plain);
    assert_eq!((count(&explorer, "ash"), count(&explorer, "fir")), (4, 0));
}

#[test]
fn collapsing_the_unchanged_leaves_every_change_in_sight() {
    let mut explorer = forest();
    set(&mut explorer, "collapse-unchanged", "true");
    assert_eq!((count(&explorer, "moss"), count(&explorer, "Low")), (0, 4));
    assert_eq!((count(&explorer, "elm"), count(&explorer, "yew")), (2, 2));
}

#[test]
fn focus_follows_a_rename_and_has_a_way_back() {
    let mut explorer = forest();
    choose(&mut explorer, |explorer| text(explorer, "Soft"), "Focus on this subtree");
    // The rename is a finding of the focus, and its caption would name the node once more.
    set(&mut explorer, "captions", "false");
    assert_eq!(["Hard", "fir", "Conifers"].map(|label| count(&explorer, label)), [0, 4, 1]);
    assert_eq!(
        gaps_with(&explorer, ChangeKind::Moved),
        1,
        "a node that comes from outside is linked"
    );
    let summary = explorer.report().comparisons[0].summary;
    assert_eq!(
        (summary.old_nodes, summary.total(), count(&explorer, "33%")),
        (3, 1, 1),
        "the counts are the subtree's"
    );
    assert_eq!(explorer.report().breadcrumb.last().unwrap().0, "Soft");
    act(&mut explorer, Action::clear("focus"));
    assert_eq!(count(&explorer, "ash"), 4);
}

#[test]
fn a_folded_run_is_one_comparison_of_its_ends() {
    let mut explorer = forest();
    set(&mut explorer, "fold", "1..3");
    assert_eq!(pairs(&explorer), [(1, 3), (3, 4)]);
    assert_eq!((gaps_with(&explorer, ChangeKind::Removed), count(&explorer, "⋯ 1 more ⋯")), (0, 1));
    choose(
        &mut explorer,
        |explorer| treelapse_layout::Point::new(text(explorer, "⋯ 1 more ⋯").x, 600.0),
        "Unfold",
    );
    assert_eq!(pairs(&explorer).len(), 3);
}

#[test]
fn quiet_steps_fold_by_a_threshold() {
    let mut explorer = forest();
    set(&mut explorer, "merge-below", "0.9");
    assert_eq!(pairs(&explorer), [(1, 4)]);
}

#[test]
fn an_order_for_display_is_no_change() {
    let mut explorer = forest();
    let summaries = |explorer: &treelapse_explore::Explorer| {
        explorer.report().comparisons.iter().map(|pair| pair.summary).collect::<Vec<_>>()
    };
    let before = summaries(&explorer);
    for order in ["untangled", "size", "name"] {
        set(&mut explorer, "order", order);
        assert_eq!(summaries(&explorer), before);
        assert_eq!(gaps_with(&explorer, ChangeKind::Moved), 1);
    }
    assert!(text(&explorer, "fern").y < text(&explorer, "moss").y);
}
