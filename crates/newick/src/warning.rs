//! What the reader had to assume.

use std::fmt;

use crate::error::Location;

/// The cause of a [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// A balanced tree has no `;` after it.
    MissingSemicolon,
    /// A length such as `nan` or `inf` was left out.
    UnknownLength,
    /// A label or number was put together from two lines.
    JoinedLines,
    /// The text describes a network in extended Newick.
    Network,
    /// A tip of a NEXUS tree is a number that stands for no known taxon.
    UnnamedNumber,
}

impl fmt::Display for WarningKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::MissingSemicolon => "the tree has no ';' at its end",
            Self::UnknownLength => "a branch length is not finite, and counts as unknown",
            Self::JoinedLines => "a label or number runs over a line end, and was joined",
            Self::UnnamedNumber => {
                "a tip is a number that no TRANSLATE, TAXLABELS or MATRIX names; it is its label"
            }
            Self::Network => {
                "this is a network; it is read as a tree that repeats each hybrid node"
            }
        })
    }
}

/// An assumption of the reader, at the first place that needed it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What was assumed.
    pub kind: WarningKind,
    /// Where.
    pub location: Location,
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.location, self.kind)
    }
}

/// The first warning of each kind, placed by how much text was left.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings(Vec<(WarningKind, usize)>);

impl Warnings {
    #[cold]
    pub(crate) fn note(&mut self, kind: WarningKind, rest: &str) {
        self.insert(kind, rest.len());
    }

    fn insert(&mut self, kind: WarningKind, remaining: usize) {
        if self.0.iter().all(|&(known, _)| known != kind) {
            self.0.push((kind, remaining));
        }
    }

    #[cfg(feature = "rayon")]
    pub(crate) fn append(&mut self, later: Self) {
        for (kind, remaining) in later.0 {
            self.insert(kind, remaining);
        }
    }

    pub(crate) fn locate(&self, text: &str) -> Vec<Warning> {
        let place = |remaining| Location::after(&text[..text.len() - remaining]);
        self.0
            .iter()
            .map(|&(kind, remaining)| Warning { kind, location: place(remaining) })
            .collect()
    }
}
