//! Tables of edges to a sequence of graphs.

mod options;
mod recognise;
mod roles;
mod table;

use std::path::{Path, PathBuf};

pub use options::EdgeOptions;
use rayon::prelude::*;
use recognise::Look;
pub(crate) use recognise::is_table_of_edges;
use treelapse_graph::{GraphSequence, GraphStep};

use crate::{
    account::Account,
    collector::Load,
    context::Context,
    discover::{self, Directory, Reading},
    error::{LoadError, Problem, ProblemAt},
    input::Input,
    notice::Notice,
    observer::Observer,
    options::{InputFormat, LoadOptions},
    plan::Plan,
    text::normalised,
};

/// The graphs that were read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LoadedGraphs {
    /// The steps. There is at least one, and no two have the same name.
    pub graphs: GraphSequence,
    /// What was assumed or left out.
    pub notices: Vec<Notice>,
    /// How each input was read, in order.
    pub plans: Vec<Plan>,
    /// Every file that was read. No output should overwrite one.
    pub files: Vec<PathBuf>,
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
    load_graphs_with(paths, options, edges, &())
}

/// As [`load_graphs`], with an observer of the progress, which may cancel. It is shown no steps.
///
/// # Errors
/// As [`load_graphs`], or if the observer cancels.
pub fn load_graphs_with(
    paths: &[PathBuf],
    options: &LoadOptions,
    edges: &EdgeOptions,
    observer: &dyn Observer,
) -> Result<LoadedGraphs, LoadError> {
    let mut account = Account::default();
    let inputs = find_inputs(paths, options, &mut account.notices)?;
    let place = if inputs.len() == 1 { roles::Place::Alone } else { roles::Place::InSeries };
    let read = |input: &Input<'_>, context: &mut Context<'_>| {
        context.set_form(InputFormat::Table);
        let graphs = input
            .text(context)
            .and_then(|text| table::read(&normalised(&text), edges, place, context))
            .map_err(|problem| problem.of(&input.origin))?;
        context.plan.nodes = graphs.iter().map(|(_, graph)| graph.vertex_count()).sum();
        let named = |(name, graph): (String, _)| ((!name.is_empty()).then_some(name), graph);
        Ok(graphs.into_iter().map(named).collect())
    };
    let mut steps = Vec::new();
    let load = Load { inputs: &inputs, options, observer };
    load.collect(&mut account, read, |name, _, graph| steps.push(GraphStep::new(name, graph)))?;
    if account.plans.iter().all(|plan| plan.nodes == 0) {
        return Err(ProblemAt::from(Problem::NoEdges).of(&inputs[0].origin));
    }
    // The options are shared with the hierarchies over the graphs, so none of them is idle here.
    account.close(&LoadOptions::default());
    let graphs: GraphSequence = steps.into_iter().collect();
    Ok(LoadedGraphs {
        graphs: if edges.undirected { graphs.mirrored() } else { graphs },
        notices: account.notices,
        plans: account.plans,
        files: account.files,
    })
}

/// Tells whether a directory, opened with no form stated, is a graph for [`load_graphs`]. If so, the
/// notice says that, and its remedies are the other ways to read the directory.
///
/// It looks at the start of each file, and reads a few small ones.
pub fn holds_edges(directory: &Path, options: &LoadOptions) -> Option<Notice> {
    if options.format != InputFormat::Auto || Directory::explains_itself(directory) {
        return None;
    }
    let directory = Directory::survey(directory, options).ok()?;
    (directory.reading == Reading::Edges).then(|| directory.notice())
}

/// Network tools write a table of vertices beside each table of edges.
fn without_vertices(tables: Vec<&Input<'static>>) -> Vec<Input<'static>> {
    let looks: Vec<_> = tables.par_iter().map(|table| Look::of(table)).collect();
    let has_edges = looks.contains(&Look::HeadedEdges);
    let tables = tables.into_iter().zip(looks);
    tables
        .filter(|&(_, look)| !has_edges || look != Look::Vertices)
        .map(|it| it.0.clone())
        .collect()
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
        let found = discover::tables_in(path, options, notices, without_vertices);
        let found = found.map_err(|problem| match problem {
            ProblemAt::Input { problem, .. } if matches!(*problem, Problem::EmptyDirectory(_)) => {
                Problem::NoEdges.into()
            }
            problem => problem,
        });
        inputs.extend(found.map_err(|problem| problem.of(path.display()))?);
    }
    discover::tell_apart(&mut inputs);
    Ok(inputs)
}
