//! The bundled font, and the characters that need nothing but its table of widths.

use std::sync::LazyLock;

use ab_glyph::{Font as _, FontRef};

/// A face of the bundled font, DejaVu Sans.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Face {
    /// The regular weight.
    Regular,
    /// The bold weight.
    Bold,
}

impl Face {
    /// The TrueType file, for renderers.
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans::regular(),
            Self::Bold => dejavu::sans::bold(),
        }
    }

    /// How far a character moves the pen, in ems.
    pub fn advance(self, character: char) -> f32 {
        self.glyph(character).1
    }

    /// A character's glyph, which is 0 if the face lacks it, and its advance in ems.
    #[inline]
    pub(super) fn glyph(self, character: char) -> (u16, f32) {
        static METRICS: LazyLock<[Metrics; 2]> =
            LazyLock::new(|| [Face::Regular, Face::Bold].map(Metrics::new));
        let metrics = &METRICS[self as usize];
        let known = metrics.ascii.get(character as usize).copied();
        known.unwrap_or_else(|| Metrics::look_up(&metrics.font, character))
    }

    /// Whether a character is drawn from this face, the same whatever stands beside it.
    #[inline]
    pub(super) fn is_plain(self, character: char) -> bool {
        match character {
            // Latin, and the control characters that are replaced before drawing.
            '\0'..='\u{24f}' => true,
            // Greek, Cyrillic, Armenian, punctuation and symbols, less their combining marks.
            '\u{250}'..='\u{2ff}'
            | '\u{370}'..='\u{482}'
            | '\u{48a}'..='\u{58f}'
            | '\u{1e00}'..='\u{1fff}'
            | '\u{2010}'..='\u{2027}'
            | '\u{2030}'..='\u{205f}'
            | '\u{2070}'..='\u{20cf}'
            | '\u{2100}'..='\u{2bff}'
            | char::REPLACEMENT_CHARACTER => self.glyph(character).0 != 0,
            _ => false,
        }
    }

    pub(super) fn needs_shaping(self, text: &str) -> bool {
        !text.is_ascii() && !text.chars().all(|character| self.is_plain(character))
    }
}

struct Metrics {
    font: FontRef<'static>,
    ascii: [(u16, f32); 128],
}

impl Metrics {
    fn new(face: Face) -> Self {
        let font = FontRef::try_from_slice(face.data()).expect("the bundled font is valid");
        Self {
            ascii: std::array::from_fn(|code| Self::look_up(&font, char::from(code as u8))),
            font,
        }
    }

    fn look_up(font: &FontRef<'_>, character: char) -> (u16, f32) {
        let (glyph, em) = (font.glyph_id(character), font.units_per_em());
        (glyph.0, font.h_advance_unscaled(glyph) / em.expect("the bundled font is valid"))
    }
}

/// Labels are data, so what has no shape or is illegal in XML is shown as a replacement mark.
pub(super) fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
