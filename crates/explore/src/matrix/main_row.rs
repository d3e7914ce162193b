//! The row that the other views show.

use treelapse_graph::{GroupedGraphs, Row};

/// The row whose hierarchies are the dataset's sequence.
pub(super) fn main_row(grouped: &GroupedGraphs) -> Option<&Row> {
    grouped.rows().iter().find(|row| !row.is_clustered()).or(grouped.rows().first())
}
