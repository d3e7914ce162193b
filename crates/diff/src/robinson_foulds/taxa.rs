//! Leaves as numbers that mean the same in every tree.

use foldhash::HashMap;
use rayon::prelude::*;
use treelapse_tree::Tree;

use crate::{DiffOptions, MatchBy, name_index::NameIndex, names::Names, supports::Supports};

/// A leaf without a name, or with one that another leaf of its tree has.
const AMBIGUOUS: u32 = u32::MAX;

/// How many leaves are looked up together.
const BATCH: usize = 512;

/// The taxon of each leaf of some trees.
#[derive(Debug)]
pub(super) struct Taxa {
    /// For each tree, its leaves' taxa in preorder.
    pub(super) of_leaves: Vec<Vec<u32>>,
    ambiguous: Vec<u32>,
    /// All taxa are less than this.
    pub(super) count: usize,
}

/// The leaves that two trees have in common.
pub(super) struct Shared {
    /// For each leaf of either tree, whether it is shared.
    pub(super) in_old: Vec<bool>,
    pub(super) in_new: Vec<bool>,
    /// For each shared leaf of the later tree, its rank among those of the earlier.
    pub(super) old_ranks: Vec<u32>,
}

impl Taxa {
    pub(super) fn new(trees: &[&Tree], options: &DiffOptions) -> Self {
        let by_key = matches!(options.matching, MatchBy::Auto | MatchBy::Id)
            && trees.iter().all(|tree| tree.has_keys());
        let names = trees.par_iter().map(|tree| Names::new(tree, Supports::None, options));
        let names: Vec<_> =
            names.map(|names| if by_key { names.with_keys() } else { names }).collect();
        let (mut of_leaves, count) = if options.matching == MatchBy::Path {
            number_paths(&names)
        } else {
            number_names(&names)
        };
        let ambiguous = of_leaves.par_iter_mut().map(|taxa| strike_repeats(taxa, count)).collect();
        Self { of_leaves, ambiguous, count }
    }

    /// How many leaves of a tree cannot be told apart.
    pub(super) fn ambiguous(&self, tree: usize) -> u32 {
        self.ambiguous[tree]
    }

    pub(super) fn shared(&self, old: usize, new: usize) -> Shared {
        let (old, new) = (&self.of_leaves[old], &self.of_leaves[new]);
        let mut is_in_new = vec![false; self.count];
        for &taxon in new.iter().filter(|&&taxon| taxon != AMBIGUOUS) {
            is_in_new[taxon as usize] = true;
        }
        let in_old: Vec<_> =
            old.iter().map(|&taxon| is_in_new.get(taxon as usize) == Some(&true)).collect();
        let mut ranks = vec![AMBIGUOUS; self.count];
        for ((&taxon, _), rank) in old.iter().zip(&in_old).filter(|leaf| *leaf.1).zip(0..) {
            ranks[taxon as usize] = rank;
        }
        let mut old_ranks: Vec<_> = new
            .iter()
            .map(|&taxon| ranks.get(taxon as usize).copied().unwrap_or(AMBIGUOUS))
            .collect();
        let in_new = old_ranks.iter().map(|&rank| rank != AMBIGUOUS).collect();
        old_ranks.retain(|&rank| rank != AMBIGUOUS);
        Shared { in_old, in_new, old_ranks }
    }
}

fn number_names(trees: &[Names]) -> (Vec<Vec<u32>>, usize) {
    let Some((first, others)) = trees.split_first() else { return (Vec::new(), 0) };
    let known: Vec<_> = first.tree.leaves().map(|leaf| first.bytes(leaf)).collect();
    let mut first_taxa: Vec<_> = known
        .iter()
        .zip(0..)
        .map(|(name, rank)| if name.is_empty() { AMBIGUOUS } else { rank })
        .collect();
    let index = NameIndex::new(
        (0..known.len() as u32).filter(|&rank| !known[rank as usize].is_empty()),
        known.len(),
        |rank| known[rank as usize],
        |repeat, original| first_taxa[repeat as usize] = original,
    );

    // Trees mostly have the first one's leaves, which all cores can look up at once.
    let look_up = |names: &Names| -> Vec<_> {
        let leaves: Vec<_> = names.tree.leaves().collect();
        let mut taxa = vec![AMBIGUOUS; leaves.len()];
        taxa.par_chunks_mut(BATCH).zip(leaves.par_chunks(BATCH)).for_each(|(taxa, leaves)| {
            let batch: Vec<_> = leaves.iter().map(|&leaf| names.bytes(leaf)).collect();
            for (taxon, found) in taxa.iter_mut().zip(index.find_batch(&batch)) {
                *taxon = found.unwrap_or(AMBIGUOUS);
            }
        });
        taxa
    };
    let mut of_leaves: Vec<_> = others.par_iter().map(look_up).collect();
    let mut unknown = HashMap::default();
    for (names, taxa) in
        others.iter().zip(&mut of_leaves).filter(|tree| tree.1.contains(&AMBIGUOUS))
    {
        for (leaf, taxon) in names.tree.leaves().zip(taxa) {
            if *taxon == AMBIGUOUS && !names.get(leaf).is_empty() {
                let next = (known.len() + unknown.len()) as u32;
                *taxon = *unknown.entry(names.get(leaf)).or_insert(next);
            }
        }
    }
    of_leaves.insert(0, first_taxa);
    (of_leaves, known.len() + unknown.len())
}

fn number_paths(trees: &[Names]) -> (Vec<Vec<u32>>, usize) {
    let mut paths = HashMap::default();
    let mut of_leaves = Vec::new();
    for names in trees {
        let mut numbers: Vec<u32> = Vec::with_capacity(names.tree.node_count());
        for node in names.tree.nodes() {
            let above = names.tree.parent(node).map(|parent| numbers[parent.index()]);
            let next = paths.len() as u32;
            numbers.push(*paths.entry((above, names.get(node))).or_insert(next));
        }
        of_leaves.push(names.tree.leaves().map(|leaf| numbers[leaf.index()]).collect());
    }
    (of_leaves, paths.len())
}

/// Marks the leaves whose taxon occurs more than once, and counts all that are marked.
fn strike_repeats(taxa: &mut [u32], count: usize) -> u32 {
    let mut uses = vec![0_u8; count];
    for &taxon in &*taxa {
        if let Some(uses) = uses.get_mut(taxon as usize) {
            *uses = uses.saturating_add(1);
        }
    }
    let mut ambiguous = 0;
    for taxon in taxa.iter_mut().filter(|taxon| uses.get(**taxon as usize) != Some(&1)) {
        *taxon = AMBIGUOUS;
        ambiguous += 1;
    }
    ambiguous
}
