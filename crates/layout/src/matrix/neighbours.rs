//! Adjacent cells, and how unlike their hierarchies are.

use rayon::prelude::*;
use treelapse_diff::{Dissimilarity, StandIn};
use treelapse_graph::{GraphStep, GroupedGraphs, Row};
use treelapse_tree::{NodeId, choice};

/// A matrix's place in its [`Grid`](super::Grid).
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
    pub(super) dissimilarity: Dissimilarity,
}

impl Neighbours {
    pub(super) fn new(
        steps: &[GraphStep],
        rows: &[&Row],
        cells: [CellId; 2],
        stand_in: StandIn,
    ) -> Self {
        let [old_graph, new_graph] = cells.map(|cell| steps[cell.column].graph());
        let [old, new] = cells.map(|cell| &rows[cell.row].groupings()[cell.column]);
        let pair =
            |vertex| Some((old.leaf(vertex), new.leaf(new_graph.find(old_graph.name(vertex))?)));
        let pairs: Vec<_> = old_graph.vertices().filter_map(pair).collect();
        Self {
            cells,
            dissimilarity: Dissimilarity::of_pairs_with(old.tree(), new.tree(), &pairs, stand_in),
            pairs,
        }
    }
}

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
#[doc(hidden)]
pub fn step_dissimilarities(grouped: &GroupedGraphs, norm: Norm) -> Vec<f64> {
    step_dissimilarities_with(grouped, norm, StandIn::Both)
}

/// The same, with a choice of how the vertices that came or went count.
#[doc(hidden)]
pub fn step_dissimilarities_with(
    grouped: &GroupedGraphs,
    norm: Norm,
    stand_in: StandIn,
) -> Vec<f64> {
    let (steps, rows) = (grouped.graphs().steps(), grouped.rows().iter().collect::<Vec<_>>());
    let combine = |column: usize| {
        let values = (0..rows.len()).map(|row| {
            let cells = [column - 1, column].map(|column| CellId { row, column });
            Neighbours::new(steps, &rows, cells, stand_in).dissimilarity.mean()
        });
        match norm {
            Norm::Min => values.reduce(f64::min).unwrap_or(0.0),
            Norm::Max => values.fold(0.0, f64::max),
            Norm::Mean => values.sum::<f64>() / rows.len().max(1) as f64,
        }
    };
    (1..steps.len()).into_par_iter().map(combine).collect()
}
