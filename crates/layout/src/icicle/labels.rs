//! A label inside its node: level or upright, on as many lines as it needs.

use crate::{Align, Color, Font, Point, Rect, Scene, Text, text};

const SMALLEST: f32 = 10.0;
const PAD: f32 = 3.0;
const LEADING: f32 = 1.22;
/// A label is not cut to less than this length.
const LEAST_SHORTENED: f32 = 50.0;
/// No node has room for more characters than this.
const LONGEST: usize = 240;
/// A node of this width and height gets the largest font.
const ROOMY: [f32; 2] = [160.0, 60.0];
/// No word fits a shorter node.
const SHORTEST: f32 = 24.0;
/// A note is of second rank, and so paler than its label.
const NOTE_OPACITY: f32 = 0.75;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Level,
    Upright,
}

impl Reading {
    /// The length of a line in a rectangle, and how many lines of this font it holds.
    fn room(self, rect: Rect, font: Font) -> (f32, usize) {
        let (length, thickness) = match self {
            Self::Level => (rect.width(), rect.height()),
            Self::Upright => (rect.height(), rect.width()),
        };
        (length - 2.0 * PAD, ((thickness + 1.5) / (font.size * LEADING)) as usize)
    }
}

pub(super) fn has_room(rect: Rect) -> bool {
    rect.width().min(rect.height()) > SMALLEST && rect.width().max(rect.height()) >= SHORTEST
}

/// Writes a label and, if there is room for all of both, a note under it.
pub(super) fn draw(
    scene: &mut Scene,
    rect: Rect,
    label: &str,
    note: Option<String>,
    ground: Color,
) {
    let label = &*text::shortened(label, LONGEST);
    let whole = |note: &str, reading: Reading, size: f32| {
        let fonts = [Font::regular(size), Font::regular(SMALLEST)];
        let (length, most) = reading.room(rect, fonts[0]);
        let parts = [label, note].into_iter().zip(fonts).zip([1.0, NOTE_OPACITY]);
        let lines: Vec<_> = parts
            .flat_map(|((text, font), opacity)| {
                font.wrap(text, length).into_iter().map(move |line| (line, font, opacity))
            })
            .collect();
        let fits =
            lines.len() <= most && lines.iter().all(|(line, font, _)| font.width(line) <= length);
        fits.then_some((reading, lines))
    };
    let attempts = [
        (Reading::Level, 14.0),
        (Reading::Level, 12.0),
        (Reading::Level, 11.0),
        (Reading::Upright, 11.0),
        (Reading::Upright, SMALLEST),
    ];
    let note = note.as_deref().map(|note| text::shortened(note, LONGEST));
    let note = note.as_deref();
    let is_roomy = rect.width() >= ROOMY[0] && rect.height() >= ROOMY[1];
    let attempts = attempts.into_iter().skip(usize::from(!is_roomy));
    let found = (note.into_iter().chain([""]))
        .find_map(|note| attempts.clone().find_map(|(reading, size)| whole(note, reading, size)));
    let (reading, lines) = found.unwrap_or_else(|| cut(rect, label));

    let mut offset = -lines.iter().map(|(_, font, _)| font.size * LEADING).sum::<f32>() / 2.0;
    for (line, font, opacity) in lines {
        let (middle, shift) = (rect.center(), offset + font.size * LEADING / 2.0);
        let color = ground.mix(ground.contrasting(), opacity);
        scene.text(
            match reading {
                Reading::Level => {
                    Text::new(line, Point::new(middle.x, middle.y + shift), font, color)
                }
                Reading::Upright => {
                    Text::new(line, Point::new(middle.x + shift, middle.y), font, color).upright()
                }
            }
            .aligned(Align::Middle),
        );
        offset += font.size * LEADING;
    }
}

/// As much of a label as fits along the longer side.
fn cut(rect: Rect, label: &str) -> (Reading, Vec<(String, Font, f32)>) {
    let reading = if rect.width() >= rect.height() { Reading::Level } else { Reading::Upright };
    let font = Font::regular(SMALLEST);
    let (length, most) = reading.room(rect, font);
    let mut lines = font.wrap(label, length);
    if lines.len() > most {
        let rest = lines.split_off(most.max(1) - 1).join(" ");
        lines.push(rest);
    }
    // The first few letters of each word are only noise.
    if length < LEAST_SHORTENED && lines.iter().any(|line| font.width(line) > length) {
        lines.clear();
    }
    (reading, lines.iter().map(|line| (font.fit(line, length), font, 1.0)).collect())
}

/// A similarity in two digits. Only a full match reads as 1, and only none as 0.
pub(super) fn two_digits(similarity: f64) -> String {
    match similarity {
        1.0 => "1".to_owned(),
        0.995.. => ">0.99".to_owned(),
        ..0.005 => "<0.01".to_owned(),
        _ => format!("{similarity:.2}"),
    }
}
