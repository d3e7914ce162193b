//! Markdown's headings and lists.

use std::borrow::Cow;

use super::{
    item::{Item, Items, without_slash},
    plain::{have_values_after_colons, split_value},
};
use crate::formats::list::{
    body::{Aside, Body, Line},
    indent::Indentation,
};

const BULLETS: [char; 8] = ['-', '*', '+', '•', '◦', '▪', '‣', '–'];

/// Headings have the indents up to this, so that all other lines lie below them.
const HEADING_LEVELS: usize = 6;

/// How many lines the style is told from.
const SAMPLE_LINES: usize = 400;

/// What a line is by its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Heading,
    Bullet,
    Fence,
    None,
}

/// A line's mark, its indent, and the text after the mark.
fn split(line: &str) -> (Mark, usize, &str) {
    let (width, text) = Indentation::Spaces.split(line);
    let after_hashes = text.trim_start_matches('#');
    let level = text.len() - after_hashes.len();
    let after_digits = text.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let after_number =
        after_digits.strip_prefix(['.', ')']).filter(|_| after_digits.len() < text.len());
    // A list lies below a plain line with the same indent.
    let indent = HEADING_LEVELS + 1 + 2 * width;
    match text.strip_prefix(BULLETS).or(after_number) {
        _ if text.starts_with("```") || text.starts_with("~~~") => (Mark::Fence, indent, text),
        Some(rest) if rest.starts_with([' ', '\t']) => {
            (Mark::Bullet, indent + 1, rest.trim_start())
        }
        _ if (1..=HEADING_LEVELS).contains(&level) && after_hashes.starts_with(' ') => {
            (Mark::Heading, level, after_hashes.trim_end_matches(" #").trim())
        }
        _ => (Mark::None, indent, text),
    }
}

fn marks<'text>(
    body: &Body<'text>,
) -> impl Iterator<Item = (Mark, usize, &'text str)> + Clone + use<'text> {
    body.clone().take(SAMPLE_LINES).map(|(line, _)| split(line.text))
}

/// Whether there are headings of several levels, or a good part of the lines are headings and items
/// that do not just number a flat list.
pub(super) fn is_markdown(body: &Body<'_>) -> bool {
    let marks: Vec<_> = marks(body).collect();
    let count = |wanted| marks.iter().filter(|(mark, ..)| *mark == wanted).count();
    // Where `- a` is followed by `-- b`, the dashes are indents.
    let repeats_bullet = marks.iter().any(|(mark, _, text)| {
        *mark == Mark::None && ["-- ", "** ", "++ "].iter().any(|start| text.starts_with(start))
    });
    let has_subheadings = marks.iter().any(|&(mark, level, _)| mark == Mark::Heading && level > 1);
    let is_flat = marks.windows(2).all(|pair| pair[0].1 == pair[1].1);
    let is_numbered = || {
        body.entries()
            .next()
            .is_some_and(|line| line.text.starts_with(|first: char| first.is_ascii_digit()))
    };
    let is_mostly_marked = (count(Mark::Bullet) > 0 || has_subheadings)
        && (count(Mark::Bullet) + count(Mark::Heading)) * 5 >= marks.len() * 2;
    (is_mostly_marked || (has_subheadings && count(Mark::Heading) > 2))
        && !repeats_bullet
        && !(is_flat && is_numbered())
}

/// What the lines without a mark are, below a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Paragraphs {
    AreText,
    AreNodes,
}

/// Whether most lines are paragraphs, and nearly all of these are as short as names.
pub(super) fn has_named_paragraphs(body: &Body<'_>) -> bool {
    const NAME_WORDS: usize = 10;
    const LEAST: usize = 10;
    let plain: Vec<_> =
        marks(body).filter(|(mark, ..)| *mark == Mark::None).map(|it| it.2).collect();
    let count = |passes: fn(&&&str) -> bool| plain.iter().filter(passes).count();
    plain.len() >= LEAST.max(marks(body).count() / 2)
        && count(|text| text.split(' ').count() <= NAME_WORDS) * 10 >= plain.len() * 9
        && count(|text| text.ends_with(['.', ':', '!', '?'])) * 3 < plain.len() * 2
        && marks(body).all(|(mark, ..)| mark != Mark::Fence)
}

pub(super) fn items<'text>(body: &Body<'text>, paragraphs: Paragraphs) -> Items<'text> {
    let has_headings = marks(body).any(|(mark, ..)| mark == Mark::Heading);
    let has_colons = have_values_after_colons(&body.sample());
    let (mut lines, mut is_in_code) = (body.clone().peekable(), false);
    Box::new(std::iter::from_fn(move || {
        let (line, aside) = lines.next()?;
        let (mut mark, mut indent, text) = split(line.text);
        let next = lines.peek().map(|(next, _)| *next);
        if let Some(level) = next.and_then(underlined_level).filter(|_| mark == Mark::None) {
            (mark, indent) = (Mark::Heading, level);
        }
        is_in_code ^= mark == Mark::Fence;
        let leads_list = next.is_some_and(
            |next| matches!(split(next.text), (Mark::Bullet, below, _) if below > indent),
        );
        let is_group =
            !has_headings && !text.ends_with('.') && (leads_list || text.len() == line.text.len());
        let aside = match mark {
            _ if is_in_code => Some(Aside::Prose),
            Mark::Heading => None,
            Mark::Bullet => aside,
            Mark::None if is_group || paragraphs == Paragraphs::AreNodes => aside,
            Mark::None | Mark::Fence => aside.or(Some(Aside::Prose)),
        };
        let (label, value) = split_value(text, has_colons);
        let label = stressed(label).filter(|_| paragraphs == Paragraphs::AreNodes).unwrap_or(label);
        Some((line, aside.map_or_else(|| Ok(Item { indent, label: as_shown(label), value }), Err)))
    }))
}

/// The level of the heading that this line underlines, if it does.
fn underlined_level(line: Line<'_>) -> Option<usize> {
    let is_all = |sign| line.text.len() > 2 && line.text.bytes().all(|byte| byte == sign);
    [b'=', b'-'].into_iter().position(is_all).filter(|_| !line.follows_blank).map(|at| at + 1)
}

/// A label as a reader of the page sees it: without a tick box, emphasis or the targets of links.
fn as_shown(label: &str) -> Cow<'_, str> {
    let mut label =
        ["[ ] ", "[x] ", "[X] "].iter().find_map(|tick| label.strip_prefix(tick)).unwrap_or(label);
    for mark in ["**", "*", "`"] {
        let inside = label.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        label =
            inside.filter(|inside| !inside.is_empty() && !inside.contains(mark)).unwrap_or(label);
    }
    let mut shown = String::new();
    while let Some((before, text, after)) = first_link(label) {
        shown.extend([before, text.trim_matches('`')]);
        label = after;
    }
    let shown: Cow<'_, str> =
        if shown.is_empty() { without_slash(label).into() } else { (shown + label).into() };
    without_emphasis(&shown).map_or(shown, Cow::Owned)
}

/// The one part of a line that is in bold or italics. It is the name, and the rest describes it.
fn stressed(line: &str) -> Option<&str> {
    let mut parts = line.split(if line.contains("**") { "**" } else { "*" });
    let inside = parts.nth(1).filter(|inside| inside.starts_with(char::is_alphanumeric));
    inside.filter(|_| parts.count() == 1)
}

/// A label less the stars around some of its words, if it has any. A star within a word stays.
fn without_emphasis(label: &str) -> Option<String> {
    let (mut plain, mut rest) = (String::new(), label);
    while let Some(start) = rest.find('*') {
        let (before, from) = rest.split_at(start);
        let mark = if from.starts_with("**") { "**" } else { "*" };
        let (inside, after) = from[mark.len()..].split_once(mark)?;
        if before.ends_with(char::is_alphanumeric) || !inside.starts_with(char::is_alphanumeric) {
            return None;
        }
        plain.extend([before, inside]);
        rest = after;
    }
    (!plain.is_empty()).then(|| plain + rest)
}

/// What stands before the first `[text](target)`, its text, and what stands after it.
fn first_link(label: &str) -> Option<(&str, &str, &str)> {
    let (start, target) = label.split_once("](")?;
    let (before, text) = start.rsplit_once('[')?;
    let mut open_count = 1;
    let end = target.bytes().position(|byte| {
        open_count += i32::from(byte == b'(') - i32::from(byte == b')');
        open_count == 0
    })?;
    Some((before.trim_end_matches('!'), text, &target[end + 1..]))
}
