//! One successor of a node, and why it is one.

use treelapse_tree::{NodeId, choice};

choice! {
    /// What became of a node.
    pub enum Relation {
        /// It goes on as one node with the same label.
        Same = "same",
        /// It goes on as one node with another label.
        Renamed = "renamed",
        /// It goes on within one node that continues others too.
        Merged = "merged",
        /// It goes on as several nodes.
        Split = "split",
        /// It has no successor.
        Removed = "removed",
    }
}

/// Why a node is a successor, from the surest evidence down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Evidence {
    /// The publisher's record says so.
    Record,
    /// The two have the same id.
    Id,
    /// The two have the same label.
    Label,
    /// Members of the one went to the other.
    Members {
        /// How many of the earlier node's children went there.
        went: u32,
        /// How many of its children went anywhere.
        of: u32,
    },
    /// No member has a partner, but members of the other have their serial numbers.
    SerialNumbers,
    /// Their labels are alike, or this follows from others whose labels are.
    Guess,
}

/// A node of the later tree as which a node of the earlier tree goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Successor {
    /// The node in the later tree.
    pub node: NodeId,
    /// How much of the earlier node went there. The shares of its successors add up to 1.
    pub share: f64,
    /// What became of the earlier node. It is the same for all its successors.
    pub relation: Relation,
    /// Why this is a successor.
    pub evidence: Evidence,
}
