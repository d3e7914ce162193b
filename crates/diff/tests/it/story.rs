//! Diffs told in words, so that a test can say what it expects.

use treelapse_diff::{DiffOptions, MatchBy, diff};
use treelapse_testkit::sketch;
use treelapse_tree::Tree;

/// The default options with some set.
pub(crate) fn options(set: impl FnOnce(&mut DiffOptions)) -> DiffOptions {
    let mut options = DiffOptions::default();
    set(&mut options);
    options
}

pub(crate) fn by(rule: MatchBy) -> DiffOptions {
    options(|options| options.matching = rule)
}

/// The lines of the change log of two trees.
pub(crate) fn told(old: &Tree, new: &Tree, options: &DiffOptions) -> Vec<String> {
    let log = diff(old, new, options).log(old, new);
    log.iter().map(|entry| format!("{} {}", entry.change.kind, entry.describe(old, new))).collect()
}

pub(crate) fn story_with(old: &str, new: &str, options: &DiffOptions) -> Vec<String> {
    told(&sketch(old), &sketch(new), options)
}

pub(crate) fn story(old: &str, new: &str) -> Vec<String> {
    story_with(old, new, &DiffOptions::default())
}

pub(crate) const NOTHING: [&str; 0] = [];
