//! The matrices and transitions of the view, apart from any canvas.

use rayon::prelude::*;
use treelapse_diff::{StandIn, UntangleMethod};
use treelapse_graph::{GraphStep, GroupedGraphs};

use super::{
    arrange::arrange,
    cell::Cell,
    column::Column,
    neighbours::{CellId, Neighbours},
    tiles::{Tile, Tiles},
    words,
};

/// The scales of dissimilarity end at a multiple of this, and at two or more, so that the legend is
/// easy to read and the slightest change is not drawn as the greatest possible.
const SCALE_STEP: f64 = 0.05;

/// How to arrange a [`Grid`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GridOptions {
    /// The numbers of the rows to show first, from the top. The others follow in their own order.
    pub row_order: Vec<usize>,
    /// How to reorder children, if at all.
    pub untangle: Option<UntangleMethod>,
    /// How much a crossing between two steps weighs in that. At 0 it does not count.
    pub stability: u8,
    /// How much one between two rows weighs.
    pub agreement: u8,
    /// How the vertices that came or went count in a dissimilarity.
    pub stand_in: StandIn,
}

impl Default for GridOptions {
    fn default() -> Self {
        Self {
            row_order: Vec::new(),
            untangle: Some(UntangleMethod::default()),
            stability: 1,
            agreement: 1,
            stand_in: StandIn::default(),
        }
    }
}

/// The transitions between two adjacent cells.
#[derive(Clone, Debug)]
pub(super) struct Gap {
    pub(super) cells: [CellId; 2],
    pub(super) mean: f64,
    pub(super) is_sampled: bool,
    /// A leaf outside the sample has the mean.
    pub(super) links: Tiles,
}

/// The ranges that the colours and bars of all cells share.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scales {
    pub(super) weights: [f64; 2],
    pub(super) leaf_dissimilarity: f64,
    pub(super) mean_dissimilarity: f64,
}

/// An adjacency matrix for each row and step, and the transitions between neighbours.
#[derive(Clone, Debug)]
pub struct Grid {
    pub(super) row_names: Vec<String>,
    pub(super) columns: Vec<Column>,
    pub(super) cells: Vec<Cell>,
    pub(super) gaps: Vec<Gap>,
    pub(super) scales: Scales,
    /// In ems, so that frames need not measure every name.
    pub(super) widest_label: f32,
    /// The largest changes, in words.
    pub(super) notes: Vec<String>,
    /// The gap that they name for the groups, if there are others to tell it from.
    pub(super) most_regrouped: Option<usize>,
    crossings: [u64; 2],
}

impl Grid {
    /// Compares neighbouring hierarchies, untangles them all and orders the edges.
    ///
    /// It costs a [dissimilarity](treelapse_diff::Dissimilarity) for each gap, one untangling, and O(m log m) for m edges a cell.
    pub fn new(grouped: &GroupedGraphs, options: &GridOptions) -> Self {
        let steps = grouped.graphs().steps();
        let mut rows: Vec<_> = grouped.rows().iter().enumerate().collect();
        let place = |number| options.row_order.iter().position(|&listed| listed == number);
        rows.sort_by_key(|&(number, _)| place(number).unwrap_or(usize::MAX));
        let rows: Vec<_> = rows.into_iter().map(|(_, row)| row).collect();

        let ids: Vec<_> = (0..rows.len())
            .flat_map(|row| (0..steps.len()).map(move |column| CellId { row, column }))
            .collect();
        let adjacent = ids.par_iter().flat_map_iter(|&cell| {
            let next =
                [CellId { column: cell.column + 1, ..cell }, CellId { row: cell.row + 1, ..cell }];
            let inside = |next: &CellId| next.row < rows.len() && next.column < steps.len();
            next.into_iter().filter(inside).map(move |next| [cell, next])
        });
        let neighbours: Vec<_> =
            adjacent.map(|cells| Neighbours::new(steps, &rows, cells, options.stand_in)).collect();
        let (orders, crossings) =
            arrange(&rows, &neighbours, options.untangle, [options.stability, options.agreement]);

        let columns: Vec<_> =
            (0..steps.len()).into_par_iter().map(|at| Column::new(steps, at)).collect();
        let cells: Vec<_> = (ids.into_par_iter().zip(orders))
            .map(|(id, order)| {
                Cell::new(&columns[id.column], &rows[id.row].groupings()[id.column], order)
            })
            .collect();
        let cell = |id: CellId| &cells[id.row * steps.len() + id.column];
        let gaps: Vec<_> =
            neighbours.iter().map(|pair| Gap::new(pair, pair.cells.map(cell))).collect();
        let names = steps.iter().map(GraphStep::graph).flat_map(|graph| {
            graph.vertices().map(|vertex| crate::Font::regular(1.0).width(graph.name(vertex)))
        });
        Self {
            notes: words::largest_changes(&rows, &columns, &neighbours, cell),
            most_regrouped: words::most_regrouped(&neighbours).filter(|_| gaps.len() > 1),
            row_names: rows.iter().map(|row| row.name().to_owned()).collect(),
            scales: Scales::new(&columns, &gaps),
            widest_label: names.fold(0.0, f32::max),
            columns,
            cells,
            gaps,
            crossings,
        }
    }

    /// The names of the rows, from the top.
    pub fn row_names(&self) -> &[String] {
        &self.row_names
    }

    /// The names of the columns, from the left.
    pub fn column_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.columns.iter().map(|column| column.name.as_str())
    }

    /// The names of a cell's vertices, in the order of its rows and columns.
    ///
    /// # Panics
    /// If the grid has no such cell.
    pub fn vertex_names(&self, cell: CellId) -> impl ExactSizeIterator<Item = &str> {
        let cell = self.cell(cell);
        cell.leaves.iter().map(|&leaf| cell.tree().label(leaf))
    }

    /// How many pairs of transitions cross before untangling, and after.
    pub fn crossings(&self) -> [u64; 2] {
        self.crossings
    }

    pub(super) fn cell(&self, id: CellId) -> &Cell {
        &self.cells[self.cell_number(id)]
    }

    pub(super) fn cell_number(&self, id: CellId) -> usize {
        id.row * self.columns.len() + id.column
    }

    pub(super) fn most_vertices(&self) -> usize {
        self.columns.iter().map(|column| column.graph.vertex_count()).max().unwrap_or(0).max(1)
    }
}

impl Gap {
    fn new(neighbours: &Neighbours, [from, to]: [&Cell; 2]) -> Self {
        let dissimilarity = &neighbours.dissimilarity;
        let mean = dissimilarity.mean();
        let links = dissimilarity.leaves().iter().filter_map(|leaf| {
            let value = leaf.value.unwrap_or(mean);
            Some(Tile { row: from.rank(leaf.old?), column: to.rank(leaf.new?), value })
        });
        let is_sampled = dissimilarity.sample_size().is_some();
        Self { cells: neighbours.cells, mean, is_sampled, links: Tiles::new(links) }
    }
}

impl Scales {
    fn new(columns: &[Column], gaps: &[Gap]) -> Self {
        let weights =
            || columns.iter().flat_map(|column| column.graph.edges()).map(|edge| edge.weight);
        let leaves = gaps.iter().flat_map(|gap| gap.links.level(0)).map(|link| link.value);
        let round_up = |greatest: f64| (greatest / SCALE_STEP).ceil().max(2.0) * SCALE_STEP;
        Self {
            weights: [f64::min, f64::max].map(|extreme| weights().reduce(extreme).unwrap_or(1.0)),
            leaf_dissimilarity: round_up(leaves.fold(0.0, f64::max)),
            mean_dissimilarity: round_up(gaps.iter().map(|gap| gap.mean).fold(0.0, f64::max)),
        }
    }
}
