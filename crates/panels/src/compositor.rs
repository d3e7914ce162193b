//! A whole frame in pixels: the picture with the panels on top.
//!
//! Only this module knows egui's software backend, which is young and pins egui's version.

use std::{fmt, num::NonZeroU32};

use egui_software_backend::{BufferMutRef, ColorFieldOrder, EguiSoftwareRender};
use treelapse_explore::Explorer;
use treelapse_layout::{Canvas, Rect};
use treelapse_raster::{RasterError, Screen};

/// Draws frames on the CPU. The picture is kept, and drawn again only when it has changed.
pub struct Compositor {
    backend: EguiSoftwareRender,
    picture: Screen,
    /// The explorer's revision in `picture`.
    revision: Option<u64>,
}

impl Default for Compositor {
    fn default() -> Self {
        Self::new()
    }
}

impl Compositor {
    /// A compositor for one egui context and one explorer.
    pub fn new() -> Self {
        // The backend's cache costs more than it saves when most of a frame changes.
        let backend = EguiSoftwareRender::new(ColorFieldOrder::Bgra).with_caching(false);
        Self { backend, picture: Screen::default(), revision: None }
    }

    /// Draws into rows of `0x..RRGGBB` pixels, and fits the explorer's canvas to `canvas`, which is
    /// where the [panels](crate::Output::canvas) want the picture.
    ///
    /// # Errors
    /// If the picture cannot be drawn.
    pub fn compose(
        &mut self,
        framebuffer: &mut [u32],
        width: NonZeroU32,
        context: &egui::Context,
        frame: egui::FullOutput,
        canvas: Option<Rect>,
        explorer: &mut Explorer,
    ) -> Result<(), RasterError> {
        let (width, scale) = (width.get() as usize, frame.pixels_per_point);
        let height = framebuffer.len() / width;
        if height == 0 {
            return Ok(());
        }
        let area = canvas.unwrap_or_default();
        let [left, right] =
            [area.left, area.right].map(|x| ((x * scale).round() as usize).min(width));
        let [top, bottom] =
            [area.top, area.bottom].map(|y| ((y * scale).round() as usize).min(height));
        let has_picture = left < right && top < bottom;
        if has_picture {
            explorer.set_canvas(
                Canvas::new((right - left) as u32, (bottom - top) as u32).with_scale(scale),
            );
            if self.revision != Some(explorer.revision()) {
                self.picture.show(explorer.scene())?;
                self.revision = Some(explorer.revision());
            }
        }
        let background = 0xff00_0000 | explorer.view().theme.surface().to_hex();
        for (y, row) in framebuffer.chunks_exact_mut(width).enumerate() {
            if has_picture && (top..bottom).contains(&y) {
                row[..left].fill(background);
                row[left..right].copy_from_slice(
                    &self.picture.pixels()[(y - top) * (right - left)..][..right - left],
                );
                row[right..].fill(background);
            } else {
                row.fill(background);
            }
        }
        let mut target = BufferMutRef::new(
            bytemuck::cast_slice_mut(&mut framebuffer[..width * height]),
            width,
            height,
        );
        self.backend.render(
            &mut target,
            &context.tessellate(frame.shapes, scale),
            &frame.textures_delta,
            scale,
        );
        Ok(())
    }
}

impl fmt::Debug for Compositor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Compositor")
            .field("revision", &self.revision)
            .finish_non_exhaustive()
    }
}
