//! Yellow ribbons along some vertices, through all steps and rows.

use std::iter::from_fn;

use treelapse_tree::NodeId;

use super::{
    grid::Grid,
    layout::{Layout, Rulers, spanning},
    neighbours::CellId,
    ruler::Ruler,
    tiles::Tiles,
};
use crate::{Marks, Scene};

/// Some vertices, located in every cell and gap of one [`Grid`].
#[derive(Clone, Debug, Default)]
pub struct Highlight {
    /// The ranks, by cell.
    cells: Vec<Marks>,
    gaps: Vec<Tiles>,
}

impl Highlight {
    /// Finds the vertices of these names. Linear in the grid's vertices.
    pub fn new(grid: &Grid, names: &[impl AsRef<str>]) -> Self {
        let graphs = grid.columns.iter().map(|column| &column.graph).cycle();
        let cells: Vec<Marks> = (grid.cells.iter().zip(graphs))
            .map(|(cell, graph)| {
                let vertices = names.iter().filter_map(|name| graph.find(name.as_ref()));
                vertices.map(|vertex| cell.rank(cell.grouping.leaf(vertex))).collect()
            })
            .collect();
        let gaps = grid.gaps.iter().map(|gap| {
            let marks = &cells[grid.cell_number(gap.cells[0])];
            Tiles::new(gap.links.level(0).iter().filter(|link| marks.contains(link.row)).copied())
        });
        Self { gaps: gaps.collect(), cells }
    }

    /// Whether no cell has any of the vertices.
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(Marks::is_empty)
    }

    pub(super) fn contains(&self, cell: usize, rank: u32) -> bool {
        self.cells.get(cell).is_some_and(|marks| marks.contains(rank))
    }

    pub(super) fn links(&self, gap: usize) -> Option<&Tiles> {
        self.gaps.get(gap)
    }
}

impl Layout<'_> {
    /// Where highlighted vertices lie within a window. Those less than a pixel apart run together.
    pub(super) fn highlighted_spans(
        &self,
        highlight: &Highlight,
        cell: CellId,
        ruler: &Ruler<'_>,
        window: [f32; 2],
    ) -> Vec<[f32; 2]> {
        let Some(marks) = highlight.cells.get(self.grid.cell_number(cell)) else {
            return Vec::new();
        };
        let pixel = self.canvas.pixel();
        let stride = ((f64::from(pixel) / ruler.pitch) as u32).max(1);
        let mut ranks = ruler.ranks(window);
        let vertices = from_fn(|| {
            let rank = marks.first_in(ranks.clone())?;
            ranks.start = rank.saturating_add(stride);
            Some(ruler.vertex_span(rank))
        });
        let mut spans: Vec<[f32; 2]> = Vec::new();
        for vertex in vertices {
            match spans.last_mut() {
                Some(last) if vertex[0] - last[1] < pixel => last[1] = vertex[1],
                _ => spans.push(vertex),
            }
        }
        spans
    }

    /// The ribbons' way through a matrix: along the vertices' rows and columns.
    pub(super) fn draw_stripes(
        &self,
        scene: &mut Scene,
        cell: CellId,
        rulers: &Rulers<'_>,
        highlight: &Highlight,
    ) {
        let color = self.style.theme.highlight().with_opacity(0.38);
        let [across, down] = self.windows();
        let mut stripe = |columns, rows| {
            scene.rect(spanning(columns, rows).intersection(self.frame.viewport), color)
        };
        for rows in self.highlighted_spans(highlight, cell, &rulers.down, down) {
            stripe(rulers.across.span(NodeId::ROOT), rows);
        }
        for columns in self.highlighted_spans(highlight, cell, &rulers.across, across) {
            stripe(columns, rulers.down.span(NodeId::ROOT));
        }
    }
}
