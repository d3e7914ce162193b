//! One line of text at its place in a scene.

use super::{
    face::printable,
    font::Font,
    shaping::{self, Glyph},
};
use crate::{Color, Point, Rect};

/// How far the baseline lies below the middle of the small letters and capitals, in ems.
const BASELINE_DROP: f32 = 0.35;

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

    /// Whether the text as a whole is read from right to left. Its origin is at the left even so.
    pub fn is_right_to_left(&self) -> bool {
        shaping::is_right_to_left(&self.content)
    }

    /// The glyphs, from the left, or from the bottom if it is upright.
    pub fn glyphs(&self) -> Vec<Glyph> {
        if self.font.face.needs_shaping(&self.content) {
            shaping::shaped(self.font.face, &self.content).to_vec()
        } else {
            shaping::plain(self.font.face, &self.content).collect()
        }
    }

    pub(crate) fn move_down(&mut self, distance: f32) {
        self.anchor.y += distance;
    }

    /// Where the baseline starts.
    pub fn origin(&self) -> Point {
        let (back, drop) = (self.width_before_anchor(), self.font.size * BASELINE_DROP);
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
