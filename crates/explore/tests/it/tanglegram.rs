//! The tanglegram, driven by actions.

use treelapse_explore::{Action, Directions, Explorer, Input, Modifier, View};
use treelapse_layout::Point;
use treelapse_testkit::testdata;

use crate::hands::{choose, click, find, set, text};

fn genes() -> Explorer {
    let data = Input::new([testdata("primates")]).load(&()).expect("the sample loads");
    let mut explorer = Explorer::new(data, View::default()).with_report();
    set(&mut explorer, "view", "tanglegram");
    explorer
}

fn count(explorer: &Explorer, content: &str) -> usize {
    explorer.scene().texts().filter(|text| text.content() == content).count()
}

fn pair(explorer: &Explorer) -> (usize, usize) {
    let (left, right) = explorer.report().comparisons[0].pair;
    (left.index(), right.index())
}

#[test]
fn pointing_at_a_clade_tells_its_verdict_and_lights_its_best_match() {
    let mut explorer = genes();
    assert!(explorer.report().has_phylogenies);
    let support = text(&explorer, "94");
    let at = Point::new(support.x, support.y + 7.0);
    explorer.apply(Action::Point(Some(at))).unwrap();
    let details = explorer.hovered().unwrap();
    assert_eq!(details.fact("the other tree"), Some("conflicts with this split"));
    assert!(details.fact("best match").unwrap().ends_with("(0.667)"));
    assert!(!explorer.scene().layers().1.is_empty());
}

#[test]
fn a_click_collapses_a_shared_clade_in_both_trees_and_a_search_opens_it() {
    let mut explorer = genes();
    click(
        &mut explorer,
        |it| find(it, |details| details.title == "(Macaque, Baboon)"),
        Modifier::Plain,
    );
    assert_eq!((count(&explorer, "Macaque"), count(&explorer, "Baboon + 1")), (0, 2));
    set(&mut explorer, "search", "macaque");
    explorer.apply(Action::NextHit).unwrap();
    assert_eq!(count(&explorer, "Macaque"), 2);
}

#[test]
fn what_is_the_same_in_both_trees_collapses_on_request() {
    let mut explorer = genes();
    set(&mut explorer, "collapse-unchanged", "true");
    assert_eq!((count(&explorer, "Colobus"), count(&explorer, "Human")), (0, 2));
}

#[test]
fn keys_step_through_the_pairs_but_a_reference_stays() {
    let mut explorer = genes();
    for (action, expected) in
        [(Action::NextPair, (1, 2)), (Action::NextPair, (1, 2)), (Action::PreviousPair, (0, 1))]
    {
        explorer.apply(action).unwrap();
        assert_eq!(pair(&explorer), expected);
    }
    set(&mut explorer, "branch-color", "support");
    explorer.apply(Action::NextPair).unwrap();
    assert_eq!(pair(&explorer), (0, 2));
    assert!(count(&explorer, "67%") > 0);
    choose(&mut explorer, |it| text(it, "Human"), "Swap the trees");
    assert_eq!(pair(&explorer), (2, 0));
}

#[test]
fn a_click_selects_a_tip_and_zooming_keeps_it_under_the_pointer() {
    let mut explorer = genes();
    explorer.set_canvas(treelapse_layout::Canvas::new(800, 400));
    click(&mut explorer, |it| text(it, "Gibbon"), Modifier::Plain);
    assert_eq!(explorer.report().selection.as_ref().unwrap().title, "Gibbon");
    let at = text(&explorer, "Gibbon");
    explorer.apply(Action::Zoom(Some(at), 2.0, Directions::Both)).unwrap();
    assert_eq!(explorer.view().cameras.tanglegram.y.zoom(), 2.0);
    assert_eq!(explorer.describe(at).unwrap().title, "Gibbon");
}
