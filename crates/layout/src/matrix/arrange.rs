//! Untangling the whole grid.

use foldhash::HashMap;
use treelapse_diff::{Tangle, UntangleMethod};
use treelapse_graph::Row;
use treelapse_tree::{NodeId, Order, Tree};

use super::neighbours::{CellId, Neighbours};

/// An order for each cell, row by row, and the crossings before and after.
///
/// The `weights` are those of a crossing between steps, and of one between rows.
pub(super) fn arrange(
    rows: &[&Row],
    neighbours: &[Neighbours],
    method: Option<UntangleMethod>,
    weights: [u8; 2],
) -> (Vec<Order>, [u64; 2]) {
    let mut trees: Vec<&Tree> = Vec::new();
    let mut lanes = Vec::new();
    for row in rows {
        let whole = row.static_tree().map(|tree| {
            tree.leaves().map(|leaf| (tree.label(leaf), leaf)).collect::<HashMap<_, _>>()
        });
        lanes.push(Lane { row, first_tree: trees.len(), whole });
        match row.static_tree() {
            Some(tree) => trees.push(tree),
            None => trees.extend(row.groupings().iter().map(|grouping| &**grouping.tree())),
        }
    }
    // Links that are given several times weigh as many times as much.
    let tangle = |weights: [u8; 2]| {
        let mut tangle = Tangle::new(trees.iter().copied());
        for Neighbours { cells: [first, second], pairs, .. } in neighbours {
            let (from, to) = (&lanes[first.row], &lanes[second.row]);
            let pairs =
                pairs.iter().map(|pair| (from.leaf(*first, pair.0), to.leaf(*second, pair.1)));
            for _ in 0..weights[usize::from(first.row != second.row)] {
                tangle.link(
                    from.tree(first.column),
                    to.tree(second.column),
                    pairs.clone().collect(),
                );
            }
        }
        tangle
    };
    let (original, drawn) = (vec![Order::original(); trees.len()], tangle([1, 1]));
    let orders =
        method.map_or_else(|| original.clone(), |method| tangle(weights).untangle(method).orders);
    let crossings = [&original, &orders].map(|orders| drawn.crossings(orders));
    let cells = lanes.iter().flat_map(|lane| {
        (0..lane.row.groupings().len()).map(|column| lane.order(column, &orders[lane.tree(column)]))
    });
    (cells.collect(), crossings)
}

/// A row's part in the tangle. A static row takes part as one tree, so it keeps one order.
struct Lane<'row> {
    row: &'row Row,
    first_tree: usize,
    /// The leaves of a static row's one tree, by name.
    whole: Option<HashMap<&'row str, NodeId>>,
}

impl Lane<'_> {
    fn tree(&self, column: usize) -> usize {
        self.first_tree + if self.whole.is_some() { 0 } else { column }
    }

    fn leaf(&self, cell: CellId, leaf: NodeId) -> NodeId {
        let label = || self.row.groupings()[cell.column].tree().label(leaf);
        self.whole.as_ref().map_or(leaf, |whole| whole[label()])
    }

    fn order(&self, column: usize, order: &Order) -> Order {
        let Some(whole) = &self.whole else { return order.clone() };
        let tree = self.row.groupings()[column].tree();
        // Any leaf tells where its subtree lies, and the last node of a subtree is one.
        Order::by_key(tree, |node| {
            let leaf = tree.subtree(node).next_back().unwrap_or(node);
            whole.get(tree.label(leaf)).map(|&leaf| order.position(leaf))
        })
    }
}
