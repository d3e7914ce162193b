//! The distance of Robinson and Foulds (1981): how many splits one tree has and the other lacks.

mod all_pairs;
mod splits;
mod taxa;

use rayon::prelude::*;
use treelapse_tree::{Sequence, StepId, Tree, choice};

use self::{splits::Splits, taxa::Taxa};
use crate::DiffOptions;

choice! {
    /// Whether the place of the root matters to a [`SplitDistance`].
    pub enum Rooting {
        /// It does not: the non-trivial splits of the leaves in two are compared.
        Unrooted = "unrooted",
        /// It does: the clades of at least two and not all leaves are compared.
        Rooted = "rooted",
    }
}

/// A Robinson-Foulds distance, over the leaves that both trees have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SplitDistance {
    /// How many splits are in one tree and not in the other.
    pub value: u32,
    /// How many splits the two trees have in all, which is the value if they share none.
    pub most: u32,
    /// How many leaves both trees have.
    pub shared_leaves: u32,
    /// How many leaves of the two trees were left out because they have no label, or one that
    /// another leaf of their tree has too.
    pub ambiguous_leaves: u32,
}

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
    let trees = [old, new];
    between(&trees, &Taxa::new(&trees, options), (0, 1), rooting)
}

/// The distance of each step from each later one, on all cores: the first step's pairs in order,
/// then the second's, and so on.
///
/// Trees with the same leaves, such as a posterior sample, have their splits numbered once, and a
/// pair then costs only as much as the uncommon splits that it shares. Otherwise a pair takes
/// linear time. The results take 16 bytes a pair. Ids are used only if every tree has them.
pub fn robinson_foulds_all_pairs(
    sequence: &Sequence,
    rooting: Rooting,
    options: &DiffOptions,
) -> impl Iterator<Item = (StepId, StepId, SplitDistance)> + use<> {
    let trees: Vec<_> = sequence.steps().iter().map(|step| &**step.tree()).collect();
    let taxa = Taxa::new(&trees, options);
    let rows = all_pairs::of_equal_leaves(&trees, &taxa, rooting).unwrap_or_else(|| {
        let row = |from| {
            let later = (from + 1..trees.len()).into_par_iter();
            later.map(|to| between(&trees, &taxa, (from, to), rooting)).collect()
        };
        (0..trees.len()).into_par_iter().map(row).collect()
    });
    rows.into_iter().zip(0..).flat_map(|(row, from)| {
        let pair = move |(distance, to)| (StepId::new(from), StepId::new(to), distance);
        row.into_iter().zip(from + 1..).map(pair)
    })
}

fn between(
    trees: &[&Tree],
    taxa: &Taxa,
    (from, to): (usize, usize),
    rooting: Rooting,
) -> SplitDistance {
    let shared = taxa.shared(from, to);
    let (old, new) = rayon::join(
        || Splits::new(trees[from], &shared.in_old, rooting),
        || Splits::new(trees[to], &shared.in_new, rooting),
    );
    let (most, shared_leaves) = (old.len() + new.len(), old.leaf_count);
    SplitDistance {
        value: (most - 2 * old.count_common(new, shared.old_ranks)) as u32,
        most: most as u32,
        shared_leaves,
        ambiguous_leaves: taxa.ambiguous(from) + taxa.ambiguous(to),
    }
}
