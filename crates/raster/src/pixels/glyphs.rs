//! Text, from a cache of drawn glyphs.

use std::cell::RefCell;

use ab_glyph::{Font as _, FontRef};
use foldhash::HashMap;
use treelapse_layout::{Face, Rect, Text};

use super::{
    mask::{Mask, PixelRect},
    slab::Slab,
};

/// Positions and sizes are rounded to this many parts of a pixel, which bounds the cache.
const SUBPIXELS: f32 = 4.0;
const MAX_CACHED: usize = 20_000;
const MAX_SIZE: f32 = 2048.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct GlyphKey {
    character: char,
    face: Face,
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
    let (mut pen, baseline) = if upright { (-origin.y, origin.x) } else { (origin.x, origin.y) };
    pen = (pen * scale).round();
    let baseline = (baseline * scale).round().clamp(-1e8, 1e8) as i32;
    CACHE.with_borrow_mut(|cache| {
        if cache.len() > MAX_CACHED {
            cache.clear();
        }
        for character in text.content().chars() {
            let whole = pen.floor().clamp(-1e8, 1e8);
            let shift = ((pen - whole) * SUBPIXELS) as u8;
            let rounded_size = (size.min(MAX_SIZE) * SUBPIXELS).round() as u16;
            let key = GlyphKey { character, face: font.face, size: rounded_size, shift, upright };
            let mask = cache.entry(key).or_insert_with(|| draw_glyph(key).unwrap_or_default());
            let offset = if upright { (baseline, -whole as i32) } else { (whole as i32, baseline) };
            slab.blend(mask, offset, text.color());
            pen += font.face.advance(character) * size;
        }
    });
}

fn draw_glyph(key: GlyphKey) -> Option<Mask> {
    let font = FontRef::try_from_slice(key.face.data()).ok()?;
    let height = f32::from(key.size) / SUBPIXELS * font.height_unscaled() / font.units_per_em()?;
    let position = (f32::from(key.shift) / SUBPIXELS, 0.0);
    let glyph = font.glyph_id(key.character).with_scale_and_position(height, position);
    let outline = font.outline_glyph(glyph)?;
    let bounds = outline.px_bounds();
    let area = PixelRect::around(Rect::new(bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y));
    let mut mask = Mask::blank(area);
    outline.draw(|x, y, coverage| {
        // A little more ink keeps unhinted small text from looking washed out.
        let inked = coverage.clamp(0.0, 1.0).powf(0.85);
        mask.coverage[y as usize * area.width() + x as usize] = (inked * 255.0 + 0.5) as u8;
    });
    if key.upright {
        mask.coverage.chunks_exact_mut(area.width().max(1)).for_each(<[u8]>::reverse);
        mask.area = PixelRect { left: -area.right, right: -area.left, ..area };
        mask = mask.transposed();
    }
    Some(mask)
}
