//! How differently a leaf is embedded in two trees (Vehlow, Beck and Weiskopf 2016).

use std::ops::Range;

use rayon::prelude::*;
use treelapse_tree::{Ancestry, NodeId, Tree};

use crate::Matching;

/// The fewest leaves that a sample has.
const SMALLEST_SAMPLE: usize = 1_000;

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
    let pairs: Vec<_> = leaf_pairs(old, new, matching).collect();
    Dissimilarity::of_pairs(old, new, &pairs)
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
        Self::within_limit(old, new, pairs, Self::EXACT_CLASSES)
    }

    fn within_limit(old: &Tree, new: &Tree, pairs: &[(NodeId, NodeId)], limit: usize) -> Self {
        let parents = |&(before, after): &(NodeId, NodeId)| {
            [old.parent(before).unwrap_or(before), new.parent(after).unwrap_or(after)]
        };
        let mut pairs = pairs.to_vec();
        pairs.sort_by_cached_key(parents);
        let classes: Vec<_> = pairs.chunk_by(|one, next| parents(one) == parents(next)).collect();
        let leaf_count = old.leaf_count() + new.leaf_count() - pairs.len();
        let measure = Measure {
            old: Side::new(old, classes.iter().map(|class| parents(&class[0])[0]).collect()),
            new: Side::new(new, classes.iter().map(|class| parents(&class[0])[1]).collect()),
            sizes: classes.iter().map(|class| class.len() as f64).collect(),
            strangers: (leaf_count - pairs.len()) as f64,
        };

        // Every so manyth leaf is drawn, so a class counts as often as it is large.
        let stride = match classes.len() {
            count if count <= limit => 1,
            count => (pairs.len() / (limit * limit / count).max(SMALLEST_SAMPLE)).max(1),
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
        let mean = sum * (pairs.len() as f64 / drawn.max(1) as f64) / leaf_count as f64;

        let shared = classes.iter().zip(&values).flat_map(|(class, &value)| {
            class.iter().map(move |&(old, new)| LeafDissimilarity {
                old: Some(old),
                new: Some(new),
                value,
            })
        });
        Self {
            mean,
            leaves: all_leaves(old, new, shared),
            sample_size: (stride > 1).then_some(drawn),
        }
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

fn all_leaves(
    old: &Tree,
    new: &Tree,
    shared: impl Iterator<Item = LeafDissimilarity>,
) -> Vec<LeafDissimilarity> {
    let mut paired = [vec![false; old.node_count()], vec![false; new.node_count()]];
    let mut leaves: Vec<_> = shared.collect();
    for (before, after) in leaves.iter().filter_map(|leaf| leaf.old.zip(leaf.new)) {
        (paired[0][before.index()], paired[1][after.index()]) = (true, true);
    }
    let stranger = |old, new| LeafDissimilarity { old, new, value: Some(0.0) };
    let removed = old.leaves().filter(|leaf| !paired[0][leaf.index()]);
    leaves.extend(removed.map(|leaf| stranger(Some(leaf), None)));
    leaves.sort_unstable_by_key(|leaf| leaf.old);
    let added = new.leaves().filter(|leaf| !paired[1][leaf.index()]);
    leaves.extend(added.map(|leaf| stranger(None, Some(leaf))));
    leaves
}

/// A class of leaves, at its place in one tree's preorder.
struct Stop {
    class: u32,
    /// Of the class's parent.
    depth: u32,
    /// The depth of the common ancestor with the previous stop. That of any two stops is the least
    /// of these between them, so one scan gives the paths from a class to all the others.
    meeting: u32,
}

/// The classes as one of the trees arranges them.
struct Side {
    stops: Vec<Stop>,
    ranks: Vec<u32>,
    /// By the length of the path between the parents.
    closeness: Vec<f64>,
    farthest: f64,
}

impl Side {
    fn new(tree: &Tree, parents: Vec<NodeId>) -> Self {
        let ancestry = Ancestry::new(tree);
        let mut sorted: Vec<_> = parents.into_iter().zip(0..).collect();
        sorted.sort_unstable();
        let mut ranks = vec![0; sorted.len()];
        let mut previous = NodeId::ROOT;
        let stops = (sorted.into_iter().zip(0..))
            .map(|((parent, class), rank)| {
                ranks[class as usize] = rank;
                let common =
                    ancestry.common_ancestor(std::mem::replace(&mut previous, parent), parent);
                Stop { class, depth: tree.depth(parent), meeting: tree.depth(common) }
            })
            .collect();
        let longest = 2 * u64::from(tree.max_depth().max(1));
        let closeness = (2..=longest).map(|path| 1.0 / (path - 1) as f64).collect();
        Self { stops, ranks, closeness, farthest: 1.0 / (longest - 1) as f64 }
    }

    /// Fills in the closeness of a leaf of this class to a leaf of each class.
    fn scan(&self, class: usize, closeness: &mut Vec<f64>) {
        closeness.resize(self.stops.len(), 0.0);
        let (before, rest) = self.stops.split_at(self.ranks[class] as usize);
        let own = &rest[0];
        let mut note = |stop: &Stop, common: u32| {
            let path = (own.depth - common) as usize + (stop.depth - common) as usize;
            closeness[stop.class as usize] = self.closeness[path];
        };
        let mut common = own.depth;
        note(own, common);
        for stop in &rest[1..] {
            common = common.min(stop.meeting);
            note(stop, common);
        }
        common = own.meeting;
        for stop in before.iter().rev() {
            note(stop, common);
            common = common.min(stop.meeting);
        }
    }
}

type Scratch = [Vec<f64>; 2];

struct Measure {
    old: Side,
    new: Side,
    sizes: Vec<f64>,
    /// How many leaves only one tree has.
    strangers: f64,
}

impl Measure {
    fn class(&self, class: usize, [before, after]: &mut Scratch) -> f64 {
        self.old.scan(class, before);
        self.new.scan(class, after);
        let (mut dot, mut old_square, mut new_square) = (0.0, 0.0, 0.0);
        let mut add = |count: f64, old: f64, new: f64| {
            dot += count * old * new;
            old_square += count * old * old;
            new_square += count * new * new;
        };
        for (other, ((&size, &old), &new)) in
            self.sizes.iter().zip(&*before).zip(&*after).enumerate()
        {
            add(if other == class { size - 1.0 } else { size }, old, new);
        }
        add(self.strangers, self.old.farthest, self.new.farthest);
        let value = 1.0 - dot / (old_square * new_square).sqrt();
        // Less is rounding, and the only leaf of two trees gives NaN.
        if value > 1e-14 { value } else { 0.0 }
    }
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
        let sampled = Dissimilarity::within_limit(&old, &new, &pairs, 100);
        assert_eq!((exact.sample_size(), sampled.sample_size()), (None, Some(1_000)));
        assert!((sampled.mean() / exact.mean() - 1.0).abs() < 0.03);
        for (sampled, exact) in sampled.leaves().iter().zip(exact.leaves()) {
            assert!(sampled.value.is_none() || sampled == exact);
        }
    }
}
