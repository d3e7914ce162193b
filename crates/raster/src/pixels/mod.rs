//! A scene to a framebuffer.
//!
//! Slanted shapes first become coverage masks, in parallel. Then each core paints all shapes in
//! order into its own slab of rows, so no pixel depends on how the rows were shared out.
//!
//! The loops over pixels are compiled once for each width of vector registers, which is why they are
//! always inlined. The arithmetic is the same in all, and so are the pixels.

mod bands;
mod glyphs;
mod mask;
mod paths;
mod screen;
mod slab;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;
use treelapse_layout::{Color, Scene, Shape};

pub(crate) use self::mask::PixelRect;
pub use self::screen::Screen;
use self::{mask::Mask, slab::Slab};
use crate::RasterError;

/// Draws the scene into bytes of red, green, blue and alpha, row by row from the top. Each row starts
/// `stride` bytes after the one before, and the bytes between two rows are left as they are.
///
/// # Errors
/// If the stride is less than four bytes for each pixel of a row, or the buffer is too short.
pub fn draw_rgba(scene: &Scene, buffer: &mut [u8], stride: usize) -> Result<(), RasterError> {
    let (width, height) = scene.canvas().size();
    let (width, height) = (width as usize, height as usize);
    let needed = stride.saturating_mul(height.saturating_sub(1)).saturating_add(4 * width);
    if stride < 4 * width || buffer.len() < needed {
        return Err(RasterError::Stride { width, height, stride, found: buffer.len() });
    }
    let mut framebuffer = vec![0; width * height];
    draw(scene, &mut framebuffer)?;
    for (row, pixels) in buffer.chunks_mut(stride.max(1)).zip(framebuffer.chunks(width.max(1))) {
        for (bytes, pixel) in row.chunks_exact_mut(4).zip(pixels) {
            bytes.copy_from_slice(&pixel.rotate_left(8).to_be_bytes());
        }
    }
    Ok(())
}

/// Draws the scene over all of a framebuffer, as `0xFFRRGGBB` row by row from the top.
///
/// # Errors
/// If the framebuffer's length is not the canvas's width times its height.
pub fn draw(scene: &Scene, framebuffer: &mut [u32]) -> Result<(), RasterError> {
    let (width, height) = scene.canvas().size();
    let (width, height) = (width as usize, height as usize);
    if framebuffer.len() != width * height {
        return Err(RasterError::BufferSize { expected: width * height, found: framebuffer.len() });
    }
    draw_shapes(scene, scene.shapes(), Some(scene.background()), framebuffer);
    Ok(())
}

/// Draws some of a scene's shapes on a framebuffer of its size, cleared first if there is a colour.
fn draw_shapes(scene: &Scene, shapes: &[Shape], clear: Option<Color>, framebuffer: &mut [u32]) {
    let (width, height) = scene.canvas().size();
    let (width, masks) = (width as usize, masks(scene, shapes));
    let rows = (height as usize).div_ceil(rayon::current_num_threads());
    framebuffer.par_chunks_mut(rows * width).enumerate().for_each(|(index, pixels)| {
        let mut slab = Slab::new(pixels, width, index * rows, clear);
        dispatch!(Level::new(), _ => paint(shapes, scene.canvas().scale(), &masks, &mut slab));
    });
}

/// One mask for each slanted shape, in order.
fn masks(scene: &Scene, shapes: &[Shape]) -> Vec<Mask> {
    let scale = scene.canvas().scale();
    let whole = PixelRect::snapped(scene.canvas().rect(), scale);
    let mut clip = whole;
    let mut slanted = Vec::new();
    for shape in shapes {
        match shape {
            Shape::Clip(rect) => clip = PixelRect::snapped(*rect, scale).intersection(whole),
            Shape::Polygon(..) | Shape::Line(_) | Shape::Bundle(_) => slanted.push((shape, clip)),
            _ => {}
        }
    }
    let smooth = scene.is_smooth();
    let mask = |(shape, clip): (&Shape, PixelRect)| match shape {
        Shape::Polygon(corners, _) => paths::polygon(corners, scale, clip, smooth),
        Shape::Line(line) => paths::line(line, scale, clip, smooth),
        Shape::Bundle(bundle) => {
            dispatch!(Level::new(), _ => bands::cover(bundle, scale, clip, smooth))
        }
        _ => None,
    };
    slanted.into_par_iter().with_max_len(1).map(mask).map(Option::unwrap_or_default).collect()
}

#[inline(always)]
fn paint(shapes: &[Shape], scale: f32, masks: &[Mask], slab: &mut Slab<'_>) {
    let mut masks = masks.iter();
    for shape in shapes {
        let mut masked = None;
        match shape {
            // Most shapes are rectangles, and each core sees them all, so this test comes first.
            Shape::Rect(rect, _) if slab.is_far_from(rect.top * scale, rect.bottom * scale) => {}
            Shape::Rect(rect, color) => slab.fill(PixelRect::snapped(*rect, scale), *color),
            Shape::Clip(rect) => slab.set_clip(PixelRect::snapped(*rect, scale)),
            Shape::Text(text) => glyphs::write(slab, text, scale),
            Shape::Polygon(_, color) => masked = Some(*color),
            Shape::Line(line) => masked = Some(line.color),
            Shape::Bundle(bundle) => masked = Some(bundle.color.with_opacity(1.0)),
            _ => {}
        }
        if let Some(color) = masked
            && let Some(mask) = masks.next()
        {
            slab.blend(mask, (0, 0), color);
        }
    }
}
