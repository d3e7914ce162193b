//! Bottom-up: matched children vote for their partner's parent.

use std::cmp::Reverse;

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::{
    matcher::{Matcher, Side},
    symbols::Symbol,
};
use crate::guess::spelled_alike;

/// How alike two names must be for that to weigh against the votes.
const LEAST_LIKENESS: f32 = 0.5;

/// Whether nodes of different names can become partners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Renames {
    Never,
    /// By majority, but not from one id to another: that takes the same label as well, or a code
    /// that was reused.
    WithoutIds,
    ByMajority,
}

/// The votes of one node's children.
#[derive(Debug)]
pub(super) struct Tally(Vec<NodeId>);

impl Tally {
    pub(super) fn new(votes: impl Iterator<Item = NodeId>) -> Self {
        let mut votes: Vec<_> = votes.collect();
        votes.sort_unstable();
        Self(votes)
    }

    /// The node with the most votes, the first in a tie, and its votes.
    pub(super) fn leader(&self) -> Option<(NodeId, usize)> {
        self.leader_among(|_| true)
    }

    fn leader_among(&self, eligible: impl Fn(NodeId) -> bool) -> Option<(NodeId, usize)> {
        let counts = self.0.chunk_by(NodeId::eq).map(|votes| (votes[0], votes.len()));
        counts.filter(|count| eligible(count.0)).min_by_key(|count| Reverse(count.1))
    }
}

/// Whom the children of a free node would pair it with.
#[derive(Clone, Copy, Debug)]
struct Verdict {
    /// The free node of the same name with the most votes.
    namesake: Option<NodeId>,
    /// The node with more than half of the votes.
    majority: Option<NodeId>,
    /// The free node with the most votes.
    favourite: Option<NodeId>,
}

impl Verdict {
    fn of(node: NodeId, side: &Side, other: &Side) -> Self {
        let tally = Tally::new(side.destinations(node, other));
        let namesake = tally.leader_among(|candidate| is_namesake(side, node, other, candidate));
        let majority = tally.leader().filter(|leader| 2 * leader.1 > tally.0.len());
        let favourite = tally.leader_among(|candidate| other.is_free(candidate));
        let [namesake, majority, favourite] =
            [namesake, majority, favourite].map(|leader| leader.map(|(node, _)| node));
        Self { namesake, majority, favourite }
    }
}

fn is_namesake(side: &Side, node: NodeId, other: &Side, candidate: NodeId) -> bool {
    let symbol = side.symbol(node);
    symbol.is_shared_name()
        && symbol == other.symbol(candidate)
        && side.is_free(node)
        && other.is_free(candidate)
}

impl Matcher<'_> {
    /// Pairs free inner nodes whose children elect each other. Children go before their parents, so
    /// a whole chain of renamed ancestors is found in one pass.
    pub(super) fn count_votes(&mut self, renames: Renames) {
        let tree = self.old.tree;
        let inner: Vec<_> = self.old.free().rev().filter(|&node| !tree.is_leaf(node)).collect();
        // Many earlier nodes may court one later node, whose children must be counted only once.
        let mut verdicts = HashMap::default();
        for node in inner {
            if let Some((old, new)) = self.elect(node, renames, &mut verdicts) {
                self.pair_unlike(old, new);
            }
        }
    }

    fn elect(
        &self,
        node: NodeId,
        renames: Renames,
        verdicts: &mut HashMap<NodeId, Verdict>,
    ) -> Option<(NodeId, NodeId)> {
        let Self { old, new, .. } = self;
        if !old.is_free(node) {
            return None;
        }
        let verdict = Verdict::of(node, old, new);
        let mut answer = |to| *verdicts.entry(to).or_insert_with(|| Verdict::of(to, new, old));
        if let Some(namesake) = verdict.namesake
            && answer(namesake).namesake == Some(node)
        {
            return Some((node, namesake));
        }

        let heir = verdict.majority.filter(|&heir| new.is_free(heir))?;
        // A namesake just above means that a level was inserted or removed, and nothing renamed.
        if let Some(above) = new.tree.parent(heir).filter(|&up| is_namesake(old, node, new, up)) {
            return Some((node, above));
        }
        if let Some(above) = old.tree.parent(node).filter(|&up| is_namesake(old, up, new, heir)) {
            return Some((above, heir));
        }
        let are_clades = old.symbol(node) == Symbol::UNNAMED && new.symbol(heir) == Symbol::UNNAMED;
        let may_rename = self.may_rename(node, heir, renames);
        // Of several nodes that merged into one, the one that gave it most children is renamed.
        if !may_rename || are_clades || answer(heir).favourite != Some(node) {
            return None;
        }
        let above = new.tree.parent(heir).filter(|&above| {
            new.is_free(above)
                && self.may_rename(node, above, renames)
                && old.tree.parent(node).is_some_and(|parent| !old.is_free(parent))
                && answer(above).favourite.is_none_or(|favourite| favourite == node)
                && self.is_named_after(above, node, heir)
        });
        Some((node, above.unwrap_or(heir)))
    }

    /// Whether two nodes of different names may be paired for their members.
    fn may_rename(&self, old: NodeId, new: NodeId, renames: Renames) -> bool {
        let (before, after) = (self.old.tree, self.new.tree);
        let is_allowed = match renames {
            Renames::Never => false,
            Renames::WithoutIds => {
                before.key(old).or(after.key(new)).is_none()
                    || before.label(old) == after.label(new)
                    || self.old.reused.contains(&old)
                    || self.new.reused.contains(&new)
            }
            Renames::ByMajority => true,
        };
        is_allowed && !self.old.on_record.contains(&old) && !self.new.on_record.contains(&new)
    }

    /// Where one node became two levels, the shape cannot tell which of them it is. It is the lower,
    /// which has the children, unless the name of the upper resembles its own more.
    fn is_named_after(&self, upper: NodeId, old: NodeId, lower: NodeId) -> bool {
        let name = self.old.names.get(old);
        let likeness = |new| spelled_alike(name, self.new.names.get(new));
        likeness(upper) > likeness(lower).max(LEAST_LIKENESS)
    }
}
