//! Which files are steps, under what names, and in what order.

mod readings;
mod sources;

use std::sync::Mutex;

use treelapse_source::{LoadError, LoadOptions, Observer, load, load_with};
use treelapse_tree::Step;

use crate::support::{assert_says, folder, load_path, names, notices, options, outline};

const TREE: &str = "(a,b);";

fn order_of(files: &[&str]) -> String {
    let files = folder(&files.iter().map(|&name| (name, TREE)).collect::<Vec<_>>());
    names(&load_path(files.path(), &LoadOptions::default()).expect("trees")).join(" ")
}

#[test]
fn files_come_in_natural_order_or_as_dates() {
    assert_eq!(order_of(&["10.nwk", "9.TRE", "4.13.1.txt", "4.13.txt"]), "4.13 4.13.1 9 10");
    assert_eq!(
        order_of(&["dblp.newick.1936", "dblp.newick.999"]),
        "dblp.newick.999 dblp.newick.1936"
    );
    assert_eq!(
        order_of(&["org_01-02-2024.nwk", "org_31-01-2024.nwk"]),
        "org_31-01-2024 org_01-02-2024"
    );
}

#[test]
fn what_is_no_step_is_passed_over_with_a_notice() {
    let files = folder(&[
        ("1.txt", TREE),
        ("README", "(see the paper)"),
        (".hidden.nwk", TREE),
        ("notes.txt", "Made in May, by script.\n"),
        ("meta.json", r#"{"name": "study"}"#),
        ("old/0.nwk", TREE),
    ]);
    let loaded = load_path(files.path(), &LoadOptions::default()).unwrap();
    assert_eq!(names(&loaded), ["1"]);
    assert_says(&notices(&loaded), &["passed over .hidden.nwk, README, meta.json, notes.txt, old"]);
}

#[test]
fn a_flat_list_among_path_lists_is_a_step() {
    let files = folder(&[("first.txt", "a\nb\n"), ("second.txt", "a/x\nb/y\n")]);
    assert_eq!(
        names(&load_path(files.path(), &LoadOptions::default()).unwrap()),
        ["first", "second"]
    );
}

#[test]
fn a_broken_step_stops_the_run_unless_it_may_be_skipped() {
    for (name, content) in
        [("t.2", "((a,b);"), ("t.2", ""), ("t.2", "Killed\n"), ("other.nwk", "out of memory")]
    {
        let files = folder(&[("t.1", TREE), (name, content), ("t.3", TREE)]);
        assert_says(
            &outline(load_path(files.path(), &LoadOptions::default())),
            &["error", &format!("{name}:1:1:")],
        );
        let loaded = load_path(files.path(), &options(|options| options.skip_bad = true)).unwrap();
        assert_eq!(names(&loaded), ["t.1", "t.3"]);
        assert_says(&notices(&loaded), &["left out", name]);
    }
}

#[test]
fn an_empty_directory_says_what_to_do() {
    let error = load_path(folder(&[]).path(), &LoadOptions::default()).unwrap_err();
    assert_says(&error.to_string(), &["it is empty"]);
    assert_eq!(error.remedies()[0].flags, [("--input", "scan".to_owned())]);
}

#[test]
fn equal_names_are_told_apart() {
    let files = folder(&[("old/t.nwk", TREE), ("new/t.nwk", TREE)]);
    let paths = ["old/t.nwk", "new/t.nwk", "new/t.nwk"].map(|path| files.path().join(path));
    assert_eq!(
        names(&load(&paths, &LoadOptions::default()).unwrap()),
        ["old/t", "new/t", "new/t (2)"]
    );
}

#[test]
fn thinning_keeps_the_numbers_of_the_trees() {
    let files = folder(&[("run.nwk", &TREE.repeat(10))]);
    let thinned = |skip| {
        load_path(
            files.path(),
            &options(|options| (options.skip, options.every) = (skip, 3.try_into().ok())),
        )
    };
    assert_eq!(names(&thinned(2).unwrap()), ["run#3", "run#6", "run#9"]);
    assert!(matches!(thinned(10), Err(LoadError::AllSkipped(10))));
}

struct Watcher {
    seen: Mutex<Vec<String>>,
    patience: usize,
}

impl Observer for Watcher {
    fn step(&self, step: &Step) {
        self.seen.lock().expect("no panic").push(step.name().to_owned());
    }

    fn is_cancelled(&self) -> bool {
        self.seen.lock().expect("no panic").len() >= self.patience
    }
}

#[test]
fn an_observer_sees_the_steps_in_order_and_can_cancel() {
    let numbers: Vec<_> = (0..200).map(|number| number.to_string()).collect();
    let files = folder(&numbers.iter().map(|name| (name.as_str(), TREE)).collect::<Vec<_>>());
    let watch = |patience| {
        let watcher = Watcher { seen: Mutex::default(), patience };
        let outcome = load_with(&[files.path().to_owned()], &LoadOptions::default(), &watcher);
        (outcome, watcher.seen.into_inner().unwrap())
    };
    assert_eq!(watch(usize::MAX).1, numbers);
    assert!(matches!(watch(0), (Err(LoadError::Cancelled), seen) if seen.is_empty()));
}
