//! Orders of children under which the links between trees cross least.

mod barycentre;
mod crossings;
mod search;
mod sifting;
mod tangle;

use treelapse_tree::{Order, Sequence, choice};

use self::search::Search;
pub use self::tangle::Tangle;
use crate::{dissimilarity::leaf_pairs, matching::Matching};

choice! {
    /// How hard untangling tries.
    #[derive(Default)]
    pub enum UntangleMethod {
        /// The best of up to 100 barycentre sweeps, forward and back (Vehlow, Beck and Weiskopf 2016).
        Barycentre = "barycentre",
        /// The sweeps, then exact swaps of siblings, alone and through runs of neighbouring trees.
        #[default]
        Swaps = "swaps",
    }
}

/// An order for each tree, and what it achieves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Untangled {
    /// In the order of the trees.
    pub orders: Vec<Order>,
    /// How many pairs of links cross in the trees' own orders.
    pub crossings_before: u64,
    /// How many cross in the new orders: never more.
    pub crossings_after: u64,
}

/// Reorders children so that the lines from each leaf to itself in the next step cross least.
///
/// The matchings are those of consecutive steps. See [`Tangle::untangle`] for the cost.
///
/// ```
/// use treelapse_diff::{DiffOptions, UntangleMethod, diff_sequence, untangle};
/// # use treelapse_testkit::{sequence, sketch as parse};
///
/// let steps = sequence([parse("((a,b),c);"), parse("(c,(b,a));")]);
/// let diffs = diff_sequence(&steps, &DiffOptions::default());
/// let result = untangle(&steps, diffs.iter().map(|diff| diff.matching()), UntangleMethod::Swaps);
/// assert_eq!((result.crossings_before, result.crossings_after), (3, 0));
/// ```
pub fn untangle<'matching>(
    sequence: &Sequence,
    matchings: impl IntoIterator<Item = &'matching Matching>,
    method: UntangleMethod,
) -> Untangled {
    let mut tangle = Tangle::new(sequence.steps().iter().map(|step| &**step.tree()));
    for (first, (pair, matching)) in sequence.steps().windows(2).zip(matchings).enumerate() {
        let pairs = leaf_pairs(pair[0].tree(), pair[1].tree(), matching);
        tangle.link(first, first + 1, pairs.collect());
    }
    tangle.untangle(method)
}

impl Tangle<'_> {
    /// Searches for the orders with the fewest crossings. The result is deterministic.
    ///
    /// A sweep takes O(n log n) for n nodes in all. Large inputs get fewer sweeps and swaps, so the
    /// search takes about a second up to some hundred thousand nodes, and a few sweeps beyond.
    pub fn untangle(&self, method: UntangleMethod) -> Untangled {
        self.untangle_from(vec![Order::original(); self.trees.len()], method)
    }

    /// As [`untangle`](Self::untangle), from an order for each tree in place of its own.
    ///
    /// # Panics
    /// If there are not as many orders as trees.
    pub fn untangle_from(&self, orders: Vec<Order>, method: UntangleMethod) -> Untangled {
        assert_eq!(orders.len(), self.trees.len(), "each tree needs an order");
        let mut search = Search::new(self, orders);
        let crossings_before = search.crossings();
        search.sweep();
        if method == UntangleMethod::Swaps {
            search.swap();
        }
        Untangled { crossings_before, crossings_after: search.crossings(), orders: search.orders }
    }
}
