//! Sequences of weighted graphs, and the hierarchies that group their vertices.
//!
//! A [`Graph`] is directed and weighted, and its vertices have names. A hierarchy over it is a
//! [`Tree`](treelapse_tree::Tree) whose leaves bear those names: [`cluster`] finds one,
//! [`Grouping::fit`] adapts a given one, and [`Densities`] says how well it suits the edges.
//! [`GroupedGraphs`] holds a whole sequence with several rows of hierarchies.
//!
//! ```
//! use treelapse_graph::{ClusterOptions, Densities, GraphBuilder, cluster};
//! use treelapse_tree::NodeId;
//!
//! let mut builder = GraphBuilder::new();
//! for (source, target) in [("a", "b"), ("b", "c"), ("c", "a"), ("x", "y"), ("y", "x")] {
//!     builder.add_edge(source, target, 1.0)?;
//! }
//! let graph = builder.finish();
//!
//! let grouping = cluster(&graph, &ClusterOptions::default());
//! let densities = Densities::new(&graph, &grouping);
//! let groups = grouping.tree().children(NodeId::ROOT);
//! assert_eq!(groups.map(|group| densities.within(group)).collect::<Vec<_>>(), [0.5, 1.0]);
//! # Ok::<(), treelapse_graph::BadWeight>(())
//! ```
//!
//! # Costs
//!
//! With n vertices and m edges, a graph takes O(n + m) memory. Building, comparing, averaging and
//! densities take O(m log m). Clustering is close to linear in m in practice.

mod builder;
mod changes;
mod cluster;
mod collapse;
mod density;
mod graph;
mod grouped;
mod grouping;
mod merge;
mod pairing;
mod sequence;

pub use builder::{BadWeight, GraphBuilder};
pub use changes::EdgeChanges;
pub use cluster::{ClusterOptions, Inertia, cluster, cluster_after, cluster_sequence, modularity};
pub use density::Densities;
pub use graph::{Edge, Graph, VertexId};
pub use grouped::{GroupedGraphs, Row, RowSource};
pub use grouping::{Fit, Grouping};
pub use pairing::{PairingError, PairingNotice};
pub use sequence::{GraphSequence, GraphStep};
