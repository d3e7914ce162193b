//! What is done to phylogenies before they are compared.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use treelapse_tree::choice;

choice! {
    /// Where the root of each tree is.
    #[derive(Default, Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum Rooting {
        /// Trees that are marked `[&U]`, or that look as inference programs write unrooted trees,
        /// are unrooted. All others are taken as written.
        #[default]
        Auto = "auto",
        /// Where the file has it.
        AsWritten = "as-written",
        /// Nowhere: each tree is hung so that it agrees best with the step before.
        Unrooted = "unrooted",
        /// Halfway between the two tips that are farthest apart.
        Midpoint = "midpoint",
    }
}

/// How to [arrange](crate::arrange) a sequence. Start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct PhyloOptions {
    /// Where the root of each tree is, unless there is an outgroup.
    pub rooting: Rooting,
    /// Roots each tree on the branch that parts these tips from the rest. An item is the label of
    /// a tip or of a clade, or several with commas between them.
    pub outgroup: Vec<String>,
    /// Collapses the branches that have less support.
    pub min_support: Option<MinSupport>,
    /// Leaves out the tips that some tree lacks.
    pub shared_leaves: bool,
}

impl PhyloOptions {
    /// The same options for work that lists or rewrites trees, where a root must not move by itself.
    #[must_use]
    pub fn as_written_unless_asked(&self) -> Self {
        let is_asked = self.rooting != Rooting::Auto || !self.outgroup.is_empty();
        Self { rooting: if is_asked { self.rooting } else { Rooting::AsWritten }, ..self.clone() }
    }
}

/// The least support that a branch needs, as text: `0.7`, `70` and `70%` are the same.
///
/// A number up to 1 is a share, and a greater one a percentage. Where a branch has several values,
/// as in IQ-TREE's `95/100`, each must be high enough, and `80/95` gives each its own limit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct MinSupport {
    text: String,
    /// From 0 to 1. There is at least one.
    shares: Vec<f64>,
}

/// A text that is no [`MinSupport`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is no support: give a number from 0 to 100, such as 0.95, 70 or 80/95")]
pub struct BadSupport(String);

impl MinSupport {
    /// The limit for one of a branch's values, which are counted from the last.
    pub(crate) fn share(&self, from_last: usize) -> f64 {
        self.shares[self.shares.len().saturating_sub(from_last + 1)]
    }

    /// The limits as percentages, which no reader can take for another scale.
    pub(crate) fn in_percent(&self) -> String {
        let percent = |share: &f64| format!("{}%", (share * 100.0) as f32);
        self.shares.iter().map(percent).collect::<Vec<_>>().join("/")
    }
}

impl FromStr for MinSupport {
    type Err = BadSupport;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let share = |part: &str| {
            let number: f64 = part.trim().trim_end_matches('%').parse().ok()?;
            let is_percent = number > 1.0 || part.contains('%');
            (0.0..=100.0).contains(&number).then_some(if is_percent {
                number / 100.0
            } else {
                number
            })
        };
        let shares: Option<_> = text.split('/').map(share).collect();
        let shares = shares.ok_or_else(|| BadSupport(text.to_owned()))?;
        Ok(Self { text: text.trim().to_owned(), shares })
    }
}

impl fmt::Display for MinSupport {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

impl TryFrom<String> for MinSupport {
    type Error = BadSupport;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<MinSupport> for String {
    fn from(support: MinSupport) -> Self {
        support.text
    }
}
