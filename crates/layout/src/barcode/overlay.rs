//! What is marked on top of the bars.

use treelapse_tree::{NodeId, StepId};

use super::Hits;
use crate::Point;

/// What is marked on top of the bars. Start from the default and set what you need.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Overlay<'marks> {
    /// The pointer. The node under it gets structural cues.
    pub pointer: Option<Point>,
    /// The search hits.
    pub hits: Option<&'marks Hits>,
    /// For each step of the sequence, as far as this goes, its node that is selected.
    pub trail: &'marks [Option<NodeId>],
    /// The step in which the selection was made.
    pub selected_step: Option<StepId>,
}
