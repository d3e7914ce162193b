//! Choosing what is compared, and reading the result.

use treelapse_diff::ChangeKind;
use treelapse_explore::{Action, Explorer, Modifier, ViewKind};
use treelapse_layout::{Mode, Point, Shape};

use super::{act, count, forest, gaps_with, pairs, set_all};
use crate::hands::{choose, click, find, set, text};

fn first_gap(explorer: &Explorer) -> Point {
    find(explorer, |details| details.title == "1 → 2")
}

#[test]
fn picked_steps_are_compared_though_not_adjacent() {
    let mut explorer = forest();
    set(&mut explorer, "compare", "picked");
    assert!(explorer.problems()[0].contains("at least two"));
    for name in ["1", "4"] {
        click(&mut explorer, |explorer| text(explorer, name), Modifier::Plain);
    }
    assert_eq!(pairs(&explorer), [(1, 4)]);
    assert!(explorer.problems().is_empty());
}

#[test]
fn each_step_can_be_held_against_a_reference() {
    let mut explorer = forest();
    choose(&mut explorer, |explorer| text(explorer, "2"), "Compare each step with this one");
    assert_eq!(pairs(&explorer), [(2, 1), (2, 3), (2, 4)]);
}

#[test]
fn clearing_takes_the_links_away_and_brings_the_colours() {
    let mut explorer = forest();
    let is_red =
        |shape: &Shape| matches!(shape, Shape::Rect(_, color) if color.to_hex() == 0xd1242a);
    assert!(!explorer.scene().shapes().iter().any(is_red));
    set(&mut explorer, "compare", "none");
    assert_eq!((gaps_with(&explorer, ChangeKind::Added), pairs(&explorer).len()), (0, 0));
    assert!(explorer.scene().shapes().iter().any(is_red));
}

#[test]
fn a_range_of_steps_is_given_by_name_or_position() {
    let mut explorer = forest();
    set(&mut explorer, "from", "2");
    set(&mut explorer, "to", "#3");
    assert_eq!(pairs(&explorer), [(2, 3)]);
    set(&mut explorer, "to", "1999");
    assert_eq!(explorer.problems(), [r#"there is no step "1999"; the steps run from "1" to "4""#]);
}

#[test]
fn a_gap_tells_its_delta_and_the_panel_first_against_last() {
    let mut explorer = forest();
    let delta = explorer.describe(first_gap(&explorer)).unwrap();
    assert_eq!((delta.fact("removed"), delta.fact("nodes")), (Some("1 (9.1%)"), Some("11 → 11")));
    let overall = explorer.report().overall.as_ref().unwrap();
    assert_eq!((overall.title.as_str(), overall.fact("renamed")), ("1 → 4", Some("1 (9.1%)")));

    click(&mut explorer, first_gap, Modifier::Plain);
    assert_eq!(explorer.listed().unwrap().entries.len(), 2);
    click(&mut explorer, |explorer| text(explorer, "9.1%"), Modifier::Plain);
    assert_eq!(explorer.charted().unwrap().summary.count(ChangeKind::Added), 1);
}

#[test]
fn an_entry_of_the_list_jumps_to_its_node_and_uncovers_it() {
    let mut explorer = forest();
    set(&mut explorer, "depth", "0");
    let comparison = &explorer.report().comparisons[0];
    let node = comparison.node_of(&explorer.data().sequence, &comparison.entries[0]);
    act(&mut explorer, Action::Jump(node));
    assert_eq!(explorer.report().selection.as_ref().unwrap().title, "elm");
    assert_eq!((count(&explorer, "elm"), count(&explorer, "fir")), (3, 0));
}

#[test]
fn details_tell_of_nodes_links_and_steps() {
    let explorer = forest();
    let node = explorer.describe(text(&explorer, "elm")).unwrap();
    let facts =
        ["path", "depth", "index", "subtree size", "in 2"].map(|name| node.fact(name).unwrap());
    assert_eq!(facts, ["Plants / Hard / elm", "2", "3", "1", "removed from Hard"]);
    let link = explorer
        .describe(find(&explorer, |details| details.fact("link") == Some("moved")))
        .unwrap();
    assert_eq!(
        [&link.title, link.fact("from").unwrap(), link.fact("to").unwrap()],
        ["oak", "under Hard in 2", "under Soft in 3"]
    );
    assert_eq!(explorer.describe(text(&explorer, "3")).unwrap().fact("leaves"), Some("8"));
}

#[test]
fn a_filter_greys_the_rest_and_narrows_the_list() {
    let mut explorer = forest();
    let is_inked = |explorer: &Explorer, label| {
        explorer
            .scene()
            .texts()
            .any(|text| text.content() == label && text.color() == explorer.view().theme.ink())
    };
    let listed = |explorer: &Explorer| {
        explorer.report().comparisons.iter().map(|pair| pair.entries.len()).sum::<usize>()
    };
    set_all(&mut explorer, "only", &["added", "renamed"]);
    assert_eq!(
        [ChangeKind::Added, ChangeKind::Removed, ChangeKind::Moved]
            .map(|kind| gaps_with(&explorer, kind)),
        [2, 0, 0]
    );
    assert_eq!(
        (["yew", "Conifers", "oak"].map(|label| is_inked(&explorer, label)), listed(&explorer)),
        ([true, true, false], 3)
    );
    set(&mut explorer, "only-leaves", "true");
    set_all(&mut explorer, "prefix", &["Y", "co"]);
    assert_eq!(
        (["yew", "Conifers", "elm"].map(|label| is_inked(&explorer, label)), listed(&explorer)),
        ([true, false, false], 1)
    );
}

#[test]
fn unchanged_nodes_can_be_linked() {
    let mut explorer = forest();
    set(&mut explorer, "link-unchanged", "true");
    let link = explorer
        .describe(find(&explorer, |details| details.fact("link") == Some("unchanged")))
        .unwrap();
    assert_eq!(link.title, "Plants and 2 more");
}

#[test]
fn a_gap_opens_as_icicles_and_plots_can_show_the_same_similarity() {
    let mut explorer = forest();
    set(&mut explorer, "node-color", "similarity");
    assert_eq!(
        explorer.describe(text(&explorer, "Hard")).unwrap().fact("best similarity"),
        Some("0.667")
    );
    choose(&mut explorer, first_gap, "Compare as nested icicles");
    assert_eq!(explorer.view().kind, ViewKind::Icicle);
    assert!(explorer.problems().is_empty());
}

#[test]
fn the_look_reaches_the_scene() {
    let mut explorer = forest();
    for (flag, value) in [("theme", "dark"), ("palette", "color-blind"), ("smoothing", "false")] {
        set(&mut explorer, flag, value);
    }
    assert_eq!(
        (explorer.view().theme.mode, explorer.scene().background()),
        (Mode::Dark, explorer.view().theme.background())
    );
    assert!(!explorer.scene().is_smooth());
    assert_eq!(gaps_with(&explorer, ChangeKind::Added), 2);
}
