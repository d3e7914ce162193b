//! The graph of one column, and how it differs from that of the column before.

use std::sync::Arc;

use treelapse_graph::{EdgeChanges, Graph, GraphStep};

/// A step, or a merged run of steps.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) graph: Arc<Graph>,
    pub(super) since: Option<Since>,
}

/// The previous column's graph, and what changed since.
#[derive(Clone, Debug)]
pub(super) struct Since {
    pub(super) graph: Arc<Graph>,
    pub(super) changes: EdgeChanges,
}

impl Column {
    pub(super) fn new(steps: &[GraphStep], number: usize) -> Self {
        let graph = steps[number].graph().clone();
        let since = number
            .checked_sub(1)
            .map(|before| steps[before].graph())
            .map(|old| Since { graph: old.clone(), changes: EdgeChanges::between(old, &graph) });
        Self { name: steps[number].name().to_owned(), graph, since }
    }
}
