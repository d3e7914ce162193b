//! The barcodes, driven by actions.

use treelapse_explore::{Action, Directions, Explorer, Modifier, View, ViewKind};
use treelapse_layout::{Point, Shape};
use treelapse_testkit::{sequence, valued};

use crate::hands::{choose, click, drag, find, set, text};

const TREES: [&str; 3] =
    ["((a=1,b=2)A,(d=3)B)r", "((a=4,b=1,c=2)A,(d=3,e=9)B)r", "((c=9)A,(d=1)B)r"];

fn barcodes() -> Explorer {
    let mut explorer = Explorer::new(sequence(TREES.map(valued)), View::default());
    set(&mut explorer, "view", "barcode");
    explorer
}

fn bar(explorer: &Explorer, label: &str, step: &str) -> Point {
    find(explorer, |details| details.title == label && details.fact("step") == Some(step))
}

/// The step names left of the rows, from the top down.
fn rows(explorer: &Explorer) -> String {
    let scene = explorer.scene();
    let mut names: Vec<_> = scene
        .texts()
        .filter(|text| text.bounds().right < 30.0 && text.bounds().top < 900.0)
        .collect();
    names.sort_by_key(|text| text.bounds().top as u32);
    names.iter().map(|text| text.content()).collect()
}

fn count(explorer: &Explorer, is_it: fn(&Shape) -> bool) -> usize {
    explorer.scene().shapes().iter().filter(|shape| is_it(shape)).count()
}

#[test]
fn a_click_selects_a_node_that_stays_selected_in_the_indented_plots() {
    let mut explorer = barcodes();
    click(&mut explorer, |explorer| bar(explorer, "e", "2"), Modifier::Plain);
    choose(
        &mut explorer,
        |explorer| bar(explorer, "c", "3"),
        "Inspect this step as an indented plot",
    );
    let view = explorer.view();
    assert_eq!(
        (view.kind, view.selection.as_ref().unwrap().to_string()),
        (ViewKind::Iptp, "e@2#7".into())
    );
    assert_eq!(view.from.as_ref().unwrap().to_string(), "2");
}

#[test]
fn the_shared_range_focus_and_search_apply() {
    let mut explorer = barcodes();
    set(&mut explorer, "from", "2");
    assert_eq!(rows(&explorer), "23");
    set(&mut explorer, "focus", "B");
    assert_eq!(count(&explorer, |shape| matches!(shape, Shape::Bundle(_))), 2);
    let is_marked = |shape: &Shape| matches!(shape, Shape::Rect(_, color) if *color == View::default().theme.highlight());
    assert_eq!(count(&explorer, is_marked), 0);
    set(&mut explorer, "search", "e");
    assert!(count(&explorer, is_marked) >= 4);
}

#[test]
fn a_group_collapses_by_its_name_and_opens_by_its_triangle() {
    let mut explorer = barcodes();
    let triangles =
        |explorer: &Explorer| count(explorer, |shape| matches!(shape, Shape::Polygon(..)));
    click(&mut explorer, |explorer| text(explorer, "A"), Modifier::Plain);
    assert_eq!(triangles(&explorer), 3);
    click(
        &mut explorer,
        |explorer| find(explorer, |details| details.fact("hides") == Some("3")),
        Modifier::Plain,
    );
    assert_eq!(triangles(&explorer), 0);
}

#[test]
fn shift_marks_a_subtree_of_interest_and_the_stripes_undo_it() {
    let mut explorer = barcodes();
    click(&mut explorer, |explorer| bar(explorer, "B", "1"), Modifier::Shift);
    click(&mut explorer, |explorer| bar(explorer, "Not of interest", "2"), Modifier::Plain);
    assert!(explorer.view().barcode.interests.is_empty());
}

#[test]
fn a_step_s_name_makes_it_the_reference() {
    let mut explorer = barcodes();
    click(&mut explorer, |explorer| text(explorer, "3"), Modifier::Plain);
    let fact = |label| {
        explorer.describe(bar(&explorer, label, "2")).unwrap().fact("in 3").unwrap().to_owned()
    };
    assert_eq!([fact("c"), fact("a")], ["9", "absent"]);
    set(&mut explorer, "sort", "likeness");
    assert_eq!(rows(&explorer), "321");
    choose(&mut explorer, |explorer| text(explorer, "3"), "Clear the reference");
    assert_eq!(rows(&explorer), "123");
}

#[test]
fn the_menu_sorts_and_aligns() {
    let mut explorer = barcodes();
    choose(&mut explorer, |explorer| bar(explorer, "c", "2"), "Sort the rows by its value");
    assert_eq!(rows(&explorer), "321");
    let is_aligned = |explorer: &Explorer| bar(explorer, "c", "2").x == bar(explorer, "c", "3").x;
    choose(&mut explorer, |explorer| bar(explorer, "B", "2"), "Align this subtree");
    assert!(!is_aligned(&explorer));
    choose(&mut explorer, |explorer| bar(explorer, "B", "2"), "Align everything");
    assert!(is_aligned(&explorer));
}

#[test]
fn drags_on_the_histogram_brush_intervals_and_a_click_removes_one() {
    let mut explorer = barcodes();
    let [low, high] = ["6", "19"].map(|end| Point::new(text(&explorer, end).x, 30.0));
    drag(&mut explorer, Point::new(high.x - 20.0, 30.0), Point::new(high.x + 50.0, 30.0));
    assert_eq!(rows(&explorer), "2");
    drag(&mut explorer, Point::new(low.x + 20.0, 30.0), Point::new(low.x - 50.0, 30.0));
    assert_eq!(rows(&explorer), "12");
    click(&mut explorer, |_| high, Modifier::Plain);
    assert_eq!(rows(&explorer), "1");
}

#[test]
fn zooming_and_dragging_move_the_camera() {
    let mut explorer = Explorer::new(sequence((0..400).map(|_| valued(TREES[1]))), View::default());
    set(&mut explorer, "view", "barcode");
    let at = Point::new(300.0, 500.0);
    let before = explorer.describe(at);
    explorer.apply(Action::Zoom(Some(at), 4.0, Directions::Down)).unwrap();
    assert_eq!(
        (explorer.view().cameras.barcode.y.zoom(), explorer.describe(at).unwrap().title),
        (4.0, before.unwrap().title)
    );
    let before = explorer.describe(at);
    drag(&mut explorer, at, Point::new(300.0, 600.0));
    assert_eq!(explorer.describe(Point::new(300.0, 600.0)), before);

    explorer.apply(Action::Fit).unwrap();
    drag(&mut explorer, at, Point::new(600.0, 600.0));
    assert!(explorer.view().cameras.barcode.y.zoom() > 9.0);
}

#[test]
fn jumping_to_a_hit_uncovers_it() {
    let mut explorer = barcodes();
    for (flag, value) in [("collapse", "B"), ("levels", "1"), ("brush", "..7"), ("search", "e")] {
        set(&mut explorer, flag, value);
    }
    explorer.apply(Action::NextHit).unwrap();
    assert_eq!(explorer.describe(bar(&explorer, "e", "2")).unwrap().fact("value"), Some("9"));
}

#[test]
fn a_node_that_no_step_has_is_a_problem() {
    let mut explorer = barcodes();
    set(&mut explorer, "interest", "z");
    assert_eq!(explorer.problems(), ["no step has a node \"z\""]);
    assert!(explorer.apply(Action::set("brush", "9..1")).is_err());
}

#[test]
fn presence_follows_a_rename() {
    let steps = ["((a,b)Old,(c)K)r", "((a,b)New,(c)K)r", "((a,b)New,(c)K)r"];
    let mut explorer = Explorer::new(
        treelapse_testkit::sequence(steps.map(treelapse_testkit::sketch)),
        View::default(),
    );
    set(&mut explorer, "view", "barcode");
    let details = explorer.describe(text(&explorer, "Old")).unwrap();
    assert_eq!(details.fact("present in"), Some("3 of 3 steps, 1 of them with this path"));
    assert!(explorer.scene().texts().any(|text| text.content() == "renamed"));
}

#[test]
fn several_periods_are_chosen_on_the_timeline() {
    let steps = treelapse_testkit::history(&mut treelapse_testkit::Rng::with_seed(1), 50, 40);
    let mut explorer = Explorer::new(steps, View::default());
    set(&mut explorer, "view", "barcode");
    set(&mut explorer, "captions", "false");
    let on_timeline = |explorer: &Explorer, step: &str| {
        let points = (0..1920_u16).map(|x| Point::new(x.into(), 1025.0));
        let title = format!("Step {step}");
        points
            .into_iter()
            .find(|&point| explorer.describe(point).is_some_and(|own| own.title == title))
            .unwrap()
    };
    for [first, last] in [["3", "5"], ["30", "31"]] {
        let (from, to) = (on_timeline(&explorer, first), on_timeline(&explorer, last));
        drag(&mut explorer, from, to);
    }
    let periods: Vec<_> = explorer.view().barcode.periods.iter().map(ToString::to_string).collect();
    assert_eq!(periods, ["3..5", "30..31"]);
    assert!(explorer.scene().texts().any(|text| text.content() == "nodes, 5 of 40 steps"));
    click(&mut explorer, |explorer| on_timeline(explorer, "4"), Modifier::Plain);
    assert_eq!(explorer.view().barcode.periods.len(), 1);
}

#[test]
fn a_tooltip_gives_the_change_of_a_value_and_keeps_clear_of_the_cues() {
    let mut explorer = barcodes();
    let at = find(&explorer, |details| details.title == "a" && details.fact("step") == Some("2"));
    explorer.apply(Action::Point(Some(at))).unwrap();
    assert!(explorer.hovered().unwrap().fact("change of value").unwrap().starts_with("+3"));
    assert!(explorer.cues().unwrap().contains(at));
}
