//! The words, IRIs, strings and brackets of the functional syntax.

use std::borrow::Cow;

use super::malformed;
use crate::error::{Problem, excerpt};

#[derive(Debug)]
pub(super) enum Token<'text> {
    /// A keyword and the bracket after it. The arguments of `HasKey` have brackets and no keyword.
    Open(&'text str),
    Close,
    /// What stands between `<` and `>`.
    Iri(&'text str),
    /// An abbreviated IRI, a blank node, a number, or a part of a prefix's declaration.
    Word(&'text str),
    /// A text and its language, which may be empty. Its datatype does not matter.
    Literal(Cow<'text, str>, &'text str),
}

pub(super) struct Tokens<'text> {
    rest: &'text str,
    length: usize,
    /// The byte at which the last token starts.
    pub(super) offset: usize,
}

impl<'text> Tokens<'text> {
    pub(super) fn new(text: &'text str) -> Self {
        Self { rest: text, length: text.len(), offset: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Option<Token<'text>>, Problem> {
        self.skip_space();
        self.offset = self.length - self.rest.len();
        Ok(Some(match self.rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'<') => Token::Iri(self.iri()?),
            Some(b'"') => self.literal()?,
            Some(b')') => {
                self.rest = &self.rest[1..];
                Token::Close
            }
            Some(_) => {
                let word = self.word();
                self.skip_space();
                // A name before a bracket, as in `HasKey(:A (:p) ())`, is no keyword.
                if !word.contains(':') && self.take("(") {
                    Token::Open(word)
                } else {
                    Token::Word(word)
                }
            }
        }))
    }

    fn take(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with('#') {
            let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes());
            self.rest = self.rest[end.unwrap_or(self.rest.len())..].trim_ascii_start();
        }
    }

    fn word(&mut self) -> &'text str {
        let ends_word = |byte: u8| byte.is_ascii_whitespace() || b"()<\"".contains(&byte);
        let end = self.rest.bytes().position(ends_word).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        word
    }

    fn iri(&mut self) -> Result<&'text str, Problem> {
        let end =
            memchr::memchr3(b'>', b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
        let (iri, rest) = self.rest.split_at(end);
        let unclosed = || malformed(format!("{:?} is not an IRI that ends in >", excerpt(iri)));
        self.rest = rest.strip_prefix('>').ok_or_else(unclosed)?;
        Ok(&iri[1..])
    }

    fn literal(&mut self) -> Result<Token<'text>, Problem> {
        let (inside, mut end) = (&self.rest[1..], 0);
        loop {
            let rest = inside.as_bytes().get(end..).unwrap_or_default();
            end += memchr::memchr2(b'"', b'\\', rest).ok_or(Problem::UnclosedQuote)?;
            if inside.as_bytes()[end] == b'"' {
                break;
            }
            end += 2;
        }
        self.rest = &inside[end + 1..];
        self.skip_space();
        let language = if self.take("@") { self.word() } else { "" };
        if self.take("^^") {
            self.skip_space();
            _ = if self.rest.starts_with('<') { self.iri()? } else { self.word() };
        }
        Ok(Token::Literal(unescaped(&inside[..end]), language))
    }
}

/// The syntax escapes only the quote and the backslash.
fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    text.split(r"\\").map(|part| part.replace("\\\"", "\"")).collect::<Vec<_>>().join(r"\").into()
}
