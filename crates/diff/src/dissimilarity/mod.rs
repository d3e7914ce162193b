//! How differently a leaf is embedded in two trees (Vehlow, Beck and Weiskopf 2016).

mod measure;

use std::ops::Range;

use rayon::prelude::*;
use treelapse_tree::{NodeId, Tree, choice};

use self::measure::{Measure, Scratch, Side};
use crate::matching::Matching;

/// The fewest leaves that a sample has.
const SMALLEST_SAMPLE: usize = 1_000;

choice! {
    /// Where the longest path stands in for the paths of a leaf that only one tree has.
    #[derive(Default)]
    pub enum StandIn {
        /// In both trees, so that only regrouping counts and pure growth gives 0.
        #[default]
        Both = "both",
        /// Only in the tree that lacks the leaf, so that growth and loss count too.
        Lacking = "lacking",
    }
}

/// One leaf of either tree, and how much its surroundings changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LeafDissimilarity {
    /// The leaf in the earlier tree, if it is a leaf there.
    pub old: Option<NodeId>,
    /// The leaf in the later tree, if it is a leaf there.
    pub new: Option<NodeId>,
    /// From 0 for the same surroundings towards 1; `None` for a leaf outside the sample.
    pub value: Option<f64>,
}

/// The dissimilarity of two trees, and of each of their leaves.
#[derive(Clone, Debug, PartialEq)]
pub struct Dissimilarity {
    mean: f64,
    leaves: Vec<LeafDissimilarity>,
    sample_size: Option<usize>,
}

/// Compares each leaf's closeness to all other leaves in one tree with that in the other.
///
/// The closeness of two leaves is 1 / (p − 1) for a path of p edges. Where either is not a leaf of
/// both trees, p is the longest path that the tree could have: twice its depth. A leaf's
/// dissimilarity is 1 minus the cosine between its two vectors of closeness, and so 0 for a leaf
/// that came or went.
///
/// Leaves with the same two parents share a value. For k such classes this takes O(k²) time and
/// linear memory; beyond [`Dissimilarity::EXACT_CLASSES`] only a sample of the leaves is measured.
///
/// ```
/// use treelapse_diff::{DiffOptions, Matching, dissimilarity};
/// # use treelapse_testkit::sketch as parse;
///
/// let (old, new) = (parse("((a,b),(c,d));"), parse("((a,c),(b,d));"));
/// let matching = Matching::new(&old, &new, &DiffOptions::default());
/// assert!((dissimilarity(&old, &new, &matching).mean() - 4.0 / 11.0).abs() < 1e-12);
/// ```
pub fn dissimilarity(old: &Tree, new: &Tree, matching: &Matching) -> Dissimilarity {
    Dissimilarity::new(old, new, matching, StandIn::Both)
}

/// The leaves of the earlier tree whose partners are leaves, with those partners.
pub(crate) fn leaf_pairs(
    old: &Tree,
    new: &Tree,
    matching: &Matching,
) -> impl Iterator<Item = (NodeId, NodeId)> {
    let pair = |leaf| Some((leaf, matching.new_of(leaf).filter(|&partner| new.is_leaf(partner))?));
    old.leaves().filter_map(pair)
}

/// Splits steps into the longest runs within which each gap's dissimilarity is under a threshold.
///
/// `gaps[i]` lies between steps `i` and `i + 1`. Every step is in exactly one run.
#[doc(hidden)]
pub fn quiet_runs(gaps: &[f64], threshold: f64) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut start = 0;
    for end in 1..=gaps.len() + 1 {
        if !gaps.get(end - 1).is_some_and(|&gap| gap < threshold) {
            runs.push(std::mem::replace(&mut start, end)..end);
        }
    }
    runs
}

impl Dissimilarity {
    /// Every leaf is measured if the shared leaves have at most this many pairs of parents.
    pub const EXACT_CLASSES: usize = 20_000;

    /// As [`dissimilarity`], for callers who know which leaf is which. Each is in at most one pair.
    pub fn of_pairs(old: &Tree, new: &Tree, pairs: &[(NodeId, NodeId)]) -> Self {
        Self::of_pairs_with(old, new, pairs, StandIn::Both)
    }

    /// As [`of_pairs`](Self::of_pairs), with a choice of how leaves that came or went count.
    pub fn of_pairs_with(
        old: &Tree,
        new: &Tree,
        pairs: &[(NodeId, NodeId)],
        stand_in: StandIn,
    ) -> Self {
        Self::within_limit(old, new, pairs, stand_in, Self::EXACT_CLASSES)
    }

    /// As [`dissimilarity`], with that choice.
    pub fn new(old: &Tree, new: &Tree, matching: &Matching, stand_in: StandIn) -> Self {
        Self::of_pairs_with(old, new, &leaf_pairs(old, new, matching).collect::<Vec<_>>(), stand_in)
    }

    fn within_limit(
        old: &Tree,
        new: &Tree,
        pairs: &[(NodeId, NodeId)],
        stand_in: StandIn,
        limit: usize,
    ) -> Self {
        let mut leaves = all_leaves(old, new, pairs);
        let parents = |&place: &usize| {
            let ends = [(old, leaves[place].old), (new, leaves[place].new)];
            ends.map(|(tree, leaf)| leaf.map(|leaf| tree.parent(leaf).unwrap_or(leaf)))
        };
        let counts =
            |place: &usize| stand_in == StandIn::Lacking || !parents(place).contains(&None);
        let mut measured: Vec<_> = (0..leaves.len()).filter(counts).collect();
        measured.sort_by_cached_key(parents);
        let classes: Vec<_> =
            measured.chunk_by(|one, next| parents(one) == parents(next)).collect();
        let [before, after] = [0, 1]
            .map(|side| classes.iter().map(|class| parents(&class[0])[side]).collect::<Vec<_>>());
        let measure = Measure {
            old: Side::new(old, &before),
            new: Side::new(new, &after),
            sizes: classes.iter().map(|class| class.len() as f64).collect(),
            strangers: (leaves.len() - measured.len()) as f64,
        };

        // Every so manyth leaf is drawn, so a class counts as often as it is large.
        let stride = match classes.len() {
            count if count <= limit => 1,
            count => (measured.len() / (limit * limit / count).max(SMALLEST_SAMPLE)).max(1),
        };
        let mut seen = 0_usize;
        let draws: Vec<usize> = (classes.iter())
            .map(|class| {
                seen += class.len();
                seen.div_ceil(stride) - (seen - class.len()).div_ceil(stride)
            })
            .collect();
        let values: Vec<_> = (draws.par_iter().enumerate())
            .map_init(Scratch::default, |scratch, (class, &drawn)| {
                (drawn > 0).then(|| measure.class(class, scratch))
            })
            .collect();
        let drawn: usize = draws.iter().sum();
        let weighted =
            values.iter().zip(&draws).filter_map(|(&value, &times)| Some(value? * times as f64));
        let sum = weighted.fold(0.0, |sum, value| sum + value);
        let mean = sum * (measured.len() as f64 / drawn.max(1) as f64) / leaves.len() as f64;
        for (class, value) in classes.into_iter().zip(values) {
            class.iter().for_each(|&place| leaves[place].value = value);
        }
        Self { mean, leaves, sample_size: (stride > 1).then_some(drawn) }
    }

    /// The mean over all leaves of either tree: an estimate, if there is a sample.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The leaves of the earlier tree in preorder, and then those that only the later one has.
    pub fn leaves(&self) -> &[LeafDissimilarity] {
        &self.leaves
    }

    /// From how many leaves the mean was estimated, if not from all. Their own values are exact.
    pub fn sample_size(&self) -> Option<usize> {
        self.sample_size
    }
}

/// Those of the earlier tree in preorder and then those that only the later one has, each with 0.
fn all_leaves(old: &Tree, new: &Tree, pairs: &[(NodeId, NodeId)]) -> Vec<LeafDissimilarity> {
    let (mut partners, mut is_paired) =
        (vec![None; old.node_count()], vec![false; new.node_count()]);
    for &(before, after) in pairs {
        (partners[before.index()], is_paired[after.index()]) = (Some(after), true);
    }
    let leaf = |old, new| LeafDissimilarity { old, new, value: Some(0.0) };
    let earlier = old.leaves().map(|own| leaf(Some(own), partners[own.index()]));
    let added = new.leaves().filter(|own| !is_paired[own.index()]);
    earlier.chain(added.map(|own| leaf(None, Some(own)))).collect()
}

#[cfg(test)]
mod tests {
    use treelapse_testkit::{Rng, random_binary_tree};

    use super::*;
    use crate::DiffOptions;

    #[test]
    fn a_sample_has_exact_values_and_estimates_the_mean() {
        let rng = &mut Rng::with_seed(3);
        let (old, new) = (random_binary_tree(rng, 3_200), random_binary_tree(rng, 3_000));
        let matching = Matching::new(&old, &new, &DiffOptions::default());
        let pairs: Vec<_> = leaf_pairs(&old, &new, &matching).collect();
        let exact = Dissimilarity::of_pairs(&old, &new, &pairs);
        let sampled = Dissimilarity::within_limit(&old, &new, &pairs, StandIn::Both, 100);
        assert_eq!((exact.sample_size(), sampled.sample_size()), (None, Some(1_000)));
        assert!((sampled.mean() / exact.mean() - 1.0).abs() < 0.03);
        for (sampled, exact) in sampled.leaves().iter().zip(exact.leaves()) {
            assert!(sampled.value.is_none() || sampled == exact);
        }
    }
}
