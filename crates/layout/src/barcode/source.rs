//! What every part of a model is made from.

use std::sync::Arc;

use treelapse_diff::UnionTree;
use treelapse_tree::{NodeId, Sequence, StepId, Tree};

use super::{Interval, Options};

/// The steps, their union and the options: what every part of the model is made from.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) sequence: Sequence,
    pub(super) union: Arc<UnionTree>,
    pub(super) options: Options,
    pub(super) has_values: bool,
}

impl Source {
    pub(super) fn tree(&self, step: StepId) -> &Tree {
        self.sequence[step].tree()
    }

    /// A step's nodes, each with the union's node, in the union's order.
    pub(super) fn members(&self, step: StepId) -> impl Iterator<Item = (NodeId, NodeId)> {
        self.union.members(step).iter().map(move |&node| (node, self.union.from_step(step, node)))
    }

    /// What the colour shows: the value, or the subtree's size if no tree has values.
    #[inline]
    pub(super) fn value(&self, step: StepId, node: NodeId) -> Option<f64> {
        let tree = self.tree(step);
        if self.has_values { tree.value(node) } else { Some(tree.subtree_size(node).into()) }
    }

    /// The magnitude of a node's value in percent of its root's, if both have one.
    pub(super) fn share(&self, step: StepId, node: NodeId) -> Option<f64> {
        let share = 100.0 * self.value(step, node)? / self.value(step, NodeId::ROOT)?;
        share.is_finite().then(|| share.abs())
    }

    pub(super) fn passes_filter(&self, step: StepId, node: NodeId) -> bool {
        let passes =
            |wanted: Interval| self.share(step, node).is_some_and(|share| wanted.contains(share));
        self.options.share.is_none_or(passes)
    }
}
