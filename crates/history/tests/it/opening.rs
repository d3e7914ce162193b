//! Paths, bytes and trees are one history, and remarks and errors are data.

use std::fs;

use serde_json::json;
use treelapse_history::{History, HistoryError, Level, Options, RemarkKind};
use treelapse_source::{LoadOptions, load_bytes};

use crate::{changes, findings, of_sketches, remarks};

/// One unrooted tree written from two places, and then with a tip moved.
const PHYLOGENIES: [(&str, &str); 3] = [
    ("1.nwk", "[&U](a,b,(c,(d,(e,f))));"),
    ("2.nwk", "[&U](f,e,(d,(c,(b,a))));"),
    ("3.nwk", "[&U](a,e,(c,(d,(b,f))));"),
];

#[test]
fn paths_bytes_and_trees_give_the_same_answers() {
    let folder = tempfile::tempdir().unwrap();
    let paths = PHYLOGENIES.map(|(name, text)| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    });
    let files = PHYLOGENIES.map(|(name, text)| (name, text.as_bytes()));
    let as_written = load_bytes(&files, &LoadOptions::default()).unwrap().sequence;
    let histories = [
        History::open(&paths),
        History::open(&paths).hold().unwrap(),
        History::from_bytes(PHYLOGENIES),
        History::from(as_written),
    ];
    let answers =
        histories.map(|history| (changes(&history), findings(&history), remarks(&history)));
    let (changes, _, remarks) = &answers[0];
    assert!(
        !changes.is_empty() && changes.iter().all(|line| line.starts_with("3: ")),
        "{changes:?}"
    );
    assert!(remarks[0].contains("compared as unrooted"), "{remarks:?}");
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:#?}");
}

#[test]
fn a_crosswalk_in_memory_holds_for_trees_too() {
    let history = of_sketches(&["(ash,elm)r", "(ash,oak)r"], |_| {})
        .with_crosswalk("x.csv", "old,new\nelm,oak\n");
    let map = history.map().unwrap();
    let row = serde_json::to_value(map.rows().last().unwrap()).unwrap();
    assert_eq!(
        [&row["old_path"], &row["relation"], &row["new_path"], &row["share"]],
        [&json!("r/elm"), &json!("renamed"), &json!("r/oak"), &json!(1)]
    );
}

#[test]
fn a_remark_is_made_once_and_carries_its_remedy_in_place_of_a_flag() {
    let history = of_sketches(&["(A,B)r", "(a,b)r"], |_| {});
    (0..2).for_each(|_| _ = changes(&history));
    let [remark] = &history.remarks()[..] else { panic!("{:?}", history.remarks()) };
    assert_eq!((remark.level, remark.kind), (Level::Warning, RemarkKind::StepsDiffer));
    assert_eq!(remark.text, "a to b: the trees share no leaf labels; they seem to differ in case");
    assert_eq!(remark.remedies[0].flags, [("--ignore-case", String::new())]);
}

#[test]
fn a_fault_of_the_input_is_the_last_answer() {
    let history = History::from_bytes([("1.nwk", "(a,b);"), ("2.nwk", "(a,")]);
    let answers: Vec<_> = history.comparisons().collect();
    assert!(
        matches!(&answers[..], [Err(HistoryError::Load(error))] if error.to_string().starts_with("2.nwk"))
    );
}

#[test]
fn each_pair_keeps_the_tips_that_those_two_share() {
    let mut options = Options::default();
    options.phylo.shared_leaves = true;
    let trees = [("1", "((a,x),(b,c),d);"), ("2", "((a,b),(x,c),d);"), ("3", "(a,(b,c),d);")];
    let history = History::from_bytes(trees).with_options(options);
    let tips = history.comparisons().map(|one| one.unwrap().from().tree().leaf_count());
    assert_eq!(tips.collect::<Vec<_>>(), [5, 4]);
    let map = history.map().unwrap();
    let tips = map.rows().filter(|row| !row.old_label.is_empty());
    assert!(
        tips.map(|row| (row.old_label, row.new_label))
            .eq(["a", "b", "c", "d"].map(|tip| (tip, Some(tip))))
    );
}
