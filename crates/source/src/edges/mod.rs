//! Tables of edges to a sequence of graphs.

mod roles;
mod table;

use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use treelapse_graph::{GraphSequence, GraphStep};

use crate::{
    LoadError, LoadOptions, Notice, NoticeKind, Problem,
    context::Context,
    discover,
    error::Flaw,
    input::{Input, file_name},
    steps::{UniqueNames, has_tree_ending},
    text::normalised,
};

/// What [`load_graphs`] needs to know beyond the [`LoadOptions`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct EdgeOptions {
    /// Whether each edge also counts in the other direction.
    pub undirected: bool,
    /// The column where edges start, by its header or its number from 1.
    pub source_column: Option<String>,
    /// The column where they end.
    pub target_column: Option<String>,
}

/// The graphs that were read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LoadedGraphs {
    /// The steps. There is at least one, and no two have the same name.
    pub graphs: GraphSequence,
    /// What was assumed or left out.
    pub notices: Vec<Notice>,
}

/// Reads tables of `source,target[,weight]`: one for each step, or one with a step column.
///
/// Paths, encodings, delimiters and numbers are as for [`load`](crate::load), whose step and value
/// columns hold the steps and weights. Repeated edges add up, and a row without a target is a
/// vertex without edges. O(m log m) for m rows, on a core for each file.
///
/// # Errors
/// If an input is missing, broken or ambiguous, a weight is negative, or there is no vertex at all.
pub fn load_graphs(
    paths: &[PathBuf],
    options: &LoadOptions,
    edges: &EdgeOptions,
) -> Result<LoadedGraphs, LoadError> {
    let mut notices = Vec::new();
    let inputs = find_inputs(paths, options, &mut notices)?;
    let read = |input: &Input<'_>| {
        let mut context = Context::new(&input.origin, options);
        let place = if inputs.len() == 1 { roles::Place::Alone } else { roles::Place::InSeries };
        let steps = input
            .text(&mut context)
            .and_then(|text| table::read(&normalised(&text), edges, place, &mut context));
        Ok((steps.map_err(|flaw| flaw.of(&input.origin))?, context.notices))
    };
    let results: Vec<Result<_, LoadError>> = inputs.par_iter().map(read).collect();

    let (mut steps, mut names, mut first_fault) = (Vec::new(), UniqueNames::default(), None);
    for (input, result) in inputs.iter().zip(results) {
        match result {
            Ok((found, own_notices)) => {
                notices.extend(own_notices);
                for (name, graph) in found {
                    let name = names.claim(if name.is_empty() { &input.name } else { &name });
                    steps.push(GraphStep::new(name, graph));
                }
            }
            Err(fault) if options.skip_bad => {
                notices.push(Notice::new(NoticeKind::LeftOut, format!("left out {fault}")));
                first_fault.get_or_insert(Box::new(fault));
            }
            Err(fault) => return Err(fault),
        }
    }
    if steps.is_empty() {
        return Err(LoadError::NoSteps { first_fault });
    }
    if steps.iter().all(|step| step.graph().vertex_count() == 0) {
        return Err(Flaw::from(Problem::NoEdges).of(&inputs[0].origin));
    }
    if options.skip >= steps.len() {
        return Err(LoadError::AllSkipped(steps.len()));
    }
    let kept =
        steps.into_iter().skip(options.skip).step_by(options.every.map_or(1, NonZeroUsize::get));
    let graphs: GraphSequence = kept.collect();
    Ok(LoadedGraphs { graphs: if edges.undirected { graphs.mirrored() } else { graphs }, notices })
}

fn find_inputs(
    paths: &[PathBuf],
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, LoadError> {
    let mut inputs = Vec::new();
    for path in paths {
        if !path.is_dir() {
            inputs.push(Input::file(path));
            continue;
        }
        // Each step's hierarchy may well lie beside its edges.
        let found = discover::directory(path, options, notices, |entries| {
            let is_table = |entry: &&Path| entry.is_file() && !has_tree_ending(&file_name(entry));
            entries.into_iter().filter(is_table).map(Input::file).collect()
        });
        let found = found.map_err(|flaw| match flaw {
            Flaw::Input { problem, .. } if matches!(*problem, Problem::EmptyDirectory(_)) => {
                Problem::NoEdges.into()
            }
            flaw => flaw,
        });
        inputs.extend(found.map_err(|flaw| flaw.of(path.display()))?);
    }
    discover::tell_apart(&mut inputs);
    Ok(inputs)
}
