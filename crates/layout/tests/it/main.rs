//! Tests of the layouts through their public face.

mod barcode;
mod icicle;
mod iptp;
mod matrix;
mod shared;
mod tanglegram;

use treelapse_layout::{Color, Point, Scene, Shape};

/// The colour of the last rectangle over a point.
fn color_at(scene: &Scene, point: Point) -> Color {
    let topmost = scene.shapes().iter().rev().find_map(|shape| match *shape {
        Shape::Rect(rect, color) if rect.contains(point) => Some(color),
        _ => None,
    });
    topmost.unwrap_or(scene.background())
}
