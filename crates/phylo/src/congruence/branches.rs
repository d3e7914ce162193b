//! What each of two trees says to the branches of the other.

use foldhash::HashMap;

use super::{
    knots::{Knot, ROOT_WEIGHT, Unit},
    nest::{Nest, Verdict},
};
use crate::shared_tips::{Run, Side};

/// The verdicts on one tree.
#[derive(Clone, Debug, Default)]
pub(super) struct Branches {
    /// For the branch above each node.
    pub(super) verdicts: Vec<Verdict>,
    /// How many distinct splits have each verdict, by its number.
    pub(super) counts: [usize; 4],
}

/// Both trees on their shared tips, which are numbered in the first one's order. Rooted trees are
/// compared as unrooted ones with one more tip, at the root.
pub(super) fn knot_of(sides: &[Side<'_>; 2], is_unrooted: bool) -> Knot {
    let (count, root) = (sides[0].count(), Some(sides[0].count()).filter(|_| !is_unrooted));
    let nests = [
        Nest::of(&sides[0], (0..count).chain(root)),
        Nest::of(&sides[1], sides[1].other_ranks.iter().copied().chain(root)),
    ];
    let unit =
        |rank| Unit { first: rank, last: rank, weight: if rank < count { 1 } else { ROOT_WEIGHT } };
    Knot { nests, units: (0..count).chain(root).map(unit).collect() }
}

/// Judges the branches of both trees, which must share a tip. O(n log n).
pub(super) fn judge(sides: &[Side<'_>; 2], knot: &Knot) -> [Branches; 2] {
    let pivot = knot.pivot();
    let nests = knot.seen_from(pivot);
    let of_side = |side: usize| {
        let splits = nests[side].verdicts(&nests[1 - side]);
        let mut counts = [0; 4];
        splits.iter().for_each(|&(_, verdict)| counts[verdict as usize] += 1);
        // Most are shared as a rule, so only the others are looked up.
        let others = splits.into_iter().filter(|&(_, verdict)| verdict != Verdict::Shared);
        let others: HashMap<_, _> = others.collect();
        let (count, at) = (knot.len() as u32, knot.nests[side].position_of(pivot) as u32);
        let verdict = |node| {
            let run = sides[side].run(node);
            if run.len().min(count - run.len()) < 2 {
                return Verdict::Trivial;
            }
            let has_pivot = run.contains(at);
            let (start, len) =
                if has_pivot { (run.end, count - run.len()) } else { (run.start, run.len()) };
            let start = if start > at { start - at - 1 } else { start + (count - at - 1) };
            others.get(&Run { start, end: start + len }).copied().unwrap_or(Verdict::Shared)
        };
        Branches { verdicts: sides[side].tree.nodes().map(verdict).collect(), counts }
    };
    rayon::join(|| of_side(0), || of_side(1)).into()
}
