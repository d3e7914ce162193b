//! From characters to placed glyphs: direction, joining, marks and the choice of font.

use std::{borrow::Cow, cell::RefCell, ops::Range, rc::Rc, sync::LazyLock};

use foldhash::HashMap;
use rustybuzz::{Direction, UnicodeBuffer};
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

use super::{
    face::{Face, printable},
    system,
    typeface::Typeface,
};

/// Each thread keeps so many shaped texts, which is several frames' worth of labels.
const MOST_CACHED: usize = 10_000;
/// A text of more bytes is no label that a frame draws, and is not worth keeping.
const LONGEST_CACHED: usize = 2_000;

/// One glyph of a [`Text`](super::Text), for renderers. Lengths are in ems.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Glyph {
    /// The font that it comes from.
    pub typeface: Typeface,
    /// Its number there. 0 is the box for a character that no font has.
    pub id: u16,
    /// How far along the baseline it starts.
    pub along: f32,
    /// How far above the baseline it stands.
    pub above: f32,
    /// How far it moves the pen.
    pub advance: f32,
    /// The bytes of the text that it shows. Of several glyphs for the same bytes, only one has any.
    pub bytes: Range<usize>,
}

/// The glyphs of a text that needs no shaping.
pub(super) fn plain(face: Face, text: &str) -> impl Iterator<Item = Glyph> {
    let typeface = Typeface::bundled(face);
    text.char_indices().scan(0.0, move |pen, (start, character)| {
        let (id, advance) = face.glyph(character);
        let along = std::mem::replace(pen, *pen + advance);
        let bytes = start..start + character.len_utf8();
        Some(Glyph { typeface, id, along, above: 0.0, advance, bytes })
    })
}

/// The glyphs of any text, from left to right. It must hold only printable characters.
pub(super) fn shaped(face: Face, text: &str) -> Rc<[Glyph]> {
    type Cache = HashMap<String, Rc<[Glyph]>>;
    thread_local!(static CACHES: RefCell<[Cache; 2]> = RefCell::default());
    if text.len() > LONGEST_CACHED {
        return shape(face, text).into();
    }
    CACHES.with_borrow_mut(|caches| {
        let cache = &mut caches[face as usize];
        if let Some(glyphs) = cache.get(text) {
            return Rc::clone(glyphs);
        }
        if cache.len() >= MOST_CACHED {
            cache.clear();
        }
        Rc::clone(cache.entry(text.to_owned()).or_insert(shape(face, text).into()))
    })
}

/// Whether a text as a whole runs from right to left. One that has letters of both directions
/// does not, since it may be one of our sentences that starts with a label.
pub(super) fn is_right_to_left(text: &str) -> bool {
    let mut classes = text.chars().map(bidi_class);
    !text.is_ascii()
        && classes.clone().all(|class| class != BidiClass::L)
        && classes.any(|class| matches!(class, BidiClass::R | BidiClass::AL))
}

fn shape(face: Face, text: &str) -> Vec<Glyph> {
    let mut glyphs = Vec::new();
    if text.is_empty() {
        return glyphs;
    }
    let base = if is_right_to_left(text) { Level::rtl() } else { Level::ltr() };
    let (levels, runs) = ParagraphBidiInfo::new(text, Some(base)).visual_runs(0..text.len());
    let mut pen = 0.0;
    for run in runs {
        let direction = if levels[run.start].is_rtl() {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        };
        let mut parts = by_typeface(face, text, run, direction);
        if direction == Direction::RightToLeft {
            parts.reverse();
        }
        for (typeface, bytes) in parts {
            shape_part(typeface, text, bytes, direction, &mut pen, &mut glyphs);
        }
    }
    glyphs
}

/// Splits a run of one direction where the font changes, and where Arabic starts or ends.
fn by_typeface(
    face: Face,
    text: &str,
    run: Range<usize>,
    direction: Direction,
) -> Vec<(Typeface, Range<usize>)> {
    let bundled = Typeface::bundled(face);
    let is_invisible = |character| bidi_class(character) == BidiClass::BN;
    let fallback = |character| {
        (!bundled.has(character) && !is_invisible(character))
            .then(|| system::typeface_with(character, face))?
    };
    // Letters that join must come from one font, so one that the run needs anyway comes first.
    let needed = (direction == Direction::RightToLeft)
        .then(|| text[run.clone()].chars().find_map(fallback))
        .flatten();
    let mut parts: Vec<(Typeface, Range<usize>)> = Vec::new();
    let mut was_arabic = false;
    for (offset, character) in text[run.clone()].char_indices() {
        let (start, class) = (run.start + offset, bidi_class(character));
        let current = parts.last().map(|(typeface, _)| *typeface);
        let attached = current.filter(|current| {
            is_invisible(character) || (class == BidiClass::NSM && current.has(character))
        });
        let typeface = attached
            .or(needed.filter(|needed| needed.has(character)))
            .or_else(|| fallback(character))
            .unwrap_or(bundled);
        let is_arabic = match class {
            BidiClass::AL => true,
            BidiClass::R | BidiClass::L => false,
            _ => was_arabic,
        };
        let end = start + character.len_utf8();
        match parts.last_mut() {
            Some((own, bytes)) if *own == typeface && is_arabic == was_arabic => bytes.end = end,
            _ => parts.push((typeface, start..end)),
        }
        was_arabic = is_arabic;
    }
    parts
}

fn shape_part(
    typeface: Typeface,
    text: &str,
    part: Range<usize>,
    direction: Direction,
    pen: &mut f32,
    glyphs: &mut Vec<Glyph>,
) {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(&text[part.clone()]);
    buffer.set_direction(direction);
    let output = rustybuzz::shape(typeface.shaper(), &[], buffer);
    let ems = |units: i32| units as f32 / typeface.shaper().units_per_em() as f32;
    let start_of = |info: &rustybuzz::GlyphInfo| part.start + info.cluster as usize;
    let mut starts: Vec<_> = output.glyph_infos().iter().map(start_of).collect();
    starts.sort_unstable();
    let mut previous = None;
    for (info, position) in output.glyph_infos().iter().zip(output.glyph_positions()) {
        let start = start_of(info);
        let next = starts.get(starts.partition_point(|&other| other <= start));
        let is_first = previous.replace(start) != Some(start);
        let advance = ems(position.x_advance);
        glyphs.push(Glyph {
            typeface,
            id: info.glyph_id as u16,
            along: *pen + ems(position.x_offset),
            above: ems(position.y_offset),
            advance,
            bytes: start..if is_first { next.copied().unwrap_or(part.end) } else { start },
        });
        *pen += advance;
    }
}

impl Typeface {
    /// The system's fonts that a text needs, since the bundled font lacks some of its characters.
    ///
    /// The system is not asked unless there is such a character.
    pub fn needed_by(text: &str) -> Vec<Self> {
        let face = Face::Regular;
        let lacking = text.chars().map(printable).filter(|&character| {
            !character.is_ascii() && face.glyph(character).0 == 0 && !character.is_whitespace()
        });
        let mut needed = Vec::new();
        for typeface in lacking.filter_map(|character| system::typeface_with(character, face)) {
            if !needed.contains(&typeface) {
                needed.push(typeface);
            }
        }
        needed
    }
}

/// A text for a renderer that sets characters side by side from the left: on each line what runs
/// from right to left is turned round, and Arabic letters have their joined forms.
///
/// It is for showing only. A text without such letters is returned as it is.
#[doc(hidden)]
pub fn in_drawing_order(text: &str) -> Cow<'_, str> {
    /// The characters that stand for the forms of Arabic letters and for mirrored brackets, by glyph.
    static FORMS: LazyLock<HashMap<u16, char>> = LazyLock::new(|| {
        let forms = ('\u{fb50}'..='\u{fdff}').chain('\u{fe80}'..='\u{fefc}');
        let forms = forms.chain('\u{621}'..='\u{6ff}').chain("()[]{}<>«»".chars());
        forms.map(|form| (Face::Regular.glyph(form).0, form)).filter(|(id, _)| *id != 0).collect()
    });
    let turns = |character| matches!(bidi_class(character), BidiClass::R | BidiClass::AL);
    if text.is_ascii() || !text.chars().any(turns) {
        return text.into();
    }
    let turned = |line: &str| {
        let line: String = line.chars().map(printable).collect();
        let mut turned = String::new();
        for glyph in shaped(Face::Regular, &line).iter() {
            let is_bundled = glyph.typeface == Typeface::bundled(Face::Regular);
            match FORMS.get(&glyph.id).filter(|_| is_bundled) {
                Some(&form) => turned.push(form),
                None => turned.push_str(&line[glyph.bytes.clone()]),
            }
        }
        turned
    };
    text.split('\n').map(turned).collect::<Vec<_>>().join("\n").into()
}
