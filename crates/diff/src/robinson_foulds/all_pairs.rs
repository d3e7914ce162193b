//! All pairs of trees that have the same leaves, by numbering their splits once.

use foldhash::HashMap;
use rayon::prelude::*;
use treelapse_tree::Tree;

use super::{Rooting, SplitDistance, splits::Splits, taxa::Taxa};
use crate::{clusters::Run, scramble::scramble};

/// Splits are dealt out by hash to so many piles, each small enough for the cache.
const PILES: usize = 256;

/// About how many leaves can be checked in the time that Day's algorithm spends on one.
const CHECKS_PER_LEAF: usize = 16;

/// One tree with each split as a run of its taxa.
struct Sample {
    splits: Splits,
    taxa: Vec<u32>,
    /// The inverse of `taxa`.
    ranks: Vec<u32>,
}

/// One split of one tree.
#[derive(Clone, Copy)]
struct Sighting {
    hash: u64,
    tree: u32,
    run: Run,
}

/// Each tree's distances from the later ones, or `None` if this method does not apply, or is slower
/// than taking the pairs one by one.
pub(super) fn of_equal_leaves(
    trees: &[&Tree],
    taxa: &Taxa,
    rooting: Rooting,
) -> Option<Vec<Vec<SplitDistance>>> {
    let has_all = |tree| taxa.ambiguous(tree) == 0 && taxa.of_leaves[tree].len() == taxa.count;
    if !(0..trees.len()).all(has_all) {
        return None;
    }
    let samples = trees.par_iter().zip(&taxa.of_leaves);
    let samples: Vec<_> = samples.map(|(tree, taxa)| Sample::new(tree, taxa, rooting)).collect();
    // Checking a split costs its size, and the sizes of a ladder add up to the square of its leaves.
    let runs = samples.iter().flat_map(|sample| &sample.splits.runs);
    let checks: usize = runs.map(|run| run.len() as usize).sum();
    if checks > CHECKS_PER_LEAF.saturating_mul(taxa.count).saturating_mul(trees.len().pow(2)) {
        return None;
    }
    let minorities = Minorities::new(&samples, holders_of_splits(&samples)?);
    let row = |from: usize| {
        let distances = samples[from + 1..].iter().zip(minorities.distances_from(from));
        let distances = distances.map(|(to, value)| SplitDistance {
            value,
            most: (samples[from].splits.len() + to.splits.len()) as u32,
            shared_leaves: taxa.count as u32,
            ambiguous_leaves: 0,
        });
        distances.collect()
    };
    Some((0..trees.len()).into_par_iter().map(row).collect())
}

impl Sample {
    fn new(tree: &Tree, taxa: &[u32], rooting: Rooting) -> Self {
        let mut splits = Splits::new(tree, &vec![true; taxa.len()], rooting);
        let mut taxa = taxa.to_vec();
        let pivot = taxa.iter().position(|&taxon| taxon == 0).unwrap_or(0);
        splits.root_at(pivot as u32, &mut taxa);
        let mut ranks = vec![0; taxa.len()];
        for (&taxon, rank) in taxa.iter().zip(0..) {
            ranks[taxon as usize] = rank;
        }
        Self { splits, taxa, ranks }
    }

    fn sightings(&self, tree: u32) -> impl Iterator<Item = Sighting> {
        let mut sums = vec![0_u64; self.taxa.len() + 1];
        for (rank, &taxon) in self.taxa.iter().enumerate() {
            sums[rank + 1] = sums[rank].wrapping_add(scramble(taxon.into()));
        }
        self.splits.runs.iter().map(move |&run| {
            let hash = sums[run.end as usize].wrapping_sub(sums[run.start as usize]);
            Sighting { hash, tree, run }
        })
    }
}

impl Sighting {
    fn has_leaves_of(&self, other: &Self, samples: &[Sample]) -> bool {
        let taxa = &samples[self.tree as usize].taxa[self.run.indices()];
        let ranks = &samples[other.tree as usize].ranks;
        self.run.len() == other.run.len()
            && taxa.iter().all(|&taxon| other.run.contains(ranks[taxon as usize]))
    }
}

/// For each split that several trees have, those trees in order. `None` if two splits share a hash.
fn holders_of_splits(samples: &[Sample]) -> Option<Vec<Vec<u32>>> {
    let total: usize = samples.iter().map(|sample| sample.splits.len()).sum();
    let mut piles: Vec<_> = (0..PILES).map(|_| Vec::with_capacity(total / PILES * 9 / 8)).collect();
    for sighting in samples.iter().zip(0..).flat_map(|(sample, tree)| sample.sightings(tree)) {
        piles[sighting.hash as usize % PILES].push(sighting);
    }
    let sort_pile = |pile: Vec<Sighting>| {
        let mut firsts = HashMap::<u64, (Sighting, Option<usize>)>::default();
        firsts.reserve(pile.len());
        let mut holders: Vec<Vec<u32>> = Vec::new();
        for sighting in pile {
            let (first, list) = firsts.entry(sighting.hash).or_insert((sighting, None));
            if (first.tree, first.run) == (sighting.tree, sighting.run) {
                continue;
            }
            if !sighting.has_leaves_of(first, samples) {
                return None;
            }
            let list = *list.get_or_insert_with(|| {
                holders.push(vec![first.tree]);
                holders.len() - 1
            });
            holders[list].push(sighting.tree);
        }
        Some(holders)
    };
    let piles: Option<Vec<_>> = piles.into_par_iter().map(sort_pile).collect();
    Some(piles?.into_iter().flatten().collect())
}

/// For each split, the smaller of the two groups of trees that have it and that lack it.
///
/// A distance counts the splits on which two trees differ, so either group serves. In a posterior
/// sample most splits are in nearly all trees or nearly none, and the minorities are small.
struct Minorities {
    groups: Vec<Vec<u32>>,
    /// For each tree, the groups that it is in, and its position in each.
    memberships: Vec<Vec<(u32, u32)>>,
    /// For each tree, on how many splits it is in the minority, be it alone.
    dissents: Vec<u32>,
}

impl Minorities {
    fn new(samples: &[Sample], mut groups: Vec<Vec<u32>>) -> Self {
        let mut dissents: Vec<_> =
            samples.iter().map(|sample| sample.splits.len() as u32).collect();
        let mut memberships = vec![Vec::new(); samples.len()];
        for (group, number) in groups.iter_mut().zip(0..) {
            if 2 * group.len() > samples.len() {
                group.iter().for_each(|&tree| dissents[tree as usize] -= 1);
                let mut holders = group.iter().copied().peekable();
                let others =
                    (0..samples.len() as u32).filter(|tree| holders.next_if_eq(tree).is_none());
                *group = others.collect();
                group.iter().for_each(|&tree| dissents[tree as usize] += 1);
            }
            for (&tree, position) in group.iter().zip(0..) {
                memberships[tree as usize].push((number, position));
            }
        }
        Self { groups, memberships, dissents }
    }

    /// The distances of a tree from each later one.
    fn distances_from(&self, from: usize) -> Vec<u32> {
        let mut distances: Vec<_> =
            self.dissents[from + 1..].iter().map(|later| later + self.dissents[from]).collect();
        for &(group, position) in &self.memberships[from] {
            for &later in &self.groups[group as usize][position as usize + 1..] {
                distances[later as usize - from - 1] -= 2;
            }
        }
        distances
    }
}
