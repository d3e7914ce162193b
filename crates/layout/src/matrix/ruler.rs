//! Where a cell's vertices and groups lie along one of its sides.

use std::{iter::from_fn, ops::Range};

use treelapse_tree::NodeId;

use super::cell::Cell;

/// The room between a group's contour and its members, the contour included, at any zoom.
const INDENT: f64 = 2.0;
/// The share of a side that the indents may take: of the root and the top groups, and of all.
const MOST_INDENTED: [f64; 2] = [0.6, 0.3];

#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler<'grid> {
    pub(super) cell: &'grid Cell,
    /// The side of one vertex.
    pub(super) pitch: f64,
    /// How many levels of groups are indented, the root's included.
    pub(super) indented: usize,
    origin: f64,
    indents: &'grid [[u32; 2]],
}

impl<'grid> Ruler<'grid> {
    /// The length at which a cell's vertices have at least this pitch, whatever is indented.
    pub(super) fn length_for(cell: &Cell, pitch: f64) -> f64 {
        let groups: usize = cell.levels.iter().map(Vec::len).sum();
        cell.leaves.len() as f64 * pitch + 2.0 * INDENT * groups as f64
    }

    /// Indents do not shrink. Where they would crowd out the vertices, the deepest levels go without.
    pub(super) fn new(cell: &'grid Cell, [start, end]: [f64; 2]) -> Self {
        let (mut taken, mut indented) = (0.0, 0);
        for groups in &cell.levels {
            let share = MOST_INDENTED[usize::from(indented >= 2)];
            let more = taken + 2.0 * INDENT * groups.len() as f64;
            if more > share * (end - start) {
                break;
            }
            (taken, indented) = (more, indented + 1);
        }
        let pitch = (end - start - taken) / cell.leaves.len().max(1) as f64;
        Self { cell, pitch, indented, origin: start, indents: cell.indents(indented) }
    }

    #[inline]
    pub(super) fn span(&self, node: NodeId) -> [f32; 2] {
        let (ranks, indents) = (self.cell.ranks[node.index()], self.indents[node.index()]);
        let place = |end: usize| {
            (self.origin + f64::from(ranks[end]) * self.pitch + f64::from(indents[end]) * INDENT)
                as f32
        };
        [place(0), place(1)]
    }

    #[inline]
    pub(super) fn vertex_span(&self, rank: u32) -> [f32; 2] {
        self.span(self.cell.leaves[rank as usize])
    }

    pub(super) fn middle(&self, rank: u32) -> f32 {
        let [start, end] = self.vertex_span(rank);
        start.midpoint(end)
    }

    /// The ranks that touch a window.
    pub(super) fn ranks(&self, [low, high]: [f32; 2]) -> Range<u32> {
        let leaves = &self.cell.leaves;
        let first = leaves.partition_point(|&leaf| self.span(leaf)[1] <= low);
        first as u32..leaves.partition_point(|&leaf| self.span(leaf)[0] <= high).max(first) as u32
    }

    /// The groups of a level that touch a window, less those that end within `step` of the last.
    pub(super) fn groups(
        &self,
        level: usize,
        [low, high]: [f32; 2],
        step: f32,
    ) -> impl Iterator<Item = (NodeId, [f32; 2])> {
        let (mut rest, mut reached) = (self.cell.levels[level].as_slice(), low);
        from_fn(move || {
            let skipped = rest.partition_point(|&group| self.span(group)[1] <= reached);
            let (&group, after) = rest[skipped..].split_first()?;
            let span = self.span(group);
            (rest, reached) = (after, span[1] + step);
            (span[0] <= high).then_some((group, span))
        })
    }

    /// The group of a level that covers a position.
    pub(super) fn group_at(&self, level: usize, position: f32) -> Option<NodeId> {
        self.groups(level, [position; 2], 0.0).next().map(|(group, _)| group)
    }
}
