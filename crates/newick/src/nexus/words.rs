//! The words of NEXUS, and passing over the commands that say nothing about trees.

use std::borrow::Cow;

use nom::{Parser, bytes::complete::take_till};

use crate::{
    error::ErrorKind,
    label::quoted,
    limits::MAX_LABEL_BYTES,
    token::{Parsed, blank, comment, fail, is_line_end, peek},
};

fn ends_word(letter: char) -> bool {
    letter.is_ascii_whitespace() || matches!(letter, ';' | ',' | '=' | '[')
}

/// Like [`blank`], with the no-break spaces that text from a web page has beside its plain ones.
pub(super) fn spacing(input: &str) -> Parsed<'_, ()> {
    let mut rest = blank(input)?.0;
    while rest.starts_with(char::is_whitespace) {
        rest = blank(rest.trim_start())?.0;
    }
    Ok((rest, ()))
}

/// The next word, quoted or not. It is empty before punctuation.
pub(crate) fn word(input: &str) -> Parsed<'_, Cow<'_, str>> {
    let (start, ()) = spacing(input)?;
    let (rest, word) = match peek(start) {
        Some(b'\'' | b'"') => quoted(start, |after| after.chars().next().is_none_or(ends_word))?,
        _ => take_till(ends_word).map(|word: &str| word.trim_end().into()).parse(start)?,
    };
    if word.len() > MAX_LABEL_BYTES {
        return fail(start, ErrorKind::LabelTooLong);
    }
    Ok((rest, word))
}

/// The words up to one of the stops, joined by spaces: names with bare spaces are common.
pub(super) fn phrase<'text>(input: &'text str, stops: &[char]) -> Parsed<'text, String> {
    let mut phrase = String::new();
    let mut rest = blank(input)?.0;
    while !rest.is_empty() && !rest.starts_with(stops) {
        let (after, word) = match rest.split_at_checked(1) {
            Some((mark @ ("=" | ","), after)) => (after, Cow::Borrowed(mark)),
            _ => word(rest)?,
        };
        phrase.push_str(&word);
        rest = blank(after)?.0;
        let gap = &after[..after.len() - rest.len()];
        if gap.contains(is_line_end) {
            break;
        }
        phrase.extend(gap.contains([' ', '\t']).then_some(' '));
    }
    if phrase.len() > MAX_LABEL_BYTES {
        return fail(input, ErrorKind::LabelTooLong);
    }
    Ok((rest, phrase.trim_end().replace(is_line_end, "")))
}

/// Passing over an unknown command must not take a tree or its names along, as it would after
/// stray text with no `;`.
pub(super) fn skip_unknown_command(input: &str) -> Parsed<'_, ()> {
    let (rest, ()) = skip_command(input)?;
    let end = input.len() - rest.len();
    let mut start = 0;
    for line in input[..end].split_inclusive(is_line_end) {
        let first = line.split_whitespace().next().unwrap_or_default();
        if ["tree", "utree", "translate"].iter().any(|known| first.eq_ignore_ascii_case(known)) {
            let expected = ErrorKind::Expected("';' before this command, and plain spaces in it");
            return fail(&input[start..], expected);
        }
        start += line.len();
    }
    Ok((rest, ()))
}

/// Goes past the next `;` that is in no comment and no quoted word.
pub(super) fn skip_command(mut rest: &str) -> Parsed<'_, ()> {
    let is_special = |byte| matches!(byte, b';' | b'[' | b'\'' | b'"');
    while let Some(at) = rest.bytes().position(is_special) {
        let (before, after) = (&rest[..at], &rest[at + 1..]);
        rest = match rest.as_bytes()[at] {
            b';' => return Ok((after, ())),
            b'[' => comment(&rest[at..])?.0,
            _ if before.ends_with(char::is_alphanumeric) => after,
            quote => after_quoted(after, quote).unwrap_or(after),
        };
    }
    Ok(("", ()))
}

/// The text after the quote that closes a word, or `None` if the opening one was a stray.
///
/// Notes have stray apostrophes, and taking one for a quote would swallow commands. So a quote
/// does not close where it opens another word, nor beyond a line that starts a block or a tree.
fn after_quoted(inside: &str, quote: u8) -> Option<&str> {
    let mut quotes = memchr::memchr_iter(quote, inside.as_bytes());
    while let Some(at) = quotes.next() {
        let (word, after) = (&inside[..at], &inside[at + 1..]);
        if peek(after) == Some(quote) {
            quotes.next();
        } else if !after.starts_with(char::is_alphanumeric) {
            let starts_command = |line: &str| {
                let first = line.split_whitespace().next().unwrap_or_default().to_lowercase();
                matches!(first.as_str(), "begin" | "end;" | "translate" | "tree" | "utree")
            };
            return (!word.split(is_line_end).skip(1).any(starts_command)).then_some(after);
        } else if !word.ends_with(char::is_alphanumeric) && word.contains(is_line_end) {
            break;
        }
    }
    None
}
