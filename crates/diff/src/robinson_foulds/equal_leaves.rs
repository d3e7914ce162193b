//! All pairs of trees that have the same leaves, by numbering their splits once.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{
    splits::{Rooting, Splits},
    taxa::Shape,
};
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

/// Leaves a shape with just its distinct splits, each as its side without the first taxon.
fn turn(shape: &mut Shape, rooting: Rooting) {
    let mut splits =
        Splits::new(std::mem::take(&mut shape.clades), shape.taxa.len() as u32, rooting);
    let pivot = shape.taxa.iter().position(|&taxon| taxon == 0).unwrap_or(0);
    splits.root_at(pivot as u32, &mut shape.taxa);
    shape.clades = splits.runs;
}

/// The splits of some of the trees.
struct Hand {
    /// For each split of the model, the trees that lack it.
    lacking: Vec<Vec<u32>>,
    /// The sightings of the other splits, by their hash.
    piles: Vec<Vec<Sighting>>,
}

/// For each split of a tree, its position among those of the first tree, if that has it.
fn in_first(table: &RunTable, shape: &Shape) -> impl Iterator<Item = Option<usize>> {
    let spans = spans(shape.clades.iter().copied(), &shape.taxa);
    let find = |(run, span): (&Run, Run)| (span.len() == run.len()).then(|| table.find(span))?;
    shape.clades.iter().zip(spans).map(find)
}

/// Day's table of the first tree and its number of splits, if the last tree has half of them. Most
/// splits of such a sample are then found in it, with no hash to check.
fn model_of(shapes: &[Shape]) -> Option<(RunTable, usize)> {
    let (first, last) = shapes.first().zip(shapes.last())?;
    let table = RunTable::new(first.clades.iter().copied(), first.taxa.len());
    let shared = in_first(&table, last).flatten().count();
    (2 * shared >= first.clades.len()).then_some((table, first.clades.len()))
}

/// Sorts the splits of some trees, of which `first` is the number of the first.
fn deal(shapes: &[Shape], first: usize, model: Option<&(RunTable, usize)>) -> Hand {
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
fn are_same(shapes: &[Shape], sightings: [Sighting; 2], marks: &mut [bool]) -> bool {
    if sightings.iter().any(|sighting| sighting.split == CHERRY) {
        let [first, second] = sightings.map(|sighting| (sighting.hash, sighting.split));
        return first == second;
    }
    let [first, second] = sightings.map(|Sighting { tree, split, .. }| {
        let shape = &shapes[tree as usize];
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

/// The trees that have one split, or else those that lack it, in order.
#[derive(Debug)]
struct Group {
    trees: Vec<u32>,
    lacks_it: bool,
}

/// A group for each split that the model or several trees have.
fn groups_of_splits(shapes: &[Shape], taxa: usize) -> Vec<Group> {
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
        let mut holders: Vec<Vec<u32>> = Vec::new();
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
                        // Pushing makes room for a few, which mostly is all that a list needs.
                        holders.push_mut(Vec::new()).push(first.tree);
                        holders.len() as u32 - 1
                    });
                    holders[list as usize].push(sighting.tree);
                    break;
                }
                key = key.wrapping_add(1);
            }
        }
        holders
    });
    let known = (0..model.map_or(0, |model| model.1)).into_par_iter();
    let known = known.map(|split| Group {
        trees: dealt.iter().flat_map(|hand| &hand.lacking[split]).copied().collect(),
        lacks_it: true,
    });
    known.chain(holders.flatten_iter().map(|trees| Group { trees, lacks_it: false })).collect()
}

/// For each split, the smaller of the two groups of trees that have it and that lack it.
///
/// A distance counts the splits on which two trees differ, so either group serves. In a posterior
/// sample most splits are in nearly all trees or nearly none, and the minorities are small.
#[derive(Debug)]
pub(super) struct Minorities {
    groups: Vec<Group>,
    /// For each tree, the groups that it is in, and its position in each.
    memberships: Vec<Vec<(u32, u32)>>,
    /// For each tree, on how many splits it is in the minority, be it alone.
    dissents: Vec<u32>,
}

impl Minorities {
    /// `None` if the trees differ in their leaves, or if taking the pairs one by one is faster.
    /// Either way the shapes keep their splits, though they may be turned.
    pub(super) fn of(shapes: &mut [Shape], taxa: usize, rooting: Rooting) -> Option<Self> {
        if !shapes.iter().all(|shape| shape.ambiguous == 0 && shape.taxa.len() == taxa) {
            return None;
        }
        shapes.par_iter_mut().for_each(|shape| turn(shape, rooting));
        // Checking a split costs its size, and the sizes of a ladder add up to the square of its leaves.
        let checks: usize =
            shapes.iter().flat_map(|shape| &shape.clades).map(|run| run.len() as usize).sum();
        let pairwise = CHECKS_PER_LEAF.saturating_mul(taxa).saturating_mul(shapes.len().pow(2));
        (checks <= pairwise).then(|| Self::new(shapes, groups_of_splits(shapes, taxa)))
    }

    fn new(shapes: &[Shape], mut groups: Vec<Group>) -> Self {
        let majorities = groups.par_iter_mut().filter(|group| 2 * group.trees.len() > shapes.len());
        majorities.for_each(|group| {
            let mut own = group.trees.iter().copied().peekable();
            let others = (0..shapes.len() as u32).filter(|tree| own.next_if_eq(tree).is_none());
            *group = Group { trees: others.collect(), lacks_it: !group.lacks_it };
        });
        // A tree dissents on each of its splits but those of a majority, and on each such that it lacks.
        let (mut counts, mut lacked) = (vec![0; shapes.len()], vec![0; shapes.len()]);
        groups.iter().flat_map(|group| &group.trees).for_each(|&tree| counts[tree as usize] += 1);
        let mut memberships: Vec<_> = counts.into_iter().map(Vec::with_capacity).collect();
        for (group, number) in groups.iter().zip(0..) {
            for (&tree, position) in group.trees.iter().zip(0..) {
                memberships[tree as usize].push((number, position));
                lacked[tree as usize] += u32::from(group.lacks_it);
            }
        }
        let majorities = groups.iter().filter(|group| group.lacks_it).count() as u32;
        let dissent =
            |(shape, lacked): (&Shape, u32)| shape.clades.len() as u32 + 2 * lacked - majorities;
        let dissents = shapes.iter().zip(lacked).map(dissent).collect();
        Self { groups, memberships, dissents }
    }

    /// The distances of a tree from each later one.
    pub(super) fn distances_from(&self, from: usize) -> Vec<u32> {
        let mut distances: Vec<_> =
            self.dissents[from + 1..].iter().map(|later| later + self.dissents[from]).collect();
        for &(group, position) in &self.memberships[from] {
            for &later in &self.groups[group as usize].trees[position as usize + 1..] {
                distances[later as usize - from - 1] -= 2;
            }
        }
        distances
    }
}
