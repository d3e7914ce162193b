//! The dump of the NCBI Taxonomy: `nodes.dmp`, `names.dmp` and `merged.dmp`.
//!
//! A dump as NCBI writes it has millions of rows, and is read by [`regular`], which holds neither
//! file in memory. That reader gives up at anything unusual. [`lenient`] then reads the dump again,
//! ten times as slowly, and either copes or says on which line it is broken.

mod lenient;
mod names;
mod regular;
mod rows;
mod taxa;

use treelapse_tree::{ChildOrder, Naming, Replacement, Tree};

use super::siblings;
use crate::{
    context::Context,
    error::{LoadError, Problem, ProblemAt},
    input::Input,
    text::lines,
};

const NODES: &str = "nodes.dmp";
const NAMES: &str = "names.dmp";
const MERGED: &str = "merged.dmp";

/// Taxon ids become keys, scientific names labels, ranks annotations, and merged ids the record.
pub(super) fn read(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Tree, LoadError> {
    let required = |name| {
        let missing = || Problem::Unusable(format!("this NCBI dump lacks its {name}"));
        folder.child(name).ok_or_else(|| ProblemAt::from(missing()).of(&folder.origin))
    };
    let (nodes, names, merged) = (required(NODES)?, required(NAMES)?, folder.child(MERGED));
    context.describe("a dump of the NCBI Taxonomy, with taxon ids and scientific names");

    let order = context.options.child_order.unwrap_or(ChildOrder::Id);
    let may_be_regular = order == ChildOrder::Id && context.options.encoding.is_none();
    let (mut tree, unnamed) = match may_be_regular.then(|| regular::read(&nodes, &names)) {
        Some(Some(found)) => found,
        _ => lenient::read(&nodes, &names, order, context)?,
    };
    siblings::declare_unordered(&mut tree, context);
    context.count_rows(tree.nodes().filter(|&node| tree.key(node).is_some()).count());
    if unnamed > 0 {
        context
            .note(format!("taxa without a scientific name are labelled by their ids ({unnamed})"));
    }
    if let Some(merged) = merged {
        record_merges(&merged, &mut tree, context).map_err(|problem| problem.of(&merged.origin))?;
    }
    Ok(tree)
}

/// Each row is an id that was given up, and the id that took its place.
fn record_merges(
    merged: &Input<'_>,
    tree: &mut Tree,
    context: &mut Context<'_>,
) -> Result<(), ProblemAt> {
    let text = merged.text(context)?;
    lenient::note_if_cut(merged, &text, context);
    for (line, row) in lines(&text) {
        match lenient::fields(row) {
            ["", _] => return Err(Problem::EmptyCell("old id").on_line(line)),
            [_, ""] => return Err(Problem::EmptyCell("new id").on_line(line)),
            [old, new] => {
                tree.add_replacement(Replacement::new(Naming::Id, old, Some(new), MERGED))
            }
        }
    }
    Ok(())
}
