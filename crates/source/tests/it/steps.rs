//! The order of steps whose names are years with remarks, or numbers.

use treelapse_source::LoadOptions;

use crate::support::{folder, load_path, loaded, names};

/// Checks that files with these names come in this order.
#[track_caller]
fn assert_files_in_order(expected: &[&str]) {
    let files: Vec<_> = expected.iter().map(|name| format!("{name}.nwk")).collect();
    let files = folder(&files.iter().map(|name| (name.as_str(), "(a,b);")).collect::<Vec<_>>());
    assert_eq!(
        names(&load_path(files.path(), &LoadOptions::default()).expect("readable steps")),
        expected
    );
}

/// Checks that the steps of a table come in this order, when its rows have them in reverse.
#[track_caller]
fn assert_rows_in_order(expected: &[&str]) {
    let rows: String = expected.iter().rev().map(|step| format!("{step},a/b\n")).collect();
    assert_eq!(names(&loaded(&format!("step,path\n{rows}"))), expected);
}

#[test]
fn names_that_differ_in_more_than_their_year_go_by_the_year() {
    assert_files_in_order(&["2-digit_2012_codes", "2-6 digit_2017_codes", "2-6 digit_2022"]);
    assert_files_in_order(&["plan_2019_final", "draft 2020 v9", "draft 2020 v10", "budget2021"]);
    assert_rows_in_order(&["2022", "Actual 2023", "2024 (est.)"]);
    assert_rows_in_order(&["1999/00", "2022/23", "FY24"]);
}

#[test]
fn numbers_go_by_their_size_unless_they_are_versions() {
    assert_rows_in_order(&["-200", "-100", "0", "0.25", "0.5", "100"]);
    assert_rows_in_order(&["1e-3", "0.01", "1"]);
    assert_files_in_order(&["4.9", "4.10", "4.13", "4.13.1"]);
    assert_files_in_order(&["0.05", "0.1", "0.25", "0.5"]);
}
