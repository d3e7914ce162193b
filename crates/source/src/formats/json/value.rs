//! Looking at parsed JSON without copying it.

use std::borrow::Cow;

use super::tokens::{Token, parse, problem_at};
use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::{document::Transcript, found::check_label},
    sheet::is_missing,
    text::line_ends,
};

/// A text and its tokens.
#[derive(Debug)]
pub(in crate::formats) struct Document<'text> {
    text: &'text str,
    tokens: Vec<Token>,
    has_escapes: bool,
    /// What the text was rewritten from, if the input is in another syntax.
    transcript: Option<&'text Transcript>,
}

impl<'text> Document<'text> {
    pub(in crate::formats) fn parse(text: &'text str) -> Result<Self, ProblemAt> {
        Ok(Self {
            text,
            tokens: parse(text)?,
            has_escapes: memchr::memchr(b'\\', text.as_bytes()).is_some(),
            transcript: None,
        })
    }

    pub(super) fn of(transcript: &'text Transcript) -> Result<Self, ProblemAt> {
        Ok(Self { transcript: Some(transcript), ..Self::parse(&transcript.json)? })
    }

    /// The values at the top level.
    pub(in crate::formats) fn tops(&self) -> Entries<'_> {
        Entries { document: self, next: 0, end: self.tokens.len() as u32, has_keys: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) enum Kind {
    Object,
    List,
    String,
    Number,
    Boolean,
    /// `null`, or the `NaN` that Python writes for a missing value.
    Null,
}

/// A value or a key of a [`Document`].
#[derive(Clone, Copy, Debug)]
pub(in crate::formats) struct Value<'json> {
    document: &'json Document<'json>,
    index: u32,
}

impl<'json> Value<'json> {
    #[inline]
    fn token(self) -> Token {
        self.document.tokens[self.index as usize]
    }

    #[inline]
    pub(in crate::formats) fn kind(self) -> Kind {
        match self.document.text.as_bytes()[self.token().start as usize] {
            b'{' => Kind::Object,
            b'[' => Kind::List,
            b'"' => Kind::String,
            b't' | b'f' => Kind::Boolean,
            b'n' | b'N' => Kind::Null,
            _ => Kind::Number,
        }
    }

    #[inline]
    pub(in crate::formats) fn is(self, kind: Kind) -> bool {
        self.kind() == kind
    }

    #[inline]
    pub(in crate::formats) fn is_nested(self) -> bool {
        matches!(self.kind(), Kind::Object | Kind::List)
    }

    /// How many tokens it has.
    #[inline]
    pub(in crate::formats) fn size(self) -> u32 {
        if self.is_nested() { self.token().end - self.index } else { 1 }
    }

    /// Whether the other value is this one or lies within it.
    pub(in crate::formats) fn contains(self, other: Self) -> bool {
        (self.index..self.index + self.size()).contains(&other.index)
    }

    /// The members of an object or the items of a list. Other values have none.
    #[inline]
    pub(in crate::formats) fn entries(self) -> Entries<'json> {
        let (next, end) = (self.index + 1, self.index + self.size());
        Entries { document: self.document, next, end, has_keys: self.is(Kind::Object) }
    }

    /// A list of only this value.
    pub(in crate::formats) fn alone(self) -> Entries<'json> {
        Entries {
            document: self.document,
            next: self.index,
            end: self.index + self.size(),
            has_keys: false,
        }
    }

    /// The items of a list, or else the value itself.
    pub(in crate::formats) fn one_or_all(self) -> impl Iterator<Item = Self> + Clone {
        if self.is(Kind::List) { self.entries() } else { self.alone() }.values()
    }

    /// The keys, as they are written between their quotes, and the values of an object.
    #[inline]
    pub(in crate::formats) fn members(self) -> impl Iterator<Item = (&'json str, Self)> + Clone {
        self.entries().map_while(|entry| Some((entry.key?.raw(), entry.value)))
    }

    pub(in crate::formats) fn get(self, key: &str) -> Option<Self> {
        self.members().find_map(|(name, value)| (name == key).then_some(value))
    }

    /// A single value as it is written, less any quotes. It is empty for the others and for null.
    #[inline]
    pub(in crate::formats) fn raw(self) -> &'json str {
        let (start, end) = (self.token().start as usize, self.token().end as usize);
        match self.kind() {
            Kind::String => &self.document.text[start + 1..end - 1],
            Kind::Number | Kind::Boolean => &self.document.text[start..end],
            Kind::Object | Kind::List | Kind::Null => "",
        }
    }

    /// As [`raw`](Self::raw), with escapes undone.
    #[inline]
    pub(in crate::formats) fn text(self) -> Cow<'json, str> {
        if self.document.has_escapes { unescaped(self.raw()) } else { self.raw().into() }
    }

    /// As [`text`](Self::text), if it is within the limit for a label.
    #[inline]
    pub(in crate::formats) fn label(self) -> Result<Cow<'json, str>, ProblemAt> {
        let text = self.text();
        check_label(&text).map_err(|problem| self.problem(problem))?;
        Ok(text)
    }

    /// The number, which may be in quotes, or `None` if the value says that there is none.
    pub(in crate::formats) fn number(self) -> Result<Option<f64>, ProblemAt> {
        match self.raw().trim().parse::<f64>() {
            Ok(number) if number.is_finite() => Ok(Some(number)),
            _ if self.is_nested() => Err(self.problem("expected a number")),
            _ if is_missing(self.raw()) => Ok(None),
            _ => Err(self.problem(Problem::NotANumber(excerpt(&self.text())))),
        }
    }

    /// What the document was rewritten from, if the input is in another syntax than JSON.
    pub(super) fn transcript(self) -> Option<&'json Transcript> {
        self.document.transcript
    }

    /// Its line in the input. Counting starts at an earlier value and its line, if one is given.
    pub(super) fn line(self, earlier: Option<(Self, usize)>) -> usize {
        let end = self.token().start;
        if let Some(transcript) = self.transcript() {
            return transcript.line_at(end);
        }
        let (start, line) = earlier.map_or((0, 1), |(earlier, line)| (earlier.token().start, line));
        line + line_ends(&self.document.text[start.min(end) as usize..end as usize])
    }

    /// A problem at the line of this value, and in JSON at its column.
    pub(in crate::formats) fn problem(self, cause: impl ToString) -> ProblemAt {
        match self.transcript() {
            Some(_) => Problem::Unusable(cause.to_string()).on_line(self.line(None)),
            None => problem_at(self.document.text, self.token().start as usize, cause),
        }
    }
}

/// What stands between the quotes of a string, with its escapes undone.
#[inline]
pub(in crate::formats) fn unescaped(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return raw.into();
    }
    // Half a surrogate pair is no character. Its escape stays, so that different names stay different.
    serde_json::from_str::<String>(&format!("\"{raw}\"")).map_or(raw.into(), Into::into)
}

/// An item of a list, or a member of an object with its key.
#[derive(Clone, Copy, Debug)]
pub(in crate::formats) struct Entry<'json> {
    pub(in crate::formats) key: Option<Value<'json>>,
    pub(in crate::formats) value: Value<'json>,
}

impl<'json> Entry<'json> {
    /// A list of only this entry.
    pub(super) fn alone(self) -> Entries<'json> {
        let next = self.key.unwrap_or(self.value).index;
        Entries { next, has_keys: self.key.is_some(), ..self.value.alone() }
    }
}

#[derive(Clone, Debug)]
pub(in crate::formats) struct Entries<'json> {
    document: &'json Document<'json>,
    next: u32,
    end: u32,
    has_keys: bool,
}

impl<'json> Entries<'json> {
    pub(in crate::formats) fn values(self) -> impl Iterator<Item = Value<'json>> + Clone {
        self.map(|entry| entry.value)
    }

    /// How many tokens are left.
    pub(super) fn size(&self) -> u32 {
        self.end.saturating_sub(self.next)
    }

    pub(in crate::formats) fn is_empty(&self) -> bool {
        self.next >= self.end
    }
}

impl<'json> Iterator for Entries<'json> {
    type Item = Entry<'json>;

    #[inline]
    fn next(&mut self) -> Option<Entry<'json>> {
        if self.is_empty() {
            return None;
        }
        let at = |index| Value { document: self.document, index };
        let (key, value) =
            (self.has_keys.then(|| at(self.next)), at(self.next + u32::from(self.has_keys)));
        self.next = value.index + value.size();
        Some(Entry { key, value })
    }
}
