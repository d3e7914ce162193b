//! The links of a gap, sorted into layers that each have one meaning.

use treelapse_diff::{ByKind, ChangeKind};

use super::runs::Runs;

/// What the links of one [`Layer`] mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Unchanged,
    FilteredOut(ChangeKind),
    Change(ChangeKind),
}

impl Meaning {
    pub(super) fn kind(self) -> Option<ChangeKind> {
        match self {
            Self::Unchanged => None,
            Self::FilteredOut(kind) | Self::Change(kind) => Some(kind),
        }
    }

    /// Grey links come first, and wide ribbons before the wedges and thin lines that lie on them.
    pub(super) fn painting_order(self) -> (u8, u8) {
        let order =
            ByKind { reordered: 0, exchanged: 1, moved: 2, added: 3, removed: 4, renamed: 5 };
        match self {
            Self::Unchanged => (0, 0),
            Self::FilteredOut(kind) => (1, order.of(kind)),
            Self::Change(kind) => (2, order.of(kind)),
        }
    }
}

/// Whether a change leaves a node under its parent, and only in another order.
pub(super) fn is_of_order(kind: ChangeKind) -> bool {
    matches!(kind, ChangeKind::Exchanged | ChangeKind::Reordered)
}

/// The shape of a change's link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// From the node's row to a point.
    Closing,
    /// From a point to the node's row.
    Opening,
    /// Between the rows of its whole subtree.
    Subtree,
    /// Between its own two rows.
    Row,
}

impl Form {
    pub(super) fn of(kind: ChangeKind) -> Self {
        ByKind {
            removed: Self::Closing,
            added: Self::Opening,
            moved: Self::Subtree,
            exchanged: Self::Subtree,
            reordered: Self::Subtree,
            renamed: Self::Row,
        }
        .of(kind)
    }

    pub(super) fn is_wedge(self) -> bool {
        matches!(self, Self::Closing | Self::Opening)
    }
}

/// The part that links play in the [regrafts](super::LinkFilter::regrafts) of a phylogeny.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Part {
    /// They are changes of the clades that a tip passed, or of the order.
    KnockOn,
    None,
    /// They lead from a tip that moved to its new place.
    Tips,
}

#[derive(Clone, Debug)]
pub(super) struct Layer {
    pub(super) meaning: Meaning,
    pub(super) part: Part,
    /// Which of the leading findings its changes belong to, if any.
    pub(super) finding: Option<usize>,
    pub(super) runs: Runs,
}
