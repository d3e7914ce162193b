//! What happened to a node, in words.

use std::{cmp::Reverse, collections::BTreeMap};

use treelapse_diff::{Change, ChangeKind, Diff, Trail};
use treelapse_layout::numbers;
use treelapse_tree::{NodeId, StepId, Tree};

use crate::{NodeRef, context::Context, details::name};

/// How many of the places that a removed node's children went to are named.
const MOST_HEIRS: usize = 3;

/// One thing that happened to the selected node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Episode {
    /// The step in which it shows.
    pub step: StepId,
    /// The kind of change; `None` if the node was simply there in the first step.
    pub kind: Option<ChangeKind>,
    /// What happened, such as `moved from Coronaviridae to Coronavirinae`.
    pub text: String,
    /// The node in that step or, if it was removed, in the step before.
    pub node: NodeRef,
}

/// A change as a phrase about its node.
pub(crate) fn phrase(change: Change, old: &Tree, new: &Tree) -> String {
    let parent = |tree: &Tree, node: Option<NodeId>| {
        node.and_then(|node| tree.parent(node))
            .map_or_else(|| "the top".to_owned(), |parent| name(tree, parent))
    };
    let label =
        |tree: &Tree, node: Option<NodeId>| node.map(|node| name(tree, node)).unwrap_or_default();
    let (was_under, is_under) = (parent(old, change.old), parent(new, change.new));
    let text = match change.kind {
        ChangeKind::Removed => format!("removed from {was_under}"),
        ChangeKind::Added => format!("added under {is_under}"),
        ChangeKind::Moved => format!("moved from {was_under} to {is_under}"),
        ChangeKind::Renamed => {
            format!("renamed from {} to {}", label(old, change.old), label(new, change.new))
        }
        kind => format!("{kind} within {is_under}"),
    };
    if change.guessed { text + " (a guess)" } else { text }
}

/// The episodes of a trail, in order.
pub(crate) fn episodes(context: &Context<'_>, trail: &Trail) -> Vec<Episode> {
    let (sequence, diffs) = (context.sequence(), context.all_diffs());
    let mut episodes = Vec::new();
    let mut tell = |step, kind, text, (at, node)| {
        episodes.push(Episode { step, kind, text, node: NodeRef::to(sequence, at, node) });
    };
    let first = StepId::new(0);
    if let Some(node) = trail.node_at(first) {
        let place = context
            .tree(first)
            .parent(node)
            .map(|parent| format!("under {}", name(context.tree(first), parent)));
        tell(
            first,
            None,
            format!("present {}", place.as_deref().unwrap_or("as the root")),
            (first, node),
        );
    }
    for ((before, step), diff) in sequence.ids().zip(sequence.ids().skip(1)).zip(diffs.iter()) {
        let (old, new) = (context.tree(before), context.tree(step));
        match (trail.node_at(before), trail.node_at(step)) {
            (was, Some(node)) => {
                for change in diff.changes_of_new(node) {
                    tell(step, Some(change.kind), phrase(change, old, new), (step, node));
                }
                let parents = was.and_then(|was| old.parent(was)).zip(new.parent(node));
                let stayed =
                    |&(was, is): &(NodeId, NodeId)| diff.matching().new_of(was) == Some(is);
                if let Some((_, parent)) =
                    parents.filter(stayed).filter(|&(was, is)| old.label(was) != new.label(is))
                {
                    tell(
                        step,
                        None,
                        format!("its parent is now called {}", name(new, parent)),
                        (step, node),
                    );
                }
            }
            (Some(node), None) => {
                for change in diff.changes_of_old(node) {
                    let text = phrase(change, old, new) + &heirs(diff, old, new, node);
                    tell(step, Some(change.kind), text, (before, node));
                }
            }
            (None, None) => {}
        }
    }
    episodes
}

/// What became of a removed node's children and leaves.
fn heirs(diff: &Diff, old: &Tree, new: &Tree, node: NodeId) -> String {
    let mut heirs = BTreeMap::new();
    let mut removed = 0;
    // The nearest survivors below it: the walk goes on only through removed nodes.
    let mut below = old.subtree(node).skip(1);
    while let Some(descendant) = below.next() {
        let Some(partner) = diff.matching().new_of(descendant) else {
            removed += 1;
            continue;
        };
        let size = old.subtree_size(descendant) as usize;
        *heirs.entry(new.parent(partner).unwrap_or(partner)).or_insert(0) += 1;
        if size > 1 {
            below.nth(size - 2);
        }
    }
    let mut heirs: Vec<_> = heirs.into_iter().collect();
    heirs.sort_by_key(|&(_, count)| Reverse(count));
    let mut parts: Vec<_> = heirs
        .iter()
        .take(MOST_HEIRS)
        .map(|&(heir, count)| format!("{} went to {}", numbers::count(count), name(new, heir)))
        .collect();
    let elsewhere = heirs.iter().skip(MOST_HEIRS).map(|&(_, count)| count).sum();
    for (count, fate) in [(elsewhere, "elsewhere"), (removed, "removed too")] {
        parts.extend((count > 0).then(|| format!("{} {fate}", numbers::count(count))));
    }
    if parts.is_empty() {
        String::new()
    } else {
        format!("; of the nodes under it, {}", parts.join(", "))
    }
}
