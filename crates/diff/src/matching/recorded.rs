//! Partners by the publisher's record.

use std::cmp::Reverse;

use treelapse_tree::NodeId;

use super::{matcher::Matcher, votes::Renames};
use crate::record::Record;

/// Which of the later nodes may be given to an earlier node of another name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heirs {
    /// Those whose name the earlier tree lacks. The others may yet meet their namesakes.
    WithNewNames,
    All,
}

impl Matcher<'_> {
    /// Takes the nodes that the record speaks of out of matching by name, members and likeness.
    /// One that goes on under its own name, if only in part, is paired with that successor.
    pub(super) fn set_aside(&mut self, record: &Record) {
        for entry in record.entries() {
            let symbol = self.old.symbol(entry.old);
            let is_namesake = |&heir: &NodeId| {
                symbol.is_shared_name() && self.new.symbol(heir) == symbol && self.new.is_free(heir)
            };
            if let Some(heir) = entry.heirs.iter().copied().find(is_namesake) {
                self.link(entry.old, heir);
            }
            self.forget_old_name(entry.old);
            self.old.on_record.insert(entry.old);
            self.new.on_record.extend(&entry.heirs);
        }
    }

    /// Pairs each node that has one successor with it, if that is free. Of several that merged into
    /// a new node, the partner is the one with its label, or else the largest.
    pub(super) fn pair_sole_heirs(&mut self, record: &Record, which: Heirs) {
        let (old, new) = (self.old.tree, self.new.tree);
        let sole = record.entries().iter().filter_map(|entry| match entry.heirs[..] {
            [heir] if self.are_free(entry.old, heir) => Some((entry.old, heir)),
            _ => None,
        });
        let mut pairs: Vec<_> = sole
            .filter(|&(_, heir)| which == Heirs::All || !self.new.symbol(heir).is_shared_name())
            .collect();
        pairs.sort_by_key(|&(node, heir)| {
            (old.label(node) != new.label(heir), Reverse(old.subtree_size(node)))
        });
        for (node, heir) in pairs {
            if self.are_free(node, heir) {
                let is_unfamiliar = new.is_leaf(heir) && !self.new.symbol(heir).is_shared_name();
                self.familiar_leaves += usize::from(is_unfamiliar);
                self.maybe_renamed.push(heir);
                self.link(node, heir);
            }
        }
    }

    /// Pairs the free leaves that a record leads from and to. The record is one that leads from the
    /// later tree to the earlier, as when a tanglegram has the later step on the left.
    pub(super) fn pair_leaves_backwards(&mut self, record: &Record) {
        for entry in record.entries() {
            if let [heir] = entry.heirs[..]
                && self.are_free(heir, entry.old)
            {
                self.familiar_leaves += 1;
                self.link(heir, entry.old);
            }
        }
    }

    /// Files are the same by the record or by their path, and never by their name alone: one
    /// `mod.rs` is not another. Folders follow their files.
    pub(super) fn pair_files(&mut self, record: &Record) {
        self.anchor_nothing();
        self.set_aside(record);
        self.pair_sole_heirs(record, Heirs::All);
        if self.are_free(NodeId::ROOT, NodeId::ROOT) {
            self.pair_unlike(NodeId::ROOT, NodeId::ROOT);
        }
        let files: Vec<_> = self.old.free().filter(|&node| self.old.tree.is_leaf(node)).collect();
        for file in files {
            self.forget_old_name(file);
        }
        self.count_votes(Renames::ByMajority);
    }
}
