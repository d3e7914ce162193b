//! What is kept of a step that was let go, so that a node can still be traced back through it.

use treelapse_diff::{DiffOptions, Matching};
use treelapse_tree::{NodeId, Tree};

/// The earlier partner of each node of a tree. Most nodes follow one another as their partners do,
/// so only the first node of each such run is kept, and the size follows the changes.
pub(super) struct WayBack(Vec<(NodeId, Option<NodeId>)>);

impl WayBack {
    pub(super) fn new(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let matching = Matching::new(old, new, options);
        let mut runs = Vec::new();
        for node in new.nodes() {
            if runs.last().is_none_or(|&run| along(run, node) != matching.old_of(node)) {
                runs.push((node, matching.old_of(node)));
            }
        }
        Self(runs)
    }

    pub(super) fn of(&self, node: NodeId) -> Option<NodeId> {
        along(self.0[self.0.partition_point(|run| run.0 <= node) - 1], node)
    }
}

/// The partner of a node, if the run that starts with a node and its partner goes on so far.
fn along((first, partner): (NodeId, Option<NodeId>), node: NodeId) -> Option<NodeId> {
    partner.map(|partner| NodeId::new(partner.get() + (node.get() - first.get())))
}

#[cfg(test)]
mod tests {
    use treelapse_testkit::{for_each_seed, history};

    use super::*;

    #[test]
    fn the_way_back_gives_the_partners_of_the_matching() {
        for_each_seed(50, |rng| {
            let steps = history(rng, 60, 2);
            let [old, new] = [0, 1].map(|position| steps.steps()[position].tree());
            let options = DiffOptions::default();
            let (way_back, matching) =
                (WayBack::new(old, new, &options), Matching::new(old, new, &options));
            assert!(new.nodes().all(|node| way_back.of(node) == matching.old_of(node)));
        });
    }
}
