//! The rules that gather changes into events. They share one [`Ledger`], and run from the events
//! that explain most to those that only sum up what is left.

mod came_and_went;
mod clades;
mod fates;
mod gone_groups;
mod hot_spots;
mod levels;
mod moved;
mod new_groups;
mod patterns;
mod renamed;
mod reordered;

use std::cmp::Reverse;

use treelapse_tree::NodeId;

use crate::{ledger::Ledger, pair::Pair};

/// A ledger in which every change has its event.
pub(crate) fn apply<'pair>(pair: &'pair Pair<'pair>) -> Ledger<'pair> {
    let mut ledger = Ledger::new(pair);
    clades::claim(pair, &mut ledger);
    gone_groups::claim(pair, &mut ledger);
    new_groups::claim(pair, &mut ledger);
    moved::claim(pair, &mut ledger);
    new_groups::claim_levels_left(pair, &mut ledger);
    renamed::claim(pair, &mut ledger);
    came_and_went::claim(pair, &mut ledger);
    reordered::claim(pair, &mut ledger);
    ledger
}

/// Each of the nodes once, with how often it occurs, the most frequent first.
fn tally(nodes: impl IntoIterator<Item = NodeId>) -> Vec<(NodeId, usize)> {
    let mut nodes = Vec::from_iter(nodes);
    nodes.sort_unstable();
    let mut counts: Vec<_> = nodes.chunk_by(NodeId::eq).map(|run| (run[0], run.len())).collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}
