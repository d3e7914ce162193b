//! Direct writes to some rows of the framebuffer.

use treelapse_layout::Color;

use super::mask::{Mask, PixelRect};

const OPAQUE: u32 = 0xff00_0000;

/// How many pixels of a mask are skipped at once where it is blank.
const RUN: usize = 16;

pub(super) struct Slab<'pixels> {
    pixels: &'pixels mut [u32],
    area: PixelRect,
    clip: PixelRect,
}

impl<'pixels> Slab<'pixels> {
    /// Takes the rows from `top` on, and clears them if there is a colour.
    pub(super) fn new(
        pixels: &'pixels mut [u32],
        width: usize,
        top: usize,
        clear: Option<Color>,
    ) -> Self {
        if let Some(clear) = clear {
            pixels.fill(OPAQUE | clear.to_hex());
        }
        let bottom = top + pixels.len() / width;
        let area =
            PixelRect { left: 0, top: top as i32, right: width as i32, bottom: bottom as i32 };
        Self { pixels, area, clip: area }
    }

    pub(super) fn set_clip(&mut self, clip: PixelRect) {
        self.clip = self.area.intersection(clip);
    }

    /// Whether two heights in device pixels are both well above, or both well below, these rows.
    #[inline]
    pub(super) fn is_far_from(&self, first: f32, second: f32) -> bool {
        let (top, bottom) = (self.area.top as f32 - 2.0, self.area.bottom as f32 + 2.0);
        (first < top && second < top) || (first > bottom && second > bottom)
    }

    pub(super) fn shows(&self, rect: PixelRect) -> bool {
        !self.clip.intersection(rect).is_empty()
    }

    #[inline]
    fn row(&mut self, rect: PixelRect, y: i32) -> &mut [u32] {
        let start = (y - self.area.top) as usize * self.area.width() + rect.left as usize;
        &mut self.pixels[start..start + rect.width()]
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, rect: PixelRect, color: Color) {
        let rect = self.clip.intersection(rect);
        if rect.is_empty() {
            return;
        }
        let source = OPAQUE | color.to_hex();
        for y in rect.top..rect.bottom {
            let row = self.row(rect, y);
            if color.alpha == 255 {
                row.fill(source);
            } else {
                row.iter_mut().for_each(|pixel| *pixel = mix(*pixel, source, color.alpha.into()));
            }
        }
    }

    /// Paints a colour through a mask that is shifted by an offset.
    #[inline(always)]
    pub(super) fn blend(&mut self, mask: &Mask, offset: (i32, i32), color: Color) {
        let area = mask.area.shifted(offset);
        let rect = self.clip.intersection(area);
        if rect.is_empty() {
            return;
        }
        let (source, alpha) = (color.to_hex(), u16::from(color.alpha) + 1);
        let paint = |pixels: &mut [u32], coverage: &[u8]| {
            for (pixel, &covered) in pixels.iter_mut().zip(coverage) {
                *pixel = mix(*pixel, source, (u16::from(covered) * alpha) >> 8);
            }
        };
        for y in rect.top..rect.bottom {
            let start = (y - area.top) as usize * area.width() + (rect.left - area.left) as usize;
            let (runs, rest) = mask.coverage[start..start + rect.width()].as_chunks::<RUN>();
            let (pixel_runs, pixel_rest) = self.row(rect, y).as_chunks_mut::<RUN>();
            for (pixels, coverage) in pixel_runs.iter_mut().zip(runs) {
                if *coverage != [0; RUN] {
                    paint(pixels, coverage);
                }
            }
            paint(pixel_rest, rest);
        }
    }
}

/// `source` over `under` with an alpha up to 255, two channels at a time.
#[inline]
fn mix(under: u32, source: u32, alpha: u16) -> u32 {
    const LANES: u32 = 0x00ff_00ff;
    let weight = u32::from(alpha + (alpha >> 7));
    let lanes = |shift: u32| {
        let over = (source >> shift & LANES).wrapping_mul(weight);
        over.wrapping_add((under >> shift & LANES).wrapping_mul(256 - weight))
    };
    OPAQUE | (lanes(0) >> 8 & LANES) | (lanes(8) & !LANES)
}
