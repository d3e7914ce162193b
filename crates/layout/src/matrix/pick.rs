//! What lies under a point.

use treelapse_tree::NodeId;

use super::{
    cell::Fate,
    layout::{Layout, Rulers, spanning},
    neighbours::CellId,
    tiles::{Tile, Tiles},
};
use crate::{Color, Point};

/// How far beside a small edge or a curve the pointer may be.
const REACH: f32 = 2.0;

/// Something in the picture of one [`Grid`](super::Grid), which can describe it.
///
/// A node is one of its cell's hierarchy.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pick {
    /// A vertex or a group.
    Node(CellId, NodeId),
    /// The edge, present or just removed, from one leaf to another.
    Edge(CellId, [NodeId; 2]),
    /// The rectangle from one group to its sibling.
    Between(CellId, [NodeId; 2]),
    /// The curve from a leaf of the first cell into the second, and its dissimilarity.
    Transition([CellId; 2], NodeId, f64),
    /// The gap between two cells, with its bar.
    Gap([CellId; 2]),
    /// The bars of the edges added and removed before this column.
    EdgeBars(usize),
    /// The name of a column.
    Column(usize),
    /// The name of a row.
    Row(usize),
}

impl Pick {
    /// The cell that the target is in, or that its gap starts from.
    pub fn cell(self) -> Option<CellId> {
        match self {
            Self::Node(cell, _) | Self::Edge(cell, _) | Self::Between(cell, _) => Some(cell),
            Self::Transition([cell, _], ..) | Self::Gap([cell, _]) => Some(cell),
            Self::EdgeBars(_) | Self::Column(_) | Self::Row(_) => None,
        }
    }
}

impl Layout<'_> {
    /// What is drawn at a point.
    pub fn pick(&self, point: Point) -> Option<Pick> {
        let column_in = |line| self.frame.column_at(line, self.frame.across.at(point.x)?);
        if let Some((line, _)) = self.headers().find(|(_, header)| header.contains(point)) {
            let column = column_in(line)?;
            return match f64::from(point.x) > self.frame.column(column)[1] {
                true => {
                    (column + 1 < self.grid.columns.len()).then_some(Pick::EdgeBars(column + 1))
                }
                false => Some(Pick::Column(column)),
            };
        }
        let line = self.frame.lines.at(point.y)?;
        let row = self.frame.rows(line).at(point.y)?;
        if self.side().contains(point) {
            return Some(Pick::Row(row));
        }
        let cell = Some(CellId { row, column: column_in(line)? })
            .filter(|_| self.frame.viewport.contains(point))?;
        if !self.frame.bounds(cell).contains(point) {
            return self.pick_transition(point);
        }
        let rulers = self.rulers(cell);
        let node =
            self.icicles(cell, &rulers).iter().rev().find_map(|icicle| icicle.node_at(point));
        (node.map(|node| Pick::Node(cell, node)))
            .or_else(|| self.pick_edge(cell, &rulers, point))
            .or_else(|| pick_area(cell, &rulers, point))
    }

    fn pick_edge(&self, id: CellId, rulers: &Rulers<'_>, point: Point) -> Option<Pick> {
        let Rulers { across, down } = rulers;
        let reach = (REACH - down.pitch as f32 / 2.0).max(0.0);
        let rows = down.ranks([point.y - reach, point.y + reach]);
        let columns = across.ranks([point.x - reach, point.x + reach]);
        let level = Tiles::level_for(f64::from(self.canvas.pixel()) / down.pitch);
        let shown = down
            .cell
            .edges
            .iter()
            .filter(|(fate, _)| self.style.edge_changes || *fate != Fate::Removed);
        let distance = |tile: &Tile| {
            (across.middle(tile.column) - point.x).hypot(down.middle(tile.row) - point.y)
        };
        let tile = shown
            .flat_map(|(_, tiles)| tiles.within(level, rows.clone(), columns.clone()))
            .min_by(|one, other| distance(one).total_cmp(&distance(other)))?;
        Some(Pick::Edge(id, [tile.row, tile.column].map(|rank| down.cell.leaves[rank as usize])))
    }

    /// The curve on top, or else the nearest.
    fn pick_transition(&self, point: Point) -> Option<Pick> {
        let (_, passage) = self.passages().find(|(_, passage)| passage.area().contains(point))?;
        let (gap, bundle) = (passage.gap, passage.bundle(Color::BLACK));
        let near = passage.links(&gap.links, self.canvas.pixel()).into_iter().filter_map(|link| {
            let distance = bundle.distance(&passage.line(link, 1.0), point)?;
            (distance <= REACH).then_some(((distance - 0.5).max(0.0), link))
        });
        let best = near.min_by(|one, other| {
            one.0.total_cmp(&other.0).then(other.1.value.total_cmp(&one.1.value))
        });
        Some(best.map_or(Pick::Gap(gap.cells), |(_, link)| {
            let leaf = self.grid.cell(gap.cells[0]).leaves[link.row as usize];
            Pick::Transition(gap.cells, leaf, link.value)
        }))
    }
}

/// The deepest group, or pair of sibling groups, whose grey lies at the point.
fn pick_area(id: CellId, Rulers { across, down }: &Rulers<'_>, point: Point) -> Option<Pick> {
    if !spanning(across.span(NodeId::ROOT), down.span(NodeId::ROOT)).contains(point) {
        return None;
    }
    let mut deepest = NodeId::ROOT;
    for level in 1..down.cell.levels.len() {
        match down.group_at(level, point.y).zip(across.group_at(level, point.x)) {
            Some((from, to)) if from == to => deepest = from,
            Some((from, to)) => return Some(Pick::Between(id, [from, to])),
            None => break,
        }
    }
    Some(Pick::Node(id, deepest))
}
