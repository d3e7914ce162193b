//! When two steps are too alike to be shown apart.

/// From this share of changed names on, a gap is not quiet however little was regrouped. Less is
/// the ordinary growth that the dissimilarity is meant to overlook.
const UPHEAVAL: f64 = 0.2;

/// What `--merge-below` is held against: the dissimilarity, which sees only how the leaves of both
/// steps were regrouped, or the share of all names that came, went or changed, if that is large.
pub(crate) fn unrest(dissimilarity: f64, changed_names: usize, all_names: usize) -> f64 {
    let turnover = changed_names as f64 / all_names.max(1) as f64;
    if turnover >= UPHEAVAL { dissimilarity.max(turnover) } else { dissimilarity }
}
