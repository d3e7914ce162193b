//! Tables whose rows name their parents.

use std::borrow::Cow;

use foldhash::HashSet;
use treelapse_tree::{BuildError, ChildOrder, ParentBuilder, Tree};

use super::{
    Steps,
    headers::CHILD,
    roles::{ParentColumns, Timing},
};
use crate::{
    Problem,
    context::Context,
    error::Flaw,
    formats::{Found, check_label, check_node_count},
    sheet::{Sheet, is_missing},
};

struct Record<'text> {
    line: usize,
    id: Cow<'text, str>,
    parent: Cow<'text, str>,
    name: Option<Cow<'text, str>>,
    value: Option<f64>,
}

/// What a table's rows are.
#[derive(Clone, Copy, PartialEq)]
enum Rows {
    /// Nodes with identities.
    Keyed,
    /// Nodes that are known by name only.
    Named,
    /// Pairs of child and parent, so that the root has no row.
    Links,
}

pub(super) fn read(
    sheet: &Sheet<'_>,
    columns: ParentColumns,
    timing: &Timing,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, Flaw> {
    let mut total = 0;
    let steps = Steps::gather(sheet, timing, context, |records: &mut Vec<_>, row, value| {
        total += 1;
        let id = row.required(columns.id, "id")?;
        check_label(columns.name.map_or(id, |name| row.cell(name)))
            .and(check_node_count(total))
            .map_err(|problem| problem.on_line(row.line))?;
        records.push(Record {
            line: row.line,
            id: row.keep(columns.id),
            parent: row.keep(columns.parent),
            name: columns.name.map(|name| row.keep(name)),
            value,
        });
        Ok(())
    })?;
    let rows = match sheet.column(CHILD) {
        _ if columns.has_ids => Rows::Keyed,
        child if child == Some(columns.id) => Rows::Links,
        _ => Rows::Named,
    };
    // Rows may come in any order, so theirs would show as changes.
    let order = context.options.child_order.unwrap_or(ChildOrder::Id);
    steps.finish(|records| tree(&records, rows, order))
}

fn tree(records: &[Record<'_>], rows: Rows, order: ChildOrder) -> Result<Tree, Flaw> {
    let mut ids: HashSet<&str> = records.iter().map(|record| record.id.as_ref()).collect();
    let parents: Vec<_> = records.iter().map(|record| parent_of(record, &ids)).collect();
    // Some databases make the root its own parent. Beside another root, that is a cycle.
    let own_parents =
        records.iter().zip(&parents).filter(|(record, parent)| **parent == Some(&record.id));
    let is_root_its_own_parent = !parents.contains(&None) && own_parents.count() == 1;

    let mut builder = ParentBuilder::new();
    for (record, parent) in records.iter().zip(&parents) {
        let parent = parent.filter(|&parent| !(is_root_its_own_parent && parent == record.id));
        let mut entry = builder.add(&record.id, parent);
        entry.value(record.value.unwrap_or(f64::NAN));
        if let Some(name) = &record.name {
            entry.label(name);
        }
        if rows == Rows::Keyed {
            entry.keyed();
        }
    }
    if rows == Rows::Links && !parents.contains(&None) {
        for root in parents.iter().flatten().filter(|parent| ids.insert(parent)) {
            builder.add(root, None);
        }
    }
    let mut tree =
        builder.finish(order).map_err(|error| locate(error, |entry| records[entry].line))?;
    tree.sum_values();
    Ok(tree)
}

/// The id of a record's parent, or `None` if it says that there is none.
fn parent_of<'record>(record: &'record Record<'_>, ids: &HashSet<&str>) -> Option<&'record str> {
    let parent = record.parent.as_ref();
    if ids.contains(parent) {
        return Some(parent);
    }
    // Data frames write `7.0` for 7 in a column that has a blank.
    let parent = parent.strip_suffix(".0").unwrap_or(parent);
    (ids.contains(parent) || !(is_missing(parent) || matches!(parent, "0" | "-1")))
        .then_some(parent)
}

/// Puts an error about an entry on that entry's line.
pub(crate) fn locate(error: BuildError, line_of: impl Fn(usize) -> usize) -> Flaw {
    match error {
        BuildError::RepeatedId { entry, first, id } => {
            Problem::RepeatedId { id, first_line: line_of(first) }.on_line(line_of(entry))
        }
        BuildError::MissingParent { entry, .. } | BuildError::Cycle { entry, .. } => {
            Problem::Tree(error).on_line(line_of(entry))
        }
        _ => error.into(),
    }
}
