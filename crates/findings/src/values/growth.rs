//! The nodes whose value changed.

use treelapse_diff::Diff;
use treelapse_tree::{NodeId, Tree};

use super::totals::Totals;

/// How many digits of the larger value a difference keeps, unless both are whole numbers. Sums
/// that were added up in another order differ beyond that.
const SURE_DIGITS: i32 = 13;

/// The change of one node's value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Growth {
    /// The node in the earlier tree, unless it was added.
    pub old: Option<NodeId>,
    /// The node in the later tree, unless it was removed.
    pub new: Option<NodeId>,
    /// Its earlier value, or 0 if it and its members had none.
    pub old_value: f64,
    /// Its later value, or 0 if it and its members have none.
    pub new_value: f64,
    /// The later value less the earlier one. It is never 0.
    pub difference: f64,
}

impl Growth {
    /// The node to name it by, with its tree: the later one, unless it was removed.
    pub fn node<'tree>(&self, old: &'tree Tree, new: &'tree Tree) -> (&'tree Tree, NodeId) {
        self.new.map_or((old, self.old.unwrap_or(NodeId::ROOT)), |node| (new, node))
    }
}

/// Each node whose value changed, the largest difference first, whether up or down.
///
/// A node is compared with its partner, so moves and renames are followed. One that came or went
/// counts from or to zero. A group that has a value in only one of the trees has the sum of its
/// members in the other. The list is empty unless both trees have values. The trees must be those
/// compared.
pub fn growth(old: &Tree, new: &Tree, diff: &Diff) -> Vec<Growth> {
    if !old.has_values() || !new.has_values() {
        return Vec::new();
    }
    let matching = diff.matching();
    let present = new.nodes().map(|node| (matching.old_of(node), Some(node)));
    let removed = old.nodes().filter(|&node| matching.new_of(node).is_none());
    let (olds, news) = (Totals::of(old), Totals::of(new));
    let compare = |(before, after): (Option<NodeId>, Option<NodeId>)| {
        before.and_then(|node| old.value(node)).or(after.and_then(|node| new.value(node)))?;
        let [(old_value, old_scale), (new_value, new_scale)] = [(&olds, before), (&news, after)]
            .map(|(totals, node)| {
                node.map_or((0.0, 0.0), |it| (totals.total(it).unwrap_or(0.0), totals.scale(it)))
            });
        let difference = difference_at_scale(old_value, new_value, old_scale.max(new_scale));
        (difference != 0.0).then_some(Growth {
            old: before,
            new: after,
            old_value,
            new_value,
            difference,
        })
    };
    let all = present.chain(removed.map(|node| (Some(node), None)));
    let mut changed: Vec<_> = all.filter_map(compare).collect();
    changed.sort_by(|a, b| b.difference.abs().total_cmp(&a.difference.abs()));
    changed
}

/// `after - before`, without the noise of binary fractions: 0.3 less 0.1 is 0.2.
pub(super) fn difference(before: f64, after: f64) -> f64 {
    difference_at_scale(before, after, 0.0)
}

/// As [`difference`], for sums of numbers that may be as large as `scale` and cancel each other.
pub(super) fn difference_at_scale(before: f64, after: f64, scale: f64) -> f64 {
    let exact = (after - before).clamp(f64::MIN, f64::MAX);
    if exact == 0.0 || before.fract() == 0.0 && after.fract() == 0.0 {
        return exact;
    }
    let magnitude = before.abs().max(after.abs()).max(scale).min(f64::MAX).log10().ceil() as i32;
    let factor = 10_f64.powi(SURE_DIGITS - magnitude);
    if factor.is_finite() { (exact * factor).round() / factor } else { exact }
}
