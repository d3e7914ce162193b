//! How much changed in a gap, as its bars show it.

use treelapse_diff::{ByKind, Change, ChangeKind};
use treelapse_tree::{NodeId, Tree};

use crate::Marks;

/// The changes whose links are in colour, by that colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tally {
    pub(super) removed: usize,
    pub(super) added: usize,
    /// Exchanged and reordered nodes too, since their links are blue as well.
    pub(super) moved: usize,
    /// The nodes without a change of their own that lie under a moved one.
    pub(super) carried: usize,
    pub(super) renamed: usize,
}

impl Tally {
    /// The changes come in the order of their diff. `top` is that of the later plot.
    pub(super) fn new(
        changes: impl Iterator<Item = Change> + Clone,
        new: &Tree,
        top: Option<NodeId>,
    ) -> Self {
        let mut tally = Self::default();
        for change in changes.clone() {
            let count: ByKind<fn(&mut Self) -> &mut usize> = ByKind {
                removed: |tally| &mut tally.removed,
                added: |tally| &mut tally.added,
                moved: |tally| &mut tally.moved,
                exchanged: |tally| &mut tally.moved,
                reordered: |tally| &mut tally.moved,
                renamed: |tally| &mut tally.renamed,
            };
            *count.of(change.kind)(&mut tally) += 1;
        }
        let changed: Marks = changes.clone().filter_map(|change| Some(change.new?.get())).collect();
        let moves = changes.filter(|change| change.kind == ChangeKind::Moved);
        let is_shown = |&node: &NodeId| top.is_some_and(|top| new.is_within(node, top));
        let mut counted_to = 0;
        for node in moves.filter_map(|change| change.new).filter(is_shown) {
            let below = new.subtree(node).positions();
            if below.start >= counted_to {
                counted_to = below.end;
                tally.carried += below.len() - changed.count(below) as usize;
            }
        }
        tally
    }

    pub(super) fn total(self) -> usize {
        self.removed + self.added + self.moved + self.carried + self.renamed
    }
}
