//! A face at a size, and how wide a text is in it.

use super::{
    face::{Face, printable},
    shaping,
};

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
        let characters = text.chars().map(printable);
        let ems: f32 = if self.face.needs_shaping(text) {
            let glyphs = shaping::shaped(self.face, &characters.collect::<String>());
            glyphs.iter().map(|glyph| glyph.advance).sum()
        } else {
            characters.map(|character| self.face.advance(character)).sum()
        };
        ems * self.size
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
}
