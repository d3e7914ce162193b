//! A range of steps, a focus, and what is excluded.

use treelapse_diff::{ChangeKind, DiffOptions, diff_sequence};
use treelapse_history::{History, HistoryError, NodeRef, Options};
use treelapse_testkit::{for_each_seed, history};
use treelapse_tree::{NodeId, StepId};

use crate::{changes, findings, of_sketches, remarks};

const TREES: [&str; 3] = [
    "((ash,elm,oak)broad,(fir,yew)conifer)trees",
    "((ash,elm,lime)leafy,(fir,yew,oak,pine)conifer)trees",
    "((ash,lime)leafy,(fir,oak,pine)conifer)trees",
];

#[test]
fn a_range_is_given_by_names_or_positions_in_either_order() {
    for (from, to) in [(Some("b"), None), (Some("2"), Some("c")), (Some("#3"), Some("b"))] {
        let history =
            of_sketches(&TREES, |it| (it.from, it.to) = (from.map(Into::into), to.map(Into::into)));
        assert_eq!(changes(&history), ["c: removed elm", "c: removed yew"]);
        assert_eq!(history.load().unwrap().sequence.len(), 2);
    }
    let history = of_sketches(&TREES, |it| it.to = Some("4".into()));
    let error = history.comparisons().next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), r#"there is no step "4"; the steps run from "a" to "c""#);
}

#[test]
fn the_focus_is_followed_through_a_rename_and_a_node_that_left_it_has_moved() {
    for name in ["broad", "leafy"] {
        let history = of_sketches(&TREES, |it| it.focus = Some(name.into()));
        assert_eq!(
            changes(&history),
            ["b: renamed leafy", "b: added lime", "b: moved oak", "c: removed elm"]
        );
        let map = history.map().unwrap();
        let now: Vec<_> = map.rows().map(|row| row.new_path.map(|path| path.to_string())).collect();
        assert_eq!(now.last().unwrap().as_deref(), Some("trees/conifer/oak"));
        assert!(map.rows().all(|row| row.old_path.to_string().starts_with("trees/broad")));
    }
    let later =
        of_sketches(&TREES, |it| (it.focus, it.from) = (Some("broad".into()), Some("b".into())));
    let comparison = later.comparisons().next().unwrap().unwrap();
    assert_eq!(
        (comparison.events()[0].text.as_str(), comparison.events()[0].share),
        ("elm was removed from leafy", 1.0 / 3.0)
    );
}

#[test]
fn a_glob_is_held_against_labels_and_paths() {
    for glob in ["conifer", "con*", "trees/conifer", "*/conifer/*", "conifer/"] {
        let history = of_sketches(&TREES, |it| it.exclude = vec![glob.to_owned()]);
        assert_eq!(
            changes(&history),
            ["b: renamed leafy", "b: added lime", "b: moved oak", "c: removed elm"],
            "{glob}"
        );
        assert!(history.remarks().is_empty());
    }
}

#[test]
fn a_wrong_name_gets_the_nearest_ones() {
    let history = of_sketches(&TREES, |it| it.focus = Some("conifers".into()));
    assert!(
        matches!(history.map(), Err(HistoryError::NoSuchNode { similar, .. }) if similar == ["conifer"])
    );

    let history =
        of_sketches(&TREES, |it| it.exclude = vec!["connifer*".to_owned(), "yew".to_owned()]);
    changes(&history);
    assert_eq!(
        remarks(&history),
        [
            r#"nothing is excluded by "connifer*", which matches no label, id or path; similar: "conifer""#
        ]
    );

    let history = of_sketches(&TREES, |it| it.exclude = vec!["*".to_owned()]);
    assert!(
        changes(&history).is_empty()
            && remarks(&history)[0].starts_with("nothing is left to compare")
    );
}

#[test]
fn the_value_of_a_group_does_not_count_what_is_excluded() {
    let mut options = Options::default();
    options.exclude = vec!["vendor".to_owned()];
    let table = "step,path,value\n1,src/main,10\n1,src/vendor/big,100\n1,docs/guide,1\n\
                 2,src/main,12\n2,src/vendor/big,900\n2,docs/guide,1\n";
    let history = History::from_bytes([("sizes.csv", table)]).with_options(options);
    let comparison = history.comparisons().next().unwrap().unwrap();
    let growth: Vec<_> =
        comparison.growth().map(|row| (row.label, row.old_value, row.new_value)).collect();
    assert_eq!(growth, [("", 11.0, 13.0), ("src", 10.0, 12.0), ("main", 10.0, 12.0)]);
    assert_eq!(findings(&history), ["main in src grew by 2 (20%) to 12"]);
}

#[test]
fn a_part_has_the_changes_with_a_node_in_it_and_each_is_in_one_finding() {
    for_each_seed(150, |rng| {
        let (steps, mut options) = (history(rng, 60, 3), Options::default());
        let trees: Vec<_> = steps.steps().iter().map(|step| step.tree()).collect();
        let mut any_node = || NodeId::new(rng.u32(..trees[1].node_count() as u32));
        let (focus, excluded) = (any_node(), trees[1].label(any_node()));
        options.focus = Some(NodeRef::to(&steps, StepId::new(1), focus));
        (options.exclude, options.matching) = (vec![excluded.to_owned()], DiffOptions::default());
        let diffs = diff_sequence(&steps, &options.matching);
        let trail = treelapse_diff::Trail::follow(&steps, &diffs, StepId::new(1), focus);
        let is_inside = |step: usize, node: Option<NodeId>| {
            let (tree, top) = (trees[step], trail.node_at(StepId::new(step as u32)));
            node.zip(top).is_some_and(|(node, top)| {
                tree.is_within(node, top)
                    && (excluded.is_empty() || !tree.path(node).contains(&excluded))
            })
        };
        for (at, comparison) in
            History::from(steps.clone()).with_options(options).comparisons().enumerate()
        {
            let comparison = comparison.unwrap();
            let inside = diffs[at]
                .changes()
                .iter()
                .filter(|it| is_inside(at, it.old) || is_inside(at + 1, it.new));
            assert!(inside.eq(comparison.diff().changes()));
            let mut told: Vec<_> =
                comparison.events().iter().flat_map(|it| it.changes.clone()).collect();
            told.sort_unstable();
            assert!(told.into_iter().eq(0..comparison.changes().len() as u32));
            let removals = comparison.changes().filter(|row| row.kind == ChangeKind::Removed);
            assert_eq!(removals.count(), comparison.summary().removed);
        }
    });
}
