//! Nested icicle plots: one hierarchy, coloured by how well another agrees (Beck et al. 2014).
//!
//! A [`Partition`] shares out the width and the levels of one hierarchy, and a [`Panel`] pairs two
//! of them; both are linear in the nodes. A [`Layout`] places panels for one frame, at a cost that
//! follows the pixels, and for each nested plot one pass over its node's leaves.
//!
//! ```
//! use std::sync::Arc;
//!
//! use treelapse_diff::{DiffOptions, Matching, similarity};
//! use treelapse_layout::{Canvas, icicle};
//! use treelapse_tree::{NodeId, Step};
//! # use treelapse_testkit::sketch as parse;
//!
//! let primary = Step::new("by leaf", parse("((ash,elm)broadleaf,fir)trees"));
//! let secondary = Step::new("by height", parse("((ash,fir)tall,elm)trees"));
//! let matching = Matching::new(primary.tree(), secondary.tree(), &DiffOptions::default());
//! let similarity = Arc::new(similarity(primary.tree(), secondary.tree(), &matching));
//! let [primary, secondary] = [primary, secondary]
//!     .map(|step| Arc::new(icicle::Partition::new(step, NodeId::ROOT, icicle::Weight::Leaves, &[])));
//!
//! let panels = [icicle::Panel::new(primary, secondary, similarity)];
//! let layout = icicle::Layout::new(&panels, Canvas::new(620, 400), icicle::Style::default());
//! let broadleaf = layout.node_rect(0, NodeId::new(1)).unwrap();
//! assert_eq!(broadleaf.width(), 400.0);
//! ```

mod by_value;
mod direction;
mod draw;
mod key;
mod labels;
mod layout;
mod nested;
mod panel;
mod partition;
mod plot;
mod shade;

pub use direction::Direction;
pub use layout::{Layout, Pick, Style};
pub use panel::Panel;
pub use partition::{Partition, Weight};
