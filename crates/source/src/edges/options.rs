//! How to read tables of edges.

use serde::{Deserialize, Serialize};

/// What [`load_graphs`](crate::load_graphs) needs to know beyond the [`LoadOptions`](crate::LoadOptions).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct EdgeOptions {
    /// Whether each edge also counts in the other direction.
    pub undirected: bool,
    /// The column where edges start, by its header or its number from 1.
    pub source_column: Option<String>,
    /// The column where they end.
    pub target_column: Option<String>,
}
