//! The value of a line of OBO, which may end in `{qualifiers}` and a `! comment`.

use std::borrow::Cow;

/// A value that is one or more ids, and the text within its braces.
pub(super) fn split_ids(value: &str) -> (&str, &str) {
    let mut marks = unescaped_marks(value).filter(|&(_, mark)| matches!(mark, b'!' | b'{'));
    match marks.next() {
        Some((at, b'{')) => (&value[..at], qualifiers(&value[at..]).map_or("", |(it, _)| it)),
        Some((at, _)) => (&value[..at], ""),
        None => (value, ""),
    }
}

/// Whether the qualifiers make a line hold only in some cases, such as within one taxon. OWL calls
/// such a line a general class inclusion. It says nothing about the term as a whole.
pub(super) fn is_conditional(qualifiers: &str) -> bool {
    let mut outside_quotes = qualifiers.split('"').step_by(2);
    outside_quotes.any(|names| names.contains("gci_relation") || names.contains("gci_filler"))
}

/// A value that is free text, less its qualifiers and its comment.
///
/// The format asks for `!` and `{` to be escaped, but names such as `N-{2-chloroethyl}urea` are
/// published as they are. So these count only after white space, and qualifiers must have a `=`.
pub(super) fn free_text(value: &str) -> Cow<'_, str> {
    /// Each try reads to the end of the line at worst, so their number is limited.
    const MOST_BRACES: usize = 8;
    let mut brace_count = 0;
    let end = unescaped_marks(value).find(|&(at, mark)| {
        let is_after_space = at == 0 || value.as_bytes()[at - 1].is_ascii_whitespace();
        brace_count += usize::from(is_after_space && mark == b'{');
        let ends_value = |(inside, rest): (&str, &str)| {
            inside.contains('=') && (rest.is_empty() || rest.starts_with('!'))
        };
        let are_qualifiers = || qualifiers(&value[at..]).is_some_and(ends_value);
        is_after_space
            && (mark == b'!' || (mark == b'{' && brace_count <= MOST_BRACES && are_qualifiers()))
    });
    unescaped(value[..end.map_or(value.len(), |(at, _)| at)].trim_ascii_end())
}

/// What stands within the braces that a text starts with, and what follows them. Quoted text may
/// hold braces and `!`.
fn qualifiers(text: &str) -> Option<(&str, &str)> {
    let mut is_quoted = false;
    let (end, _) = unescaped_marks(text).find(|&(_, mark)| {
        is_quoted ^= mark == b'"';
        mark == b'}' && !is_quoted
    })?;
    Some((&text[1..end], text[end + 1..].trim_ascii_start()))
}

/// The bytes that no backslash escapes, with their positions.
fn unescaped_marks(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut is_escaped = false;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && byte == b'\\';
        !was_escaped
    })
}

pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut plain, mut letters) = (String::new(), text.chars().filter(|&letter| letter != '\r'));
    while let Some(letter) = letters.next() {
        plain.extend(match (letter == '\\').then(|| letters.next()) {
            None => Some(letter),
            Some(None | Some('\n')) => None,
            Some(Some('n' | 't' | 'W')) => Some(' '),
            Some(escaped) => escaped,
        });
    }
    plain.into()
}
