//! Leaves as numbers that mean the same in every tree.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use treelapse_tree::{NodeId, Tree};

use super::shapes::OwnedShape;
use crate::{
    clusters::LeafRanks,
    matching::{Matching, split_id},
    name_index::NameIndex,
    names::Names,
    options::{DiffOptions, MatchBy},
    record::has_crosswalk,
    supports::Supports,
};

/// A leaf without a name, or with one that another leaf of its tree has.
pub(super) const AMBIGUOUS: u32 = u32::MAX;

/// An index of so many names stays in the cache. In a larger one, leaves are looked up in batches.
const MOST_IN_CACHE: usize = 10_000;
const BATCH: usize = 512;

/// Gives the leaves of trees their taxa.
#[derive(Debug, Default)]
pub(super) struct Taxa {
    /// The names that the first tree lacks.
    unknown: HashMap<Box<str>, u32>,
    /// All taxa are less than this. Those of the first tree are the ranks of its leaves.
    pub(super) count: usize,
    /// The taxa of the leaves of the latest tree.
    latest: Vec<u32>,
    /// Whether some tree's leaves took their taxa from the tree before, as all later ones then must.
    is_chained: bool,
}

impl Taxa {
    /// Whether trees that start with this one can be numbered a few at a time. Ids count only if
    /// every tree has them, and paths have no table that lasts.
    pub(super) fn go_by_labels(first: &Tree, options: &DiffOptions) -> bool {
        options.matching == MatchBy::Label || options.matching != MatchBy::Path && !first.has_keys()
    }

    /// The shapes of the trees. If they [go by labels](Self::go_by_labels), this may be called again
    /// with the same first tree. `latest` is then the last tree of the call before.
    pub(super) fn shapes(
        &mut self,
        trees: &[&Tree],
        latest: Option<&Tree>,
        options: &DiffOptions,
    ) -> Vec<OwnedShape> {
        let by_key = matches!(options.matching, MatchBy::Auto | MatchBy::Id)
            && trees.iter().all(|tree| tree.has_keys());
        let names = trees.par_iter().map(|tree| Names::new(tree, Supports::None, options));
        let names: Vec<_> =
            names.map(|names| if by_key { names.with_keys() } else { names }).collect();
        let (mut of_leaves, count) = if options.matching == MatchBy::Path {
            number_paths(&names)
        } else {
            number_names(&names, &mut self.unknown)
        };
        self.count = count;
        if options.matching == MatchBy::Auto {
            self.follow_partners(trees, latest, &mut of_leaves, options);
        }
        let count = self.count;
        let shape = |uses: &mut Vec<u8>, (tree, mut taxa): (&&Tree, Vec<u32>)| {
            let clades = LeafRanks::new(tree, |_| true).clades();
            let clades = clades.iter().map(|clade| clade.0).collect();
            OwnedShape { ambiguous: strike_repeats(&mut taxa, uses), taxa, clades }
        };
        trees.par_iter().zip(of_leaves).map_init(|| vec![0; count], shape).collect()
    }

    /// Gives each leaf the taxon of its partner in the tree before, from the first tree on whose
    /// names do not tell: one that a crosswalk leads to, or whose ids are in another namespace.
    fn follow_partners(
        &mut self,
        trees: &[&Tree],
        latest: Option<&Tree>,
        of_leaves: &mut [Vec<u32>],
        options: &DiffOptions,
    ) {
        for (position, &tree) in trees.iter().enumerate().skip(1) {
            let (done, rest) = of_leaves.split_at_mut(position);
            let carried = latest.filter(|_| position == 1).map(|tree| (tree, &self.latest));
            let (before, known) = carried.unwrap_or((trees[position - 1], &done[position - 1]));
            self.is_chained |= has_crosswalk(tree)
                || has_crosswalk(before)
                || options.finds_sure_renames() && namespace(tree) != namespace(before);
            if !self.is_chained {
                continue;
            }
            let matching = Matching::of_leaves(before, tree, options);
            let ranks = LeafRanks::new(before, |_| true);
            let partner_taxon =
                |leaf| Some(known[ranks.below(matching.old_of(leaf)?).start as usize]);
            let followed: Vec<_> = tree.leaves().map(partner_taxon).collect();
            // All leaves of one name get one taxon, so that a repeated name is still seen to be.
            let mut replaced: HashMap<_, _> = rest[0]
                .iter()
                .zip(&followed)
                .filter_map(|(&own, &new)| Some((own, new?)))
                .collect();
            let taken: HashSet<_> = known.iter().collect();
            for taxon in rest[0].iter_mut().filter(|taxon| **taxon != AMBIGUOUS) {
                *taxon = *replaced.entry(*taxon).or_insert_with(|| {
                    if !taken.contains(taxon) {
                        return *taxon;
                    }
                    // The name has passed to a new leaf. A name with a NUL and a number reserves a
                    // taxon for it, which no label will get.
                    self.unknown.insert(format!("\0\0{}", self.count).into(), self.count as u32);
                    self.count += 1;
                    self.count as u32 - 1
                });
            }
        }
        if let [_, .., last] = of_leaves {
            self.latest.clone_from(last);
        }
    }
}

/// The namespace of the id of a tree's last leaf.
fn namespace(tree: &Tree) -> Option<&str> {
    Some(split_id(tree.key(tree.nodes().next_back()?)?).0)
}

fn number_names(trees: &[Names], unknown: &mut HashMap<Box<str>, u32>) -> (Vec<Vec<u32>>, usize) {
    let Some((first, others)) = trees.split_first() else { return (Vec::new(), 0) };
    let known: Vec<_> = leaves_of(first.tree).into_iter().map(|leaf| first.bytes(leaf)).collect();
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
        let leaves = leaves_of(names.tree);
        if known.len() <= MOST_IN_CACHE {
            // Once two leaves came in the first tree's order, the next is likely to as well.
            let (mut next, mut is_in_step) = (0, true);
            let find = |leaf| {
                let name = names.bytes(leaf);
                let taxon = match known.get(next) {
                    Some(&expected) if is_in_step && expected == name => first_taxa[next],
                    _ => index.find(name).unwrap_or(AMBIGUOUS),
                };
                (next, is_in_step) = ((taxon as usize).wrapping_add(1), taxon as usize == next);
                taxon
            };
            return leaves.into_iter().map(find).collect();
        }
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
    for (names, taxa) in
        others.iter().zip(&mut of_leaves).filter(|tree| tree.1.contains(&AMBIGUOUS))
    {
        for (leaf, taxon) in names.tree.leaves().zip(taxa) {
            if *taxon == AMBIGUOUS && !names.get(leaf).is_empty() {
                let next = (known.len() + unknown.len()) as u32;
                *taxon = *unknown.entry(names.get(leaf).into()).or_insert(next);
            }
        }
    }
    of_leaves.insert(0, first_taxa);
    (of_leaves, known.len() + unknown.len())
}

/// The leaves in order, found with no branch, which the shape of a phylogeny would have mispredicted.
fn leaves_of(tree: &Tree) -> Vec<NodeId> {
    let (mut leaves, mut count) = (vec![NodeId::ROOT; tree.leaf_count()], 0);
    for node in tree.nodes() {
        leaves[count] = node;
        count += usize::from(tree.is_leaf(node));
    }
    leaves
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

/// Marks the leaves whose taxon occurs more than once, and counts all that are marked. `uses` has a
/// zero for each taxon, before and after.
fn strike_repeats(taxa: &mut [u32], uses: &mut [u8]) -> u32 {
    let mut is_clear = true;
    for &taxon in &*taxa {
        let Some(count) = uses.get_mut(taxon as usize) else {
            is_clear = false;
            continue;
        };
        is_clear &= *count == 0;
        *count = count.saturating_add(1);
    }
    let is_struck = |&at: &usize| uses.get(taxa[at] as usize) != Some(&1);
    let struck = if is_clear { Vec::new() } else { (0..taxa.len()).filter(is_struck).collect() };
    for &taxon in taxa.iter().filter(|&&taxon| taxon != AMBIGUOUS) {
        uses[taxon as usize] = 0;
    }
    struck.iter().for_each(|&at| taxa[at] = AMBIGUOUS);
    struck.len() as u32
}
