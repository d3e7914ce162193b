//! The glyphs that a PDF uses, embedded so that its text can be read, searched and copied.

use std::collections::BTreeMap;

use ab_glyph::{Font as _, FontRef};
use pdf_writer::{
    Filter, Finish as _, Name, Pdf, Rect, Ref, Str,
    types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap},
};
use subsetter::GlyphRemapper;
use treelapse_layout::Face;

use super::pdf::deflate;
use crate::RasterError;

const IDENTITY: SystemInfo<'static> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct PdfFont {
    face: Face,
    font: FontRef<'static>,
    subset: GlyphRemapper,
    /// Each character gets a code of its own, even one that the font lacks, so that it can be copied.
    codes: BTreeMap<char, u16>,
    /// For each code from 1, its character and its glyph in the subset.
    glyphs: Vec<(char, u16)>,
}

impl PdfFont {
    pub(super) fn new(face: Face) -> Result<Self, RasterError> {
        let font = FontRef::try_from_slice(face.data()).map_err(RasterError::encoding)?;
        Ok(Self {
            face,
            font,
            subset: GlyphRemapper::new(),
            codes: BTreeMap::new(),
            glyphs: Vec::new(),
        })
    }

    pub(super) fn name(&self) -> Name<'static> {
        Name(if self.face == Face::Bold { b"TLAPSB+DejaVuSans-Bold" } else { b"TLAPSR+DejaVuSans" })
    }

    pub(super) fn is_used(&self) -> bool {
        !self.glyphs.is_empty()
    }

    pub(super) fn encode(&mut self, text: &str) -> Vec<u8> {
        let code = |character| {
            *self.codes.entry(character).or_insert_with(|| {
                let Ok(code) = u16::try_from(self.glyphs.len() + 1) else { return 0 };
                self.glyphs.push((character, self.subset.remap(self.font.glyph_id(character).0)));
                code
            })
        };
        text.chars().map(code).flat_map(u16::to_be_bytes).collect()
    }

    /// Writes the font's objects, and returns the one that a page refers to.
    pub(super) fn embed(&self, file: &mut Pdf, next: &mut Ref) -> Result<Ref, RasterError> {
        let [font, descendant, descriptor, program, to_glyph, to_unicode] =
            [(); 6].map(|()| next.bump());
        file.type0_font(font)
            .base_font(self.name())
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);

        let mut entry = file.cid_font(descendant);
        entry.subtype(CidFontType::Type2).base_font(self.name()).system_info(IDENTITY);
        entry.font_descriptor(descriptor).cid_to_gid_map_stream(to_glyph);
        let widths =
            self.glyphs.iter().map(|&(character, _)| self.face.advance(character) * 1000.0);
        entry.widths().consecutive(1, widths);
        entry.finish();

        let thousandths = 1000.0 / self.font.units_per_em().unwrap_or(2048.0);
        let ascent = self.font.ascent_unscaled() * thousandths;
        let descent = self.font.descent_unscaled() * thousandths;
        file.font_descriptor(descriptor)
            .name(self.name())
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-1100.0, -500.0, 2000.0, 1300.0))
            .italic_angle(0.0)
            .ascent(ascent)
            .descent(descent)
            .cap_height(730.0)
            .stem_v(80.0)
            .font_file2(program);

        let subset =
            subsetter::subset(self.face.data(), 0, &self.subset).map_err(RasterError::encoding)?;
        file.stream(program, &deflate(&subset)?)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);

        let glyphs = std::iter::once(0).chain(self.glyphs.iter().map(|&(_, glyph)| glyph));
        file.stream(to_glyph, &glyphs.flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&character, &code) in self.codes.iter().filter(|&(_, &code)| code > 0) {
            characters.pair(code, character);
        }
        file.cmap(to_unicode, &characters.finish());
        Ok(font)
    }
}
