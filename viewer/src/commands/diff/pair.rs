//! What each form of the output is made from.

use treelapse::{
    diff::{ByKind, ChangeKind, Diff},
    tree::{Choice, Step},
};

/// Two consecutive steps and what changed between them.
#[derive(Clone, Copy)]
pub(super) struct Pair<'steps> {
    pub(super) from: &'steps Step,
    pub(super) to: &'steps Step,
    pub(super) diff: &'steps Diff,
}

impl Pair<'_> {
    /// Whether there is no change, though some node has another value than its partner.
    pub(super) fn differs_only_in_values(self) -> bool {
        let (old, new) = (self.from.tree(), self.to.tree());
        let has_changed = |node| {
            let partner = self.diff.matching().new_of(node);
            partner.is_some_and(|partner| old.value(node) != new.value(partner))
        };
        self.diff.changes().is_empty()
            && old.has_values()
            && new.has_values()
            && old.nodes().any(has_changed)
    }
}

/// The kinds in the order in which they are counted and listed.
pub(super) fn kinds() -> impl Iterator<Item = ChangeKind> {
    let ranks = ByKind { added: 0, removed: 1, moved: 2, exchanged: 3, reordered: 4, renamed: 5 };
    let mut kinds = ChangeKind::ALL.to_vec();
    kinds.sort_by_key(|&kind| ranks.of(kind));
    kinds.into_iter()
}
