//! A finding and its kinds.

use treelapse_tree::{NodeId, choice};

choice! {
    /// What sort of event a finding is.
    pub enum FindingKind {
        /// A group got a new name, or many nodes were renamed in one way or within one group.
        Renamed = "renamed",
        /// Nodes went from one group to one other.
        Moved = "moved",
        /// Several nodes became one.
        Merged = "merged",
        /// One group became several.
        Split = "split",
        /// A group is gone, and its members went to its ancestor or were scattered.
        Dissolved = "dissolved",
        /// New levels or groups were put above nodes that existed.
        Grouped = "grouped",
        /// Nodes came.
        Added = "added",
        /// Nodes went.
        Removed = "removed",
        /// A value rose.
        Grew = "grew",
        /// A value fell.
        Shrank = "shrank",
        /// Siblings changed their order.
        Reordered = "reordered",
    }
}

/// One event that a person would name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What sort of event it is.
    pub kind: FindingKind,
    /// How much it affects, from 0 to 1: its leaves over those of the larger tree, or its
    /// difference in value over the root's value.
    pub share: f64,
    /// Its positions in [`Diff::changes`](treelapse_diff::Diff::changes), ascending. A change of
    /// value has none.
    pub changes: Vec<u32>,
    /// The nodes of the earlier tree that it is about. Where nodes left a group, that comes first.
    pub sources: Vec<NodeId>,
    /// The nodes of the later tree that it is about. Where nodes came to a group, that comes first.
    pub targets: Vec<NodeId>,
    /// The event as a sentence, without a full stop.
    pub text: String,
    /// Whether any of it rests on [a guess](treelapse_diff::Change::guessed). The text says so too.
    pub guessed: bool,
    pub(crate) headline_length: usize,
}

impl Finding {
    /// The start of the [text](Self::text), which names the event without the particulars.
    pub fn headline(&self) -> &str {
        self.text.get(..self.headline_length).unwrap_or(&self.text)
    }

    /// The [share](Self::share) as people read it: `34%`, `2.5%` or `<0.1%`.
    pub fn percent(&self) -> String {
        match 100.0 * self.share {
            ..0.05 => "<0.1%".to_owned(),
            percent @ ..9.95 => format!("{percent:.1}%"),
            percent => format!("{percent:.0}%"),
        }
    }
}
