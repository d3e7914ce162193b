//! The changes and their counts as tables.

use std::io;

use treelapse::{
    diff::ChangeKind,
    tree::{Choice, NodeId, Tree},
};

use super::pair::{Pair, kinds};
use crate::table::{Cell, Format, Table};

const COLUMNS: [&str; 17] = [
    "from",
    "to",
    "kind",
    "label",
    "old_label",
    "old_index",
    "new_index",
    "old_parent",
    "new_parent",
    "guessed",
    "old_path",
    "new_path",
    "old_id",
    "new_id",
    "lost_parents",
    "gained_parents",
    "evidence",
];

pub(super) fn table_of_summaries(format: Format) -> io::Result<Table> {
    let counts = ["from", "to", "nodes_from", "nodes_to"];
    Table::new(format, &counts.into_iter().chain(kinds().map(ChangeKind::name)).collect::<Vec<_>>())
}

pub(super) fn write_summary(
    table: &mut Table,
    Pair { from, to, diff }: Pair<'_>,
) -> io::Result<()> {
    let summary = diff.summary();
    let mut cells = vec![from.name().into(), to.name().into()];
    cells.extend([summary.old_nodes.into(), summary.new_nodes.into()]);
    cells.extend(kinds().map(|kind| summary.count(kind).into()));
    table.row(&cells)?;
    table.flush_after(to)
}

pub(super) fn table_of_changes(format: Format) -> io::Result<Table> {
    Table::new(format, &COLUMNS)
}

pub(super) fn write_changes(
    table: &mut Table,
    Pair { from, to, diff }: Pair<'_>,
) -> io::Result<()> {
    let (old, new) = (from.tree(), to.tree());
    let (mut old_paths, mut new_paths) = (table.paths(old), table.paths(new));
    for &change in diff.changes() {
        let (old_label, old_parent) = labels(old, change.old);
        let (new_label, new_parent) = labels(new, change.new);
        let parents = diff.parent_change(change, old, new);
        table.row(&[
            from.name().into(),
            to.name().into(),
            change.kind.name().into(),
            new_label.or(old_label).into(),
            old_label.into(),
            change.old.and_then(|node| old.written_position(node)).into(),
            change.new.and_then(|node| new.written_position(node)).into(),
            old_parent.into(),
            new_parent.into(),
            change.guessed.into(),
            old_paths.cell(change.old),
            new_paths.cell(change.new),
            change.old.and_then(|node| old.key(node)).into(),
            change.new.and_then(|node| new.key(node)).into(),
            list(old, &parents.lost),
            list(new, &parents.gained),
            diff.evidence(change).into(),
        ])?;
    }
    table.flush_after(to)
}

/// The labels of a node and of its parent.
fn labels(tree: &Tree, node: Option<NodeId>) -> (Option<&str>, Option<&str>) {
    let label = |node| tree.label(node);
    (node.map(label), node.and_then(|node| tree.parent(node)).map(label))
}

fn list<'tree>(tree: &'tree Tree, nodes: &[NodeId]) -> Cell<'tree> {
    nodes.iter().map(|&node| tree.label(node)).collect::<Vec<_>>().into()
}
