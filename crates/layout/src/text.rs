//! Text, measured with the bundled font so that a layout knows what fits.

use std::sync::LazyLock;

use ab_glyph::{Font as _, FontRef};

use crate::{Color, Point, Rect};

/// A face of the bundled font, DejaVu Sans.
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
        static METRICS: LazyLock<[Metrics; 2]> =
            LazyLock::new(|| [Face::Regular, Face::Bold].map(Metrics::new));
        let metrics = &METRICS[self as usize];
        let known = metrics.ascii.get(character as usize).copied();
        known.unwrap_or_else(|| Metrics::look_up(&metrics.font, character))
    }
}

struct Metrics {
    font: FontRef<'static>,
    ascii: [f32; 128],
}

impl Metrics {
    fn new(face: Face) -> Self {
        let font = FontRef::try_from_slice(face.data()).expect("the bundled font is valid");
        Self {
            ascii: std::array::from_fn(|code| Self::look_up(&font, char::from(code as u8))),
            font,
        }
    }

    fn look_up(font: &FontRef<'_>, character: char) -> f32 {
        font.h_advance_unscaled(font.glyph_id(character)) / font.units_per_em().unwrap_or(2048.0)
    }
}

/// A face at a size.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Font {
    /// The weight.
    pub face: Face,
    /// The em, in logical pixels.
    pub size: f32,
}

impl Font {
    /// The regular face at this size.
    pub const fn regular(size: f32) -> Self {
        Self { face: Face::Regular, size }
    }

    /// The bold face at this size.
    pub const fn bold(size: f32) -> Self {
        Self { face: Face::Bold, size }
    }

    /// How wide the text is when drawn.
    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|character| self.face.advance(printable(character))).sum::<f32>()
            * self.size
    }

    /// The words of the text on lines of at most this width. A longer word has a line to itself.
    pub fn wrap(self, text: &str, width: f32) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(" ") + self.width(word) <= width => {
                    line.extend([" ", word]);
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines
    }

    /// The text, cut short with an ellipsis if it is too wide. Empty if under two characters fit.
    ///
    /// It costs what fits, however long the text is.
    pub fn fit(self, text: &str, width: f32) -> String {
        let ellipsis = self.face.advance('…') * self.size;
        let (mut used, mut cut, mut kept) = (0.0, 0, 0);
        for (offset, character) in text.char_indices() {
            used += self.face.advance(printable(character)) * self.size;
            if used > width + 0.01 {
                return if kept < 2 {
                    String::new()
                } else {
                    format!("{}…", text[..cut].trim_end())
                };
            }
            if used + ellipsis <= width {
                (cut, kept) = (offset + character.len_utf8(), kept + 1);
            }
        }
        text.to_owned()
    }
}

/// Labels are data, so what has no shape or is illegal in XML is shown as a replacement mark.
fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => ' ',
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Which part of a text lies at its anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// Its beginning.
    Start,
    /// Its middle.
    Middle,
    /// Its end.
    End,
}

/// One line of text, whose small letters are centred on its anchor.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    content: String,
    anchor: Point,
    font: Font,
    color: Color,
    align: Align,
    upright: bool,
}

impl Text {
    /// A text that starts at the anchor and runs to the right.
    pub fn new(content: impl AsRef<str>, anchor: Point, font: Font, color: Color) -> Self {
        let content = content.as_ref().chars().map(printable).collect();
        Self { content, anchor, font, color, align: Align::Start, upright: false }
    }

    /// The same text with another part of it at the anchor.
    #[must_use]
    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The same text turned to read from the bottom up.
    #[must_use]
    pub fn upright(self) -> Self {
        Self { upright: true, ..self }
    }

    /// The characters, none of them a control character.
    pub fn content(&self) -> &str {
        &self.content
    }

    /// The face and size.
    pub fn font(&self) -> Font {
        self.font
    }

    /// The colour.
    pub fn color(&self) -> Color {
        self.color
    }

    /// Whether it reads from the bottom up.
    pub fn is_upright(&self) -> bool {
        self.upright
    }

    /// Where the baseline starts.
    pub fn origin(&self) -> Point {
        let (back, drop) = (self.width_before_anchor(), self.font.size * 0.35);
        if self.upright {
            Point::new(self.anchor.x + drop, self.anchor.y + back)
        } else {
            Point::new(self.anchor.x - back, self.anchor.y + drop)
        }
    }

    /// The box that the text takes: its width by one em.
    pub fn bounds(&self) -> Rect {
        let (width, size) = (self.font.width(&self.content), self.font.size);
        let back = self.width_before_anchor();
        if self.upright {
            Rect::sized(self.anchor.x - size / 2.0, self.anchor.y + back - width, size, width)
        } else {
            Rect::sized(self.anchor.x - back, self.anchor.y - size / 2.0, width, size)
        }
    }

    fn width_before_anchor(&self) -> f32 {
        match self.align {
            Align::Start => 0.0,
            Align::Middle => self.font.width(&self.content) / 2.0,
            Align::End => self.font.width(&self.content),
        }
    }
}
