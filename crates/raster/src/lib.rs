//! Draws a [`Scene`](treelapse_layout::Scene) as pixels, SVG or PDF, with no display and no GPU.
//!
//! ```
//! use treelapse_layout::{Canvas, Color, Rect, Scene};
//! use treelapse_raster::{Format, Image, encode};
//!
//! let mut scene = Scene::new(Canvas::new(40, 30), Color::WHITE);
//! scene.rect(Rect::sized(10.0, 10.0, 5.0, 5.0), Color::hex(0x2569dc));
//!
//! assert_eq!(Image::of(&scene)?.pixel(12, 12), Some(Color::hex(0x2569dc)));
//! assert!(encode(&scene, Format::Svg)?.starts_with(b"<svg"));
//! # Ok::<(), treelapse_raster::RasterError>(())
//! ```
//!
//! # Costs
//!
//! Drawing is linear in the shapes and in the pixels they cover, runs on all cores, and gives the
//! same pixels on any number of them. An image takes 4 bytes a pixel, and about as much again while
//! it is drawn.
//!
//! # Features
//!
//! `jpeg` and `pdf` add those formats. PNG and SVG are always there.

mod error;
mod export;
mod image;
mod limits;
mod pixels;
mod vector;

pub use error::RasterError;
pub use export::{Format, encode, save};
pub use image::{Image, check_size};
pub use limits::{MAX_PIXELS, MAX_SIDE};
pub use pixels::{Screen, draw, draw_rgba};
