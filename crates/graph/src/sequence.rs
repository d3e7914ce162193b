//! The versions of a graph, in order.

use std::sync::Arc;

use crate::Graph;

/// One version of a graph. Clones share the graph.
#[derive(Clone, Debug, PartialEq)]
pub struct GraphStep {
    name: String,
    graph: Arc<Graph>,
}

impl GraphStep {
    /// A step of this name, such as a year or a release.
    pub fn new(name: impl Into<String>, graph: impl Into<Arc<Graph>>) -> Self {
        Self { name: name.into(), graph: graph.into() }
    }

    /// The step's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The graph at this step.
    pub fn graph(&self) -> &Arc<Graph> {
        &self.graph
    }
}

/// Graphs in order of time. A vertex is the same from step to step if its name is.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GraphSequence {
    steps: Vec<GraphStep>,
}

impl GraphSequence {
    /// The steps, in order.
    pub fn steps(&self) -> &[GraphStep] {
        &self.steps
    }

    /// The sequence with each graph [mirrored](Graph::mirrored).
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.steps.iter().map(|step| GraphStep::new(&step.name, step.graph.mirrored())).collect()
    }
}

impl FromIterator<GraphStep> for GraphSequence {
    fn from_iter<I: IntoIterator<Item = GraphStep>>(steps: I) -> Self {
        Self { steps: steps.into_iter().collect() }
    }
}
