//! The matrices and transitions of the view, apart from any canvas.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::{Dissimilarity, UntangleMethod};
use treelapse_graph::{EdgeChanges, Graph, GraphStep, GroupedGraphs, Row};
use treelapse_tree::{NodeId, choice};

use super::{
    arrange::arrange,
    cell::Cell,
    tiles::{Tile, Tiles},
};

choice! {
    /// How the dissimilarities of several rows make one.
    #[derive(Default)]
    pub enum Norm {
        /// The least: steps are alike if any row says so.
        Min = "min",
        /// The greatest: steps are alike if all rows say so.
        #[default]
        Max = "max",
        /// The mean.
        Mean = "mean",
    }
}

/// For each gap between steps, the dissimilarity of its hierarchies over all rows.
pub fn step_dissimilarities(grouped: &GroupedGraphs, norm: Norm) -> Vec<f64> {
    let (steps, rows) = (grouped.graphs().steps(), grouped.rows().iter().collect::<Vec<_>>());
    let combine = |column: usize| {
        let values = (0..rows.len()).map(|row| {
            let cells = [column - 1, column].map(|column| CellId { row, column });
            Neighbours::new(steps, &rows, cells).dissimilarity.mean()
        });
        match norm {
            Norm::Min => values.reduce(f64::min).unwrap_or(0.0),
            Norm::Max => values.fold(0.0, f64::max),
            Norm::Mean => values.sum::<f64>() / rows.len().max(1) as f64,
        }
    };
    (1..steps.len()).into_par_iter().map(combine).collect()
}

/// How to arrange a [`Grid`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GridOptions {
    /// The numbers of the rows to show first, from the top. The others follow in their own order.
    pub row_order: Vec<usize>,
    /// How to reorder children, if at all.
    pub untangle: Option<UntangleMethod>,
}

impl Default for GridOptions {
    fn default() -> Self {
        Self { row_order: Vec::new(), untangle: Some(UntangleMethod::default()) }
    }
}

/// A matrix's place in its [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CellId {
    /// From the top.
    pub row: usize,
    /// From the left.
    pub column: usize,
}

/// Two adjacent cells, and their leaves of the same name.
pub(super) struct Neighbours {
    pub(super) cells: [CellId; 2],
    pub(super) pairs: Vec<(NodeId, NodeId)>,
    dissimilarity: Dissimilarity,
}

impl Neighbours {
    fn new(steps: &[GraphStep], rows: &[&Row], cells: [CellId; 2]) -> Self {
        let [old_graph, new_graph] = cells.map(|cell| steps[cell.column].graph());
        let [old, new] = cells.map(|cell| &rows[cell.row].groupings()[cell.column]);
        let pair =
            |vertex| Some((old.leaf(vertex), new.leaf(new_graph.find(old_graph.name(vertex))?)));
        let pairs: Vec<_> = old_graph.vertices().filter_map(pair).collect();
        Self {
            cells,
            dissimilarity: Dissimilarity::of_pairs(old.tree(), new.tree(), &pairs),
            pairs,
        }
    }
}

/// A step, or a merged run of steps.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) graph: Arc<Graph>,
    pub(super) since: Option<Since>,
}

/// The previous column's graph, and what changed since.
#[derive(Clone, Debug)]
pub(super) struct Since {
    pub(super) graph: Arc<Graph>,
    pub(super) changes: EdgeChanges,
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
    crossings: [u64; 2],
}

impl Grid {
    /// Compares neighbouring hierarchies, untangles them all and orders the edges.
    ///
    /// It costs a [`Dissimilarity`] for each gap, one untangling, and O(m log m) for m edges a cell.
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
            adjacent.map(|cells| Neighbours::new(steps, &rows, cells)).collect();
        let (orders, crossings) = arrange(&rows, &neighbours, options.untangle);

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

impl Column {
    fn new(steps: &[GraphStep], number: usize) -> Self {
        let graph = steps[number].graph().clone();
        let since = number
            .checked_sub(1)
            .map(|before| steps[before].graph())
            .map(|old| Since { graph: old.clone(), changes: EdgeChanges::between(old, &graph) });
        Self { name: steps[number].name().to_owned(), graph, since }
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
        let round_up = |greatest: f64| (greatest * 20.0).ceil().max(2.0) / 20.0;
        Self {
            weights: [f64::min, f64::max].map(|extreme| weights().reduce(extreme).unwrap_or(1.0)),
            leaf_dissimilarity: round_up(leaves.fold(0.0, f64::max)),
            mean_dissimilarity: round_up(gaps.iter().map(|gap| gap.mean).fold(0.0, f64::max)),
        }
    }
}
