//! Text that is too long: by its characters, or for the room that it has.

use std::borrow::Cow;

use super::{face::printable, font::Font, shaping};

const ELLIPSIS: char = '…';
/// Sums of widths differ by this much from one order of adding to another.
const ROUNDING: f32 = 0.01;
/// Fewer characters before an ellipsis say nothing.
const FEWEST_KEPT: usize = 2;
/// It takes about so many letters to recognise a word.
const TELLING: usize = 5;
/// No script takes more characters than this for an em, marks included.
const MOST_CHARACTERS_PER_EM: f32 = 8.0;
/// The share of its room that a label's beginning keeps when the part that differs is cut too.
const HEAD_SHARE: f32 = 0.3;

/// A text of at most so many characters, and an ellipsis if it had more.
///
/// A label may be a megabyte long. This costs what is kept.
#[doc(hidden)]
pub fn shortened(text: &str, most_characters: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most_characters) {
        Some((end, _)) => format!("{}{ELLIPSIS}", &text[..end]).into(),
        None => text.into(),
    }
}

impl Font {
    /// The text, cut short with an ellipsis if it is too wide. Empty if under two characters fit.
    ///
    /// It costs what fits, however long the text is.
    pub fn fit(self, text: &str, width: f32) -> String {
        let ellipsis = self.face.advance(ELLIPSIS) * self.size;
        let (mut used, mut cut, mut kept) = (0.0, 0, 0);
        for (offset, character) in text.char_indices() {
            if !self.face.is_plain(character) {
                return self.fit_shaped(text, width);
            }
            used += self.face.advance(printable(character)) * self.size;
            if used > width + ROUNDING {
                return if kept < FEWEST_KEPT { String::new() } else { cut_at(text, cut) };
            }
            if used + ellipsis <= width {
                (cut, kept) = (offset + character.len_utf8(), kept + 1);
            }
        }
        text.to_owned()
    }

    /// As [`fit`](Self::fit), for a label between two others. Where the cut would leave little but what
    /// it shares with one of them, the middle goes instead: `Human pap…virus 12`.
    pub fn fit_among(self, label: &str, neighbours: [&str; 2], width: f32) -> String {
        let fitted = self.fit(label, width);
        if fitted.is_empty() || fitted == label {
            return fitted;
        }
        let kept = fitted.trim_end_matches(ELLIPSIS);
        let shared = neighbours
            .into_iter()
            .filter(|other| *other != label)
            .map(|other| shared_prefix(label, other));
        let tells_little = |&shared: &usize| {
            shared >= kept.len() || shared >= 2 * TELLING && kept.len() < shared + TELLING
        };
        let Some(shared) = shared.max().filter(tells_little) else {
            return fitted;
        };
        // The part that differs starts with its word, if that leaves room for the beginning.
        let room = width * (1.0 - HEAD_SHARE);
        let last = label.floor_char_boundary(shared.min(label.len() - 1));
        let word = label[..last].rfind(|character: char| !character.is_alphanumeric());
        let word = word.map_or(0, |before| label.ceil_char_boundary(before + 1));
        let shows_it = |&start: &usize| {
            self.fit(&label[start..], room).trim_end_matches(ELLIPSIS).len() > last - start
        };
        let start = Some(word).filter(shows_it).unwrap_or(last);
        let tail = self.fit(&label[start..], room);
        match self.fit(label, width - self.width(&tail)) {
            head if head.is_empty() => self.fit(&format!("{ELLIPSIS}{tail}"), width),
            head => head + &tail,
        }
    }

    /// Cuts between two clusters of glyphs, so that no letter loses its marks.
    fn fit_shaped(self, text: &str, width: f32) -> String {
        let most = (width / self.size * MOST_CHARACTERS_PER_EM) as usize;
        let text: String = shortened(text, most).chars().map(printable).collect();
        if self.width(&text) <= width + ROUNDING {
            return text;
        }
        let mut glyphs = shaping::shaped(self.face, &text).to_vec();
        glyphs.sort_by_key(|glyph| glyph.bytes.start);
        let (mut used, mut cuts) = (self.face.advance(ELLIPSIS) * self.size, Vec::new());
        for cluster in glyphs.chunk_by(|one, next| one.bytes.start == next.bytes.start) {
            if used > width {
                break;
            }
            cuts.push(cluster[0].bytes.start);
            used += cluster.iter().map(|glyph| glyph.advance * self.size).sum::<f32>();
        }
        // A letter that becomes the last of its word may take a wider form.
        let mut candidates = cuts.into_iter().skip(FEWEST_KEPT).rev().map(|cut| cut_at(&text, cut));
        candidates.find(|cut| self.width(cut) <= width + ROUNDING).unwrap_or_default()
    }
}

fn cut_at(text: &str, end: usize) -> String {
    format!("{}{ELLIPSIS}", text[..end].trim_end())
}

/// How many bytes two labels have in common at their start, as far as any frame could show.
fn shared_prefix(one: &str, other: &str) -> usize {
    const MOST_COMPARED: usize = 1_000;
    one.bytes()
        .zip(other.bytes())
        .take(MOST_COMPARED)
        .take_while(|(one, other)| one == other)
        .count()
}
