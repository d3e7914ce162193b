//! Zooming, panning, magnifying, and undoing any of it.

use treelapse_explore::{Action, Arity, Control, Directions, Explorer, Modifier, View, settings};
use treelapse_layout::{Camera, Canvas, Point};
use treelapse_testkit::{Rng, for_each_seed};

use super::{act, count, forest, mark};
use crate::hands::{click, drag, set};

const IN_FIRST_PLOT: Point = Point::new(14.0, 400.0);

fn history(rng: &mut Rng, nodes: usize, steps: usize) -> Explorer {
    Explorer::new(treelapse_testkit::history(rng, nodes, steps), View::default())
}

fn index_at(explorer: &Explorer, point: Point) -> i64 {
    explorer
        .describe(point)
        .and_then(|details| details.fact("index")?.parse().ok())
        .expect("a node")
}

#[test]
fn the_wheel_zooms_at_the_pointer_and_partners_stay_in_view() {
    let mut explorer = history(&mut Rng::with_seed(1), 5000, 3);
    let before = index_at(&explorer, IN_FIRST_PLOT);
    for _ in 0..20 {
        act(&mut explorer, Action::Zoom(Some(IN_FIRST_PLOT), 1.5, Directions::Both));
    }
    assert!((index_at(&explorer, IN_FIRST_PLOT) - before).abs() <= 6);
    assert_eq!(count(&explorer, &explorer.describe(IN_FIRST_PLOT).unwrap().title), 3);

    let row = index_at(&explorer, IN_FIRST_PLOT);
    drag(&mut explorer, IN_FIRST_PLOT, Point::new(14.0, 300.0));
    assert_eq!(index_at(&explorer, IN_FIRST_PLOT), row + 5, "rows are 20 pixels tall");
    act(&mut explorer, Action::Fit);
    assert_eq!(explorer.view(), &View::default());
}

#[test]
fn rows_and_time_zoom_separately() {
    let mut explorer = history(&mut Rng::with_seed(1), 500, 30);
    act(&mut explorer, Action::Zoom(None, 3.0, Directions::Across));
    act(&mut explorer, Action::Zoom(None, 2.0, Directions::Down));
    let Camera { x, y } = explorer.view().cameras.iptp;
    assert_eq!((x.zoom(), y.zoom()), (3.0, 2.0));
}

#[test]
fn a_magnified_region_can_be_magnified_down_to_labels_and_closed() {
    let mut explorer = history(&mut Rng::with_seed(1), 20_000, 3);
    let heading = |explorer: &Explorer, nth| {
        let scene = explorer.scene();
        scene
            .texts()
            .filter(|text| text.content().ends_with("rows  ×"))
            .nth(nth)
            .unwrap()
            .bounds()
            .center()
    };
    let wanted = index_at(&explorer, IN_FIRST_PLOT);
    drag(&mut explorer, Point::new(14.0, 380.0), Point::new(14.0, 420.0));
    let x = heading(&explorer, 0).x;
    drag(&mut explorer, Point::new(x, 470.0), Point::new(x, 510.0));
    let closest = Point::new(heading(&explorer, 1).x, 490.0);
    assert!((index_at(&explorer, closest) - wanted).abs() < 30);
    assert!(count(&explorer, &explorer.describe(closest).unwrap().title) >= 1);
    assert_eq!(
        ["1", "2", "3"].map(|name| count(&explorer, name) >= 1),
        [true; 3],
        "no neighbour is covered"
    );

    click(&mut explorer, |explorer| heading(explorer, 0), Modifier::Plain);
    assert!(explorer.view().iptp.magnified.is_empty());
}

#[test]
fn in_still_mode_only_hovering_and_scrolling_act() {
    let mut explorer = forest();
    set(&mut explorer, "still", "true");
    let before = explorer.view().clone();
    click(&mut explorer, |explorer| mark(explorer, "Soft"), Modifier::Plain);
    drag(&mut explorer, Point::new(14.0, 40.0), Point::new(14.0, 100.0));
    act(&mut explorer, Action::Zoom(None, 2.0, Directions::Both));
    assert_eq!(explorer.view(), &before);
    let soft = mark(&explorer, "Soft");
    act(&mut explorer, Action::Point(Some(soft)));
    assert_eq!(explorer.hovered().unwrap().title, "Soft");
}

#[test]
fn typing_undoes_as_one_and_a_new_change_ends_redo() {
    let mut explorer = forest();
    set(&mut explorer, "theme", "dark");
    let dark = explorer.view().clone();
    ["o", "oa", "oak"].into_iter().for_each(|text| set(&mut explorer, "search", text));
    act(&mut explorer, Action::Undo);
    assert_eq!(explorer.view(), &dark);
    act(&mut explorer, Action::Redo);
    assert_eq!(explorer.hit_count(), 4);
    act(&mut explorer, Action::Undo);
    set(&mut explorer, "depth", "1");
    assert!(explorer.can_undo() && !explorer.can_redo());
}

/// Any setting, in any view, with any gesture, then back to the start.
#[test]
fn all_features_combine_and_undo() {
    for_each_seed(25, |rng| {
        let (nodes, steps) = (rng.usize(1..150), rng.usize(1..6));
        let mut explorer = history(rng, nodes, steps).with_report();
        explorer.set_canvas(
            Canvas::new(rng.u32(1..1000), rng.u32(1..700)).with_scale([1.0, 1.5][rng.usize(..2)]),
        );
        for _ in 0..60 {
            let mut point = || Point::new(rng.f32() * 700.0, rng.f32() * 500.0);
            let (at, to) = (point(), point());
            let setting = &settings()[rng.usize(..settings().len())];
            let value = match setting.control() {
                Control::Switch => rng.bool().to_string(),
                Control::Choice(names) => names[rng.usize(..names.len())].to_owned(),
                Control::Node => format!("n{}", rng.usize(..20)),
                Control::Number(_) => rng.f64().to_string(),
                _ => rng.usize(..5).to_string(),
            };
            let actions = match rng.u8(..9) {
                0 => vec![Action::Press(at, Modifier::Plain), Action::Release(at)],
                1 => vec![
                    Action::Press(at, Modifier::Shift),
                    Action::Point(Some(to)),
                    Action::Release(to),
                ],
                2 => vec![
                    Action::Zoom(Some(at), 3.0, Directions::Both),
                    Action::Pan(to),
                    Action::NextHit,
                ],
                3 => rng.choice(explorer.menu(at)).map(|item| item.action).into_iter().collect(),
                4 => vec![Action::set(
                    "view",
                    ["iptp", "iptp", "barcode", "icicle", "matrix"][rng.usize(..5)],
                )],
                5 if setting.arity() != Arity::One => vec![Action::clear(setting.flag())],
                _ => vec![Action::set(setting.flag(), value)],
            };
            // Values that do not suit their setting are refused, which is part of the test.
            actions.into_iter().for_each(|action| _ = explorer.apply(action));
            act(&mut explorer, Action::Point(Some(to)));
            assert!(explorer.scene().shapes().len() < 200_000);
            explorer.hovered();
        }
        while explorer.can_undo() {
            act(&mut explorer, Action::Undo);
        }
        assert_eq!(explorer.view().fitted(), View::default());
    });
}
