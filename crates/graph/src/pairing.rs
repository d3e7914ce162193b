//! Pairing given hierarchies with graphs, and saying what did not agree.

use std::{collections::BTreeSet, fmt, sync::Arc};

use foldhash::{HashMap, HashSet};
use treelapse_tree::{Sequence, Tree};

use crate::{Fit, Graph, GraphSequence, Grouping};

/// A message names so many things, and counts the rest.
const MOST_NAMES: usize = 20;

/// Why a row of hierarchies cannot go with the graphs.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PairingError {
    /// Some graphs have no hierarchy of their step's name.
    #[error(
        "row {row:?} has no hierarchy for these steps of the edges: {}. Its own steps are {}, \
         and steps are paired by name",
        list(missing),
        list(present)
    )]
    MissingSteps {
        /// The row's name.
        row: String,
        /// The steps that have only a graph.
        missing: Vec<String>,
        /// The row's steps.
        present: Vec<String>,
    },
    /// The hierarchies and the graphs have no name in common.
    #[error(
        "row {row:?} has none of the vertices: {}. A vertex must be named by the label, id or \
         path of a node",
        list(vertices)
    )]
    NothingInCommon {
        /// The row's name.
        row: String,
        /// The vertices.
        vertices: Vec<String>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    MissingVertices,
    AmbiguousVertices,
    UnusedLeaves,
    UnusedSteps,
}

/// Vertices, leaves or steps that a row and the graphs disagree about, and what was done with them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PairingNotice {
    row: String,
    kind: Kind,
    names: Vec<String>,
    steps: Vec<String>,
}

impl PairingNotice {
    /// All that the notice is about. Its message names only the first twenty.
    pub fn names(&self) -> &[String] {
        &self.names
    }
}

impl fmt::Display for PairingNotice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            Kind::MissingVertices => "lacks these vertices, which are shown under its root",
            Kind::AmbiguousVertices => "has several leaves for these vertices, and uses the first",
            Kind::UnusedLeaves => "has leaves that are no vertex, which are left out",
            Kind::UnusedSteps => "has steps without a graph, which are left out",
        };
        write!(formatter, "row {:?} {what}: {}", self.row, list(&self.names))?;
        match self.steps.as_slice() {
            [] => Ok(()),
            steps => write!(formatter, " (in {})", list(steps)),
        }
    }
}

fn list(names: &[String]) -> String {
    let shown: Vec<_> = names.iter().take(MOST_NAMES).map(|name| format!("{name:?}")).collect();
    treelapse_tree::words::and_more(shown.join(", "), names.len() - shown.len())
}

/// Fits one row, and gathers one notice of each kind for all its steps.
pub(crate) struct Pairing<'input> {
    row: &'input str,
    graphs: &'input GraphSequence,
    notices: Vec<PairingNotice>,
}

impl<'input> Pairing<'input> {
    pub(crate) fn new(row: &'input str, graphs: &'input GraphSequence) -> Self {
        Self { row, graphs, notices: Vec::new() }
    }

    /// The hierarchy cut down to the vertices of all steps.
    pub(crate) fn fit_static(&mut self, tree: &Tree) -> Result<Arc<Tree>, PairingError> {
        let whole = Graph::mean(self.graphs.steps().iter().map(|step| &**step.graph()));
        let fit = self.fit(tree, &whole, None);
        self.check_overlap(fit.missing.len(), whole.vertex_count())?;
        Ok(fit.grouping.tree().clone())
    }

    pub(crate) fn fit_steps(&mut self, trees: &Sequence) -> Result<Vec<Grouping>, PairingError> {
        let steps = self.graphs.steps();
        let by_name: HashMap<_, _> =
            trees.steps().iter().rev().map(|step| (step.name(), step.tree())).collect();
        let graph_names = || steps.iter().map(|step| step.name());
        let tree_names = || trees.steps().iter().map(|step| step.name());
        let missing: Vec<_> =
            graph_names().filter(|name| !by_name.contains_key(name)).map(str::to_owned).collect();
        if !missing.is_empty() {
            let present = tree_names().map(str::to_owned).collect();
            return Err(PairingError::MissingSteps { row: self.row.to_owned(), missing, present });
        }
        let used: HashSet<_> = graph_names().collect();
        self.note(Kind::UnusedSteps, tree_names().filter(|name| !used.contains(name)), None);

        let (mut groupings, mut lacking) = (Vec::new(), 0);
        for step in steps {
            let tree = by_name[step.name()];
            let fit = self.fit(tree, step.graph(), Some(step.name()));
            let unused = fit.unused.iter().map(|&leaf| tree.label(leaf));
            self.note(Kind::UnusedLeaves, unused, Some(step.name()));
            lacking += fit.missing.len();
            groupings.push(fit.grouping);
        }
        self.check_overlap(lacking, steps.iter().map(|step| step.graph().vertex_count()).sum())?;
        Ok(groupings)
    }

    pub(crate) fn finish(mut self) -> Vec<PairingNotice> {
        for notice in self.notices.iter_mut().filter(|notice| notice.kind != Kind::UnusedSteps) {
            notice.names = notice.names.drain(..).collect::<BTreeSet<_>>().into_iter().collect();
        }
        self.notices
    }

    fn fit(&mut self, tree: &Tree, graph: &Graph, step: Option<&str>) -> Fit {
        let fit = Grouping::fit(tree, graph);
        let name = |&vertex: &_| graph.name(vertex);
        self.note(Kind::MissingVertices, fit.missing.iter().map(name), step);
        self.note(Kind::AmbiguousVertices, fit.ambiguous.iter().map(name), step);
        fit
    }

    fn check_overlap(&mut self, missing: usize, vertices: usize) -> Result<(), PairingError> {
        let notice = self.notices.iter().find(|notice| notice.kind == Kind::MissingVertices);
        match notice.filter(|_| missing == vertices) {
            None => Ok(()),
            Some(notice) => {
                let vertices = notice.names.iter().cloned().collect::<BTreeSet<_>>();
                let (row, vertices) = (self.row.to_owned(), vertices.into_iter().collect());
                Err(PairingError::NothingInCommon { row, vertices })
            }
        }
    }

    fn note<'name>(
        &mut self,
        kind: Kind,
        names: impl Iterator<Item = &'name str>,
        step: Option<&str>,
    ) {
        let names: Vec<_> = names.map(str::to_owned).collect();
        let steps = step.map(str::to_owned).into_iter().collect();
        match self.notices.iter_mut().find(|notice| notice.kind == kind) {
            _ if names.is_empty() => {}
            None => {
                self.notices.push(PairingNotice { row: self.row.to_owned(), kind, names, steps })
            }
            Some(notice) => {
                notice.names.extend(names);
                notice.steps.extend(steps);
            }
        }
    }
}
