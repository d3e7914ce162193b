//! All pairs of trees that have the same leaves, by numbering their splits once.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{lists::Lists, shapes::Shape};
use crate::{
    clusters::{Run, RunTable, spans},
    scramble::scramble,
};

/// Splits are dealt out by hash to so many piles, each small enough for the cache.
const PILES: usize = 256;

/// So many tasks deal them out, each for its share of the trees.
const DEALERS: usize = 8;

/// About how many leaves can be checked in the time that Day's algorithm spends on one.
const CHECKS_PER_LEAF: usize = 16;

/// One split of one tree.
#[derive(Clone, Copy)]
struct Sighting {
    /// The part of the split's hash that did not choose its pile, or else its two taxa.
    hash: u32,
    tree: u32,
    /// Its position in the tree, or [`CHERRY`].
    split: u32,
}

/// Marks a split of two taxa that both fit in its hash, so that the hash needs no check. Unrelated
/// trees share little else.
const CHERRY: u32 = u32::MAX;

/// The splits of some of the trees.
struct Hand {
    /// For each split of the model, the trees that lack it.
    lacking: Vec<Vec<u32>>,
    /// The sightings of the other splits, by their hash.
    piles: Vec<Vec<Sighting>>,
}

/// For each split of a tree, its position among those of the first tree, if that has it.
fn in_first(table: &RunTable, shape: &Shape<'_>) -> impl Iterator<Item = Option<usize>> {
    let spans = spans(shape.clades.iter().copied(), shape.taxa);
    let find = |(run, span): (&Run, Run)| (span.len() == run.len()).then(|| table.find(span))?;
    shape.clades.iter().zip(spans).map(find)
}

/// Day's table of the first tree and its number of splits, if the last tree has half of them. Most
/// splits of such a sample are then found in it, with no hash to check.
fn model_of(shapes: &[Shape<'_>]) -> Option<(RunTable, usize)> {
    let (first, last) = shapes.first().zip(shapes.last())?;
    let table = RunTable::new(first.clades.iter().copied(), first.taxa.len());
    let shared = in_first(&table, last).flatten().count();
    (2 * shared >= first.clades.len()).then_some((table, first.clades.len()))
}

/// Sorts the splits of some trees, of which `first` is the number of the first.
fn deal(shapes: &[Shape<'_>], first: usize, model: Option<&(RunTable, usize)>) -> Hand {
    let total: usize = shapes.iter().map(|shape| shape.clades.len()).sum();
    let room = if model.is_some() { 0 } else { total / PILES * 9 / 8 };
    let mut hand = Hand {
        lacking: vec![Vec::new(); model.map_or(0, |model| model.1)],
        piles: (0..PILES).map(|_| Vec::with_capacity(room)).collect(),
    };
    let (mut sums, mut has) = (Vec::new(), vec![false; hand.lacking.len()]);
    for (shape, tree) in shapes.iter().zip(first as u32..) {
        let mut sum = 0_u64;
        sums.clear();
        sums.push(sum);
        sums.extend(shape.taxa.iter().map(|&taxon| {
            sum = sum.wrapping_add(scramble(taxon.into()));
            sum
        }));
        let mut known = model.map(|model| in_first(&model.0, shape));
        for (run, split) in shape.clades.iter().zip(0..) {
            if let Some(known) = known.as_mut().and_then(Iterator::next).flatten() {
                has[known] = true;
                continue;
            }
            let hash = sums[run.end as usize].wrapping_sub(sums[run.start as usize]);
            let sighting = match shape.taxa[run.indices()] {
                [one, other] if one.max(other) <= u16::MAX.into() => {
                    let both = one.min(other) << u16::BITS | one.max(other);
                    Sighting { hash: both, tree, split: CHERRY }
                }
                _ => Sighting { hash: (hash >> u32::BITS) as u32, tree, split },
            };
            hand.piles[hash as usize % PILES].push(sighting);
        }
        for (has_it, lacking) in has.iter_mut().zip(&mut hand.lacking) {
            if !std::mem::take(has_it) {
                lacking.push(tree);
            }
        }
    }
    hand
}

/// Whether two sightings are of the same taxa. `marks` is all false, before and after.
fn are_same(shapes: &[Shape<'_>], sightings: [Sighting; 2], marks: &mut [bool]) -> bool {
    if sightings.iter().any(|sighting| sighting.split == CHERRY) {
        let [first, second] = sightings.map(|sighting| (sighting.hash, sighting.split));
        return first == second;
    }
    let [first, second] = sightings.map(|Sighting { tree, split, .. }| {
        let shape = shapes[tree as usize];
        &shape.taxa[shape.clades[split as usize].indices()]
    });
    // Similar trees mostly have a clade in the same order too.
    if first == second || first.len() != second.len() {
        return first == second;
    }
    first.iter().for_each(|&taxon| marks[taxon as usize] = true);
    let are_same = second.iter().all(|&taxon| marks[taxon as usize]);
    first.iter().for_each(|&taxon| marks[taxon as usize] = false);
    are_same
}

/// For each of some splits, the trees that have it, or else for each those that lack it, in order.
struct Groups {
    trees: Lists<u32>,
    lack_it: bool,
}

/// A group for each split that the model or several trees have.
fn groups_of_splits(shapes: &[Shape<'_>], taxa: usize) -> Vec<Groups> {
    let model = model_of(shapes);
    let share = shapes.len().div_ceil(DEALERS).max(1);
    let dealt = shapes
        .par_chunks(share)
        .enumerate()
        .map(|(part, own)| deal(own, part * share, model.as_ref()));
    let dealt: Vec<_> = dealt.collect();
    let scratch = || (HashMap::<u32, (Sighting, Option<u32>)>::default(), vec![false; taxa]);
    let holders = (0..PILES).into_par_iter().map_init(scratch, |(firsts, marks), pile| {
        firsts.clear();
        // Each split that several trees have gets a number, and each of those trees an entry under it.
        let (mut shared, mut holders) = (0, Vec::new());
        for &sighting in dealt.iter().flat_map(|hand| &hand.piles[pile]) {
            // Another split with the same hash sends this one on to the next key.
            let mut key = sighting.hash;
            loop {
                let (first, list) = match firsts.entry(key) {
                    Entry::Occupied(seen) => seen.into_mut(),
                    Entry::Vacant(place) => {
                        place.insert((sighting, None));
                        break;
                    }
                };
                if are_same(shapes, [*first, sighting], marks) {
                    let list = *list.get_or_insert_with(|| {
                        holders.push((shared, first.tree));
                        shared += 1;
                        shared - 1
                    });
                    holders.push((list, sighting.tree));
                    break;
                }
                key = key.wrapping_add(1);
            }
        }
        Groups { trees: Lists::sorted(shared as usize, holders.iter().copied()), lack_it: false }
    });
    let mut lacking = Lists::default();
    for split in 0..model.as_ref().map_or(0, |model| model.1) {
        lacking.push(dealt.iter().flat_map(|hand| &hand.lacking[split]).copied());
    }
    holders.chain([Groups { trees: lacking, lack_it: true }]).collect()
}

/// For each split, the smaller of the two groups of trees that have it and that lack it.
///
/// A distance counts the splits on which two trees differ, so either group serves. In a posterior
/// sample most splits are in nearly all trees or nearly none, and the minorities are small.
#[derive(Debug)]
pub(super) struct Minorities {
    groups: Lists<u32>,
    /// For each tree, the groups that it is in, and its position in each.
    memberships: Lists<(u32, u32)>,
    /// For each tree, on how many splits it is in the minority, be it alone.
    dissents: Vec<u32>,
}

impl Minorities {
    /// `None` if the trees differ in their leaves, or if taking the pairs one by one is faster.
    /// The shapes must have been [turned](super::shapes::OwnedShape::turn).
    pub(super) fn of(shapes: &[Shape<'_>], taxa: usize) -> Option<Self> {
        if !shapes.iter().all(|shape| shape.ambiguous == 0 && shape.taxa.len() == taxa) {
            return None;
        }
        // Checking a split costs its size, and the sizes of a ladder add up to the square of its leaves.
        let checks: usize =
            shapes.iter().flat_map(|shape| shape.clades).map(|run| run.len() as usize).sum();
        let pairwise = CHECKS_PER_LEAF.saturating_mul(taxa).saturating_mul(shapes.len().pow(2));
        (checks <= pairwise).then(|| Self::new(shapes, groups_of_splits(shapes, taxa)))
    }

    fn new(shapes: &[Shape<'_>], of_splits: Vec<Groups>) -> Self {
        // A tree dissents on each of its splits but those of a majority, and on each such that it lacks.
        let (mut groups, mut lacked, mut majorities) = (Lists::default(), vec![0; shapes.len()], 0);
        for Groups { trees: lists, lack_it } in of_splits {
            for trees in lists.iter() {
                let is_minority = 2 * trees.len() <= shapes.len();
                if is_minority {
                    groups.push(trees.iter().copied());
                } else {
                    let mut own = trees.iter().copied().peekable();
                    let all = 0..shapes.len() as u32;
                    groups.push(all.filter(|tree| own.next_if_eq(tree).is_none()));
                }
                if is_minority == lack_it {
                    majorities += 1;
                    groups
                        .get(groups.len() - 1)
                        .iter()
                        .for_each(|&tree| lacked[tree as usize] += 1);
                }
            }
        }
        let places = groups.iter().zip(0..).flat_map(|(trees, group)| {
            trees.iter().zip(0..).map(move |(&tree, position)| (tree, (group, position)))
        });
        let memberships = Lists::sorted(shapes.len(), places);
        let dissent = |(shape, lacked): (&Shape<'_>, u32)| {
            shape.clades.len() as u32 + 2 * lacked - majorities
        };
        let dissents = shapes.iter().zip(lacked).map(dissent).collect();
        Self { groups, memberships, dissents }
    }

    /// The distances of a tree from each later one.
    pub(super) fn distances_from(&self, from: usize) -> Vec<u32> {
        let mut distances: Vec<_> =
            self.dissents[from + 1..].iter().map(|later| later + self.dissents[from]).collect();
        for &(group, position) in self.memberships.get(from) {
            for &later in &self.groups.get(group as usize)[position as usize + 1..] {
                distances[later as usize - from - 1] -= 2;
            }
        }
        distances
    }
}
