//! A change, its kinds, and their counts.

use treelapse_tree::{Choice, NodeId, choice};

choice! {
    /// What happened to a node.
    pub enum ChangeKind {
        /// It has no partner in the later tree.
        Removed = "removed",
        /// It has no partner in the earlier tree.
        Added = "added",
        /// It moved, by the [`MoveRule`](crate::MoveRule) in force.
        Moved = "moved",
        /// It and a sibling took each other's rank among the siblings that stayed.
        Exchanged = "exchanged",
        /// It is outside a longest run of the other siblings that stayed and kept their order.
        Reordered = "reordered",
        /// Its partner has another label. It may have changed its place as well.
        Renamed = "renamed",
    }
}

/// One value for each kind of change: the way for another crate to match over all kinds.
///
/// [`ChangeKind`] is non-exhaustive, so a `match` outside this crate needs a wildcard arm, which
/// would take a new kind in silence. A new kind does not compile until it has a field here, and
/// then no table compiles until it has a value for it. For that reason this type is for the crates
/// of Treelapse only, and no part of the promised interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct ByKind<T> {
    pub removed: T,
    pub added: T,
    pub moved: T,
    pub exchanged: T,
    pub reordered: T,
    pub renamed: T,
}

impl<T> ByKind<T> {
    /// The value for this kind.
    #[inline]
    pub fn of(self, kind: ChangeKind) -> T {
        match kind {
            ChangeKind::Removed => self.removed,
            ChangeKind::Added => self.added,
            ChangeKind::Moved => self.moved,
            ChangeKind::Exchanged => self.exchanged,
            ChangeKind::Reordered => self.reordered,
            ChangeKind::Renamed => self.renamed,
        }
    }
}

/// One thing that happened to one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// What happened.
    pub kind: ChangeKind,
    /// The node in the earlier tree, unless it was added.
    pub old: Option<NodeId>,
    /// The node in the later tree, unless it was removed.
    pub new: Option<NodeId>,
    /// Whether the two are partners only by a guess, be it a [sure](crate::DiffOptions::sure_renames)
    /// one or [another](crate::DiffOptions::guess_renames).
    pub guessed: bool,
}

/// How many changes of each kind lie between two trees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The nodes of the earlier tree.
    pub old_nodes: usize,
    /// The nodes of the later tree.
    pub new_nodes: usize,
    counts: [usize; ChangeKind::ALL.len()],
}

impl Summary {
    pub(crate) fn new(old_nodes: usize, new_nodes: usize, changes: &[Change]) -> Self {
        let mut summary = Self { old_nodes, new_nodes, ..Self::default() };
        for change in changes {
            summary.counts[change.kind as usize] += 1;
        }
        summary
    }

    /// How many nodes changed in this way.
    pub fn count(&self, kind: ChangeKind) -> usize {
        self.counts[kind as usize]
    }

    /// How many changes there are of all kinds.
    pub fn total(&self) -> usize {
        self.counts.iter().sum()
    }

    /// The count as a percentage of the earlier tree's nodes.
    pub fn percent(&self, kind: ChangeKind) -> f64 {
        100.0 * self.count(kind) as f64 / self.old_nodes.max(1) as f64
    }
}
