//! The tips and clades that moved, as nodes of both trees.

use treelapse_tree::{Ancestry, NodeId};

use super::knots::Unit;
use crate::shared_tips::Side;

/// A tip or clade that sits elsewhere in the second tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// Its top in each tree. If an unrooted tree is hung from within it, this is its first tip.
    pub nodes: [NodeId; 2],
    /// Its largest sister in each tree, unless that is hung from within it.
    pub sisters: [Option<NodeId>; 2],
    /// Its first and last tip in the first tree.
    pub ends: [NodeId; 2],
    /// How many shared tips it has.
    pub tips: u32,
}

/// The moves, and for each shared tip the number of the innermost that takes it along.
///
/// `pairs` are in the order of the first tree.
pub(super) fn locate(
    units: &[Unit],
    sides: &[Side<'_>; 2],
    pairs: &[[NodeId; 2]],
) -> (Vec<Move>, Vec<Option<u32>>) {
    let movers = movers(units, pairs.len());
    // For each move and tree: the first and the last of the tips that go with it alone.
    let mut extremes = vec![[None::<[NodeId; 2]>; 2]; units.len()];
    for (pair, mover) in pairs.iter().zip(&movers) {
        let Some(mover) = mover else { continue };
        for (extremes, &tip) in extremes[*mover as usize].iter_mut().zip(pair) {
            *extremes =
                Some(extremes.map_or([tip; 2], |[low, high]| [low.min(tip), high.max(tip)]));
        }
    }
    let ancestries = sides.each_ref().map(|side| Ancestry::new(side.tree));
    let moves = units.iter().zip(extremes).map(|(unit, extremes)| {
        let first = pairs[unit.first as usize];
        let tops = [0, 1].map(|side| {
            let [low, high] = extremes[side]?;
            let top = ancestries[side].common_ancestor(low, high);
            Some(top).filter(|&top| sides[side].run(top).len() < sides[side].count())
        });
        Move {
            nodes: [0, 1].map(|side| tops[side].unwrap_or(first[side])),
            sisters: [0, 1].map(|side| sister(&sides[side], tops[side]?)),
            ends: [first[0], pairs[unit.last as usize][0]],
            tips: unit.weight as u32,
        }
    });
    (moves.collect(), movers)
}

/// Marks the tips of the shortest units first, and leaps over them afterwards.
fn movers(units: &[Unit], tips: usize) -> Vec<Option<u32>> {
    let reach = |from: usize, unit: &Unit| (unit.last as usize + tips - from) % tips + 1;
    let mut order: Vec<_> = units.iter().zip(0..).collect();
    order.sort_by_key(|(unit, _)| reach(unit.first as usize, unit));
    let mut movers = vec![None::<u32>; tips];
    for (unit, number) in order {
        let mut offset = 0;
        while offset < reach(unit.first as usize, unit) {
            let rank = (unit.first as usize + offset) % tips;
            offset += movers[rank].map_or(1, |inner| reach(rank, &units[inner as usize]));
            movers[rank].get_or_insert(number);
        }
    }
    movers
}

/// The node with the most shared tips among those that branch off nearest to a node.
fn sister(side: &Side<'_>, node: NodeId) -> Option<NodeId> {
    /// Among more siblings than this, any is as good a landmark as another.
    const MOST_COMPARED: usize = 100;
    let (tree, tips) = (side.tree, |node| side.run(node).len());
    let fork = tree.ancestors(node).find(|&above| tips(above) > tips(node))?;
    let others =
        tree.children(fork).filter(|&child| !tree.is_within(node, child) && tips(child) > 0);
    others.take(MOST_COMPARED).max_by_key(|&child| tips(child))
}
