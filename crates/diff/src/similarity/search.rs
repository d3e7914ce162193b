//! Branch and bound for the node that is most similar to a growing set of leaves.
//!
//! The leaves of a node are a range of ranks. The ranks are halved again and again into segments,
//! numbered like a binary heap, and each node is filed under the smallest segment that holds its
//! range. Two bounds then rule out nearly all nodes:
//!
//! - No node inside a segment shares more leaves with the set than the segment does.
//! - The nodes of one segment all span its middle, so they are nested. None between two of them
//!   shares more leaves than the outer one, or has fewer foreign leaves than the inner one.

use std::{cmp::Ordering, ops::Range};

use treelapse_tree::{NodeId, Tree};

use super::Overlap;

/// The segment of all ranks.
const WHOLE: usize = 1;

pub(super) struct Search<'tree> {
    ranks: &'tree [Range<u32>],
    /// The number of the segment of rank 0 alone: a power of two.
    first_single: usize,
    /// The nodes of each segment, outermost first.
    chains: Vec<NodeId>,
    chain_starts: Vec<u32>,
    /// How many leaves of the set each segment has.
    counts: Vec<u32>,
    /// The size of the set, with the leaves that the tree lacks.
    size: u32,
    best: (Overlap, NodeId),
}

impl<'tree> Search<'tree> {
    pub(super) fn new(tree: &Tree, ranks: &'tree [Range<u32>]) -> Self {
        let first_single = tree.leaf_count().next_power_of_two();
        // An only child can but tie with its parent, which comes first.
        let distinct = tree.nodes().filter(|&node| {
            tree.parent(node).is_none_or(|parent| ranks[parent.index()] != ranks[node.index()])
        });
        let segment_of = |node: NodeId| {
            let Range { start, end } = ranks[node.index()];
            (first_single + start as usize) >> (u32::BITS - (start ^ (end - 1)).leading_zeros())
        };
        let mut chain_starts = vec![0_u32; 2 * first_single + 1];
        distinct.clone().for_each(|node| chain_starts[segment_of(node)] += 1);
        for segment in 1..chain_starts.len() {
            chain_starts[segment] += chain_starts[segment - 1];
        }
        let mut chains = vec![NodeId::ROOT; chain_starts[2 * first_single] as usize];
        for node in distinct.rev() {
            let start = &mut chain_starts[segment_of(node)];
            *start -= 1;
            chains[*start as usize] = node;
        }
        let counts = vec![0; 2 * first_single];
        let best = (Overlap::new(0, 1, 1), NodeId::ROOT);
        Self { ranks, first_single, chains, chain_starts, counts, size: 0, best }
    }

    /// Adds leaves to the set, which then has this size, and finds its best match.
    pub(super) fn grow(&mut self, added: impl Iterator<Item = u32>, size: u32) {
        for rank in added {
            let mut segment = self.first_single + rank as usize;
            while segment >= WHOLE {
                self.counts[segment] += 1;
                segment /= 2;
            }
        }
        self.size = size;
        // The root bounds the work for a large set, and the last answer is seldom far off.
        let previous = self.best.1;
        self.best = (self.overlap(NodeId::ROOT), NodeId::ROOT);
        self.try_node(previous);
        self.search_segment(WHOLE);
    }

    /// Empties the set, given all its leaves.
    pub(super) fn clear(&mut self, leaves: impl Iterator<Item = u32>) {
        for rank in leaves {
            let mut segment = self.first_single + rank as usize;
            while std::mem::take(&mut self.counts[segment]) > 0 {
                segment /= 2;
            }
        }
    }

    /// The number of shared leaves and the best match, which is the favourite if none beats it.
    pub(super) fn best(&self, favourite: Option<NodeId>) -> (u32, NodeId) {
        let favourite = favourite.map(|node| (self.overlap(node), node));
        let tying = favourite.filter(|(overlap, _)| overlap.compare(self.best.0).is_eq());
        let (overlap, node) = tying.unwrap_or(self.best);
        (overlap.shared, node)
    }

    /// Recurses at most 32 deep, as does the bisection.
    fn search_segment(&mut self, segment: usize) {
        let count = self.counts[segment];
        if count == 0 || !self.could_win(count, 0) {
            return;
        }
        if segment < self.first_single {
            let right_is_fuller = self.counts[2 * segment + 1] > self.counts[2 * segment];
            let fuller = 2 * segment + usize::from(right_is_fuller);
            self.search_segment(fuller);
            self.search_segment(fuller ^ 1);
        }
        let chain = self.chain_starts[segment] as usize..self.chain_starts[segment + 1] as usize;
        let Some(&innermost) = self.chains[chain.clone()].last() else { return };
        let foreign = (self.ranks[innermost.index()].len() as u32).saturating_sub(count);
        self.bisect(chain, count, foreign);
    }

    /// Searches nested nodes with at most `shared` leaves of the set and at least `foreign` others.
    fn bisect(&mut self, chain: Range<usize>, shared: u32, foreign: u32) {
        if chain.is_empty() || shared == 0 || !self.could_win(shared, foreign) {
            return;
        }
        let middle = chain.start.midpoint(chain.end);
        let overlap = self.try_node(self.chains[middle]);
        self.bisect(chain.start..middle, shared, overlap.only_secondary);
        self.bisect(middle + 1..chain.end, overlap.shared, foreign);
    }

    fn could_win(&self, shared: u32, foreign: u32) -> bool {
        let bound = Overlap { shared, only_primary: self.size - shared, only_secondary: foreign };
        bound.compare(self.best.0).is_ge()
    }

    fn try_node(&mut self, node: NodeId) -> Overlap {
        let overlap = self.overlap(node);
        if overlap.compare(self.best.0).then(self.best.1.cmp(&node)) == Ordering::Greater {
            self.best = (overlap, node);
        }
        overlap
    }

    fn overlap(&self, node: NodeId) -> Overlap {
        let leaves = &self.ranks[node.index()];
        let mut low = self.first_single + leaves.start as usize;
        let mut high = self.first_single + leaves.end as usize;
        let mut shared = 0;
        while low < high {
            shared += self.counts[low] * (low % 2) as u32;
            shared += self.counts[high - 1] * (high % 2) as u32;
            (low, high) = (low.div_ceil(2), high / 2);
        }
        Overlap::new(shared, self.size, leaves.len() as u32)
    }
}
