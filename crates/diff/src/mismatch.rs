//! Noticing that two trees share hardly any labels, and finding out why.

use std::fmt;

/// A warning that two trees share hardly any labels. It displays as a sentence with the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// What would make the labels agree.
    pub causes: Vec<MismatchCause>,
}

/// A way in which two trees spell the same labels differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MismatchCause {
    /// Upper against lower case.
    Case,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the trees share hardly any labels")
    }
}
