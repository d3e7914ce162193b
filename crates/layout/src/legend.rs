//! The key to a picture's colours, along its foot.

use crate::{Color, Font, Point, Ramp, Rect, Scene, Text, Theme};

const FONT: Font = Font::regular(11.0);
const LINE_HEIGHT: f32 = 19.0;
const MARGIN: f32 = 12.0;
const SPACING: f32 = 16.0;
const PAD: f32 = 5.0;
const SWATCH: f32 = 12.0;
const RAMP_WIDTH: f32 = 64.0;
/// However long the legend is, it leaves this share of the height to the picture.
const PICTURE_SHARE: f32 = 0.6;

/// The sample that a [`Legend`] shows beside a name.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Swatch {
    /// No sample: the name is a note.
    None,
    /// A filled square.
    Fill(Color),
    /// A small filled square.
    Dot(Color),
    /// An empty square.
    Outline(Color),
    /// A short line.
    Line(Color),
    /// A dotted line.
    Dotted(Color),
    /// A colour scale between the names of its low and high end.
    Ramp(Ramp, String, String),
}

impl Swatch {
    fn width(&self) -> f32 {
        match self {
            Self::None => 0.0,
            Self::Ramp(_, low, high) => FONT.width(low) + RAMP_WIDTH + FONT.width(high) + 3.0 * PAD,
            _ => SWATCH + PAD,
        }
    }
}

/// Names and swatches that flow into as many lines as they need.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Legend {
    entries: Vec<(Swatch, String)>,
}

impl Legend {
    /// A legend with no entries.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends an entry.
    pub fn push(&mut self, swatch: Swatch, name: impl Into<String>) {
        self.entries.push((swatch, name.into()));
    }

    /// The swatches and their names.
    pub fn entries(&self) -> &[(Swatch, String)] {
        &self.entries
    }

    /// What is left of an area once the legend has taken its foot.
    pub fn above(&self, area: Rect) -> Rect {
        let lines = self.places(area).last().map_or(0, |(line, _)| line + 1);
        let height = if lines == 0 { 0.0 } else { lines as f32 * LINE_HEIGHT + 8.0 };
        Rect {
            bottom: (area.bottom - height).max(area.top + area.height() * PICTURE_SHARE),
            ..area
        }
    }

    /// Draws the legend in the foot of an area.
    pub fn draw(&self, scene: &mut Scene, area: Rect, theme: Theme) {
        let top = self.above(area).bottom + 4.0;
        for ((swatch, name), (line, x)) in self.entries.iter().zip(self.places(area)) {
            let at = Point::new(x, (top + (line as f32 + 0.5) * LINE_HEIGHT).round());
            draw_entry(scene, swatch, name, at, theme);
        }
    }

    /// The line and left edge of each entry.
    fn places(&self, area: Rect) -> impl Iterator<Item = (usize, f32)> {
        let start = area.left + MARGIN;
        self.entries.iter().scan((0, start), move |(line, x), (swatch, name)| {
            let width = swatch.width() + FONT.width(name);
            if *x > start && *x + width > area.right - MARGIN {
                (*line, *x) = (*line + 1, start);
            }
            let place = (*line, x.round());
            *x += width + SPACING;
            Some(place)
        })
    }
}

fn draw_entry(scene: &mut Scene, swatch: &Swatch, name: &str, at: Point, theme: Theme) {
    let square = Rect::sized(at.x, at.y - SWATCH / 2.0, SWATCH, SWATCH);
    let stroke = Rect { top: at.y - 1.0, bottom: at.y + 1.0, ..square };
    let write = |scene: &mut Scene, text: &str, x: f32, color: Color| {
        scene.text(Text::new(text, Point::new(x, at.y), FONT, color));
        x + FONT.width(text) + PAD
    };
    match *swatch {
        Swatch::None => return scene.text(Text::new(name, at, FONT, theme.muted())),
        Swatch::Fill(color) => scene.rect(square, color),
        Swatch::Dot(color) => scene.rect(square.inset(3.0), color),
        Swatch::Outline(color) => scene.outline(square, 1.0, color),
        Swatch::Line(color) => scene.rect(stroke, color),
        Swatch::Dotted(color) => {
            for left in [0.0, 5.0, 10.0] {
                scene.rect(Rect::sized(at.x + left, stroke.top, 2.0, 2.0), color);
            }
        }
        Swatch::Ramp(ramp, ref low, ref high) => {
            let after_name = write(scene, name, at.x, theme.ink());
            let left = write(scene, low, after_name, theme.muted()).round();
            for offset in (0..RAMP_WIDTH as u8).step_by(2).map(f32::from) {
                let slice = Rect::sized(left + offset, at.y - 5.0, 2.0, 10.0);
                scene.rect(slice, ramp.at(offset / (RAMP_WIDTH - 2.0)));
            }
            write(scene, high, left + RAMP_WIDTH + PAD, theme.muted());
            return;
        }
    }
    write(scene, name, at.x + SWATCH + PAD, theme.ink());
}
