use treelapse_explore::{
    Action, Directions, Explorer, Input, InputError, Modifier, NodeRef, SavedView, View, ViewKind,
};
use treelapse_layout::{Point, Shape, Theme};
use treelapse_testkit::testdata;

fn input(rows: &[&str]) -> Input {
    let mut input = Input::default();
    input.graph.edges = vec![testdata("werkzeug/imports.csv")];
    let packages = testdata("werkzeug/packages").display().to_string();
    let row = |row: &&str| row.replace("PATH", &packages).parse().expect("a valid row");
    input.graph.rows = rows.iter().map(row).collect();
    input
}

fn view() -> View {
    let mut view = View::default();
    view.kind = ViewKind::Matrix;
    view
}

/// The last two releases, which are drawn large enough for labels.
fn explorer() -> Explorer {
    let data = input(&["Clusters=cluster", "Packages=PATH"]).load(&()).expect("the sample loads");
    let mut explorer = Explorer::new(data, view());
    explorer.set_canvas(treelapse_layout::Canvas::new(1600, 1600));
    apply(&mut explorer, [Action::set("from", "2.3.8")]);
    explorer
}

fn apply<const N: usize>(explorer: &mut Explorer, actions: [Action; N]) {
    for action in actions {
        explorer.apply(action).expect("a valid action");
    }
}

/// Where the first text with this content is.
fn place(explorer: &Explorer, content: &str) -> Point {
    let scene = explorer.scene();
    let text = scene.texts().find(|text| text.content() == content);
    text.unwrap_or_else(|| panic!("no text {content:?}")).bounds().center()
}

fn click(explorer: &mut Explorer, content: &str, modifier: Modifier) {
    let at = place(explorer, content);
    apply(explorer, [Action::Press(at, modifier), Action::Release(at)]);
}

/// How many ribbons cross each gap that has any.
fn ribbons(explorer: &Explorer) -> Vec<usize> {
    let count = |shape: &Shape| match shape {
        Shape::Bundle(bundle) if bundle.color == Theme::default().highlight() => {
            Some(bundle.bands.len())
        }
        _ => None,
    };
    explorer.scene().shapes().iter().filter_map(count).collect()
}

#[test]
fn a_click_on_a_vertex_follows_it_through_all_gaps_and_a_second_clears() {
    let mut explorer = explorer();
    click(&mut explorer, "wsgi", Modifier::Plain);
    assert_eq!(ribbons(&explorer), [1; 4]);
    assert!(explorer.view().selection.as_ref().unwrap().to_string().starts_with("wsgi@"));
    click(&mut explorer, "urls", Modifier::Shift);
    assert_eq!(ribbons(&explorer), [2; 4]);
    click(&mut explorer, "wsgi", Modifier::Shift);
    click(&mut explorer, "urls", Modifier::Plain);
    assert!(ribbons(&explorer).is_empty());
}

#[test]
fn a_group_is_selected_by_click_by_flag_or_by_search() {
    let mut explorer = explorer();
    click(&mut explorer, "routing", Modifier::Plain);
    assert_eq!(ribbons(&explorer), [6; 4]);
    for flag in ["follow", "select", "search"] {
        apply(&mut explorer, [Action::Undo]);
        assert!(ribbons(&explorer).is_empty());
        apply(&mut explorer, [Action::set(flag, "wrappers")]);
        assert!(!ribbons(&explorer).is_empty(), "{flag}");
    }
    apply(&mut explorer, [Action::set("follow", "nobody")]);
    assert_eq!(explorer.problems(), ["no row has a vertex or group \"nobody\""]);
}

#[test]
fn pointing_describes_and_marks() {
    let mut explorer = explorer();
    let (at, plain) = (place(&explorer, "routing"), explorer.scene());
    apply(&mut explorer, [Action::Point(Some(at))]);
    let details = explorer.hovered().unwrap();
    assert_eq!((details.title.as_str(), details.fact("vertices")), ("routing", Some("6")));
    assert_eq!(details.fact("matrix"), Some("Packages, 2.3.8"));
    assert!(explorer.scene().shapes().len() > plain.shapes().len());
}

#[test]
fn rows_are_reordered_by_dragging_their_names_or_from_the_menu() {
    let mut explorer = explorer();
    let (top, bottom) = (place(&explorer, "Clusters"), place(&explorer, "Packages"));
    apply(&mut explorer, [Action::Press(bottom, Modifier::Plain), Action::Release(top)]);
    assert_eq!(place(&explorer, "Packages"), top);
    let item = explorer.menu(top).into_iter().find(|item| item.title == "Move this row down");
    apply(&mut explorer, [item.unwrap().action]);
    assert_eq!(place(&explorer, "Packages"), bottom);
}

#[test]
fn zooming_and_dragging_move_the_picture_and_fit_brings_it_back() {
    let mut explorer = explorer();
    let (whole, middle) = (explorer.scene(), Point::new(500.0, 500.0));
    let under = |explorer: &Explorer, point| explorer.describe(point).map(|details| details.title);
    apply(&mut explorer, [Action::Zoom(Some(middle), 3.0, Directions::Both)]);
    let (before, to) = (under(&explorer, middle), Point::new(300.0, 350.0));
    apply(&mut explorer, [Action::Press(middle, Modifier::Plain), Action::Release(to)]);
    assert!(before.is_some() && under(&explorer, to) == before);
    assert_ne!(explorer.scene(), whole);
    apply(&mut explorer, [Action::Fit, Action::Point(None)]);
    assert_eq!(explorer.scene(), whole);
}

#[test]
fn a_jump_zooms_in_until_the_vertex_has_its_label() {
    let mut explorer = Explorer::new(input(&["PATH"]).load(&()).unwrap(), view());
    explorer.set_canvas(treelapse_layout::Canvas::new(1280, 720));
    let is_named =
        |explorer: &Explorer| explorer.scene().texts().any(|text| text.content() == "wsgi");
    assert!(!is_named(&explorer));
    apply(&mut explorer, [Action::Jump(NodeRef::new("wsgi@2.0.3"))]);
    assert!(is_named(&explorer));
}

#[test]
fn quiet_steps_merge_by_the_chosen_norm() {
    let mut explorer = explorer();
    apply(&mut explorer, [Action::set("merge-below", 1e-6)]);
    place(&explorer, "3.1.3");
    apply(&mut explorer, [Action::set("merge-by", "min")]);
    place(&explorer, "2.3.8 – 3.1.3");
}

#[test]
fn a_focus_keeps_only_its_vertices() {
    let mut explorer = explorer();
    apply(&mut explorer, [Action::set("focus", "routing@3.1.3")]);
    let details = explorer.describe(place(&explorer, "3.1.3")).unwrap();
    assert_eq!(details.fact("vertices"), Some("6"));
}

#[test]
fn a_saved_view_keeps_the_edges_and_rows() {
    let mut saved = SavedView::new(input(&["a=cluster-stable", "PATH"]), view());
    saved.input.graph.read.undirected = true;
    assert_eq!(saved.input.graph.rows[1].name, "packages");
    assert_eq!(SavedView::from_json(&saved.to_json().unwrap()).unwrap(), saved);
}

#[test]
fn what_is_missing_or_repeated_is_said() {
    let trees_only = Input::new([testdata("werkzeug/packages")]).load(&()).unwrap();
    assert!(Explorer::new(trees_only, view()).problems()[0].contains("tables of edges"));
    let repeated = input(&["a=cluster", "a=PATH"]).load(&());
    assert!(matches!(repeated, Err(InputError::RepeatedRow(name)) if name == "a"));
    let mut rows_only = input(&["cluster"]);
    rows_only.graph.edges.clear();
    assert!(matches!(rows_only.load(&()), Err(InputError::RowsWithoutEdges)));
}

#[test]
fn an_edge_stays_under_the_pointer_through_a_whole_zoom() {
    let mut explorer =
        Explorer::new(input(&["Clusters=cluster", "PATH"]).load(&()).unwrap(), view());
    let is_edge = |details: &treelapse_explore::Details| {
        details.fact("weight").is_some() && details.fact("matrix") == Some("packages, 0.15.6")
    };
    let at = crate::hands::find(&explorer, is_edge);
    apply(&mut explorer, [Action::Zoom(Some(at), 1.5, Directions::Both)]);
    let title = |explorer: &Explorer| explorer.describe(at).unwrap().title;
    let edge = title(&explorer);
    for _ in 0..10 {
        apply(&mut explorer, [Action::Zoom(Some(at), 1.2, Directions::Both)]);
        assert_eq!(title(&explorer), edge);
    }
}

#[test]
fn the_steps_are_broken_into_lines_and_the_largest_change_is_told() {
    let mut explorer = Explorer::new(input(&["PATH"]).load(&()).unwrap(), view());
    assert!(place(&explorer, "3.1.3").y > place(&explorer, "0.14.1").y + 300.0);
    assert!(
        explorer.scene().texts().any(|text| text.content().starts_with("The most edges changed"))
    );
    let last = explorer.describe(place(&explorer, "3.1.3")).unwrap();
    assert_eq!(last.title, "3.1.3");
    apply(&mut explorer, [Action::set("wrap", "false")]);
    assert_eq!(place(&explorer, "3.1.3").y, place(&explorer, "0.14.1").y);
}

#[test]
fn a_group_collapses_to_one_vertex_in_every_row_and_opens_again() {
    let mut explorer = explorer();
    let vertices = |explorer: &Explorer| {
        let details = explorer.describe(place(explorer, "3.1.3")).unwrap();
        details.fact("vertices").unwrap().parse::<usize>().unwrap()
    };
    let all = vertices(&explorer);
    crate::hands::choose(
        &mut explorer,
        |explorer| place(explorer, "routing"),
        "Collapse in all steps",
    );
    assert_eq!(vertices(&explorer), all - 5);
    crate::hands::choose(&mut explorer, |explorer| place(explorer, "routing ▸"), "Expand");
    assert_eq!(vertices(&explorer), all);
}
