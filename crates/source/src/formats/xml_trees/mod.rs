//! The two XML forms of phylogenies. They give the trees that the same data gives as Newick.

pub(super) mod nexml;
pub(super) mod phyloxml;

use crate::error::{Problem, excerpt};

/// The annotation that `[&R]` or `[&U]` gives the root in Newick.
fn rooting_key(is_rooted: bool) -> &'static str {
    if is_rooted { "R" } else { "U" }
}

/// A boolean of XML Schema.
fn is_true(value: &str) -> bool {
    value == "1" || value.eq_ignore_ascii_case("true")
}

/// The length of a branch. One that is blank or not finite counts as unknown.
fn length(text: &str) -> Result<f64, Problem> {
    match text.trim() {
        "" => Ok(f64::NAN),
        number => number.parse().map_err(|_| Problem::NotANumber(excerpt(number))),
    }
}
