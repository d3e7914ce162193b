//! BarcodeTrees: one tree in each row, and one bar for each node (Li et al. 2020).
//!
//! A [`Model`] lines the steps up on their [`UnionTree`](treelapse_diff::UnionTree), in time linear
//! in their nodes and with 16 bytes for each. A [`Layout`] places it for one frame, at a cost of at
//! most the rows in view times the canvas's width.
//!
//! ```
//! use std::sync::Arc;
//!
//! use treelapse_diff::{DiffOptions, UnionTree};
//! use treelapse_layout::{Camera, Canvas, Theme, barcode};
//! use treelapse_tree::{NodeId, StepId};
//! # use treelapse_testkit::{sequence, sketch};
//! # let sequence = sequence([sketch("(ash,oak)trees"), sketch("(elm,oak)trees")]);
//!
//! let union = Arc::new(UnionTree::new(&sequence, &DiffOptions::default())?);
//! let model = barcode::Model::new(&sequence, union, &barcode::Options::default());
//! let layout = barcode::Layout::new(&model, Canvas::new(800, 600), Camera::default(), Theme::default());
//!
//! // Both oaks are in one column.
//! let [first, second] = [0, 1].map(|step| layout.bar_rect(StepId::new(step), NodeId::new(2)).unwrap());
//! assert_eq!(first.left, second.left);
//! # Ok::<(), treelapse_tree::BuildError>(())
//! ```

mod columns;
mod draw;
mod heading;
mod key;
mod layout;
mod model;
mod moves;
mod options;
mod order;
mod overlay;
mod overview;
mod pick;
mod reference;
mod row;
mod shading;
mod source;
mod timeline;

pub use layout::Layout;
pub use model::{Hits, Model};
pub use options::{
    Alignment, Interval, Options, ParseIntervalError, Scale, ScaleRange, Sort, Variant,
};
pub use overlay::Overlay;
pub use pick::Pick;
