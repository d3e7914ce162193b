//! A whole frame in pixels: the picture with the panels on top.
//!
//! Only this module knows egui's software backend, which is young and pins egui's version.

use std::{fmt, num::NonZeroU32};

use egui::TexturesDelta;
use egui_software_backend::{BufferMutRef, ColorFieldOrder, EguiSoftwareRender};
use treelapse_explore::Explorer;
use treelapse_layout::{Canvas, Rect};
use treelapse_raster::{RasterError, Screen};

use crate::region::{Area, Region};

/// Draws frames on the CPU. The picture and each side of it are kept, and drawn again only
/// where they have changed.
pub struct Compositor {
    backend: EguiSoftwareRender,
    picture: Screen,
    /// The explorer's revision in `picture`.
    revision: Option<u64>,
    /// Above, below, left and right of the picture.
    sides: [Region; 4],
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
        Self { backend, picture: Screen::default(), revision: None, sides: Default::default() }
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
        let (columns, rows) = if has_picture { (left..right, top..bottom) } else { (0..0, 0..0) };
        let sides = [
            Area { columns: 0..width, rows: 0..rows.start },
            Area { columns: 0..width, rows: rows.end..height },
            Area { columns: 0..columns.start, rows: rows.clone() },
            Area { columns: columns.end..width, rows: rows.clone() },
        ];
        let primitives = context.tessellate(frame.shapes, scale);
        let framebuffer = &mut framebuffer[..width * height];
        let mut draw = |pixels: &mut [u32], primitives: &[_], textures: &TexturesDelta| {
            let mut target = BufferMutRef::new(bytemuck::cast_slice_mut(pixels), width, height);
            self.backend.render(&mut target, primitives, textures, scale);
        };
        let TexturesDelta { set, free } = frame.textures_delta;
        let has_new_textures = !set.is_empty();
        draw(framebuffer, &[], &TexturesDelta { set, free: Vec::new() });

        for (kept, area) in self.sides.iter_mut().zip(sides) {
            let primitives = area.clip(&primitives, scale);
            let pixels = std::mem::take(&mut kept.pixels);
            let mut side = Region { area, background, scale, primitives, pixels };
            let part = if has_new_textures { side.area.clone() } else { side.change_since(kept) };
            part.within(framebuffer, width).for_each(|row| row.fill(background));
            draw(framebuffer, &part.clip(&side.primitives, scale), &TexturesDelta::default());
            side.keep(&part, framebuffer, width);
            *kept = side;
        }
        let middle = Area { columns, rows };
        middle.copy(self.picture.pixels(), framebuffer, width);
        draw(
            framebuffer,
            &middle.clip(&primitives, scale),
            &TexturesDelta { set: Vec::new(), free },
        );
        // Last, since what is drawn in one area may reach a pixel into the next.
        self.sides.iter().for_each(|side| side.area.copy(&side.pixels, framebuffer, width));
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
