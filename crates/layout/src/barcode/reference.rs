//! The tree or subtree that the others are compared with.

use treelapse_tree::{NodeId, StepId};

use super::source::Source;
use crate::Marks;

pub(super) struct Reference {
    pub(super) step: StepId,
    /// The top of what is compared, in the union.
    pub(super) top: NodeId,
    /// The union's nodes at or below the top that the step has.
    pub(super) nodes: Marks,
}

impl Reference {
    pub(super) fn new(source: &Source) -> Option<Self> {
        let (step, top) = source.options.reference?;
        let nodes = Self::below(source, step, top).map(NodeId::get).collect();
        Some(Self { step, top, nodes })
    }

    fn below(source: &Source, step: StepId, top: NodeId) -> impl Iterator<Item = NodeId> {
        let merged = source.members(step).map(|(_, merged)| merged);
        merged.filter(move |&merged| source.union.tree().is_within(merged, top))
    }

    /// The Jaccard coefficient of the paths that a step and the reference have below the top.
    pub(super) fn likeness(&self, source: &Source, step: StepId) -> f64 {
        let (mut shared, mut extra) = (0_u32, 0);
        for merged in Self::below(source, step, self.top) {
            if self.nodes.contains(merged.get()) { shared += 1 } else { extra += 1 }
        }
        let jaccard = f64::from(shared) / (self.nodes.len() + extra).max(1) as f64;
        // The reference leads the steps that are just like it.
        jaccard + f64::from(step == self.step)
    }
}
