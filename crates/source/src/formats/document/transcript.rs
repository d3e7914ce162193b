//! A document rewritten as JSON, which remembers the line that each value comes from.

use std::ops::Range;

use crate::{MAX_FILE_BYTES, error::Problem, formats::found::push, options::InputFormat};

/// JSON text that is written value by value. A comma follows every value within a list or an
/// object, since the reader of JSON accepts one before a closing bracket.
#[derive(Debug)]
pub(crate) struct Transcript {
    pub(crate) form: InputFormat,
    pub(crate) json: String,
    /// For a web page, the share of its text that each member of the top object holds.
    pub(crate) shares: Vec<f64>,
    /// The bytes of the JSON at which the line of the original changes, and the new lines.
    lines: Vec<(u32, u32)>,
    /// The brackets that close what is open, the innermost last.
    closers: Vec<char>,
}

impl Transcript {
    pub(super) fn new(form: InputFormat) -> Self {
        let (json, shares, lines, closers) = Default::default();
        Self { form, json, shares, lines, closers }
    }

    /// The line of the original that a byte of the JSON comes from.
    pub(crate) fn line_at(&self, offset: u32) -> usize {
        let count = self.lines.partition_point(|&(start, _)| start <= offset);
        self.lines[..count].last().map_or(1, |&(_, line)| line as usize)
    }

    /// Says which line the next values come from.
    pub(super) fn set_line(&mut self, line: usize) -> Result<(), Problem> {
        if self.lines.last().is_some_and(|&(_, last)| last as usize == line) {
            return Ok(());
        }
        push(&mut self.lines, (self.json.len() as u32, line as u32))
    }

    pub(super) fn open_object(&mut self) -> Result<(), Problem> {
        push(&mut self.closers, '}')?;
        self.append("{")
    }

    pub(super) fn open_list(&mut self) -> Result<(), Problem> {
        push(&mut self.closers, ']')?;
        self.append("[")
    }

    pub(super) fn close(&mut self) -> Result<(), Problem> {
        let Some(closer) = self.closers.pop() else { return Ok(()) };
        self.append(closer.encode_utf8(&mut [0]))?;
        self.append(if self.closers.is_empty() { "\n" } else { "," })
    }

    pub(super) fn key(&mut self, key: &str) -> Result<(), Problem> {
        self.quoted(key)?;
        self.append(":")
    }

    pub(super) fn text(&mut self, text: &str) -> Result<(), Problem> {
        self.quoted(text)?;
        self.append(",")
    }

    /// Writes a number, a boolean or `null`, which must be valid in JSON.
    pub(super) fn literal(&mut self, literal: &str) -> Result<(), Problem> {
        self.append(literal)?;
        self.append(",")
    }

    /// Writes an earlier value or member again.
    pub(super) fn repeat(&mut self, earlier: Range<usize>) -> Result<(), Problem> {
        self.reserve(earlier.len())?;
        self.json.extend_from_within(earlier);
        Ok(())
    }

    fn quoted(&mut self, text: &str) -> Result<(), Problem> {
        if text.bytes().any(|byte| matches!(byte, b'"' | b'\\' | ..b' ')) {
            return self.append(&serde_json::Value::from(text).to_string());
        }
        ["\"", text, "\""].into_iter().try_for_each(|piece| self.append(piece))
    }

    fn append(&mut self, piece: &str) -> Result<(), Problem> {
        self.reserve(piece.len())?;
        self.json.push_str(piece);
        Ok(())
    }

    fn reserve(&mut self, bytes: usize) -> Result<(), Problem> {
        let size = (self.json.len() + bytes) as u64;
        if size >= MAX_FILE_BYTES {
            return Err(Problem::FileTooLarge);
        }
        self.json.try_reserve(bytes).map_err(|_| Problem::out_of_memory(size * 2))
    }
}

/// Finds the lines of bytes of a text. It is quick when each byte is near the one before.
#[derive(Debug)]
pub(super) struct LineFinder<'text> {
    bytes: &'text [u8],
    offset: usize,
    line: usize,
}

impl<'text> LineFinder<'text> {
    pub(super) fn new(text: &'text str, first_line: usize) -> Self {
        Self { bytes: text.as_bytes(), offset: 0, line: first_line }
    }

    /// The line of a byte that is not before the one last asked for.
    pub(super) fn line_at(&mut self, offset: usize) -> usize {
        let (bytes, start) = (self.bytes, self.offset);
        self.offset = offset.clamp(start, bytes.len());
        let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[start..self.offset]);
        self.line += ends.filter(|at| !bytes[start + at..].starts_with(b"\r\n")).count();
        self.line
    }
}
