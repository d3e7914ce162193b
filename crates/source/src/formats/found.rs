//! What every reader returns, and what the readers share to build it within the limits.

use foldhash::HashSet;
use treelapse_tree::{ChildOrder, Cut, PathBuilder, Tree};

use crate::{
    MAX_LABEL_BYTES, MAX_NODES,
    context::Context,
    error::{Problem, ProblemAt},
};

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

/// The trees of one file, with their names only if those tell them apart. A lone tree is called
/// `TREE1` or the like, and its file's name says more.
pub(crate) fn keep_telling_names(mut trees: Vec<Found>) -> Vec<Found> {
    let names: HashSet<_> = trees.iter().filter_map(|found| found.name.as_ref()).collect();
    if names.len() < trees.len().max(2) {
        trees.iter_mut().for_each(|found| found.name = None);
    }
    trees
}

pub(crate) fn check_label(label: &str) -> Result<&str, Problem> {
    if label.len() > MAX_LABEL_BYTES { Err(Problem::LabelTooLong) } else { Ok(label) }
}

pub(crate) fn check_node_count(count: usize) -> Result<(), Problem> {
    if count > MAX_NODES { Err(Problem::TooManyNodes) } else { Ok(()) }
}

/// Adds a path to a tree if it is within the limits.
pub(crate) fn add_path<'path>(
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
pub(crate) fn finish_paths(
    builder: PathBuilder,
    order: ChildOrder,
    context: &Context<'_>,
) -> Result<Tree, ProblemAt> {
    let mut tree = builder.finish(context.options.child_order.unwrap_or(order))?;
    tree.sum_values();
    Ok(tree)
}

pub(crate) fn note_summed(count: usize, context: &mut Context<'_>) {
    if count > 0 {
        context.note(format!("values were added up where a path is repeated (repeats: {count})"));
    }
}

/// Names the cycles that were cut, and the link that each lost.
pub(crate) fn note_cuts(cuts: &[Cut], context: &mut Context<'_>) {
    /// One fault may close many cycles, and the first few lead to it.
    const SHOWN: usize = 5;
    for cut in cuts.iter().take(SHOWN) {
        let mut ids: Vec<_> = cut.cycle_start.iter().map(String::as_str).collect();
        ids.extend((cut.cycle_length > ids.len()).then_some("..."));
        let (cycle, Cut { child, parent, .. }) = (ids.join(" > "), cut);
        context.note(format!(
            "the parents form a cycle, {cycle} > {child}; it was cut by not putting {child} under \
             {parent}"
        ));
    }
    if cuts.len() > SHOWN {
        context.note(format!("more cycles were cut ({})", cuts.len() - SHOWN));
    }
}

/// Appends to a list that grows with the input, or fails where the memory is lacking.
#[inline]
pub(crate) fn push<T>(list: &mut Vec<T>, item: T) -> Result<(), Problem> {
    let size = size_of_val(list.as_slice()) as u64;
    list.try_reserve(1).map_err(|_| Problem::out_of_memory(size * 2))?;
    list.push(item);
    Ok(())
}
