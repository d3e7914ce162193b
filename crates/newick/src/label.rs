//! Labels, quoted or bare, with the ways in which programs bend the rules.

use std::borrow::Cow;

use crate::{
    error::ErrorKind,
    token::{Parsed, comment, fail, is_line_end, peek, plain},
    warning::{WarningKind, Warnings},
};

/// The label at the start of the input, which is empty if there is none.
///
/// Comments at its end are left in the input, since they annotate the node.
pub(crate) fn label<'text>(
    input: &'text str,
    warnings: &mut Warnings,
) -> Parsed<'text, Cow<'text, str>> {
    if !matches!(peek(input), Some(b'\'' | b'"')) {
        return bare(input, warnings);
    }
    let (rest, mut label) = quoted(input, closes_label)?;
    if label.contains(is_line_end) {
        warnings.note(WarningKind::JoinedLines, input);
        label = label.replace(is_line_end, "").into();
    }
    if !starts_with_mark(rest) {
        return Ok((rest, label));
    }
    let (rest, mark) = bare(rest, warnings)?;
    Ok((rest, label + mark))
}

/// A label that is just a stretch of the input, as nearly all are. `None` calls for [`label`].
#[inline(always)]
pub(crate) fn simple_label(input: &str) -> Option<(&str, &str)> {
    let (rest, label) = match peek(input)? {
        b'\'' => {
            let end = 1 + memchr::memchr3(b'\'', b'\n', b'\r', &input.as_bytes()[1..])?;
            (input[end..].strip_prefix('\'')?, &input[1..end])
        }
        b'"' | b'{' | ..=b' ' => return None,
        _ => Some(plain(input)).filter(|(_, run)| !run.ends_with([' ', '\t', '\x0c']))?,
    };
    matches!(peek(rest), Some(b',' | b')' | b':' | b';')).then_some((rest, label))
}

/// Unquoted text up to the next delimiter, joined across comments and line ends.
pub(crate) fn bare<'text>(
    input: &'text str,
    warnings: &mut Warnings,
) -> Parsed<'text, Cow<'text, str>> {
    let (mut rest, first) = piece(input);
    let mut text = Cow::Borrowed(first);
    // Where the last piece with anything in it ended, in the input and in the text.
    let mut end = (rest, first.trim_ascii_end().len());
    let mut wrapped = false;
    loop {
        match peek(rest) {
            Some(b'[') => rest = comment(rest)?.0,
            Some(b'\n' | b'\r') => (rest, wrapped) = (&rest[1..], true),
            _ => break,
        }
        let (after, more) = piece(rest);
        if wrapped && more.trim_ascii_start().starts_with("//") {
            break;
        }
        rest = after;
        if !more.is_empty() {
            text.to_mut().push_str(more);
        }
        if !more.trim_ascii().is_empty() {
            end = (rest, text.trim_ascii_end().len());
            if wrapped {
                warnings.note(WarningKind::JoinedLines, input);
            }
        }
    }
    match &mut text {
        Cow::Borrowed(text) => *text = &text[..end.1],
        Cow::Owned(text) => text.truncate(end.1),
    }
    if is_hybrid(&text) {
        warnings.note(WarningKind::Network, input);
    }
    Ok((end.0, text))
}

/// Like [`plain`], but `#` is text.
fn piece(input: &str) -> (&str, &str) {
    let mut rest = plain(input).0;
    while let Some(after) = rest.strip_prefix('#') {
        rest = plain(after).0;
    }
    (rest, &input[..input.len() - rest.len()])
}

/// Whether a label ends in a tag of extended Newick, such as `#H1`.
fn is_hybrid(label: &str) -> bool {
    let stem = label.trim_end_matches(|letter: char| letter.is_ascii_digit());
    stem.len() < label.len() && ["#H", "#R", "#LGT"].iter().any(|tag| stem.ends_with(tag))
}

/// Whether the text starts with a branch mark of PAML or HyPhy, such as `#1` or `{Fg}`.
fn starts_with_mark(text: &str) -> bool {
    matches!(peek(text.trim_start_matches(' ')), Some(b'#' | b'$' | b'{'))
}

fn closes_label(after: &str) -> bool {
    let next = peek(after.trim_ascii_start());
    matches!(next, None | Some(b',' | b')' | b':' | b';' | b'[' | b'(')) || starts_with_mark(after)
}

/// The text in the quotes that the input starts with.
///
/// A single quote ends it only if `closes` accepts what follows, because many programs do not
/// double the apostrophes in a name.
pub(crate) fn quoted(input: &str, closes: fn(&str) -> bool) -> Parsed<'_, Cow<'_, str>> {
    let (quote, mut rest) = input.split_at(1);
    let mut text = Cow::Borrowed("");
    let mut inside_stray_quotes = false;
    while let Some(at) = memchr::memchr(quote.as_bytes()[0], rest.as_bytes()) {
        let (mut piece, after) = (&rest[..at], &rest[at + 1..]);
        if let Some(after_pair) = after.strip_prefix(quote) {
            text += &rest[..=at];
            if inside_stray_quotes && closes(after_pair) {
                return Ok((after_pair, text));
            }
            rest = after_pair;
            continue;
        }
        if closes(after) {
            return Ok((after, text + piece));
        }
        // Such a quote opens the next label, so going on would swallow the nodes in between.
        let opens_another = piece.trim_ascii_end().ends_with([',', '(', ')', ';'])
            || after.trim_ascii_start().starts_with(quote);
        if opens_another {
            break;
        }
        match piece.strip_suffix('\\') {
            Some(unescaped) => piece = unescaped,
            None => inside_stray_quotes = piece.is_empty() || piece.ends_with(' '),
        }
        text += piece;
        text += quote;
        rest = after;
    }
    fail(input, ErrorKind::UnclosedQuote)
}
