//! The questions that a history answers, one module for each concern.

mod opening;
mod part;
mod streaming;

use treelapse_history::{History, Options};
use treelapse_testkit::sketch;

/// A history of sketched trees, whose steps are called `a`, `b` and so on.
fn of_sketches(trees: &[&str], change: impl FnOnce(&mut Options)) -> History {
    let mut options = Options::default();
    change(&mut options);
    let steps = ('a'..).zip(trees).map(|(name, text)| (name.to_string(), sketch(text)));
    History::from_trees(steps).with_options(options)
}

/// Each change as `later step: kind label`.
fn changes(history: &History) -> Vec<String> {
    let lines = history.comparisons().flat_map(|comparison| {
        let comparison = comparison.expect("the steps can be compared");
        let line =
            comparison.changes().map(|row| format!("{}: {} {}", row.to, row.kind, row.label));
        line.collect::<Vec<_>>()
    });
    lines.collect()
}

fn findings(history: &History) -> Vec<String> {
    let comparisons = history.comparisons().map(|one| one.expect("the steps can be compared"));
    comparisons.flat_map(|one| one.events().to_vec()).map(|finding| finding.text).collect()
}

fn remarks(history: &History) -> Vec<String> {
    history.remarks().iter().map(ToString::to_string).collect()
}
