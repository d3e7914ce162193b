//! JSON text to a flat list of where its values are.
//!
//! serde_json would recurse on the depth and keep a string for each value, so the syntax is followed
//! here. A comma before a closing bracket is let through, and so are comments and the `NaN` that
//! Python writes.

use crate::{
    MAX_FILE_BYTES, MAX_NODES,
    error::{Problem, ProblemAt},
    formats::found::{check_node_count, push},
    text::line_ends,
};

/// Stands for the list or object around a value at the top level.
const TOP: u32 = u32::MAX;

const WORDS: [&str; 6] = ["null", "true", "false", "NaN", "Infinity", "-Infinity"];

/// A value or a key. A list or an object has its content in the tokens that follow it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    /// The position of its first byte.
    pub(super) start: u32,
    /// For a list or an object, the number of the first token after it. Else one past its last byte.
    pub(super) end: u32,
}

pub(super) fn parse(text: &str) -> Result<Vec<Token>, ProblemAt> {
    let mut parser = Parser { text, at: 0, tokens: room_for(text)?, open: TOP, closer: None };
    parser.skip_space();
    while parser.at < text.len() || parser.open != TOP {
        parser.entry()?;
    }
    Ok(parser.tokens)
}

/// An empty list that can take all the tokens of a text.
fn room_for(text: &str) -> Result<Vec<Token>, Problem> {
    if text.len() as u64 >= MAX_FILE_BYTES {
        return Err(Problem::FileTooLarge);
    }
    let count = |marks: [u8; 2]| -> usize {
        // Counting in bytes lets the compiler look at many at once.
        let in_block = |block: &[u8]| {
            block
                .iter()
                .map(|&byte| u8::from(byte == marks[0]) + u8::from(byte == marks[1]))
                .sum::<u8>()
        };
        text.as_bytes().chunks(usize::from(u8::MAX)).map(|block| usize::from(in_block(block))).sum()
    };
    if text.len() > MAX_NODES {
        check_node_count(memchr::memchr_iter(b'{', text.as_bytes()).count())?;
    }
    // Each token follows one of these marks, unless it is at the top level.
    let most = 1 + count([b',', b':']) + count([b'{', b'[']);
    let mut tokens = Vec::new();
    tokens
        .try_reserve_exact(most)
        .map_err(|_| Problem::out_of_memory((most * size_of::<Token>()) as u64))?;
    Ok(tokens)
}

/// A problem at a byte of the text, with its line and column.
pub(super) fn problem_at(text: &str, at: usize, cause: impl ToString) -> ProblemAt {
    let before = &text[..text.floor_char_boundary(at)];
    let column = before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().count() + 1;
    Problem::Json { column, cause: cause.to_string() }.on_line(line_ends(before) + 1)
}

/// A text less the white space and the comments at its start. A comment that is not closed stays.
#[cold]
pub(crate) fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if let Some(comment) = text.strip_prefix("//") {
            text = comment.split_once(['\n', '\r']).map_or("", |(_, rest)| rest);
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
            text = rest;
        } else {
            return text;
        }
    }
}

/// How many bytes come before the first quote, backslash or control character.
#[inline]
fn plain_length(bytes: &[u8]) -> usize {
    // Strings are short, so eight bytes at a time beat a search that must first be set up. A byte
    // that is less than `limit` borrows in the subtraction, which sets its high bit.
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let below = |block: u64, limit: u8| {
        block.wrapping_sub(EACH_BYTE * u64::from(limit)) & !block & (EACH_BYTE << 7)
    };
    let equal = |block: u64, byte: u8| below(block ^ (EACH_BYTE * u64::from(byte)), 1);
    let (blocks, rest) = bytes.as_chunks();
    for (number, &block) in blocks.iter().enumerate() {
        let block = u64::from_le_bytes(block);
        let stops = equal(block, b'"') | equal(block, b'\\') | below(block, b' ');
        if stops != 0 {
            return number * size_of::<u64>() + (stops.trailing_zeros() / u8::BITS) as usize;
        }
    }
    let is_plain = |byte: &&u8| !matches!(**byte, b'"' | b'\\' | ..b' ');
    size_of_val(blocks) + rest.iter().take_while(is_plain).count()
}

struct Parser<'text> {
    text: &'text str,
    /// Never on white space.
    at: usize,
    tokens: Vec<Token>,
    /// The innermost list or object that has not ended. Until it does, its `end` is the one around it.
    open: u32,
    /// The bracket that ends it.
    closer: Option<u8>,
}

impl Parser<'_> {
    /// Reads the next member or item, or else the end of what is open.
    fn entry(&mut self) -> Result<(), ProblemAt> {
        let closer = self.closer;
        if closer.is_some() && self.peek() == closer {
            let after = self.tokens.len() as u32;
            self.open = std::mem::replace(&mut self.tokens[self.open as usize].end, after);
            self.closer = self.closer_of_open();
            self.advance(1);
            return self.separator();
        }
        if closer == Some(b'}') {
            if self.peek() != Some(b'"') {
                return Err(self.expected("a key in double quotes"));
            }
            self.push(self.string_end()?)?;
            if self.peek() != Some(b':') {
                return Err(self.expected("':'"));
            }
            self.advance(1);
        }
        match self.peek() {
            Some(b'{' | b'[') => {
                let around = std::mem::replace(&mut self.open, self.tokens.len() as u32);
                self.push_token(around)?;
                self.closer = self.closer_of_open();
                self.advance(1);
                return Ok(());
            }
            _ if closer.is_none() => return Err(self.expected("an object")),
            Some(b'"') => self.push(self.string_end()?)?,
            _ => self.push(self.word_end()?)?,
        }
        self.separator()
    }

    fn separator(&mut self) -> Result<(), ProblemAt> {
        match (self.closer, self.peek()) {
            (Some(_), Some(b',')) => self.advance(1),
            (Some(closer), next) if next != Some(closer) => {
                return Err(self.expected(&format!("',' or '{}'", char::from(closer))));
            }
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn closer_of_open(&self) -> Option<u8> {
        let opener = self.text.as_bytes()[self.tokens.get(self.open as usize)?.start as usize];
        Some(if opener == b'{' { b'}' } else { b']' })
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Adds the string, number or word that ends here.
    #[inline]
    fn push(&mut self, end: usize) -> Result<(), Problem> {
        self.push_token(end as u32)?;
        self.advance(end - self.at);
        Ok(())
    }

    #[inline]
    fn push_token(&mut self, end: u32) -> Result<(), Problem> {
        push(&mut self.tokens, Token { start: self.at as u32, end })
    }

    #[inline]
    fn advance(&mut self, bytes: usize) {
        self.at += bytes;
        self.skip_space();
    }

    #[inline]
    fn skip_space(&mut self) {
        while matches!(self.peek(), Some(b' ' | b'\n' | b'\r' | b'\t')) {
            self.at += 1;
        }
        // Text that was copied from a page may be indented with no-break spaces.
        if self.peek().is_some_and(|byte| !byte.is_ascii() || byte == b'/') {
            self.at = self.text.len() - after_comments(&self.text[self.at..]).len();
        }
    }

    #[inline]
    fn string_end(&self) -> Result<usize, ProblemAt> {
        let bytes = self.text.as_bytes();
        let mut at = self.at + 1;
        loop {
            at += plain_length(&bytes[at..]);
            at += match bytes[at..] {
                [b'"', ..] => return Ok(at + 1),
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'u', first, second, third, fourth, ..]
                    if [first, second, third, fourth].iter().all(u8::is_ascii_hexdigit) =>
                {
                    6
                }
                [b'\\', ..] => {
                    return Err(problem_at(
                        self.text,
                        at,
                        "unknown escape; write a backslash as \\\\",
                    ));
                }
                [] => {
                    return Err(problem_at(
                        self.text,
                        self.at,
                        "the string has no closing quote before the file ends",
                    ));
                }
                _ => {
                    return Err(problem_at(
                        self.text,
                        self.at,
                        "the string has no closing quote before a line end or a control character",
                    ));
                }
            };
        }
    }

    fn word_end(&self) -> Result<usize, ProblemAt> {
        let rest = &self.text[self.at..];
        let length = rest
            .bytes()
            .position(|byte| !byte.is_ascii_alphanumeric() && !matches!(byte, b'+' | b'-' | b'.'));
        let word = &rest[..length.unwrap_or(rest.len())];
        let is_number =
            word.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
                && (word.bytes().all(|byte| byte.is_ascii_digit()) || word.parse::<f64>().is_ok());
        if is_number || WORDS.contains(&word) {
            Ok(self.at + word.len())
        } else {
            Err(self.expected("a value"))
        }
    }

    #[cold]
    fn expected(&self, what: &str) -> ProblemAt {
        let ending = if self.peek().is_none() { ", but the file ends" } else { "" };
        problem_at(self.text, self.at, format!("expected {what}{ending}"))
    }
}
