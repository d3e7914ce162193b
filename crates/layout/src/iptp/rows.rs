//! Which node is in which row of a plot.
//!
//! A node's *position* is its place in the display order. Its *row* is its position less the nodes
//! before it that are out of focus, left out, or inside a collapsed node.

use std::{ops::Range, sync::Arc};

use treelapse_tree::{NodeId, Order, Tree};

use super::depths::Depths;
use crate::{
    Marks,
    pyramid::{Pyramid, Summary as _},
};

/// Consecutive positions that are all shown.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    position: u32,
    row: u32,
    /// How many positions just before it belong to subtrees that are left out.
    left_out: u32,
}

/// The rows of one plot: a tree, or one subtree of it, in some order, with some nodes collapsed.
///
/// Building it is linear in the rows; lookups are logarithmic in the collapsed nodes.
#[derive(Clone, Debug)]
pub struct Rows {
    tree: Arc<Tree>,
    order: Arc<Order>,
    /// Never empty: the last one is past the end.
    stretches: Vec<Stretch>,
    has_collapsed: bool,
    top_depth: u32,
    max_depth: u32,
    pyramid: Pyramid<Depths>,
}

impl Rows {
    /// A row for every node, in preorder.
    pub fn new(tree: Arc<Tree>) -> Self {
        Self::with(tree, Arc::new(Order::original()), Some(NodeId::ROOT), [])
    }

    /// The rows of the subtree under `top`, in an order made for this tree. With no `top` there
    /// are none. A collapsed node has a row, and those below it do not.
    pub fn with(
        tree: Arc<Tree>,
        order: Arc<Order>,
        top: Option<NodeId>,
        collapsed: impl IntoIterator<Item = NodeId>,
    ) -> Self {
        Self::leaving_out(tree, order, top, collapsed, &[])
    }

    /// As [`with`](Self::with), but some nodes below the top have no row, nor have those below them.
    #[doc(hidden)]
    pub fn leaving_out(
        tree: Arc<Tree>,
        order: Arc<Order>,
        top: Option<NodeId>,
        collapsed: impl IntoIterator<Item = NodeId>,
        left_out: &[NodeId],
    ) -> Self {
        let start = top.map_or(0, |top| order.position(top));
        let end = start + top.map_or(0, |top| tree.subtree_size(top));
        let inner = collapsed.into_iter().filter(|&node| !tree.is_leaf(node));
        let position = |node| order.position(node);
        let cuts: Marks = inner.chain(left_out.iter().copied()).map(position).collect();
        let left_out: Marks = left_out.iter().copied().map(position).collect();
        let mut last = Stretch { position: start, row: 0, left_out: 0 };
        let (mut stretches, mut has_collapsed) = (Vec::new(), false);
        for own in cuts.iter().take_while(|&own| own < end) {
            let Some(shown) = own.checked_sub(last.position) else { continue };
            let size = tree.subtree_size(order.node(own));
            let (rows, left_out) = match left_out.contains(own) {
                true if shown == 0 => (0, last.left_out + size),
                true => (shown, size),
                false => (shown + 1, 0),
            };
            has_collapsed |= left_out == 0;
            stretches.extend((rows > 0).then_some(last));
            last = Stretch { position: own + size, row: last.row + rows, left_out };
        }
        let row = last.row + (end - last.position);
        let left_out = if row == last.row { last.left_out } else { 0 };
        stretches.extend([last, Stretch { position: end, row, left_out }]);
        let (top_depth, pyramid) = (top.map_or(0, |top| tree.depth(top)), Pyramid::default());
        let mut rows =
            Self { tree, order, stretches, has_collapsed, top_depth, max_depth: 0, pyramid };
        rows.pyramid = Pyramid::new(row, |range| rows.scan(range));
        rows.max_depth = rows.depths(0..row).most;
        rows
    }

    /// The tree.
    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    /// The display order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// How many rows there are.
    pub fn count(&self) -> u32 {
        self.past_end().row
    }

    /// The node in a row.
    pub fn node(&self, row: u32) -> Option<NodeId> {
        (row < self.count()).then(|| self.order.node(self.position(row)))
    }

    /// The node's row, or that of the collapsed node that hides it. `None` if it is out of focus or
    /// left out.
    pub fn row(&self, node: NodeId) -> Option<u32> {
        let position = self.order.position(node);
        let shown = self.stretches[0].position..self.past_end().position;
        let row = shown.contains(&position).then(|| self.rows_before(position + 1) - 1)?;
        (position < self.positions(row..row + 1).end).then_some(row)
    }

    /// Whether the row holds a collapsed node.
    pub fn is_collapsed(&self, row: u32) -> bool {
        self.positions(row..row + 1).len() > 1
    }

    /// The depth of the deepest row, counted from the first.
    pub(super) fn max_depth(&self) -> u32 {
        self.max_depth
    }

    pub(super) fn has_collapsed(&self) -> bool {
        self.has_collapsed
    }

    /// The positions in some rows, those hidden in them included.
    pub(super) fn positions(&self, rows: Range<u32>) -> Range<u32> {
        let next = self.stretches[self.stretch_of(rows.end)];
        let left_out = if next.row == rows.end && !rows.is_empty() { next.left_out } else { 0 };
        self.position(rows.start)..self.position(rows.end) - left_out
    }

    /// The first row of a range that holds or hides a marked position.
    pub(super) fn first_marked(&self, marks: &Marks, rows: Range<u32>) -> Option<u32> {
        marks.first_in(self.positions(rows)).map(|position| self.rows_before(position + 1) - 1)
    }

    /// How many rows come before a position.
    pub(super) fn rows_before(&self, position: u32) -> u32 {
        let after = self.stretches.partition_point(|stretch| stretch.position <= position);
        let Some(stretch) = after.checked_sub(1).map(|index| self.stretches[index]) else {
            return 0;
        };
        let limit = self.stretches.get(after).map_or(stretch.row, |next| next.row);
        (stretch.row + (position - stretch.position)).min(limit)
    }

    /// The rows of a node and the next `size - 1` positions. Out of focus, they shrink to an end.
    pub(super) fn extent(&self, node: NodeId, size: u32) -> [u32; 2] {
        let position = self.order.position(node);
        let first = self.row(node).unwrap_or_else(|| self.rows_before(position));
        [first, self.rows_before(position + size)]
    }

    pub(super) fn depths(&self, rows: Range<u32>) -> Depths {
        self.pyramid.query(rows, |range| self.scan(range))
    }

    fn past_end(&self) -> Stretch {
        self.stretches[self.stretches.len() - 1]
    }

    fn stretch_of(&self, row: u32) -> usize {
        self.stretches.partition_point(|stretch| stretch.row <= row) - 1
    }

    fn position(&self, row: u32) -> u32 {
        let stretch = self.stretches[self.stretch_of(row)];
        stretch.position + (row.min(self.count()) - stretch.row)
    }

    #[inline]
    fn scan(&self, rows: Range<u32>) -> Depths {
        let mut found = Depths::NONE;
        for [stretch, next] in self.stretches[self.stretch_of(rows.start)..].array_windows() {
            for row in rows.start.max(stretch.row)..rows.end.min(next.row) {
                let node = self.order.node(stretch.position + (row - stretch.row));
                let depth = self.tree.depth(node) - self.top_depth;
                found.push(row, depth, self.tree.is_leaf(node));
            }
            if next.row >= rows.end {
                break;
            }
        }
        found
    }
}

#[test]
fn a_subtree_that_is_left_out_has_no_row_and_collapses_nothing() {
    let tree = Arc::new(treelapse_testkit::sketch("(a,(b,c)B,d,(e)E,f,g)r"));
    let [a, b, d, e, f, g] = [1, 2, 5, 6, 8, 9].map(NodeId::new);
    let order = Arc::new(Order::original());
    let rows = Rows::leaving_out(tree, order, Some(NodeId::ROOT), [e], &[b, d, g]);
    let shown: Vec<_> =
        (1..rows.count()).map(|row| (rows.node(row), rows.is_collapsed(row))).collect();
    assert_eq!(shown, [(Some(a), false), (Some(e), true), (Some(f), false)]);
    assert_eq!([b, d, NodeId::new(7), g].map(|node| rows.row(node)), [None, None, Some(2), None]);
}
