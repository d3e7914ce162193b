//! The distance of Robinson and Foulds (1981): how many splits one tree has and the other lacks.

mod all_pairs;
mod branches;
mod equal_leaves;
mod lists;
mod pair;
mod shapes;
mod splits;
mod taxa;

use treelapse_tree::{Sequence, StepId, Tree};

pub use self::{
    all_pairs::{AllPairs, AllPairsBuilder},
    branches::{BranchDistance, branch_distance},
    pair::SplitDistance,
    splits::Rooting,
};
use self::{pair::Earlier, taxa::Taxa};
use crate::options::DiffOptions;

/// The Robinson-Foulds distance of two trees, in linear time by the algorithm of Day (1985).
///
/// Of the options, only those that say which leaves are the same apply.
///
/// ```
/// use treelapse_diff::{DiffOptions, Rooting, robinson_foulds};
/// # use treelapse_testkit::sketch as parse;
///
/// let (old, new) = (parse("((a,b),(c,d),e);"), parse("((a,c),(b,d),f);"));
/// let distance = robinson_foulds(&old, &new, Rooting::Unrooted, &DiffOptions::default());
/// assert_eq!((distance.value, distance.shared_leaves), (2, 4));
/// ```
pub fn robinson_foulds(
    old: &Tree,
    new: &Tree,
    rooting: Rooting,
    options: &DiffOptions,
) -> SplitDistance {
    let mut taxa = Taxa::default();
    let shapes = taxa.shapes(&[old, new], None, options);
    Earlier::new(shapes[0].shape(), taxa.count).distance(shapes[1].shape(), rooting)
}

/// The distance of each step from each later one: the first step's pairs in order, then the
/// second's, and so on. A step's pairs are computed when its turn comes. See [`AllPairs`].
pub fn robinson_foulds_all_pairs(
    sequence: &Sequence,
    rooting: Rooting,
    options: &DiffOptions,
) -> impl Iterator<Item = (StepId, StepId, SplitDistance)> + use<> {
    let mut builder = AllPairsBuilder::new(rooting, options);
    builder.add(sequence.steps());
    let pairs = builder.finish();
    sequence.ids().flat_map(move |from| {
        let pair = move |(distance, to)| (from, StepId::new(to), distance);
        pairs.row(from).into_iter().zip(from.get() + 1..).map(pair)
    })
}
