//! Lays out changing hierarchies as [`Scene`]s, and says what lies under a point.
//!
//! Each view is a module: [`iptp`], [`barcode`], [`icicle`], [`matrix`] and [`tanglegram`]. In each, you build a
//! model once, place it on a [`Canvas`] with a `Layout`, and ask that for a `scene` or to `pick`.
//! The rest of the crate is what they share: shapes, text, colours, legends and the camera.
//!
//! ```
//! use treelapse_diff::{DiffOptions, diff_sequence};
//! use treelapse_layout::{Camera, Canvas, iptp};
//! # use treelapse_testkit::{Rng, history};
//! # let sequence = history(&mut Rng::with_seed(1), 50_000, 2);
//!
//! // Two trees of 50,000 nodes.
//! let model = iptp::Model::new(&sequence, diff_sequence(&sequence, &DiffOptions::default()));
//! let layout = iptp::Layout::new(&model, Canvas::new(400, 300), Camera::default(), None);
//! assert!(layout.scene(None).shapes().len() < 2000);
//! ```
//!
//! # Costs
//!
//! A model is about linear in the nodes. A scene summarises what shares a pixel, so its size and
//! cost follow the canvas.
//!
//! # Panics
//!
//! As with slice indexing, ids, diffs and orders must belong to the trees that they are used with.
//! No tree, camera or canvas causes a panic.

pub mod barcode;
mod bundle;
mod camera;
mod caption;
mod color;
mod geometry;
mod group_names;
pub mod icicle;
mod icicle_axes;
pub mod iptp;
mod legend;
mod marks;
pub mod matrix;
mod notes;
#[doc(hidden)]
pub mod numbers;
mod pyramid;
mod ruler;
mod scene;
pub mod tanglegram;
mod text;
mod theme;
mod title;

pub use bundle::{Band, Bundle, Curve, Flow};
pub use camera::{Axis, Camera, ParseCameraError};
pub use caption::Caption;
pub use color::{Color, Ramp};
pub use geometry::{Canvas, Point, Rect};
pub use legend::{Legend, Swatch};
pub use marks::Marks;
pub use scene::{Line, Scene, Shape};
pub use text::{Align, Face, Font, Glyph, Text, Typeface, in_drawing_order, shortened};
pub use theme::{Mode, Palette, Theme};
