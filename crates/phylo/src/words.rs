//! Counts and lists in sentences.

pub(crate) use treelapse_tree::words::{counted, thousands as number};

/// How many names a sentence spells out.
const MOST_LISTED: usize = 6;

/// The first few names, and how many more there are.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    treelapse_tree::words::listed(names.iter().map(AsRef::as_ref), MOST_LISTED)
}
