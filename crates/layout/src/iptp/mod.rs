//! A sequence of Indented Pixel Tree Plots joined by change links (Burch et al. 2014).
//!
//! A [`Model`] holds what does not depend on the canvas or the camera; building it is linear in
//! the nodes. A [`Layout`] places it for one frame, at a cost that follows the pixels.
//!
//! ```
//! use treelapse_diff::{DiffOptions, diff_sequence};
//! use treelapse_layout::{Camera, Canvas, Point, iptp};
//! # use treelapse_testkit::{sequence, sketch};
//! # let sequence = sequence([sketch("(ash,elm)trees"), sketch("(ash,oak)trees")]);
//!
//! let model = iptp::Model::new(&sequence, diff_sequence(&sequence, &DiffOptions::default()));
//! let layout = iptp::Layout::new(&model, Canvas::new(800, 600), Camera::default(), None);
//!
//! let scene = layout.scene(None);
//! let oak = scene.texts().find(|text| text.content() == "oak").unwrap().bounds().center();
//! assert!(matches!(layout.pick(oak), Some(iptp::Pick::Node { plot: 1, .. })));
//! ```

mod bands;
mod captions;
mod columns;
mod depths;
mod draw;
mod ink;
mod key;
mod layers;
mod layout;
mod linked;
mod links;
mod model;
mod navigate;
mod pick;
mod places;
mod rows;
pub(crate) mod runs;
mod scroll;
mod style;
mod tally;

pub use layout::Layout;
pub use links::{LinkFilter, Links};
pub use model::{Lens, Model, Plot};
pub use pick::Pick;
pub use rows::Rows;
pub use scroll::Anchor;
pub use style::{Gradient, Heights, Style};
