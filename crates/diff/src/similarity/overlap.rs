//! The leaves that two nodes share.

use std::cmp::Ordering;

use treelapse_tree::NodeId;

use super::{Similarity, UNPAIRED};

/// How many leaves lie below a primary node, a secondary node, or both.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// Below both.
    pub shared: u32,
    /// Below the primary node alone.
    pub only_primary: u32,
    /// Below the secondary node alone.
    pub only_secondary: u32,
}

impl Overlap {
    #[inline]
    pub(super) fn new(shared: u32, primary: u32, secondary: u32) -> Self {
        Self { shared, only_primary: primary - shared, only_secondary: secondary - shared }
    }

    /// How many leaves lie below either node.
    #[inline]
    pub fn total(self) -> u64 {
        u64::from(self.shared) + u64::from(self.only_primary) + u64::from(self.only_secondary)
    }

    /// The share of those leaves that lie below both.
    #[inline]
    pub fn jaccard(self) -> f64 {
        f64::from(self.shared) / self.total() as f64
    }

    /// Compares Jaccard coefficients without rounding.
    #[inline]
    pub(super) fn compare(self, other: Self) -> Ordering {
        let cross = |one: Self, other: Self| u128::from(one.shared) * u128::from(other.total());
        cross(self, other).cmp(&cross(other, self))
    }
}

/// One primary node's overlap with each node of the secondary tree.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Overlaps<'similarity> {
    similarity: &'similarity Similarity,
    /// How many leaves the node has.
    leaves: u32,
    /// A bit for each secondary leaf, set if the node has its partner.
    words: Vec<u64>,
    /// How many bits are set in the words before each.
    before: Vec<u32>,
}

impl<'similarity> Overlaps<'similarity> {
    pub(super) fn new(similarity: &'similarity Similarity, node: NodeId) -> Self {
        let leaves = &similarity.primary[node.index()];
        let partners = &similarity.partners[leaves.start as usize..leaves.end as usize];
        let mut words = vec![0_u64; similarity.secondary[0].len() / 64 + 1];
        for &rank in partners.iter().filter(|&&rank| rank != UNPAIRED) {
            words[rank as usize / 64] |= 1 << (rank % 64);
        }
        let running = |total: &mut u32, word: &u64| {
            Some(std::mem::replace(total, *total + word.count_ones()))
        };
        let before = words.iter().scan(0, running).collect();
        Self { similarity, leaves: leaves.len() as u32, words, before }
    }

    /// The overlap with a secondary node.
    #[inline]
    pub fn with(&self, secondary: NodeId) -> Overlap {
        let leaves = self.similarity.secondary[secondary.index()].len() as u32;
        Overlap::new(self.shared_among(secondary, secondary), self.leaves, leaves)
    }

    /// A similarity that no secondary node exceeds whose leaves are among those from the first
    /// below `first` to the last below `last`. It lets a search pass over many nodes at once.
    #[inline]
    pub fn bound_among(&self, first: NodeId, last: NodeId) -> f64 {
        f64::from(self.shared_among(first, last)) / f64::from(self.leaves)
    }

    #[inline]
    fn shared_among(&self, first: NodeId, last: NodeId) -> u32 {
        let leaves = &self.similarity.secondary;
        let (start, end) = (leaves[first.index()].start, leaves[last.index()].end);
        self.marked_before(end).saturating_sub(self.marked_before(start))
    }

    #[inline]
    fn marked_before(&self, rank: u32) -> u32 {
        let word = rank as usize / 64;
        self.before[word] + (self.words[word] & ((1 << (rank % 64)) - 1)).count_ones()
    }
}
