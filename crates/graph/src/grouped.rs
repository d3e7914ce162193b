//! A sequence of graphs together with several sequences of hierarchies over them.

use std::{ops::Range, sync::Arc};

use rayon::prelude::*;
use treelapse_tree::{Sequence, Step, Tree};

use crate::{
    ClusterOptions, Graph, GraphSequence, GraphStep, Grouping, PairingError, PairingNotice,
    cluster, cluster_after, cluster_sequence,
    collapse::{collapsed_graph, collapsed_grouping},
    pairing::Pairing,
};

/// Where a row's hierarchies come from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum RowSource {
    /// A hierarchy for each graph, paired by step name; or, if there is only one, for all graphs.
    Given(Sequence),
    /// Each graph is clustered.
    Clustered(ClusterOptions),
}

#[derive(Clone, Debug)]
enum Origin {
    Steps,
    /// One hierarchy, cut down to the vertices of all steps.
    Static(Arc<Tree>),
    Clustered(ClusterOptions),
}

/// One way to group the vertices, at every step.
#[derive(Clone, Debug)]
pub struct Row {
    name: String,
    origin: Origin,
    groupings: Vec<Grouping>,
}

impl Row {
    /// The row's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A grouping for each graph.
    pub fn groupings(&self) -> &[Grouping] {
        &self.groupings
    }

    /// Whether the groupings were found by clustering.
    pub fn is_clustered(&self) -> bool {
        matches!(self.origin, Origin::Clustered(_))
    }

    /// The one hierarchy that all groupings are cut from, if the row is static.
    pub fn static_tree(&self) -> Option<&Arc<Tree>> {
        match &self.origin {
            Origin::Static(tree) => Some(tree),
            _ => None,
        }
    }

    fn merged(&self, runs: &[Range<usize>], means: &GraphSequence) -> Self {
        let mut groupings: Vec<Grouping> = Vec::new();
        for (run, step) in runs.iter().zip(means.steps()) {
            let mean = step.graph();
            groupings.push(match (&self.groupings[run.clone()], &self.origin, groupings.last()) {
                ([only], ..) => only.clone(),
                (run, Origin::Steps, _) => Grouping::merge(&run.iter().collect::<Vec<_>>(), mean),
                (_, Origin::Static(tree), _) => Grouping::fit(tree, mean).grouping,
                (_, Origin::Clustered(options), Some(last)) => cluster_after(mean, last, options),
                (_, Origin::Clustered(options), None) => cluster(mean, options),
            });
        }
        Self { name: self.name.clone(), origin: self.origin.clone(), groupings }
    }
}

/// Graphs over time, and rows that each give every graph a [`Grouping`].
#[derive(Clone, Debug)]
pub struct GroupedGraphs {
    graphs: GraphSequence,
    rows: Vec<Row>,
    notices: Vec<PairingNotice>,
}

impl GroupedGraphs {
    /// Clusters the graphs, or [fits](Grouping::fit) given hierarchies to them, for each named row.
    ///
    /// # Errors
    /// If a graph has no hierarchy of its step's name, or a row has none of the vertices.
    pub fn new(
        graphs: GraphSequence,
        rows: Vec<(String, RowSource)>,
    ) -> Result<Self, PairingError> {
        let build = |(name, source): (String, RowSource)| {
            let mut pairing = Pairing::new(&name, &graphs);
            let (origin, groupings) = match source {
                RowSource::Clustered(options) => {
                    let groupings = cluster_sequence(&graphs, &options);
                    (Origin::Clustered(options), groupings)
                }
                RowSource::Given(trees) => match trees.steps() {
                    [only] => {
                        let whole = pairing.fit_static(only.tree())?;
                        let cut = |step: &GraphStep| Grouping::fit(&whole, step.graph()).grouping;
                        let groupings = graphs.steps().iter().map(cut).collect();
                        (Origin::Static(whole), groupings)
                    }
                    _ => (Origin::Steps, pairing.fit_steps(&trees)?),
                },
            };
            let notices = pairing.finish();
            Ok((Row { name, origin, groupings }, notices))
        };
        let built: Vec<Result<_, PairingError>> = rows.into_par_iter().map(build).collect();
        let (rows, notices): (_, Vec<_>) = built.into_iter().collect::<Result<_, _>>()?;
        Ok(Self { graphs, rows, notices: notices.concat() })
    }

    /// The graphs.
    pub fn graphs(&self) -> &GraphSequence {
        &self.graphs
    }

    /// The rows, in the order given.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Where the given hierarchies and the graphs did not agree.
    pub fn notices(&self) -> &[PairingNotice] {
        &self.notices
    }

    /// A row's hierarchies as steps named after the graphs.
    pub fn sequence(&self, row: &Row) -> Sequence {
        let steps = self.graphs.steps().iter().zip(&row.groupings);
        steps.map(|(step, grouping)| Step::new(step.name(), grouping.tree().clone())).collect()
    }

    /// Only the vertices that pass a test of their step's position and their name, in the same groups.
    #[must_use]
    pub fn restricted(&self, keep: impl Fn(usize, &str) -> bool) -> Self {
        let cut = |(number, step): (usize, &GraphStep)| {
            GraphStep::new(step.name(), step.graph().subgraph(|name| keep(number, name)))
        };
        let graphs: GraphSequence = self.graphs.steps().iter().enumerate().map(cut).collect();
        let rows = self.rows.iter().map(|row| {
            let pairs = row.groupings.iter().zip(graphs.steps());
            let fits = pairs.map(|(grouping, step)| Grouping::fit(grouping.tree(), step.graph()));
            let groupings = fits.map(|fit| fit.grouping).collect();
            Row { name: row.name.clone(), origin: row.origin.clone(), groupings }
        });
        Self { rows: rows.collect(), graphs, notices: Vec::new() }
    }

    /// The same with some vertices taken together. `whole` gives, for a step's position and a
    /// vertex's name, the name of the vertex that it becomes part of, if it does.
    ///
    /// In a row that scatters the parts, the whole lies in the group that has most of them.
    #[must_use]
    pub fn collapsed<'name>(&self, whole: impl Fn(usize, &str) -> Option<&'name str>) -> Self {
        let mut rows: Vec<_> = (self.rows.iter())
            .map(|row| {
                // The one hierarchy of a static row has no leaves for the new vertices.
                let origin = if row.is_clustered() { row.origin.clone() } else { Origin::Steps };
                Row { name: row.name.clone(), origin, groupings: Vec::new() }
            })
            .collect();
        let collapse = |(number, step): (usize, &GraphStep)| {
            let names = step.graph().vertices().map(|vertex| step.graph().name(vertex));
            let names: Vec<_> = names.map(|name| whole(number, name).unwrap_or(name)).collect();
            let graph = collapsed_graph(step.graph(), &names);
            for (row, own) in rows.iter_mut().zip(&self.rows) {
                row.groupings.push(collapsed_grouping(&own.groupings[number], &names, &graph));
            }
            GraphStep::new(step.name(), graph)
        };
        let graphs = self.graphs.steps().iter().enumerate().map(collapse).collect();
        Self { graphs, rows, notices: Vec::new() }
    }

    /// One step for each run of steps, with the run's [mean graph](Graph::mean).
    ///
    /// A clustered row is clustered again, and a given one is [merged](Grouping::merge). A run of
    /// one step stays as it is.
    ///
    /// # Panics
    /// If a run reaches beyond the last step.
    #[must_use]
    pub fn merged(&self, runs: &[Range<usize>]) -> Self {
        let mean = |run: &Range<usize>| match &self.graphs.steps()[run.clone()] {
            [] => GraphStep::new("", Graph::default()),
            [only] => only.clone(),
            steps @ [first, .., last] => GraphStep::new(
                format!("{} – {}", first.name(), last.name()),
                Graph::mean(steps.iter().map(|step| &**step.graph())),
            ),
        };
        let graphs = runs.iter().map(mean).collect();
        let rows = self.rows.par_iter().map(|row| row.merged(runs, &graphs)).collect();
        Self { graphs, rows, notices: Vec::new() }
    }
}
