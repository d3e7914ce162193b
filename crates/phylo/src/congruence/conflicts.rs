//! The best supported pairs of splits that cannot both be right.

use treelapse_tree::NodeId;

use super::{branches::Branches, nest::Verdict};
use crate::shared_tips::Side;

/// How many pairs are kept.
const MOST_CONFLICTS: usize = 5;
/// Finding the rival of a split visits every node. The search stops after so many visits, but not
/// before so many splits have their rivals.
const NODE_VISITS: usize = 500_000;
const FEWEST_SPLITS: usize = 20;

/// A split of each tree, of which only one can be right.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conflict {
    /// The node below each of the two branches.
    pub nodes: [NodeId; 2],
    /// The lesser of their supports, from 0 to 1.
    pub support: f32,
    /// Three tips of the first tree: one below both nodes, one below the first alone, and one below
    /// the second alone.
    pub witnesses: [NodeId; 3],
}

/// The pairs whose weaker split is the best supported, in that order, with no split twice.
///
/// A tree without any support, such as a reference, is taken as certain. If neither has any, no
/// pair is better than another, and none is given.
pub(super) fn best_supported(
    sides: &[Side<'_>; 2],
    branches: &[Branches; 2],
    shares: &[Vec<Option<f32>>; 2],
    is_unrooted: bool,
) -> Vec<Conflict> {
    let is_rated = shares.each_ref().map(|shares| shares.iter().any(Option::is_some));
    let Some(own) = is_rated.iter().position(|&is_rated| is_rated) else { return Vec::new() };
    let other = 1 - own;
    let candidates = |side: usize| {
        let conflicts =
            |node: &NodeId| branches[side].verdicts[node.index()] == Verdict::Conflicting;
        let support =
            |node: NodeId| if is_rated[side] { shares[side][node.index()] } else { Some(1.0) };
        let nodes = sides[side].tree.nodes().filter(conflicts);
        let mut rated: Vec<_> = nodes.filter_map(|node| Some((node, support(node)?))).collect();
        rated.sort_by(|left, right| right.1.total_cmp(&left.1));
        rated
    };
    let (owns, others) = (candidates(own), candidates(other));

    let mut found = Vec::new();
    let searched = (NODE_VISITS / sides[other].tree.node_count()).max(FEWEST_SPLITS);
    for &(node, support) in owns.iter().take(searched) {
        let crosses = crossing(&sides[own], node, &sides[other], is_unrooted);
        // Of equally supported rivals, the one of the nearest size is the likeliest alternative.
        let mut rivals = others.iter().filter(|rival| crosses(rival.0)).peekable();
        let Some(&&(_, best)) = rivals.peek() else { continue };
        let distance = |rival| sides[other].run(rival).len().abs_diff(sides[own].run(node).len());
        let equals = rivals.take_while(|rival| rival.1 == best).map(|rival| rival.0);
        let mut nodes = [node; 2];
        nodes[other] = equals.min_by_key(|&rival| distance(rival)).unwrap_or(node);
        found.push((nodes, support.min(best)));
    }
    found.sort_by(|left, right| right.1.total_cmp(&left.1));
    let mut kept: Vec<Conflict> = Vec::new();
    for (nodes, support) in found {
        let is_new = kept.iter().all(|earlier| earlier.nodes[other] != nodes[other]);
        if is_new && kept.len() < MOST_CONFLICTS {
            kept.push(Conflict { nodes, support, witnesses: witnesses(sides, nodes) });
        }
    }
    kept
}

fn witnesses([first, second]: &[Side<'_>; 2], nodes: [NodeId; 2]) -> [NodeId; 3] {
    [[true, true], [true, false], [false, true]].map(|wanted| {
        let is_witness = |&(tip, &rank): &(NodeId, &u32)| {
            [first.tree.is_within(tip, nodes[0]), second.run(nodes[1]).contains(rank)] == wanted
        };
        first.tips().zip(&first.other_ranks).find(is_witness).map_or(nodes[0], |(tip, _)| tip)
    })
}

/// A test for the nodes of the other tree whose split conflicts with that of one node.
fn crossing<'side>(
    own: &Side<'_>,
    node: NodeId,
    other: &'side Side<'_>,
    is_unrooted: bool,
) -> impl Fn(NodeId) -> bool + 'side {
    let clade = own.run(node);
    let mut before = vec![0];
    for (position, &rank) in other.other_ranks.iter().enumerate() {
        before.push(before[position] + u32::from(clade.contains(rank)));
    }
    move |rival| {
        let run = other.run(rival);
        let both = before[run.end as usize] - before[run.start as usize];
        let leaves_some_out = !is_unrooted || clade.len() - both + run.len() < other.count();
        0 < both && both < clade.len().min(run.len()) && leaves_some_out
    }
}
