//! One module for each form that a hierarchy comes in.

pub(crate) mod counts;
#[cfg(feature = "git")]
pub(crate) mod git;
mod json;
pub(crate) mod list;
pub(crate) mod ncbi;
mod newick;
mod prefix_tree;
mod scan;
pub(crate) mod table;

use treelapse_tree::{ChildOrder, PathBuilder, Tree};

use crate::{
    InputFormat, LoadError, MAX_LABEL_BYTES, MAX_NODES, Problem,
    context::Context,
    detect::format_of,
    error::Flaw,
    input::{Content, Input},
    steps::has_tree_ending,
    text::{is_normalised, normalised},
};

/// Stands in for the module in a build without the feature.
#[cfg(not(feature = "git"))]
pub(crate) mod git {
    use super::{Flaw, Input, Problem};

    pub(crate) fn commits(
        _: &std::path::Path,
        _: &crate::LoadOptions,
        _: &mut Vec<crate::Notice>,
    ) -> Result<Vec<Input<'static>>, Flaw> {
        Err(Problem::Git("this build lacks the feature `git`".into()).into())
    }
}

/// One tree of an input.
#[derive(Debug)]
pub(crate) struct Found {
    /// The name of its step, if the content gives one.
    pub(crate) name: Option<String>,
    pub(crate) tree: Tree,
}

impl From<Tree> for Found {
    fn from(tree: Tree) -> Self {
        Self { name: None, tree }
    }
}

/// The trees of an input, of which there is at least one.
pub(crate) fn read(input: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let trees = match (&input.content, context.options.format) {
        #[cfg(feature = "git")]
        (Content::Commit(repository, hash), _) => git::read(repository, hash, context).map(only),
        (Content::Path(folder), InputFormat::Scan) => scan::read(folder, context).map(only),
        (Content::Path(folder), _) if folder.is_dir() => Ok(only(ncbi::read(folder, context)?)),
        _ => read_text(input, context),
    };
    trees.and_then(normalise).map_err(|flaw| flaw.of(&input.origin))
}

fn only(tree: Tree) -> Vec<Found> {
    vec![tree.into()]
}

fn read_text(input: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, Flaw> {
    let text = input.text(context)?;
    let by_ending = has_tree_ending(&input.origin).then_some(InputFormat::Newick);
    // Where equal labels make one node, they are normalised before they are compared.
    match format_of(&text, input.likely_format.or(by_ending), context.options)? {
        InputFormat::Auto | InputFormat::Newick | InputFormat::Nexus => {
            newick::read(&text, context)
        }
        InputFormat::Json | InputFormat::Auspice | InputFormat::Ncdu | InputFormat::TreeJson => {
            json::read(&text, context)
        }
        InputFormat::Table => table::read(&normalised(&text), context),
        InputFormat::Paths | InputFormat::Du | InputFormat::Outline => {
            list::read(&normalised(&text), context).map(only)
        }
        InputFormat::PrefixTree => prefix_tree::read(&normalised(&text), context).map(only),
        InputFormat::Workbook
        | InputFormat::Obo
        | InputFormat::RdfXml
        | InputFormat::Turtle
        | InputFormat::NTriples
        | InputFormat::PhyloXml
        | InputFormat::Nexml
        | InputFormat::DarwinCore
        | InputFormat::Coldp => Err(Problem::UnknownForm.into()),
        InputFormat::Ncbi => Err(Problem::NotADirectory("--input ncbi").into()),
        InputFormat::Scan => Err(Problem::NotADirectory("--scan").into()),
        InputFormat::Git => Err(Problem::NotADirectory("--git").into()),
    }
}

fn normalise(mut trees: Vec<Found>) -> Result<Vec<Found>, Flaw> {
    for found in trees.iter_mut().filter(|found| !is_normalised(found.tree.label_text())) {
        found.tree.relabel(|tree, node, label| label.push_str(&normalised(tree.label(node))))?;
    }
    Ok(trees)
}

pub(crate) fn check_label(label: &str) -> Result<&str, Problem> {
    if label.len() > MAX_LABEL_BYTES { Err(Problem::LabelTooLong) } else { Ok(label) }
}

fn check_node_count(count: usize) -> Result<(), Problem> {
    if count > MAX_NODES { Err(Problem::TooManyNodes) } else { Ok(()) }
}

/// Adds a path to a tree if it is within the limits.
fn add_path<'path>(
    builder: &mut PathBuilder,
    parts: impl Iterator<Item = &'path str> + Clone,
    value: Option<f64>,
) -> Result<(), Problem> {
    let length = parts.clone().try_fold(0, |count, part| check_label(part).map(|_| count + 1))?;
    check_node_count(builder.node_count() + length)?;
    builder.add(parts, value);
    Ok(())
}

/// The tree of some paths, with sums on its inner nodes. `order` is the form's own.
fn finish_paths(
    builder: PathBuilder,
    order: ChildOrder,
    context: &Context<'_>,
) -> Result<Tree, Flaw> {
    let mut tree = builder.finish(context.options.child_order.unwrap_or(order))?;
    tree.sum_values();
    Ok(tree)
}

fn note_summed(count: usize, context: &mut Context<'_>) {
    if count > 0 {
        context.note(format!("values were added up where a path is repeated (repeats: {count})"));
    }
}
