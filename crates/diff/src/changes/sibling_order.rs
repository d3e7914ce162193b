//! Exchanges and reorderings among the children of one parent.

use treelapse_tree::NodeId;

use super::change::ChangeKind;

/// Scratch space, kept from one family to the next.
#[derive(Debug, Default)]
pub(super) struct SiblingOrder {
    /// The earlier and the later node of each sibling, by its later rank.
    siblings: Vec<(NodeId, NodeId)>,
    /// The later rank of each sibling, by its earlier rank.
    later_ranks: Vec<usize>,
    /// The later ranks that were not exchanged, each with the length of the longest rising run
    /// that ends in it.
    runs: Vec<(usize, usize)>,
    /// The least rank in which a run of each length can end.
    run_ends: Vec<usize>,
}

impl SiblingOrder {
    /// Takes the siblings that stayed, as earlier and later node in the later order. O(k log k).
    pub(super) fn find_changes(
        &mut self,
        stayed: impl Iterator<Item = (NodeId, NodeId)>,
        found: &mut Vec<(NodeId, ChangeKind)>,
    ) {
        let Self { siblings, later_ranks, runs, run_ends } = self;
        siblings.clear();
        siblings.extend(stayed);
        later_ranks.clear();
        later_ranks.extend(0..siblings.len());
        later_ranks.sort_unstable_by_key(|&rank| siblings[rank].0);

        // Patience sorting finds a longest increasing subsequence.
        run_ends.clear();
        for (earlier, &later) in later_ranks.iter().enumerate() {
            if later != earlier && later_ranks[later] == earlier {
                found.push((siblings[later].1, ChangeKind::Exchanged));
                continue;
            }
            let shorter = run_ends.partition_point(|&end| end < later);
            match run_ends.get_mut(shorter) {
                Some(end) => *end = later,
                None => run_ends.push(later),
            }
            runs.push((later, shorter + 1));
        }
        let mut wanted = run_ends.len();
        for (later, length) in runs.drain(..).rev() {
            if length == wanted {
                wanted -= 1;
            } else {
                found.push((siblings[later].1, ChangeKind::Reordered));
            }
        }
    }
}
