//! How much the branch lengths of two phylogenies differ.

use treelapse_diff::{BranchDistance, DiffOptions, Matching, Mismatch, Rooting, branch_distance};
use treelapse_tree::{Step, words::counted};

use crate::{
    History, HistoryError, Remark, RemarkKind, remarks::of_mismatch, rows::BranchDistanceRow,
};

impl History {
    /// How much the branch lengths of each step differ from those of each of the `reach` steps after it,
    /// with the trees taken as unrooted. `value` picks the measure, such as `|it| it.branch_score`.
    ///
    /// # Errors
    /// As [`dissimilarities`](Self::dissimilarities).
    pub fn branch_distances(
        &self,
        value: fn(BranchDistance) -> f64,
        reach: usize,
    ) -> Result<
        impl Iterator<Item = Result<BranchDistanceRow, HistoryError>> + Send + use<>,
        HistoryError,
    > {
        let measure = move |[from, to]: [Step; 2], options: &DiffOptions| {
            let distance = branch_distance(from.tree(), to.tree(), Rooting::Unrooted, options);
            let warning = warning(&from, &to, distance, options);
            let (from, to) = (from.name().to_owned(), to.name().to_owned());
            (
                BranchDistanceRow {
                    from,
                    to,
                    value: value(distance),
                    shared_leaves: distance.shared_leaves,
                },
                warning,
            )
        };
        // One warning is enough, where a sample of trees would have the same for each pair.
        let mut has_warned = false;
        let rows = self.measure_pairs(reach, measure, move |(_, warning)| {
            Vec::from_iter(warning.clone().filter(|_| !std::mem::replace(&mut has_warned, true)))
        })?;
        Ok(rows.map(|row| row.map(|(row, _)| row)))
    }
}

/// The gravest reason why a distance may mislead, if there is one.
fn warning(
    from: &Step,
    to: &Step,
    distance: BranchDistance,
    options: &DiffOptions,
) -> Option<Remark> {
    let (old, new) = (from.tree(), to.tree());
    if Mismatch::is_few(distance.shared_leaves as usize, old.leaf_count().min(new.leaf_count()))
        && let Some(mismatch) =
            Mismatch::find(old, new, &Matching::of_leaves(old, new, options), options)
    {
        return Some(of_mismatch(from, to, &mismatch));
    }
    let what = match (distance.missing_lengths as usize, distance.ambiguous_leaves as usize) {
        (0, 0) => return None,
        (0, leaves) => format!(
            "{} left out",
            counted(
                leaves,
                "leaf without a label of its own is",
                "leaves without a label of their own are"
            )
        ),
        (branches, _) => format!(
            "{} as 0",
            counted(branches, "branch without a length counts", "branches without a length count")
        ),
    };
    Some(Remark::warning(RemarkKind::Inexact, format!("{} to {}: {what}", from.name(), to.name())))
}
