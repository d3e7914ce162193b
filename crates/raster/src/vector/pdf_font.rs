//! The glyphs that a PDF uses, embedded so that its text can be read, searched and copied.

use std::{collections::BTreeMap, io::Write as _};

use ab_glyph::{Font as _, FontRef, GlyphId};
use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::{
    Filter, Finish as _, Name, Pdf, Rect, Ref, Str,
    types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap},
};
use subsetter::GlyphRemapper;
use treelapse_layout::{Glyph, Typeface};

use crate::RasterError;

const IDENTITY: SystemInfo<'static> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// PDF measures glyphs in thousandths of an em.
const UNITS: f32 = 1000.0;
/// A descriptor must have these three, though readers use them only where no font is embedded.
/// They are those of the bundled font, rounded outwards.
const BOUNDS: [f32; 4] = [-1100.0, -500.0, 2000.0, 1300.0];
const CAP_HEIGHT: f32 = 730.0;
const STEM_WIDTH: f32 = 80.0;

/// How a font file describes its glyphs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outlines {
    /// A map leads from codes to glyphs, so the box for missing characters has a code for each.
    TrueType,
    /// A code is its glyph's number in the subset.
    Compact,
}

pub(super) struct PdfFont {
    pub(super) typeface: Typeface,
    font: FontRef<'static>,
    name: String,
    outlines: Outlines,
    subset: GlyphRemapper,
    /// The code of each glyph with the characters that it shows, so that those can be copied.
    codes: BTreeMap<(u16, String), u16>,
}

impl PdfFont {
    /// `number` tells it from the page's other fonts.
    pub(super) fn new(typeface: Typeface, number: usize) -> Result<Self, RasterError> {
        let font = FontRef::try_from_slice_and_index(typeface.data(), typeface.index())
            .map_err(RasterError::encoding)?;
        // A subset's name starts with six capitals of its own.
        let [high, low] = [number / 26, number].map(|digit| char::from(b'A' + (digit % 26) as u8));
        let own: String = typeface.name().chars().filter(char::is_ascii_graphic).collect();
        let empty = subsetter::subset(typeface.data(), typeface.index(), &GlyphRemapper::new());
        let is_compact = empty.map_err(RasterError::encoding)?.starts_with(b"OTTO");
        Ok(Self {
            typeface,
            font,
            name: format!("TLAP{high}{low}+{own}"),
            outlines: if is_compact { Outlines::Compact } else { Outlines::TrueType },
            subset: GlyphRemapper::new(),
            codes: BTreeMap::new(),
        })
    }

    pub(super) fn name(&self) -> Name<'_> {
        Name(self.name.as_bytes())
    }

    /// How far a reader moves its pen after a glyph, in ems.
    pub(super) fn advance(&self, glyph: u16) -> f32 {
        self.ems(self.font.h_advance_unscaled(GlyphId(glyph)))
    }

    fn ems(&self, units: f32) -> f32 {
        units / self.font.units_per_em().unwrap_or(UNITS)
    }

    /// The bytes that show some glyphs of a text.
    pub(super) fn encode(&mut self, glyphs: &[Glyph], text: &str) -> Vec<u8> {
        let code = |glyph: &Glyph| {
            let (in_subset, unused) = (self.subset.remap(glyph.id), self.codes.len() + 1);
            let fresh = match self.outlines {
                Outlines::TrueType => u16::try_from(unused).unwrap_or(0),
                Outlines::Compact => in_subset,
            };
            *self.codes.entry((glyph.id, text[glyph.bytes.clone()].to_owned())).or_insert(fresh)
        };
        glyphs.iter().map(code).flat_map(u16::to_be_bytes).collect()
    }

    /// Writes the font's objects, and returns the one that a page refers to.
    pub(super) fn embed(&self, file: &mut Pdf, next: &mut Ref) -> Result<Ref, RasterError> {
        let [font, descendant, descriptor, to_unicode] = [(); 4].map(|()| next.bump());
        file.type0_font(font)
            .base_font(self.name())
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);

        let by_code: BTreeMap<_, _> =
            self.codes.iter().map(|(shown, &code)| (code, shown)).filter(|one| one.0 > 0).collect();
        let to_glyph = (self.outlines == Outlines::TrueType).then(|| next.bump());
        let mut entry = file.cid_font(descendant);
        entry.base_font(self.name()).system_info(IDENTITY).font_descriptor(descriptor);
        match to_glyph {
            Some(map) => entry.subtype(CidFontType::Type2).cid_to_gid_map_stream(map),
            None => entry.subtype(CidFontType::Type0),
        };
        let widths = by_code.values().map(|(glyph, _)| self.advance(*glyph) * UNITS);
        entry.widths().consecutive(1, widths);
        entry.finish();
        if let Some(map) = to_glyph {
            let glyphs = by_code.values().map(|(glyph, _)| self.subset.get(*glyph).unwrap_or(0));
            let bytes = std::iter::once(0).chain(glyphs).flat_map(u16::to_be_bytes);
            file.stream(map, &bytes.collect::<Vec<_>>());
        }
        self.describe(file, descriptor, next.bump())?;

        let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&code, (_, text)) in by_code.iter().filter(|(_, (_, text))| !text.is_empty()) {
            characters.pair_with_multiple(code, text.chars());
        }
        file.cmap(to_unicode, &characters.finish());
        Ok(font)
    }

    /// Writes the descriptor, and the subset of the font file that it leads to.
    fn describe(&self, file: &mut Pdf, descriptor: Ref, program: Ref) -> Result<(), RasterError> {
        let [left, bottom, right, top] = BOUNDS;
        let mut entry = file.font_descriptor(descriptor);
        entry.name(self.name()).flags(FontFlags::SYMBOLIC).italic_angle(0.0);
        entry.bbox(Rect::new(left, bottom, right, top)).cap_height(CAP_HEIGHT).stem_v(STEM_WIDTH);
        entry.ascent(self.ems(self.font.ascent_unscaled()) * UNITS);
        entry.descent(self.ems(self.font.descent_unscaled()) * UNITS);
        match self.outlines {
            Outlines::TrueType => entry.font_file2(program),
            Outlines::Compact => entry.font_file3(program),
        };
        entry.finish();

        let subset = subsetter::subset(self.typeface.data(), self.typeface.index(), &self.subset)
            .map_err(RasterError::encoding)?;
        let deflated = deflate(&subset)?;
        let mut stream = file.stream(program, &deflated);
        stream.filter(Filter::FlateDecode);
        match self.outlines {
            Outlines::TrueType => stream.pair(Name(b"Length1"), subset.len() as i32),
            Outlines::Compact => stream.pair(Name(b"Subtype"), Name(b"OpenType")),
        };
        Ok(())
    }
}

pub(super) fn deflate(bytes: &[u8]) -> Result<Vec<u8>, RasterError> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).map_err(RasterError::encoding)
}
