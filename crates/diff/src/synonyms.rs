//! Names that a checklist still lists, but no longer accepts.
//!
//! A synonym is a node like any other, so a name that became one has a partner. Its successor is
//! nevertheless its accepted name.

use foldhash::{HashMap, HashSet};
use treelapse_tree::{Naming, NodeId, Replacement, Tree};

use crate::{
    comparison::Diff,
    record::{Entry, Record},
};

/// A synonym of a synonym is followed through at most so many names, which also ends a circle.
const MOST_LINKS: usize = 8;

/// The nodes of one tree that are not accepted names.
#[derive(Debug)]
pub(crate) struct Synonyms<'tree> {
    tree: &'tree Tree,
    /// For the id of each, that of its accepted name, or `None` if it is a misapplied name.
    accepted: HashMap<&'tree str, Option<&'tree str>>,
}

impl<'tree> Synonyms<'tree> {
    /// Linear in the tree's record.
    pub(crate) fn of(tree: &'tree Tree) -> Self {
        let lines = tree.replacements().filter(|line| {
            line.naming == Naming::Id
                && [Replacement::SYNONYM, Replacement::MISAPPLIED].contains(&line.evidence)
        });
        Self { tree, accepted: lines.map(|line| (line.old, line.new)).collect() }
    }

    pub(crate) fn include(&self, node: NodeId) -> bool {
        self.tree.key(node).is_some_and(|id| self.accepted.contains_key(id))
    }

    pub(crate) fn is_misapplied(&self, node: NodeId) -> bool {
        self.tree.key(node).is_some_and(|id| self.accepted.get(id) == Some(&None))
    }

    /// The id of the accepted name of a synonym.
    fn accepted_id(&self, node: NodeId) -> Option<&'tree str> {
        let chain = std::iter::successors(self.tree.key(node), |id| *self.accepted.get(id)?);
        chain.take(MOST_LINKS).find(|id| !self.accepted.contains_key(id))
    }
}

/// An entry for each accepted name of the earlier tree that is a synonym or a misapplied name in the
/// later one: under its own id, or as a new node with its label.
pub(crate) fn newly_sunk([old, new]: [&Tree; 2], diff: &Diff) -> Record {
    let after = Synonyms::of(new);
    if after.accepted.is_empty() {
        return Record::default();
    }
    let (before, matching) = (Synonyms::of(old), diff.matching());
    let mut by_label = HashMap::<&str, Vec<&str>>::default();
    for node in diff.added().filter(|&node| after.include(node)) {
        by_label.entry(new.label(node)).or_default().extend(after.accepted_id(node));
    }
    let accepted_ids = |node| {
        let of_label = || by_label.get(old.label(node)).cloned();
        match matching.new_of(node) {
            Some(partner) if !after.include(partner) => None,
            Some(partner) => {
                let own = after.accepted_id(partner).map(|id| vec![id]);
                Some(own.or_else(of_label).unwrap_or_default())
            }
            None => of_label().filter(|ids| !ids.is_empty()),
        }
    };
    let sunk: Vec<_> = (old.nodes())
        .filter(|&node| !before.include(node) && matching.record.of(node).is_none())
        .filter_map(|node| Some((node, accepted_ids(node)?)))
        .collect();

    let wanted: HashSet<_> = sunk.iter().flat_map(|(_, ids)| ids).collect();
    let keyed = new.nodes().filter_map(|node| Some((new.key(node)?, node)));
    let bearers: HashMap<_, _> = keyed.filter(|(id, _)| wanted.contains(id)).collect();
    let entry = |(node, ids): &(NodeId, Vec<&str>)| {
        let heirs: Vec<_> = ids.iter().filter_map(|id| bearers.get(id).copied()).collect();
        let source = if ids.is_empty() { Replacement::MISAPPLIED } else { Replacement::SYNONYM };
        (heirs.is_empty() == ids.is_empty()).then(|| Entry::new(*node, heirs, source))
    };
    Record::from_entries(sunk.iter().filter_map(entry).collect())
}
