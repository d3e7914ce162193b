//! The result of comparing two trees.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_tree::{NodeId, NodeRange, Sequence, Tree};

use crate::{
    changes::{Change, ChangeKind, ParentChange, Summary, classify},
    matching::Matching,
    mismatch::Mismatch,
    options::{DiffOptions, MatchBy},
    part::{Narrowing, Part},
    titles::Titles,
};

/// What changed from an earlier tree to a later one. It does not hold the trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diff {
    pub(crate) matching: Arc<Matching>,
    pub(crate) changes: Vec<Change>,
    pub(crate) summary: Summary,
    pub(crate) warning: Option<Mismatch>,
    pub(crate) options: DiffOptions,
    pub(crate) narrowing: Option<Box<Narrowing>>,
}

/// Compares two trees, in O(n log n).
pub fn diff(old: &Tree, new: &Tree, options: &DiffOptions) -> Diff {
    let matching = Matching::new(old, new, options);
    let changes = classify(old, new, &matching, options);
    let summary = Summary::new(old.node_count(), new.node_count(), &changes);
    let warning = Mismatch::find(old, new, &matching, options);
    let (matching, options) = (Arc::new(matching), options.clone());
    Diff { matching, changes, summary, warning, options, narrowing: None }
}

/// Compares each step with the next, on all cores. Diff `i` leads from step `i` to step `i + 1`.
pub fn diff_sequence(sequence: &Sequence, options: &DiffOptions) -> Vec<Diff> {
    let pairs = sequence.steps().par_windows(2);
    pairs.map(|pair| diff(pair[0].tree(), pair[1].tree(), options)).collect()
}

impl Diff {
    /// Which node became which.
    pub fn matching(&self) -> &Matching {
        &self.matching
    }

    /// One change for each node and kind: first the removals in the earlier tree's preorder, then
    /// the rest in the later tree's. Each node of an added or removed subtree has its own.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The earlier nodes without a partner, in preorder.
    pub(crate) fn removed(&self) -> impl Iterator<Item = NodeId> {
        self.removals().iter().filter_map(|change| change.old)
    }

    /// The later nodes without a partner, in preorder.
    pub(crate) fn added(&self) -> impl Iterator<Item = NodeId> {
        self.others().iter().filter(|change| change.old.is_none()).filter_map(|change| change.new)
    }

    /// How many changes there are of each kind.
    pub fn summary(&self) -> Summary {
        self.summary
    }

    /// The sizes of two subtrees, and how many changes have a node in either. Linear in the changes.
    ///
    /// `None` stands for a subtree that does not exist on that side.
    pub fn summary_within(&self, old: Option<NodeRange>, new: Option<NodeRange>) -> Summary {
        let [old, new] = [old, new].map(|nodes| nodes.map_or(0..0, |nodes| nodes.positions()));
        let is_all = match self.parts() {
            Some(parts) => parts.each_ref().map(Part::span) == [&old, &new],
            None => (old.len(), new.len()) == (self.summary.old_nodes, self.summary.new_nodes),
        };
        if is_all {
            return self.summary;
        }
        let is_within = |change: &Change| {
            change.old.is_some_and(|node| old.contains(&node.get()))
                || change.new.is_some_and(|node| new.contains(&node.get()))
        };
        let within: Vec<_> = self.changes().iter().copied().filter(is_within).collect();
        Summary::new(old.len(), new.len(), &within)
    }

    /// A warning if the trees share so few labels that they may spell them differently.
    pub fn warning(&self) -> Option<&Mismatch> {
        self.warning.as_ref()
    }

    /// The options with which the trees were compared.
    pub fn options(&self) -> &DiffOptions {
        &self.options
    }

    /// The rule that was applied. It is [`MatchBy::Id`] also where `auto` chose ids, and
    /// [`MatchBy::Label`] where it found that nothing can be renamed.
    pub fn matched_by(&self) -> MatchBy {
        self.matching.rule
    }

    /// Whether [guessing renames](DiffOptions::guess_renames) applies to these trees, asked for or
    /// not. It does not where ids, files or the labels themselves are the identity.
    pub fn could_guess(&self) -> bool {
        self.matching.could_guess
    }

    /// The parents that a moved node lost and gained, and none for another kind of change. The trees
    /// must be those compared.
    pub fn parent_change(&self, change: Change, old: &Tree, new: &Tree) -> ParentChange {
        let nodes = change.old.zip(change.new).filter(|_| change.kind == ChangeKind::Moved);
        nodes
            .map(|(was, is)| ParentChange::new([old, new], &self.matching, was, is))
            .unwrap_or_default()
    }

    /// Why the nodes of a change are partners, if that is a guess or on record: the reason in words,
    /// or where the publisher says so.
    pub fn evidence(&self, change: Change) -> Option<&str> {
        let (old, new) = change.old.zip(change.new)?;
        let entry = self.matching.record.of(old).filter(|entry| entry.heirs.contains(&new));
        self.matching.guess(new).or(entry.map(|entry| &*entry.source))
    }

    /// The partners whose ids differ, as earlier and later node, in the later tree's preorder. There
    /// are none unless the trees were [matched by](Self::matched_by) id. An id that only changed its
    /// namespace is the same id.
    pub fn recoded(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone {
        let pairs = self.matching.recoded.iter();
        pairs.filter_map(|&new| Some((self.matching.old_of(new)?, new))).filter(|&(old, new)| {
            self.parts().is_none_or(|[before, after]| before.contains(old) || after.contains(new))
        })
    }

    /// What to call the nodes of either tree in a sentence.
    pub fn titles(&self) -> Titles {
        Titles(self.matching.supports)
    }

    /// What happened to a node of the earlier tree. Logarithmic in the changes.
    pub fn changes_of_old(&self, old: NodeId) -> impl Iterator<Item = Change> + use<'_> {
        let changes = match self.matching.new_of(old) {
            Some(new) => run_of(self.others(), new, |change| change.new),
            None => run_of(self.removals(), old, |change| change.old),
        };
        changes.iter().copied()
    }

    /// What happened to a node of the later tree. Logarithmic in the changes.
    pub fn changes_of_new(&self, new: NodeId) -> impl Iterator<Item = Change> + use<'_> {
        run_of(self.others(), new, |change| change.new).iter().copied()
    }

    pub(crate) fn removals(&self) -> &[Change] {
        &self.changes[..self.summary.count(ChangeKind::Removed)]
    }

    pub(crate) fn others(&self) -> &[Change] {
        &self.changes[self.summary.count(ChangeKind::Removed)..]
    }
}

/// The changes of one node, among changes that are sorted by that side's node.
fn run_of(changes: &[Change], node: NodeId, side: fn(&Change) -> Option<NodeId>) -> &[Change] {
    let rest = &changes[changes.partition_point(|change| side(change) < Some(node))..];
    &rest[..rest.iter().take_while(|change| side(change) == Some(node)).count()]
}
