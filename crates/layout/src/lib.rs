//! Lays out changing hierarchies as scenes whose size is bounded by the canvas.

pub mod barcode;
mod bundle;
mod camera;
mod color;
mod geometry;
pub mod icicle;
pub mod iptp;
mod legend;
mod marks;
pub mod matrix;
pub mod numbers;
mod pyramid;
mod ruler;
mod scene;
mod text;
mod theme;

pub use bundle::{Band, Bundle, Curve, Flow};
pub use camera::{Axis, Camera, ParseCameraError};
pub use color::{Color, Ramp};
pub use geometry::{Canvas, Point, Rect};
pub use legend::{Legend, Swatch};
pub use marks::Marks;
pub use scene::{Line, Scene, Shape};
pub use text::{Align, Face, Font, Text};
pub use theme::{Mode, Palette, Theme};
