//! A few tips and clades without which two trees no longer conflict.
//!
//! The fewest are NP-hard to find, so the search is greedy. It takes out of each knot the unit that
//! leaves the fewest conflicts, and parts what is left into smaller knots. Trying every unit is
//! quadratic, so a large knot is first loosened by a cheaper sign.

use std::{cmp::Reverse, hash::BuildHasher as _};

use foldhash::{HashSet, quality::FixedState};

use super::{
    knots::{Knot, Unit},
    nest::Nest,
};

/// In a knot of up to so many units, each is tried.
const MOST_TRIED: usize = 120;
/// The search may visit so many units, and so many more for each tip, up to a limit that takes
/// under a second. Counting work, not time, keeps results repeatable.
const LEAST_VISITS: usize = 50_000;
const VISITS_PER_TIP: usize = 200;
const MOST_VISITS: usize = 4_000_000;
/// The largest trees still get so many visits for each tip.
const LEAST_VISITS_PER_TIP: usize = 6;
/// In a large knot, a unit is judged by so many of the clades above it.
const CLADES_ASKED: usize = 16;
/// That costs about as much as visiting it so many times.
const VISITS_PER_SIGN: usize = 4;

/// The units to take out, those that undo the most first, and whether that leaves no conflict.
pub(super) fn strays(whole: &Knot) -> (Vec<Unit>, bool) {
    let visits = (LEAST_VISITS + VISITS_PER_TIP * whole.len()).min(MOST_VISITS);
    let mut visits_left = visits.max(LEAST_VISITS_PER_TIP * whole.len());
    let (mut pending, mut found, mut is_complete) = (whole.parts(), Vec::new(), true);
    while let Some(knot) = pending.pop() {
        let mut afford = |visits| visits_left.checked_sub(visits).map(|left| visits_left = left);
        let strays = if knot.len() <= MOST_TRIED && afford(knot.len().pow(2)).is_some() {
            best_of_all(&knot).into_iter().collect()
        } else if afford(VISITS_PER_SIGN * knot.len()).is_some() {
            plain_strays(&knot)
        } else {
            Vec::new()
        };
        if strays.is_empty() {
            is_complete = false;
            continue;
        }
        let gone: HashSet<_> = strays.iter().map(|&(unit, _)| unit).collect();
        pending.extend(knot.without(|unit| gone.contains(&unit)).parts());
        found.extend(strays.into_iter().map(|(unit, gain)| (knot.units[unit as usize], gain)));
    }
    found.sort_by_key(|&(unit, gain)| (Reverse(gain), unit.first));
    (found.into_iter().map(|(unit, _)| unit).collect(), is_complete)
}

/// The unit without which the fewest splits conflict, and how many fewer those are. Of equals the
/// smallest moves, and never the greater part of the tree.
fn best_of_all(knot: &Knot) -> Option<(u32, usize)> {
    let (whole, weight) = (knot.weight(), |unit: u32| knot.units[unit as usize].weight);
    let movable = knot.nests[0].units.iter().copied().filter(|&unit| 2 * weight(unit) <= whole);
    let left = |unit| knot.without(|other| other == unit).count_conflicts();
    let (left, _, unit) = movable.map(|unit| (left(unit), weight(unit), unit)).min()?;
    Some((unit, knot.count_conflicts().saturating_sub(left)))
}

/// The units that most often are all that keeps a clade from being one of the other tree, each with
/// how often. Clades are compared by a sum of hashes: a collision can only cost a needless move.
fn plain_strays(knot: &Knot) -> Vec<(u32, usize)> {
    let hash = |unit: u32| FixedState::with_seed(0).hash_one(unit);
    let nests = knot.seen_from(knot.pivot());
    let clades = nests.each_ref().map(|nest| Clades::of(nest, hash));
    let mut signs = vec![0; knot.units.len()];
    for side in 0..2 {
        let (own, others) = (&clades[side], &clades[1 - side].hashes[nests[side].units.len()..]);
        let others: HashSet<_> = others.iter().collect();
        for (position, &unit) in nests[side].units.iter().enumerate() {
            let above = std::iter::successors(own.parents[position], |&node| own.parents[node]);
            let rests =
                above.take(CLADES_ASKED).map(|node| own.hashes[node].wrapping_sub(hash(unit)));
            signs[unit as usize] += rests.filter(|rest| others.contains(rest)).count();
        }
    }
    let enough = signs.iter().max().map_or(1, |most| most.div_ceil(2).max(1));
    (0..).zip(signs).filter(|&(_, count)| count >= enough).collect()
}

/// The nodes of a nest: first its units in order, then its forks.
struct Clades {
    hashes: Vec<u64>,
    parents: Vec<Option<usize>>,
}

impl Clades {
    fn of(nest: &Nest, hash: impl Fn(u32) -> u64) -> Self {
        let mut hashes: Vec<_> = nest.units.iter().map(|&unit| hash(unit)).collect();
        let mut parents = vec![None; hashes.len()];
        nest.fold(
            |position| position as usize,
            |_, children| {
                let fork = hashes.len();
                hashes.push(children.iter().fold(0, |sum, &child| hashes[child].wrapping_add(sum)));
                parents.push(None);
                children.iter().for_each(|&child| parents[child] = Some(fork));
                fork
            },
        );
        Self { hashes, parents }
    }
}
