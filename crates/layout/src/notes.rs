//! Sentences above a picture, for what it does not draw.

use crate::{Font, Point, Rect, Scene, Text, Theme, shortened};

const FONT: Font = Font::regular(12.0);
const LINE_HEIGHT: f32 = 16.0;
const MARGIN: f32 = 10.0;
const PAD: f32 = 4.0;
/// The notes take at most this share of the height, and at least a line.
const MOST_HEIGHT: f32 = 0.16;
/// No canvas has room for more characters of one note.
const LONGEST: usize = 1_000;

/// Some sentences, each on lines of its own at the top of an area.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    lines: Vec<String>,
}

impl Notes {
    pub(crate) fn new(sentences: &[String], area: Rect) -> Self {
        let width = area.width() - 2.0 * MARGIN;
        let most = ((area.height() * MOST_HEIGHT / LINE_HEIGHT) as usize).max(1);
        let wrapped = sentences.iter().flat_map(|text| FONT.wrap(&shortened(text, LONGEST), width));
        let mut lines: Vec<_> = wrapped.take(most + 1).collect();
        if lines.len() > most {
            lines.truncate(most);
            lines[most - 1].push_str(" …");
        }
        Self { lines: lines.iter().map(|line| FONT.fit(line, width)).collect() }
    }

    pub(crate) fn height(&self) -> f32 {
        if self.lines.is_empty() { 0.0 } else { self.lines.len() as f32 * LINE_HEIGHT + PAD }
    }

    pub(crate) fn draw(&self, scene: &mut Scene, theme: Theme) {
        for (number, line) in self.lines.iter().enumerate() {
            let at = Point::new(MARGIN, PAD + (number as f32 + 0.5) * LINE_HEIGHT);
            scene.text(Text::new(line, at, FONT, theme.ink()));
        }
    }
}
