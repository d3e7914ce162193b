//! The nested icicles, driven by actions.

use treelapse_explore::{Action, Directions, Explorer, Modifier, View};
use treelapse_layout::{Point, Shape};
use treelapse_testkit::{sequence, sketch};

use crate::hands::{choose, click, find, set, text};

const TREES: [&str; 3] = ["((a,b,c)A,(d)B)r", "((a,b)X,(c,d)Y)r", "((a,d)P,(b,c)Q)r"];

fn icicles(trees: &[&str]) -> Explorer {
    let mut explorer =
        Explorer::new(sequence(trees.iter().map(|text| sketch(text))), View::default());
    set(&mut explorer, "view", "icicle");
    explorer
}

fn nests(explorer: &Explorer) -> usize {
    let scene = explorer.scene();
    let yellow = explorer.view().theme.highlight();
    let is_frame = |shape: &&Shape| matches!(shape, Shape::Rect(rect, color) if *color == yellow && rect.height() > 20.0);
    scene.shapes().iter().filter(is_frame).count()
}

/// Each panel's primary and secondary step.
fn pairs(explorer: &Explorer) -> Vec<String> {
    let scene = explorer.scene();
    let texts: Vec<_> = scene.texts().map(|text| text.content()).collect();
    texts
        .windows(2)
        .filter(|pair| pair[1].starts_with(" against"))
        .map(|pair| pair.concat())
        .collect()
}

#[test]
fn hovering_nests_the_secondary_and_clicks_pin_it() {
    let mut explorer = icicles(&TREES);
    let [first, second] = ["A", "B"].map(|label| text(&explorer, label));
    explorer.apply(Action::Point(Some(first))).unwrap();
    assert_eq!(nests(&explorer), 1);
    for (at, expected) in [(first, 1), (second, 2), (first, 1)] {
        click(&mut explorer, |_| at, Modifier::Plain);
        assert_eq!(nests(&explorer), expected);
    }
}

#[test]
fn a_nested_node_tells_of_the_shared_and_the_differing_leaves() {
    let explorer = icicles(&TREES);
    let details =
        explorer.describe(find(&explorer, |details| details.title == "A against Y")).unwrap();
    let facts = [
        "similarity",
        "shared leaves",
        "only in the primary",
        "only in the secondary",
        "best match",
    ];
    assert_eq!(
        facts.map(|name| details.fact(name).unwrap()),
        ["0.250", "1: c", "2: a, b", "1: d", "r (0.750)"]
    );
}

#[test]
fn zooming_out_undoes_zooming_in_exactly() {
    let mut explorer = icicles(&TREES);
    let plain = explorer.scene();
    let turn = |explorer: &mut Explorer, label, factor| {
        explorer
            .apply(Action::Zoom(Some(text(explorer, label)), factor, Directions::Both))
            .unwrap();
    };
    ["B", "a", "B"].into_iter().for_each(|label| turn(&mut explorer, label, 1.2));
    assert_eq!(explorer.view().icicle.zooms.len(), 3);
    assert_ne!(explorer.scene(), plain);
    ["a", "B", "B"].into_iter().for_each(|label| turn(&mut explorer, label, 1.0 / 1.2));
    assert_eq!(explorer.scene(), plain);

    (0..6).for_each(|_| turn(&mut explorer, "B", 1.02));
    assert_eq!(explorer.view().icicle.zooms.len(), 1, "small turns add up");
}

#[test]
fn steps_are_chosen_swapped_and_multiplied() {
    let mut explorer = icicles(&TREES);
    let root = |explorer: &Explorer| text(explorer, "r");
    assert_eq!(pairs(&explorer), ["1 against 2"]);
    set(&mut explorer, "nest", "A");
    choose(&mut explorer, root, "Swap primary and secondary");
    assert_eq!((pairs(&explorer), explorer.problems().len()), (vec!["2 against 1".to_owned()], 0));
    choose(&mut explorer, root, "Show 2 against each other step");
    assert_eq!(pairs(&explorer), ["2 against 1", "2 against 3"]);
    explorer.apply(Action::Point(Some(text(&explorer, "X")))).unwrap();
    assert_eq!(nests(&explorer), 2);
    set(&mut explorer, "multiples", "primaries");
    assert_eq!(pairs(&explorer), ["2 against 1", "3 against 1"]);
}

#[test]
fn turning_the_primary_leaves_the_nested_plots_as_they_were() {
    let mut explorer = icicles(&TREES);
    choose(&mut explorer, |explorer| text(explorer, "r"), "Turn the primary hierarchy");
    let view = &explorer.view().icicle;
    assert_eq!(
        (view.direction.to_string(), view.nested_direction),
        ("right".into(), Some(view.direction))
    );
    assert!(text(&explorer, "A").x > text(&explorer, "r").x);
}

#[test]
fn the_shared_range_focus_and_selection_apply() {
    let mut explorer = icicles(&TREES);
    set(&mut explorer, "from", "2");
    assert_eq!(pairs(&explorer), ["2 against 3"]);
    click(&mut explorer, |explorer| text(explorer, "c"), Modifier::Shift);
    assert_eq!(explorer.view().selection.as_ref().unwrap().to_string(), "c@2#5");
    choose(&mut explorer, |explorer| text(explorer, "Y"), "Focus on this subtree");
    assert!(explorer.scene().texts().all(|text| text.content() != "X"));
    assert!(explorer.describe(Point::new(900.0, 100.0)).unwrap().title.starts_with('Y'));
}

#[test]
fn what_cannot_be_compared_is_said_plainly() {
    assert_eq!(
        icicles(&TREES[..1]).problems(),
        ["the icicle view compares two hierarchies, but there is only one"]
    );

    let disjoint = icicles(&["(a,b)r", "(c,d)r"]);
    assert_eq!(disjoint.warnings()[0], "1 and 2 have no leaf in common, so every similarity is 0");
    text(&disjoint, "These two hierarchies have no leaf in common.");

    let mut explorer = icicles(&["((a,b)A,c)r", "(a,(b,c,z)Y)r"]);
    set(&mut explorer, "nest", "z");
    assert_eq!(explorer.problems(), ["the primary hierarchy has no node \"z\""]);
}
