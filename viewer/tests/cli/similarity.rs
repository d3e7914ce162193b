//! `treelapse similarity`.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use serde_json::json;
use treelapse::{
    source::{LoadOptions, load},
    tree::Tree,
};
use treelapse_testkit::{corpus, testdata};

use crate::Sandbox;

#[test]
fn each_primary_node_has_a_row_with_its_best_match() {
    let sandbox = Sandbox::with(&[("one.nwk", "((a,b)X,c,z)r;"), ("two.nwk", "((a,b,c)Y,d,e)r;")]);
    let rows = sandbox.rows(&["similarity", "one.nwk", "two.nwk"]);
    assert_eq!(
        rows[1],
        json!({"index": 1, "label": "X", "best_index": 1, "best_label": "Y", "jaccard": 2.0 / 3.0})
    );
    assert_eq!((rows[5]["best_index"].is_null(), rows[5]["jaccard"].as_f64()), (true, Some(0.0)));
}

#[test]
fn disjoint_trees_get_a_warning_and_a_third_tree_an_error() {
    let sandbox = Sandbox::with(&[
        ("one.nwk", "(a,b);"),
        ("two.nwk", "(c,d);"),
        ("more.nwk", "(a,b);(a,c);"),
    ]);
    assert!(
        sandbox
            .run(&["similarity", "one.nwk", "two.nwk"])
            .stderr
            .contains("one and two have no leaf in common")
    );
    assert!(
        sandbox.error(&["similarity", "one.nwk", "more.nwk"]).contains("exactly two hierarchies")
    );
}

#[test]
fn real_hierarchies_equal_brute_force() {
    check_both_ways(&testdata("flights/routes"), "by-airline.csv", "by-destination.csv");
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn corpus_hierarchies_equal_brute_force() {
    check_both_ways(&corpus("data/us-budget/two-hierarchies"), "by-agency.nwk", "by-function.nwk");
}

fn check_both_ways(folder: &Path, one: &str, other: &str) {
    check([folder.join(one), folder.join(other)]);
    check([folder.join(other), folder.join(one)]);
}

fn check(files: [PathBuf; 2]) {
    let sequence = load(&files, &LoadOptions::default()).expect("two readable files").sequence;
    let [primary, secondary] = [0, 1].map(|step| leaf_sets(sequence.steps()[step].tree()));
    let [one, other] = files.each_ref().map(|file| file.to_string_lossy());
    let rows = Sandbox::with(&[]).rows(&["similarity", &one, &other]);
    assert_eq!(rows.len(), primary.len());
    for (row, own) in rows.iter().zip(&primary) {
        let jaccard = |leaves: &BTreeSet<_>| {
            let shared = own.intersection(leaves).count();
            shared as f64 / (own.len() + leaves.len() - shared) as f64
        };
        assert_eq!(
            row["jaccard"].as_f64(),
            secondary.iter().map(jaccard).reduce(f64::max),
            "{row}"
        );
    }
}

fn leaf_sets(tree: &Tree) -> Vec<BTreeSet<&str>> {
    let leaves = |top| tree.subtree(top).filter(|&node| tree.is_leaf(node));
    tree.nodes().map(|top| leaves(top).map(|leaf| tree.label(leaf)).collect()).collect()
}
