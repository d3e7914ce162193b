//! The matrix view: a changing graph with its changing hierarchies (Vehlow, Beck and Weiskopf 2016).
//!
//! A [`Grid`] holds all that does not depend on the canvas: an adjacency matrix for each step and
//! row, in untangled order, and the transitions between neighbours. A [`Layout`] places it
//! under a camera, draws it and says what lies under a point.
//!
//! ```
//! use treelapse_graph::{ClusterOptions, GraphBuilder, GraphStep, GroupedGraphs, RowSource};
//! use treelapse_layout::matrix::{Grid, GridOptions, Layout, Style};
//! use treelapse_layout::{Camera, Canvas};
//!
//! let mut graph = GraphBuilder::new();
//! graph.add_edge("parser", "lexer", 3.0)?;
//! let graphs = [GraphStep::new("1.0", graph.finish())].into_iter().collect();
//! let clusters = ("clusters".to_owned(), RowSource::Clustered(ClusterOptions::default()));
//! let grid = Grid::new(&GroupedGraphs::new(graphs, vec![clusters])?, &GridOptions::default());
//!
//! let canvas = Canvas::new(800, 600);
//! let scene = Layout::new(&grid, canvas, Camera::default(), Style::default()).scene(None);
//! assert!(scene.texts().any(|text| text.content() == "lexer"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adjacency;
mod arrange;
mod cell;
mod column;
mod describe;
mod draw;
mod frame;
mod grid;
mod highlight;
mod hover;
mod icicles;
mod labels;
mod layout;
mod lines;
mod margins;
mod neighbours;
mod paint;
mod pick;
mod ruler;
mod tiles;
mod transitions;
mod words;

pub use self::{
    grid::{Grid, GridOptions},
    highlight::Highlight,
    layout::{Layout, Style},
    neighbours::{CellId, Norm, step_dissimilarities, step_dissimilarities_with},
    pick::Pick,
};
