//! Searching, selecting and trails.

use treelapse_explore::{Action, Explorer, Modifier, NodeRef, View};
use treelapse_layout::Shape;
use treelapse_testkit::{Rng, for_each_seed, random_tree, sequence, sketch};
use treelapse_tree::{NodeId, StepId, TreeBuilder};

use super::{act, forest};
use crate::hands::{click, set, text};

fn yellow_rows(explorer: &Explorer) -> usize {
    let is_row = |shape: &&Shape| matches!(shape, Shape::Rect(rect, color) if *color == explorer.view().theme.highlight() && rect.width() > 20.0);
    explorer.scene().shapes().iter().filter(is_row).count()
}

fn story(explorer: &Explorer) -> Vec<String> {
    explorer
        .report()
        .story
        .iter()
        .map(|episode| format!("{}: {}", episode.step.get() + 1, episode.text))
        .collect()
}

#[test]
fn a_search_has_four_modes() {
    let mut explorer =
        Explorer::new(sequence([sketch("(red_ash,Ash,ashen,a.h)r")]), View::default());
    let steps = [
        ("search", "ash", 3),
        ("whole-word", "true", 2),
        ("match-case", "true", 1),
        ("search", "a.h", 1),
        ("regex", "true", 2),
    ];
    for (flag, value, hits) in steps {
        set(&mut explorer, flag, value);
        assert_eq!(explorer.hit_count(), hits, "{flag} {value}");
    }
    set(&mut explorer, "search", "a(");
    assert_eq!(explorer.problems(), [r#"cannot search for "a(": unclosed group"#]);
}

#[test]
fn a_search_finds_an_accent_however_it_was_typed() {
    let mut explorer = Explorer::new(sequence([sketch("(Müller,Muller)r")]), View::default());
    set(&mut explorer, "search", "mu\u{308}l");
    assert_eq!(explorer.hit_count(), 1);
}

#[test]
fn a_keystroke_may_find_what_the_one_before_did_not() {
    let tree = sketch(&format!("(Müller,ash,{})r", ["x"; 20].join(",")));
    let mut explorer = Explorer::new(sequence([tree]), View::default());
    let steps = [("search", "mu", 0), ("search", "mu\u{308}", 1), ("whole-word", "true", 0)];
    for (flag, value, hits) in steps.into_iter().chain([("search", "as", 0), ("search", "ash", 1)])
    {
        set(&mut explorer, flag, value);
        assert_eq!(explorer.hit_count(), hits, "{flag} {value}");
    }
}

#[test]
fn each_keystroke_of_the_fast_search_finds_what_testing_each_label_does() {
    for_each_seed(12, |rng| {
        let word = |rng: &mut Rng, length| {
            (0..length).map(|_| ['a', 'B', 'é', 'É', ' ', 'k'][rng.usize(..6)]).collect::<String>()
        };
        let (shape, mut builder) = (random_tree(rng, 12_000, 6), TreeBuilder::new());
        for node in shape.nodes() {
            let length = rng.usize(..12);
            builder.close_to(shape.depth(node));
            builder.open(&word(rng, length));
        }
        builder.close_to(0);
        let (tree, length) = (builder.finish().unwrap(), rng.usize(1..8));
        let wanted = word(rng, length);
        let labels: Vec<_> = tree.nodes().map(|node| tree.label(node).to_lowercase()).collect();
        let mut explorer = Explorer::new(sequence([tree]), View::default());
        for (at, letter) in wanted.char_indices() {
            let typed = &wanted[..at + letter.len_utf8()];
            set(&mut explorer, "search", typed);
            let expected = labels.iter().filter(|label| label.contains(&typed.to_lowercase()));
            assert_eq!(explorer.hit_count(), expected.count(), "{typed:?}");
        }
    });
}

#[test]
fn hits_are_yellow_on_top_of_a_filter_and_inside_collapsed_nodes() {
    let mut explorer = forest();
    for (flag, value) in [("only", "removed"), ("collapse", "Low"), ("search", "moss")] {
        set(&mut explorer, flag, value);
    }
    assert_eq!(yellow_rows(&explorer), 4);
}

#[test]
fn one_hit_among_thousands_of_rows_to_a_pixel_shows() {
    let mut explorer =
        Explorer::new(sequence([random_tree(&mut Rng::with_seed(1), 200_000, 9)]), View::default());
    set(&mut explorer, "search", "n123456");
    assert!(explorer.hit_count() == 1 && yellow_rows(&explorer) >= 1);
}

#[test]
fn the_selected_node_is_named_among_rows_too_thin_for_labels() {
    let tree = random_tree(&mut Rng::with_seed(1), 20_000, 9);
    let leaf = tree.label(tree.leaves().nth(3000).unwrap()).to_owned();
    let mut explorer = Explorer::new(sequence([tree]), View::default());
    set(&mut explorer, "select", &leaf);
    assert_eq!(explorer.describe(text(&explorer, &leaf)).unwrap().title, leaf);
}

#[test]
fn next_and_previous_go_round_the_hits() {
    let mut explorer = forest();
    set(&mut explorer, "search", "elm");
    for (action, hit, step) in [
        (Action::NextHit, 0, "1"),
        (Action::NextHit, 1, "3"),
        (Action::PreviousHit, 0, "1"),
        (Action::PreviousHit, 2, "4"),
    ] {
        act(&mut explorer, action);
        assert_eq!(
            (explorer.selected_hit(), explorer.report().selection.as_ref().unwrap().fact("step")),
            (Some(hit), Some(step))
        );
    }
}

#[test]
fn a_trail_goes_on_where_the_node_vanished_and_came_back() {
    let mut explorer = forest();
    click(&mut explorer, |explorer| text(explorer, "elm"), Modifier::Plain);
    assert_eq!(
        story(&explorer),
        ["1: present under Hard", "2: removed from Hard", "3: added under Hard"]
    );
    assert!(
        explorer
            .scene()
            .shapes()
            .iter()
            .any(|shape| matches!(shape, Shape::Line(line) if line.dash.is_some()))
    );

    set(&mut explorer, "select", "oak");
    assert_eq!(
        story(&explorer)[1..],
        ["3: moved from Hard to Soft", "4: its parent is now called Conifers"]
    );
}

#[test]
fn a_removed_group_says_where_its_members_went() {
    let steps = ["((a,b,c,d)Old,(x,y,z)New)r", "((x,y,z,a,b)New,c)r"];
    let mut explorer = Explorer::new(sequence(steps.map(sketch)), View::default()).with_report();
    set(&mut explorer, "select", "Old");
    assert_eq!(
        story(&explorer)[1],
        "2: removed from r; of the nodes under it, 2 went to New, 1 went to r, 1 removed too"
    );
}

#[test]
fn the_history_counts_the_rows_of_the_diff_and_goes_on_with_the_successors() {
    let steps = ["(((a,b)Sub,c,d)Old,(x)New)r", "((x,a,b,c,d)New)r", "((x,a,b,c,d)Newer)r"];
    let mut explorer = Explorer::new(sequence(steps.map(sketch)), View::default()).with_report();
    set(&mut explorer, "select", "Old");
    assert_eq!(
        story(&explorer)[1..],
        [
            "2: removed from r; of the nodes directly under it, 2 went to New, 1 removed too",
            "3: goes on as Newer"
        ]
    );
    set(&mut explorer, "select", "New");
    assert_eq!(story(&explorer)[1..], ["2: took in Old, Sub", "3: renamed from New to Newer"]);
}

#[test]
fn the_details_lead_to_other_parents_and_give_the_change_of_value() {
    let step = |value| {
        let mut tree = sketch("((x)A,B)r");
        tree.set_other_parents([(NodeId::new(2), NodeId::new(3))]);
        tree.set_value(NodeId::new(2), value);
        tree
    };
    let steps = sequence([step(40.0), step(50.0)]);
    let mut explorer = Explorer::new(steps.clone(), View::default()).with_report();
    set(&mut explorer, "select", "x@2");
    let details = explorer.report().selection.clone().expect("a selection");
    assert_eq!(details.fact("change of value"), Some("+10 (+25%) from 40 in 1"));
    let (name, parent) = &details.other_parents[0];
    assert_eq!((&**name, parent.resolve(&steps).map(|found| found.1.get())), ("B", Some(3)));
}

#[test]
fn a_reference_names_a_node_by_label_path_step_or_index() {
    let steps = sequence(["((m)A,(m)B,a@2#1)r", "(n,(m)A,(m)B)r"].map(sketch));
    let found =
        |text| NodeRef::new(text).resolve(&steps).map(|(step, node)| (step.get(), node.get()));
    assert_eq!(
        ["m", "B/m", "m@2", "m@2#6", "a@2#1", "n"].map(found),
        [(0, 2), (0, 4), (1, 3), (1, 5), (0, 5), (1, 1)].map(Some)
    );
    assert_eq!(found("C/m"), None);
    let exact = (StepId::new(0), NodeId::new(5));
    assert_eq!(NodeRef::to(&steps, exact.0, exact.1).resolve(&steps), Some(exact));
}
