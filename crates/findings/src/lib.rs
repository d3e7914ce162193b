//! What happened to a hierarchy, as a few ranked events.
//!
//! A diff has a row for each node that changed. [`findings`] gathers those rows into the events
//! that a person would name, each with a sentence, and [`growth`] lists the changes of value.
//!
//! ```
//! use treelapse_diff::{DiffOptions, diff};
//! use treelapse_findings::{FindingKind, findings};
//! # use treelapse_testkit::sketch as parse;
//!
//! let old = parse("((ash,elm,oak)broadleaf,(fir,yew)conifer)trees;");
//! let new = parse("(ash,elm,oak,(fir,yew)conifer)trees;");
//! let diff = diff(&old, &new, &DiffOptions::default());
//! let found = findings(&old, &new, &diff);
//!
//! assert_eq!((diff.changes().len(), found.len()), (4, 1));
//! assert_eq!((found[0].kind, found[0].share), (FindingKind::Dissolved, 0.6));
//! assert_eq!(found[0].text, "broadleaf was dissolved: its 3 members went to trees");
//! ```
//!
//! # Costs
//!
//! For trees of n nodes with k changes, the findings take O(n + k log k) time and 4 bytes a node
//! while they are made, or about 50 if the trees have values. They keep at most 12 bytes a change,
//! and their sentences.

mod finding;
mod ledger;
mod pair;
mod rules;
mod side;
mod total;
mod values;
mod wording;

use treelapse_diff::Diff;
use treelapse_tree::Tree;

pub use crate::{
    finding::{Finding, FindingKind},
    total::Total,
    values::{Growth, growth},
    wording::amount,
};

/// The events between two trees, the largest [share](Finding::share) first and changes of order
/// last. Each of the diff's changes belongs to exactly one. The trees must be those compared.
pub fn findings(old: &Tree, new: &Tree, diff: &Diff) -> Vec<Finding> {
    let pair = pair::Pair::new(old, new, diff);
    let mut found = rules::apply(&pair).into_findings();
    let of_values = values::findings(&pair).into_iter();
    found.extend(of_values.filter(|one| pair.is_in_part(&one.sources, &one.targets)));
    let is_last = |finding: &Finding| finding.kind == FindingKind::Reordered;
    found.sort_by(|a, b| is_last(a).cmp(&is_last(b)).then(b.share.total_cmp(&a.share)));
    found
}

/// Whether the values of groups are sums, as of money or bytes, and not averages or extremes.
#[doc(hidden)]
pub fn values_add_up(tree: &Tree) -> bool {
    values::are_amounts(tree)
}
