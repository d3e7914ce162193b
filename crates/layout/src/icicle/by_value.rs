//! The Jaccard coefficient with each leaf counted by its value.
//!
//! A leaf that both hierarchies have weighs what it does in the primary one, so the measure is of
//! the grouping alone. The best match of a node is a leaf's partner or the common ancestor of two
//! partners that follow one another: any other node only adds leaves that are not shared.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::Matching;
use treelapse_tree::{Ancestry, NodeId, Tree};

/// The search sorts the leaves under each node. More of them in all would take over some seconds.
const MOST_WORK: u64 = 100_000_000;

/// A match gives way to an ancestor with the same leaves, up to so many levels above it.
const MOST_CLIMBED: usize = 16;

/// The best match by value of each primary node.
#[derive(Debug)]
pub(super) struct ValueSimilarity {
    primary: Arc<Tree>,
    secondary: Arc<Tree>,
    /// For each primary node, its weight and its partner if both are leaves.
    leaves: Vec<(f64, Option<NodeId>)>,
    /// The weight of the secondary leaves before each node, and then that of all.
    before: Vec<f64>,
    best: Vec<Option<(NodeId, f64)>>,
}

/// One primary node's leaves, where the secondary hierarchy has them.
pub(super) struct ValueOverlaps<'similarity> {
    similarity: &'similarity ValueSimilarity,
    weight: f64,
    /// In the secondary's preorder, each with the weight of those up to it.
    partners: Vec<(NodeId, f64)>,
}

impl ValueSimilarity {
    /// `None` if the primary hierarchy is too deep and large for [`MOST_WORK`].
    pub(super) fn new(
        primary: Arc<Tree>,
        secondary: Arc<Tree>,
        matching: &Matching,
    ) -> Option<Self> {
        if primary.leaves().map(|leaf| u64::from(primary.depth(leaf))).sum::<u64>() > MOST_WORK {
            return None;
        }
        let value = |tree: &Tree, node| {
            tree.value(node).filter(|_| tree.is_leaf(node)).unwrap_or(0.0).max(0.0)
        };
        // Sums of the greatest finite values would not be finite.
        let unit =
            primary.leaves().map(|leaf| value(&primary, leaf)).fold(f64::MIN_POSITIVE, f64::max);
        let mut weights: Vec<_> =
            secondary.nodes().map(|node| value(&secondary, node) / unit).collect();
        let leaves = primary.nodes().map(|node| {
            let weight = value(&primary, node) / unit;
            let partner = matching
                .new_of(node)
                .filter(|&other| primary.is_leaf(node) && secondary.is_leaf(other));
            partner.inspect(|partner| weights[partner.index()] = weight);
            (weight, partner)
        });
        let leaves = leaves.collect();
        let sums = weights.iter().scan(0.0, |sum, weight| {
            *sum += weight;
            Some(*sum)
        });
        let before = std::iter::once(0.0).chain(sums).collect();
        let mut similarity = Self { primary, secondary, leaves, before, best: Vec::new() };

        let ancestry = Ancestry::new(&similarity.secondary);
        let best = similarity.primary.nodes().positions().into_par_iter().map(NodeId::new);
        let best =
            best.map(|node| similarity.overlaps(node).best(&ancestry, matching.new_of(node)));
        similarity.best = best.collect();
        Some(similarity)
    }

    /// The best match and its similarity, unless the secondary has none of the node's value.
    pub(super) fn best(&self, node: NodeId) -> Option<(NodeId, f64)> {
        self.best[node.index()]
    }

    /// O(k log k) for a node with k leaves.
    pub(super) fn overlaps(&self, node: NodeId) -> ValueOverlaps<'_> {
        let leaves = || self.primary.subtree(node).map(|below| self.leaves[below.index()]);
        let mut partners: Vec<_> =
            leaves().filter_map(|(weight, partner)| Some((partner?, weight))).collect();
        partners.sort_unstable_by_key(|&(partner, _)| partner);
        let mut sum = 0.0;
        for (_, weight) in &mut partners {
            sum += *weight;
            *weight = sum;
        }
        ValueOverlaps { similarity: self, weight: leaves().map(|leaf| leaf.0).sum(), partners }
    }
}

impl ValueOverlaps<'_> {
    pub(super) fn jaccard(&self, other: NodeId) -> f64 {
        /// Sums of the same weights in another order differ by less than this share.
        const ROUNDING: f64 = 1e-6;
        let (before, below) =
            (&self.similarity.before, self.similarity.secondary.subtree(other).positions());
        let others = before[below.end as usize] - before[below.start as usize];
        let shared = self.shared_among(other, other);
        match shared / (self.weight + others - shared).max(shared) {
            _ if shared <= 0.0 => 0.0,
            jaccard if jaccard > 1.0 - ROUNDING => 1.0,
            jaccard => jaccard,
        }
    }

    /// A similarity that no node from `first` to `last` of one level exceeds.
    pub(super) fn bound_among(&self, first: NodeId, last: NodeId) -> f64 {
        (self.shared_among(first, last) / self.weight.max(f64::MIN_POSITIVE)).min(1.0)
    }

    fn shared_among(&self, first: NodeId, last: NodeId) -> f64 {
        let before = |position: u32| {
            let count = self.partners.partition_point(|(partner, _)| partner.get() < position);
            count.checked_sub(1).map_or(0.0, |last| self.partners[last].1)
        };
        before(self.similarity.secondary.subtree(last).positions().end) - before(first.get())
    }

    /// Of equally good matches, the node's `partner` wins, and then the highest.
    fn best(&self, ancestry: &Ancestry<'_>, partner: Option<NodeId>) -> Option<(NodeId, f64)> {
        let leaves = self.partners.iter().map(|&(leaf, _)| leaf);
        let forks =
            self.partners.windows(2).map(|pair| ancestry.common_ancestor(pair[0].0, pair[1].0));
        let scored = |other: NodeId| (other, self.jaccard(other));
        let (found, jaccard) =
            leaves.chain(forks).map(scored).max_by(|one, other| one.1.total_cmp(&other.1))?;
        let is_as_good = |&other: &NodeId| self.jaccard(other) >= jaccard;
        let highest = || {
            self.similarity
                .secondary
                .ancestors(found)
                .take(MOST_CLIMBED)
                .take_while(is_as_good)
                .last()
        };
        (jaccard > 0.0)
            .then(|| scored(partner.filter(is_as_good).or_else(highest).unwrap_or(found)))
    }
}
