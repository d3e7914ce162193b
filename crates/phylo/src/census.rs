//! How many trees have each clade of a reference tree.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::{DiffOptions, Matching, Mismatch};
use treelapse_tree::{NodeId, Step, Tree};

use crate::{
    options::Rooting,
    rootedness::{is_unrooted, seems_unrooted},
    shared_tips::Side,
    tip_index::TipIndex,
    words::counted,
};

/// How often one clade was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// How many trees have it, on the tips that they share with the reference.
    pub count: u32,
    /// How many trees can tell: they have enough tips on each side of it to contradict it.
    pub trees: u32,
}

impl Tally {
    /// The share of the trees that can tell, from 0 to 1, or `None` if none can.
    pub fn share(self) -> Option<f64> {
        (self.trees > 0).then(|| f64::from(self.count) / f64::from(self.trees))
    }
}

/// Counts the clades of a reference tree in other trees, or its splits where either is unrooted.
///
/// Trees are counted in any number of batches and not kept, each in linear time. Tips are the same
/// if their labels are. A label that a tree has twice is left out of it.
#[derive(Debug)]
pub struct Census {
    reference: Arc<Tree>,
    rooting: Rooting,
    matching: DiffOptions,
    is_reference_unrooted: bool,
    tips: TipIndex,
    /// For each node, how many tips below it have a name of their own.
    sizes: Vec<u32>,
    totals: Totals,
}

#[derive(Clone, Debug)]
struct Totals {
    tallies: Vec<Tally>,
    unrooted: u32,
    /// How many trees lack some tips of the reference, or have a label twice.
    partial: u32,
    /// The first step that shares hardly any labels with the reference.
    mismatch: Option<(String, Mismatch)>,
}

impl Totals {
    fn new(reference: &Tree) -> Self {
        Self {
            tallies: vec![Tally::default(); reference.node_count()],
            unrooted: 0,
            partial: 0,
            mismatch: None,
        }
    }

    fn add(&mut self, other: &Self) {
        for (own, other) in self.tallies.iter_mut().zip(&other.tallies) {
            own.count += other.count;
            own.trees += other.trees;
        }
        self.unrooted += other.unrooted;
        self.partial += other.partial;
        self.mismatch = self.mismatch.take().or_else(|| other.mismatch.clone());
    }
}

impl Census {
    /// A census of no trees yet. The reference counts only if it is given as one of them.
    ///
    /// No root is moved here: the rooting only says which trees are unrooted, beside those that
    /// were [arranged](crate::arrange) so.
    pub fn new(reference: &Arc<Tree>, rooting: Rooting, matching: &DiffOptions) -> Self {
        let tips = TipIndex::new(reference, matching);
        let own: Vec<_> = tips.unique().map(|tip| [tip; 2]).collect();
        let [side, _] = Side::both([&**reference; 2], &own);
        let sizes = reference.nodes().map(|node| side.run(node).len()).collect();
        let is_reference_unrooted = counts_as_unrooted(reference, rooting, matching);
        let totals = Totals::new(reference);
        let (reference, matching) = (Arc::clone(reference), matching.clone());
        Self { reference, rooting, matching, is_reference_unrooted, tips, sizes, totals }
    }

    /// Counts these trees too, on all cores.
    pub fn count(&mut self, steps: &[Step]) {
        let count_share = |steps: &[Step]| {
            let mut totals = Totals::new(&self.reference);
            steps.iter().for_each(|step| self.count_tree(step, &mut totals));
            totals
        };
        let share = steps.len().div_ceil(rayon::current_num_threads()).max(1);
        let shares: Vec<_> = steps.par_chunks(share).map(count_share).collect();
        shares.iter().for_each(|totals| self.totals.add(totals));
    }

    /// How often an inner node's clade was found. Every tree has that of the root.
    pub fn tally(&self, node: NodeId) -> Tally {
        self.totals.tallies[node.index()]
    }

    /// Whether no tree could lack the node's clade, as with a tip or the root.
    pub fn is_certain(&self, node: NodeId) -> bool {
        !can_conflict(self.sizes[node.index()], self.sizes[0], self.is_reference_unrooted)
    }

    /// The tree whose clades are counted.
    pub fn reference(&self) -> &Tree {
        &self.reference
    }

    /// A warning if some tree shares hardly any labels with the reference, with the remedy.
    pub fn warning(&self) -> Option<String> {
        let (step, mismatch) = self.totals.mismatch.as_ref()?;
        Some(format!("the reference and {step}: {mismatch}"))
    }

    /// What the [warning](Self::warning) is about.
    #[doc(hidden)]
    pub fn mismatch(&self) -> Option<&treelapse_diff::Mismatch> {
        Some(&self.totals.mismatch.as_ref()?.1)
    }

    /// Whether some trees were taken as unrooted without being asked. The first note then says so.
    #[doc(hidden)]
    pub fn assumes_unrooted(&self) -> bool {
        self.totals.unrooted > 0 && self.rooting != Rooting::Unrooted
    }

    /// What a user should know about the counts.
    pub fn notes(&self) -> Vec<String> {
        let trees = |count: u32| counted(count as usize, "tree", "trees");
        let Totals { unrooted, partial, .. } = self.totals;
        let as_splits = self
            .assumes_unrooted()
            .then(|| format!("splits are counted in {}, taken as unrooted", trees(unrooted)));
        let on_fewer = (partial > 0).then(|| {
            format!(
                "some tips of the reference are missing from {}, or are there twice; each share is \
                 of the trees with enough tips to tell",
                trees(partial)
            )
        });
        as_splits.into_iter().chain(on_fewer).collect()
    }

    fn count_tree(&self, step: &Step, totals: &mut Totals) {
        let tree = &**step.tree();
        let is_unrooted =
            self.is_reference_unrooted || counts_as_unrooted(tree, self.rooting, &self.matching);
        let pairs = self.pairs_with(tree);
        let fewest = tree.leaf_count().min(self.reference.leaf_count());
        if totals.mismatch.is_none() && Mismatch::is_few(pairs.len(), fewest) {
            let matching = Matching::of_leaves(&self.reference, tree, &self.matching);
            let found = Mismatch::find(&self.reference, tree, &matching, &self.matching);
            totals.mismatch = found.map(|mismatch| (step.name().to_owned(), mismatch));
        }
        totals.unrooted += u32::from(is_unrooted);
        totals.partial += u32::from(pairs.len() < self.reference.leaf_count());
        let [own, other] = Side::both([&self.reference, tree], &pairs);
        let nodes = self.reference.nodes().zip(own.find_in(&other));
        for (((node, found), tally), &size) in nodes.zip(&mut totals.tallies).zip(&self.sizes) {
            let is_certain = !can_conflict(size, self.sizes[0], is_unrooted);
            let can_tell = can_conflict(own.run(node).len(), own.count(), is_unrooted);
            let is_found = found.below || is_unrooted && found.outside;
            tally.trees += u32::from(is_certain || can_tell);
            tally.count += u32::from(is_certain || can_tell && is_found);
        }
    }

    /// The tips of the reference that a tree has once, with their partners.
    fn pairs_with(&self, tree: &Tree) -> Vec<[NodeId; 2]> {
        let mut uses = vec![0_u8; self.reference.node_count()];
        let mut pairs = Vec::with_capacity(tree.leaf_count());
        let mut find = self.tips.finder();
        for tip in tree.leaves() {
            if let Some(own) = find(&self.matching.name_of(tree.label(tip))) {
                uses[own.index()] = uses[own.index()].saturating_add(1);
                pairs.push([own, tip]);
            }
        }
        pairs.retain(|[own, _]| uses[own.index()] == 1);
        pairs
    }
}

/// Whether some tree of all the tips lacks a clade of so many. An unrooted one needs two outside it.
fn can_conflict(inside: u32, all: u32, is_unrooted: bool) -> bool {
    inside >= 2 && all - inside > u32::from(is_unrooted)
}

fn counts_as_unrooted(tree: &Tree, rooting: Rooting, matching: &DiffOptions) -> bool {
    match rooting {
        Rooting::Auto => seems_unrooted(tree, matching.inner_labels),
        Rooting::Unrooted => true,
        Rooting::AsWritten | Rooting::Midpoint => is_unrooted(tree),
    }
}
