//! Trees, and the links between their leaves.

use treelapse_tree::{NodeId, Order, Tree};

/// Trees with links between the leaves of any two, such as a grid of hierarchies.
///
/// A tree that is shown several times and should keep one order is given once, with all its links.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Tangle<'tree> {
    pub(super) trees: Vec<&'tree Tree>,
    pub(super) bundles: Vec<Bundle>,
    /// For each tree, the bundles that end at it.
    pub(super) ends: Vec<Vec<End>>,
}

/// The links between two trees.
#[derive(Clone, Debug)]
pub(super) struct Bundle {
    pub(super) trees: [usize; 2],
    pub(super) pairs: Vec<(NodeId, NodeId)>,
}

/// A bundle as seen from one of its trees.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    pub(super) bundle: usize,
    pub(super) neighbour: usize,
}

impl<'tree> Tangle<'tree> {
    /// The trees, numbered from 0 in the order in which sweeps visit them, without links.
    pub fn new(trees: impl IntoIterator<Item = &'tree Tree>) -> Self {
        let trees: Vec<_> = trees.into_iter().collect();
        Self { ends: vec![Vec::new(); trees.len()], trees, bundles: Vec::new() }
    }

    /// Joins leaves of one tree to leaves of another. Links of a tree to itself are ignored.
    ///
    /// # Panics
    /// If there is no tree of either number.
    pub fn link(&mut self, first: usize, second: usize, pairs: Vec<(NodeId, NodeId)>) {
        if first != second {
            let bundle = self.bundles.len();
            self.ends[first].push(End { bundle, neighbour: second });
            self.ends[second].push(End { bundle, neighbour: first });
            self.bundles.push(Bundle { trees: [first, second], pairs });
        }
    }

    /// How many pairs of links cross, given an order for each tree. O(n log n).
    ///
    /// # Panics
    /// If there are fewer orders than trees.
    pub fn crossings(&self, orders: &[Order]) -> u64 {
        self.bundles.iter().map(|bundle| bundle.crossings(orders)).sum()
    }

    /// The leaves at this end of a bundle, each with the position of its partner at the other.
    pub(super) fn links(&self, end: End, orders: &[Order]) -> impl Iterator<Item = (NodeId, u32)> {
        let bundle = &self.bundles[end.bundle];
        bundle.pairs.iter().map(move |&(first, second)| {
            let (own, partner) =
                if bundle.trees[1] == end.neighbour { (first, second) } else { (second, first) };
            (own, orders[end.neighbour].position(partner))
        })
    }
}
