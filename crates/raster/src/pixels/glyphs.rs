//! Text, from a cache of drawn glyphs.

use std::cell::RefCell;

use ab_glyph::{Font as _, FontRef, GlyphId};
use foldhash::HashMap;
use treelapse_layout::{Rect, Text, Typeface};

use super::{
    mask::{Mask, PixelRect},
    slab::Slab,
};

/// Positions and sizes are rounded to this many parts of a pixel, which bounds the cache.
const SUBPIXELS: f32 = 4.0;
const MAX_CACHED: usize = 20_000;
const MAX_SIZE: f32 = 2048.0;
/// Positions are held within this many pixels, so that sums of them fit an `i32`.
const FARTHEST: f32 = 1e8;
/// Coverage is raised to this power: a little more ink keeps small unhinted text from looking pale.
const INK_GAMMA: f32 = 0.85;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct GlyphKey {
    typeface: Typeface,
    id: u16,
    size: u16,
    shift: u8,
    upright: bool,
}

thread_local! {
    static CACHE: RefCell<HashMap<GlyphKey, Mask>> = RefCell::default();
}

pub(super) fn write(slab: &mut Slab<'_>, text: &Text, scale: f32) {
    let font = text.font();
    let Rect { left, top, right, bottom } = text.bounds().inset(-font.size / 2.0);
    let reach = Rect::new(left * scale, top * scale, right * scale, bottom * scale);
    if !slab.shows(PixelRect::around(reach)) {
        return;
    }
    let (origin, upright, size) = (text.origin(), text.is_upright(), font.size * scale);
    let (start, baseline) = if upright { (-origin.y, origin.x) } else { (origin.x, origin.y) };
    let (start, baseline) = ((start * scale).round(), (baseline * scale).round());
    let rounded_size = (size.min(MAX_SIZE) * SUBPIXELS).round() as u16;
    CACHE.with_borrow_mut(|cache| {
        if cache.len() > MAX_CACHED {
            cache.clear();
        }
        for glyph in text.glyphs() {
            let pen = start + glyph.along * size;
            let along = pen.floor().clamp(-FARTHEST, FARTHEST);
            let across = (baseline - glyph.above * size).round().clamp(-FARTHEST, FARTHEST) as i32;
            let (typeface, shift) = (glyph.typeface, ((pen - along) * SUBPIXELS) as u8);
            let key = GlyphKey { typeface, id: glyph.id, size: rounded_size, shift, upright };
            let mask = cache.entry(key).or_insert_with(|| draw_glyph(key).unwrap_or_default());
            let offset = if upright { (across, -along as i32) } else { (along as i32, across) };
            slab.blend(mask, offset, text.color());
        }
    });
}

fn draw_glyph(key: GlyphKey) -> Option<Mask> {
    let font = FontRef::try_from_slice_and_index(key.typeface.data(), key.typeface.index()).ok()?;
    let height = f32::from(key.size) / SUBPIXELS * font.height_unscaled() / font.units_per_em()?;
    let position = (f32::from(key.shift) / SUBPIXELS, 0.0);
    let glyph = GlyphId(key.id).with_scale_and_position(height, position);
    let outline = font.outline_glyph(glyph)?;
    let bounds = outline.px_bounds();
    let area = PixelRect::around(Rect::new(bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y));
    let mut mask = Mask::blank(area);
    outline.draw(|x, y, coverage| {
        let inked = coverage.clamp(0.0, 1.0).powf(INK_GAMMA);
        mask.coverage[y as usize * area.width() + x as usize] = (inked * 255.0 + 0.5) as u8;
    });
    if key.upright {
        mask.coverage.chunks_exact_mut(area.width().max(1)).for_each(<[u8]>::reverse);
        mask.area = PixelRect { left: -area.right, right: -area.left, ..area };
        mask = mask.transposed();
    }
    Some(mask)
}
