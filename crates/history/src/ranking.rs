//! The findings of several pairs of steps on one scale.

use treelapse_findings::{Finding, FindingKind};
use treelapse_tree::NodeId;

use crate::Comparison;

/// A change of order leaves the hierarchy as it was, so it weighs this share of another change.
const ORDER_WEIGHT: f64 = 0.05;

/// How large some steps are. A finding's share is of its own two steps, and half of a small step is
/// less than half of a large one, so findings of different pairs are weighed against the largest.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
pub struct Scale {
    leaves: f64,
    value: f64,
}

impl Scale {
    /// The most leaves and the greatest value that any step of these comparisons has in its part.
    pub fn of<'all>(comparisons: impl IntoIterator<Item = &'all Comparison>) -> Self {
        let sides = comparisons.into_iter().flat_map(|one| [(one, 0), (one, 1)]);
        sides.fold(Self::default(), |most, (comparison, side)| {
            let (tree, parts) = (comparison.trees()[side], comparison.diff().parts());
            let part = parts.map(|parts| &parts[side]);
            let leaves = part.map_or(tree.leaf_count(), |part| part.leaf_count(tree));
            let top = part.map_or(Some(NodeId::ROOT), |part| part.top());
            let value = top.and_then(|top| tree.value(top)).map_or(0.0, f64::abs);
            Self { leaves: most.leaves.max(leaves as f64), value: most.value.max(value) }
        })
    }

    /// The weight on this scale of a finding whose own comparison has the scale `own`.
    pub fn weigh(self, finding: &Finding, own: Self) -> f64 {
        let of_leaves = own.leaves / self.leaves.max(1.0);
        finding.share
            * match finding.kind {
                FindingKind::Grew | FindingKind::Shrank => {
                    own.value / self.value.max(f64::MIN_POSITIVE)
                }
                FindingKind::Reordered => ORDER_WEIGHT * of_leaves,
                _ => of_leaves,
            }
    }

    /// The first `most` findings of each comparison, the weightiest first. Each is given by the
    /// position of its comparison, and its rank there from 1.
    pub fn rank<'all>(
        self,
        comparisons: impl IntoIterator<Item = (usize, &'all Comparison)>,
        most: usize,
    ) -> Vec<(usize, usize)> {
        let (mut all, mut count) = (Vec::new(), 0);
        for (position, comparison) in comparisons {
            let (own, first) = (Self::of([comparison]), comparison.events().iter().take(most));
            all.extend(first.zip(1..).map(|(one, rank)| (self.weigh(one, own), position, rank)));
            count += 1;
        }
        // The findings of one pair are ranked already, with changes of order last.
        if count > 1 {
            all.sort_by(|one, other| other.0.total_cmp(&one.0));
        }
        all.into_iter().map(|(_, position, rank)| (position, rank)).collect()
    }
}
