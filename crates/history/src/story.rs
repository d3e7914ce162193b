//! What happened to a node, in words.

use std::{cmp::Reverse, collections::BTreeMap, sync::Arc};

use treelapse_diff::{ChangeKind, Diff, Evidence, Fate, Relation, Successors, Trail};
use treelapse_tree::{
    NodeId, Sequence, StepId, Tree,
    words::{and_more, thousands},
};

use crate::node_ref::{NodeRef, node_name as name};

/// How many of the places that a node's members went to are named, or of the nodes that it took in.
const MOST_NAMED: usize = 3;

/// One thing that happened to the selected node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Episode {
    /// The step in which it shows.
    pub step: StepId,
    /// The kind of change; `None` for what is no change of the node itself, such as being there in
    /// the first step, a split, or what became of its successors.
    pub kind: Option<ChangeKind>,
    /// What happened, such as `moved from Coronaviridae to Coronavirinae`.
    pub text: String,
    /// The node in that step or, if it was removed, in the step before; later, its main successor.
    pub node: NodeRef,
}

/// The episodes of a trail, in order. Once the node is gone, they go on with its successors.
/// The diffs lead from each step to the next.
#[doc(hidden)]
pub fn episodes(sequence: &Sequence, diffs: &[Arc<Diff>], trail: &Trail) -> Vec<Episode> {
    let mut episodes = Vec::new();
    let mut tell = |step, kind, text, (at, node)| {
        episodes.push(Episode { step, kind, text, node: NodeRef::to(sequence, at, node) });
    };
    let first = StepId::new(0);
    if let Some(node) = trail.node_at(first) {
        let tree = sequence[first].tree();
        let place = tree.parent(node).map(|parent| format!("under {}", name(tree, parent)));
        let text = format!("present {}", place.as_deref().unwrap_or("as the root"));
        tell(first, None, text, (first, node));
    }
    // The successors of a node that is gone, and the words in which they were last given.
    let mut legacy: Option<(Fate, String)> = None;
    for ((before, step), diff) in sequence.ids().zip(sequence.ids().skip(1)).zip(diffs.iter()) {
        let pair = Pair { old: sequence[before].tree(), new: sequence[step].tree(), diff };
        let successors = || diff.successors(pair.old, pair.new);
        match (trail.node_at(before), trail.node_at(step)) {
            (was, Some(node)) => {
                legacy = None;
                for change in diff.changes_of_new(node) {
                    tell(
                        step,
                        Some(change.kind),
                        diff.phrase(change, pair.old, pair.new),
                        (step, node),
                    );
                }
                for text in pair.circumstances(&successors(), was, node) {
                    tell(step, None, text, (step, node));
                }
            }
            (Some(node), None) => {
                let (successors, mut fate) = (successors(), Fate::of(pair.old, node));
                fate.advance(&successors);
                let members =
                    pair.members(node).map(|words| format!("; {words}")).unwrap_or_default();
                for change in diff.changes_of_old(node) {
                    let text = diff.phrase(change, pair.old, pair.new) + &members;
                    tell(step, Some(change.kind), text, (before, node));
                }
                let words = fate.describe(pair.new, diff.titles());
                if let (Some(main), Some(source)) = (fate.heirs().first(), successors.source(node))
                {
                    tell(step, None, format!("goes on as {words}, by {source}"), (step, main.node));
                }
                legacy = Some((fate, words));
            }
            (None, None) => {
                let Some((fate, told)) = &mut legacy else { continue };
                let Some(last) = fate.heirs().first().map(|main| main.node) else { continue };
                fate.advance(&successors());
                let words = fate.describe(pair.new, diff.titles());
                match fate.heirs().first() {
                    None => tell(step, None, "no successor is left".to_owned(), (before, last)),
                    Some(_) if words == *told => {}
                    Some(main) => {
                        tell(step, None, format!("goes on as {words}"), (step, main.node))
                    }
                }
                *told = words;
            }
        }
    }
    episodes
}

/// Two consecutive trees and their diff.
#[derive(Clone, Copy)]
struct Pair<'steps> {
    old: &'steps Tree,
    new: &'steps Tree,
    diff: &'steps Diff,
}

impl Pair<'_> {
    /// What happened around a node that is there in the later step, beside its own changes.
    fn circumstances(
        self,
        successors: &Successors<'_>,
        was: Option<NodeId>,
        node: NodeId,
    ) -> Vec<String> {
        let Self { old, new, diff } = self;
        let mut texts = Vec::new();
        if let Some((before, parent)) = was.and_then(|was| old.parent(was)).zip(new.parent(node))
            && diff.matching().new_of(before) == Some(parent)
            && diff.changes_of_new(parent).any(|change| change.kind == ChangeKind::Renamed)
        {
            texts.push(format!("its parent is now called {}", name(new, parent)));
        }
        if let Some(was) = was.filter(|&was| successors.relation(was) == Relation::Split) {
            let mut fate = Fate::of(old, was);
            fate.advance(successors);
            let is_on_record = successors.of(was).any(|heir| heir.evidence == Evidence::Record);
            let members = self.members(was).filter(|_| !is_on_record);
            texts.push(match members {
                Some(members) => format!("split; {members}"),
                None => format!("split into {}", fate.describe(new, diff.titles())),
            });
        }
        let is_merged =
            |&other: &NodeId| Some(other) != was && successors.relation(other) == Relation::Merged;
        let merged: Vec<_> = successors.predecessors(node).filter(is_merged).collect();
        if !merged.is_empty() {
            let named: Vec<_> =
                merged.iter().take(MOST_NAMED).map(|&other| name(old, other)).collect();
            texts.push(format!(
                "took in {}",
                and_more(named.join(", "), merged.len() - named.len())
            ));
        }
        texts
    }

    /// What became of the children of an earlier node. Each one that went or was removed is a row of
    /// the diff with that node as its old parent.
    fn members(self, group: NodeId) -> Option<String> {
        let Self { old, new, diff } = self;
        let (mut places, mut stayed, mut removed) = (BTreeMap::new(), 0, 0);
        for child in old.children(group) {
            match diff.matching().new_of(child).map(|partner| new.parent(partner)) {
                None => removed += 1,
                Some(place) if place.is_some() && place == diff.matching().new_of(group) => {
                    stayed += 1
                }
                Some(place) => *places.entry(place).or_insert(0) += 1,
            }
        }
        let mut places: Vec<_> = places.into_iter().collect();
        places.sort_by_key(|&(_, count)| Reverse(count));
        let elsewhere = places.iter().skip(MOST_NAMED).map(|&(_, count)| count).sum();
        let went = places.iter().take(MOST_NAMED).map(|&(place, count)| {
            let place = place.map_or_else(|| "the top".to_owned(), |place| name(new, place));
            (count, format!("went to {place}"))
        });
        let gone = if diff.matching().new_of(group).is_some() { "removed" } else { "removed too" };
        let rest = [(elsewhere, "elsewhere".to_owned()), (removed, gone.to_owned())];
        let counts = [(stayed, "stayed".to_owned())].into_iter().chain(went).chain(rest);
        let parts: Vec<_> = counts
            .filter(|&(count, _)| count > 0)
            .map(|(count, fate)| format!("{} {fate}", thousands(count)))
            .collect();
        let has_grandchildren = old.children(group).any(|child| !old.is_leaf(child));
        let under = if has_grandchildren { "directly under" } else { "under" };
        (!parts.is_empty()).then(|| format!("of the nodes {under} it, {}", parts.join(", ")))
    }
}
