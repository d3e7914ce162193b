//! The largest changes of a grid, in words.

use std::cmp::Reverse;

use treelapse_graph::Row;
use treelapse_tree::NodeId;

use super::{
    cell::Cell,
    column::Column,
    labels::last_part,
    neighbours::{CellId, Neighbours},
};
use crate::numbers::{compact, count};

/// So many of the vertices that were regrouped most are named.
const MOST_NAMED: usize = 3;

/// A sentence on the edges and one on the groups, as far as either changed.
pub(super) fn largest_changes<'grid>(
    rows: &[&Row],
    columns: &[Column],
    neighbours: &[Neighbours],
    cell: impl Fn(CellId) -> &'grid Cell,
) -> Vec<String> {
    let named_row = (0..rows.len()).min_by_key(|&row| rows[row].is_clustered());
    let edges = named_row.and_then(|row| of_edges(columns, |column| cell(CellId { row, column })));
    edges.into_iter().chain(of_groups(rows, columns, neighbours, cell)).collect()
}

fn of_edges<'grid>(columns: &[Column], cell: impl Fn(usize) -> &'grid Cell) -> Option<String> {
    let changes =
        (1..columns.len()).filter_map(|at| Some((at, &columns[at].since.as_ref()?.changes)));
    let (at, changes) =
        changes.rev().max_by_key(|(_, own)| own.added().len() + own.removed().len())?;
    let (added, removed) = (changes.added(), changes.removed());
    let (cell, edges) =
        if added.len() >= removed.len() { (cell(at), added) } else { (cell(at - 1), removed) };
    let most = if added.len() >= removed.len() { "added" } else { "removed" };
    edges.first()?;
    let mut sources: Vec<_> = edges.iter().map(|edge| cell.grouping.leaf(edge.source)).collect();
    sources.sort_unstable();
    // Whatever holds most of them holds the middle one.
    let (tree, middle) = (cell.tree(), sources[sources.len() / 2]);
    let holds_most = |&node: &NodeId| {
        let below = tree.subtree(node).positions();
        let [first, end] =
            [below.start, below.end].map(|at| sources.partition_point(|leaf| leaf.get() < at));
        2 * (end - first) > sources.len()
    };
    let place = std::iter::once(middle).chain(tree.ancestors(middle)).find(holds_most);
    let place = place
        .filter(|&node| node != NodeId::ROOT)
        .map(|node| format!("; most of the {most} ones start in {}", cell.title(node)));
    Some(format!(
        "The most edges changed from {} to {}: {} added and {} removed{}.",
        columns[at - 1].name,
        columns[at].name,
        count(added.len()),
        count(removed.len()),
        place.unwrap_or_default(),
    ))
}

/// Which of the neighbours are the two steps between which the groups changed most, if any did.
pub(super) fn most_regrouped(neighbours: &[Neighbours]) -> Option<usize> {
    let mean = |at: usize| neighbours[at].dissimilarity.mean();
    let is_in_time = |at: usize| neighbours[at].cells[0].row == neighbours[at].cells[1].row;
    let changed = (0..neighbours.len()).rev().filter(|&at| is_in_time(at) && mean(at) > 0.0);
    changed.max_by(|&one, &other| mean(one).total_cmp(&mean(other)))
}

fn of_groups<'grid>(
    rows: &[&Row],
    columns: &[Column],
    neighbours: &[Neighbours],
    cell: impl Fn(CellId) -> &'grid Cell,
) -> Option<String> {
    let Neighbours { cells: [from, to], dissimilarity, .. } =
        &neighbours[most_regrouped(neighbours)?];
    let leaves = dissimilarity.leaves().iter().filter_map(|leaf| {
        let (id, node) = leaf.new.map(|node| (*to, node)).or(leaf.old.map(|node| (*from, node)))?;
        Some((leaf.value.filter(|&value| value > 0.0)?, last_part(cell(id).tree().label(node))))
    });
    let mut leaves: Vec<_> = leaves.collect();
    // The bits of positive numbers sort as the numbers do.
    leaves.sort_by_key(|(value, _)| Reverse(value.to_bits()));
    let names: Vec<_> = leaves.iter().take(MOST_NAMED).map(|leaf| leaf.1).collect();
    let row = (rows.len() > 1).then(|| format!(", in the row {}", rows[from.row].name()));
    Some(format!(
        "The groups changed most from {} to {}{} (dissimilarity {}), above all for {}.",
        columns[from.column].name,
        columns[to.column].name,
        row.unwrap_or_default(),
        compact(dissimilarity.mean()),
        names.join(", "),
    ))
}
