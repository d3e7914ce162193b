//! Carrying out a reading: one pass over the rows, which verifies it, and a tree for each step.

mod bad_rows;
mod by_outline;
mod by_parent;
mod by_path;
mod entries;
mod pass;

pub(crate) use entries::locate;
use pass::Pass;
use treelapse_tree::{ChildOrder, Naming, Replacement, Tree};

use super::{
    reading::{Reading, Shape, Timing},
    spelling,
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{found::Found, sums},
    options::InnerValues,
    plan::{Flag, Zeros},
    sheet::{Picker, mentions_total},
};

/// The trees of a table, and how the values of their groups were taken.
///
/// `zeros` is how the ids are to be written, if not as they are.
pub(super) fn build(
    picker: &Picker<'_>,
    reading: &Reading<'_>,
    zeros: Option<Zeros>,
    context: &mut Context<'_>,
) -> Result<(Vec<Found>, InnerValues), ProblemAt> {
    let witness = witness(picker, reading);
    let pass = Pass::new(picker, reading, witness, zeros, context)?;
    let steps = match reading.shape {
        Shape::Path(..) | Shape::Levels(_) => by_path::read(&pass, context),
        Shape::Parents { child, parent } => by_parent::read(&pass, child, parent, context),
        Shape::CodeLevels(ref columns) => by_outline::by_code_levels(&pass, columns, context),
        Shape::Codes(column) => by_outline::by_codes(&pass, column, context),
        Shape::Indented(..) | Shape::Depths(_) => by_outline::by_depths(&pass, context),
    };
    let mut steps = steps.map_err(bad_rows::offering_to_skip)?;
    picker.sheet.note_if_cut(context);
    let is_by_path = matches!(reading.shape, Shape::Path(..) | Shape::Levels(_));
    if matches!(reading.timing, Timing::Columns(_)) && !is_by_path {
        for tree in &mut steps.trees {
            *tree = without_blank_nodes(tree)?;
        }
    }
    if is_by_path {
        spelling::note_case(&steps.trees, context);
    }
    if witness.is_some() {
        sums::drop_subtotals(&mut steps.trees, context)?;
        steps.trees.iter_mut().for_each(Tree::clear_values);
    }
    let inner_values = sums::settle(&mut steps.trees, context)?;
    context.uses(Flag::ChildOrder);
    for (step, old, new) in &steps.synonyms {
        steps.trees[*step].add_replacement(Replacement::new(Naming::Id, old, Some(new), "synonym"));
    }
    if context.options.child_order != Some(ChildOrder::Given) && !steps.is_ordered {
        steps.trees.iter_mut().for_each(Tree::declare_unordered);
    }
    let found = |(name, tree): (String, _)| Found {
        name: Some(name).filter(|name| !name.is_empty()),
        tree,
    };
    Ok((steps.names.into_iter().zip(steps.trees).map(found).collect(), inner_values))
}

/// A column whose sums can prove the totals of a table that is read without values.
fn witness(picker: &Picker<'_>, reading: &Reading<'_>) -> Option<usize> {
    let roles = reading.roles();
    let has_total = |&(column, _): &(usize, _)| {
        picker.profiles[column].values().iter().any(|label| mentions_total(label))
    };
    let is_unused = |column: &usize| roles.iter().all(|(used, _)| used != column);
    let is_needed = reading.timing.value_columns().is_empty() && roles.iter().any(has_total);
    is_needed.then(|| picker.quantities().into_iter().find(is_unused))?
}

/// Where each step is a column, a node with no value in it or below it is absent.
fn without_blank_nodes(tree: &Tree) -> Result<Tree, ProblemAt> {
    let mut is_blank: Vec<_> = tree.nodes().map(|node| tree.value(node).is_none()).collect();
    for node in tree.nodes().rev() {
        if let Some(parent) = tree.parent(node).filter(|_| !is_blank[node.index()]) {
            is_blank[parent.index()] = false;
        }
    }
    sums::without(tree, &is_blank)
}
