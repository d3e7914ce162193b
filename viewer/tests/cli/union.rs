//! `treelapse union`, and the barcodes that are drawn on it.

use std::path::Path;

use serde_json::json;
use treelapse_testkit::{corpus, testdata};

use crate::Sandbox;

#[test]
fn each_path_has_a_row_with_its_count() {
    let sandbox = Sandbox::with(&[("steps.nwk", "((a)X,b)r; ((a,c)X)r;")]);
    let rows = sandbox.rows(&["union", "steps.nwk"]);
    assert_eq!(rows.len(), 5);
    assert_eq!(rows[2], json!({"index": 2, "depth": 2, "label": "a", "present_in": 2}));
    assert_eq!(rows[4], json!({"index": 4, "depth": 1, "label": "b", "present_in": 1}));
}

fn union_size(file: &Path) -> usize {
    Sandbox::with(&[]).rows(&["union", &file.to_string_lossy()]).len()
}

#[test]
fn the_union_of_the_flights_has_its_known_size() {
    assert_eq!(union_size(&testdata("flights/counts.csv.gz")), 478);
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn the_union_of_the_corpus_budget_has_its_known_size() {
    assert_eq!(union_size(&corpus("data/us-budget/outlays.csv")), 723);
}

#[test]
fn a_year_of_delays_is_drawn_with_named_groups_and_a_diverging_scale() {
    let (sandbox, delays) = (Sandbox::with(&[]), testdata("flights/delays.csv.gz"));
    sandbox.stdout(&["render", delays.to_str().unwrap(), "--view", "barcode", "-o", "year.svg"]);
    let picture = sandbox.read("year.svg");
    for text in ["2013-01-01", "2013-12-31", "JFK", "−10"] {
        assert!(picture.contains(&format!(">{text}<")), "{text}");
    }
}
