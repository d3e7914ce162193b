//! What the picture says at a glance: titles, captions, names, and one finding alone.

use treelapse_diff::ChangeKind;
use treelapse_explore::{Action, Directions, Explorer, View};
use treelapse_layout::{Band, Canvas, Point, Scene, Shape};
use treelapse_testkit::{Rng, history, random_binary_tree, sequence, sketch};
use treelapse_tree::{NodeId, Sequence};

use super::{act, count, forest, gaps_with, pairs};
use crate::hands::{choose, drag, find, set, text};

fn of(steps: &[&str]) -> Explorer {
    Explorer::new(sequence(steps.iter().map(|step| sketch(step))), View::default()).with_report()
}

fn says(scene: &Scene, words: &str) -> bool {
    scene.texts().any(|text| text.content().contains(words))
}

fn leaves(prefix: &str, count: usize) -> String {
    (0..count).map(|number| format!("{prefix}{number}")).collect::<Vec<_>>().join(",")
}

/// The bands of a kind's colour, less the lines along their edges.
fn bands(explorer: &Explorer, kind: ChangeKind) -> Vec<Band> {
    let (scene, color) = (explorer.scene(), explorer.view().theme.change(kind));
    let bundles = scene.shapes().iter().filter_map(|shape| match shape {
        Shape::Bundle(bundle) if bundle.color == color => Some(bundle.bands.clone()),
        _ => None,
    });
    bundles
        .flatten()
        .filter(|band| band.from[0] < band.from[1] || band.to[0] < band.to[1])
        .collect()
}

#[test]
fn an_export_has_a_title_that_can_be_replaced_or_left_out() {
    let (mut explorer, canvas) = (forest(), Canvas::new(1920, 1080));
    assert!(says(&explorer.picture(canvas), "Changes over 4 steps, from 1 to 4"));
    set(&mut explorer, "title", "Our woods");
    assert!(says(&explorer.picture(canvas), "Our woods") && !says(&explorer.scene(), "Our woods"));
    set(&mut explorer, "title", "");
    assert_eq!(explorer.picture(canvas), explorer.scene());
}

#[test]
fn the_largest_finding_of_a_long_sequence_is_the_first_caption_and_groups_are_named() {
    let (many, few) = (leaves("a", 300), leaves("b", 200));
    let (before, after) =
        (format!("((({many})Big)Old,({few})New)r"), format!("((x)Old,({few},({many})Big)New)r"));
    let steps: Vec<_> = (0..40).map(|step| if step < 25 { &*before } else { &*after }).collect();
    let mut explorer = of(&steps);
    assert!(
        explorer
            .scene()
            .texts()
            .any(|text| text.content().starts_with("26: ") && text.content().contains("Big"))
    );
    assert!(count(&explorer, "New") >= 2);
    set(&mut explorer, "captions", "false");
    assert!(!says(&explorer.scene(), "26: "));
}

#[test]
fn a_drag_along_the_timeline_chooses_the_steps() {
    let mut explorer =
        Explorer::new(history(&mut Rng::with_seed(1), 200, 30), View::default()).with_report();
    let y = text(&explorer, "nodes changed from step to step").y + 40.0;
    let under = |step: &str| Point::new(text(&explorer, step).x, y);
    let (from, to) = (under("11"), under("14"));
    drag(&mut explorer, Point::new(from.x + 25.0, y), Point::new(to.x - 25.0, y));
    assert_eq!(pairs(&explorer), [(11, 12), (12, 13), (13, 14)]);
    choose(&mut explorer, |_| Point::new(500.0, y), "Show all steps");
    assert_eq!(pairs(&explorer).len(), 29);
}

#[test]
fn a_plot_stays_under_the_pointer_while_time_is_zoomed() {
    let mut explorer = Explorer::new(history(&mut Rng::with_seed(1), 2_000, 60), View::default());
    let is_on_it =
        |&at: &Point| explorer.describe(at).is_some_and(|own| own.fact("step") == Some("41"));
    let on_it: Vec<_> =
        (1_000..1_600_u16).map(|x| Point::new(x.into(), 400.0)).filter(is_on_it).collect();
    let at = on_it[on_it.len() / 2];
    for _ in 0..8 {
        act(&mut explorer, Action::Zoom(Some(at), 1.4, Directions::Across));
        assert_eq!(explorer.describe(at).unwrap().fact("step"), Some("41"));
    }
}

#[test]
fn a_move_of_the_focus_is_told_in_words_and_not_drawn() {
    let mut explorer = of(&["(((a,b)F,x,y)P,(z,w)Q)r", "((x,y)P,((a,b,c)F,z,w)Q)r"]);
    set(&mut explorer, "focus", "F");
    assert!(says(&explorer.scene(), "In 2, F itself moved from P to Q"));
    assert_eq!(
        [ChangeKind::Moved, ChangeKind::Added].map(|kind| gaps_with(&explorer, kind)),
        [0, 1]
    );

    let mut explorer = of(&["((((a,b)F)P,y)A,(z)B)r", "((y)A,(((a,b)F)P,z)B)r"]);
    set(&mut explorer, "focus", "F");
    assert!(says(
        &explorer.scene(),
        "F was carried along when P moved from A to B. Nothing changed"
    ));
    assert_eq!(gaps_with(&explorer, ChangeKind::Moved), 0);
}

#[test]
fn one_finding_is_shown_alone_with_the_rest_collapsed() {
    let mut explorer = of(&["(((a,b,c)M,k)A,(z)B,(p,q)C)r", "((k)A,(z,(a,b,c)M)B,(p,q,new)C)r"]);
    set(&mut explorer, "finding", "1");
    assert_eq!(
        [ChangeKind::Moved, ChangeKind::Added].map(|kind| gaps_with(&explorer, kind)),
        [1, 0]
    );
    assert_eq!(["M", "a", "p"].map(|label| count(&explorer, label)), [2, 0, 0]);
    set(&mut explorer, "finding", "1..2:2");
    assert_eq!(["new", "C", "A"].map(|label| count(&explorer, label)), [1, 2, 0]);
    set(&mut explorer, "finding", "3");
    assert_eq!(explorer.problems(), ["there is no finding 3: 1 to 2 has 2"]);
    assert!(explorer.apply(Action::set("finding", "0")).is_err());
}

#[test]
fn every_leaf_is_named_in_rows_of_seven_pixels() {
    let tree = random_binary_tree(&mut Rng::with_seed(1), 65);
    let explorer = Explorer::new(sequence([tree.clone(), tree.clone()]), View::default());
    let scene = explorer.scene();
    let times =
        |leaf: NodeId| scene.texts().filter(|text| text.content() == tree.label(leaf)).count();
    assert!(tree.leaves().all(|leaf| times(leaf) >= 2));
}

#[test]
fn a_subtree_that_is_carried_along_takes_less_ink_than_as_many_moves() {
    let (many, stay) = (leaves("a", 30), leaves("k", 40));
    let ink =
        |steps: [String; 2]| bands(&of(&[&steps[0], &steps[1]]), ChangeKind::Moved)[0].opacity;
    let carried = ink([
        format!("(({stay},({many})S)A,({stay})B)r").replacen(&stay, "x", 1),
        format!("((x)A,({stay},({many})S)B)r"),
    ]);
    let each = ink([
        format!("(({},{many})A,({stay})B)r", leaves("x", 40)),
        format!("(({})A,({stay},{many})B)r", leaves("x", 40)),
    ]);
    assert!(carried < each / 2.0, "{carried} and {each}");
}

#[test]
fn the_blue_bar_counts_reordered_nodes_as_the_blue_links_do() {
    let explorer = of(&["(a,b,c,d)r", "(d,b,c,a)r"]);
    assert_eq!((bands(&explorer, ChangeKind::Moved).len(), count(&explorer, "40%")), (2, 1));
}

#[test]
fn under_the_positional_rule_a_wedge_points_between_the_same_siblings() {
    let mut explorer = of(&["(a,b,c,d,e)r", "(b,c,e)r"]);
    let by_parent = bands(&explorer, ChangeKind::Removed);
    set(&mut explorer, "moves", "positional");
    let points = |bands: &[Band]| bands.iter().map(|band| band.to).collect::<Vec<_>>();
    assert_eq!(points(&bands(&explorer, ChangeKind::Removed)), points(&by_parent));
}

#[test]
fn the_tooltip_of_a_merged_link_names_its_nodes() {
    let explorer = of(&["(a,b,c)r", "(a,b,c,x,y,z)r"]);
    let link = explorer.describe(find(&explorer, |details| details.fact("link") == Some("added")));
    assert_eq!(link.unwrap().fact("nodes linked"), Some("x, y, z"));
}

#[test]
fn a_search_can_grey_what_it_did_not_hit_and_no_filter_turns_the_depths_red() {
    let mut explorer = forest();
    set(&mut explorer, "search", "oak");
    set(&mut explorer, "only-hits", "true");
    assert_eq!(
        [ChangeKind::Moved, ChangeKind::Added].map(|kind| gaps_with(&explorer, kind)),
        [1, 0]
    );
    let is_red =
        |shape: &Shape| matches!(shape, Shape::Rect(_, color) if color.to_hex() == 0xd1242a);
    assert!(!explorer.scene().shapes().iter().any(is_red));
}

#[test]
fn a_node_with_other_parents_is_marked_and_leads_to_them() {
    let mut tree = sketch("((a)P,(b)Q)r");
    tree.set_other_parents([(NodeId::new(2), NodeId::new(3))]);
    let mut explorer = Explorer::new(sequence([tree]), View::default()).with_report();
    assert!(says(&explorer.scene(), "has other parents"));
    choose(&mut explorer, |explorer| text(explorer, "a"), "Go to its other parent Q");
    assert_eq!(explorer.report().selection.as_ref().unwrap().title, "Q");
}

#[test]
fn a_step_in_which_many_names_changed_is_not_quiet() {
    let mut explorer = of(&[
        "((a,b,c)P,(d,e)Q)r",
        "((a,b,c)P,(d,e)Q)r",
        "((a,x,y)P,(d,z)Q)r",
        "((a,x,y)P,(d,z)Q)r",
    ]);
    set(&mut explorer, "merge-below", "0.1");
    assert!(pairs(&explorer).contains(&(2, 3)));
}

#[test]
fn a_regrafted_tip_has_the_one_strong_link_and_its_caption_points_at_it() {
    let mut explorer = of(&["((((a,b),c),d),((e,f),g))", "(((b,c),d),(((e,a),f),g))"]);
    set(&mut explorer, "order", "input");
    let mut blue = bands(&explorer, ChangeKind::Moved);
    blue.sort_by(|one, other| other.opacity.total_cmp(&one.opacity));
    assert!(blue.len() > 1 && blue[0].opacity > 5.0 * blue[1].opacity, "{blue:?}");
    let scene = explorer.scene();
    let rows: Vec<_> = scene.texts().filter(|text| text.content() == "a").collect();
    for (end, row) in [blue[0].from, blue[0].to].iter().zip(&rows) {
        assert!((end[0]..end[1]).contains(&row.bounds().center().y));
    }
    assert!(rows.len() == 2 && says(&scene, "a moved"));
}

#[test]
fn a_picture_says_so_where_what_it_shows_as_removed_looks_renamed() {
    let species = ["ash", "beech", "cedar", "hazel", "larch", "maple", "rowan", "willow"];
    let [old, new] = ["{}wood_ilarvirus", "Ilarvirus_{}wood"].map(|form| {
        format!("(({},kept)G)r", species.map(|name| form.replace("{}", name)).join(","))
    });
    let mut explorer = of(&[&old, &new]);
    assert!(says(
        &explorer.scene(),
        "In 2, many leaves that count as removed and added look renamed"
    ));
    set(&mut explorer, "guess-renames", "true");
    assert!(!says(&explorer.scene(), "look renamed"));
}

#[test]
fn data_that_grows_or_is_replaced_is_drawn_as_if_it_had_been_opened() {
    let [first, second] = [1, 2].map(|seed| history(&mut Rng::with_seed(seed), 200, 4));
    let start = |count: usize| -> Sequence { first.steps()[..count].iter().cloned().collect() };
    let mut explorer = Explorer::new(start(2), View::default()).with_report();
    for data in [start(3), start(4), second, start(2)] {
        explorer.set_data(data.clone());
        let fresh = Explorer::new(data, View::default()).with_report();
        assert!(explorer.scene() == fresh.scene());
        let [kept, fresh] = [&explorer, &fresh].map(|own| own.report().comparisons.iter());
        assert!(kept.map(|pair| &pair.entries).eq(fresh.map(|pair| &pair.entries)));
    }
}
