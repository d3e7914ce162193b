//! Splitting delimited text into rows and cells.
//!
//! The csv crate would misread three things without a word: a space before a quoted cell, a quote
//! that is never closed, and the line numbers of a file whose lines end in CR.

use std::borrow::Cow;

use crate::{Problem, error::Flaw, text::line_ends};

/// How many rows a guess about the table rests on.
const SAMPLE_ROWS: usize = 60;

/// More cells than this in a row mean that the text is no table.
const MAX_CELLS: usize = 100_000;

/// A row that is not blank, with its cells trimmed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'text> {
    /// The line on which it starts, from 1.
    pub(crate) line: usize,
    pub(super) cells: Vec<Cow<'text, str>>,
}

impl<'text> Row<'text> {
    /// The text in a column, which is empty beyond the end of a short row.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The text in a column, for keeping after the row is gone.
    pub(crate) fn keep(&self, column: usize) -> Cow<'text, str> {
        self.cells.get(column).cloned().unwrap_or_default()
    }

    /// The text in a column that must be filled in. The error calls it `what`.
    pub(crate) fn required(&self, column: usize, what: &'static str) -> Result<&str, Flaw> {
        match self.cell(column) {
            "" => Err(Problem::EmptyCell(what).on_line(self.line)),
            cell => Ok(cell),
        }
    }

    /// How many cells there are, up to the last that is filled in.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rows<'text> {
    rest: &'text str,
    line: usize,
    pub(super) delimiter: u8,
}

impl<'text> Rows<'text> {
    pub(super) fn new(text: &'text str, delimiter: u8) -> Self {
        Self { rest: text, line: 1, delimiter }
    }

    /// Reads the next row that is not blank into `row`, and says whether there was one.
    pub(super) fn read(&mut self, row: &mut Row<'text>) -> Result<bool, Flaw> {
        while !self.rest.is_empty() {
            row.line = self.line;
            row.cells.clear();
            loop {
                row.cells.push(self.cell()?);
                match self.rest.strip_prefix(char::from(self.delimiter)) {
                    Some(_) if row.cells.len() == MAX_CELLS => {
                        return Err(Problem::UnknownForm.on_line(row.line));
                    }
                    Some(rest) => self.rest = rest,
                    None => break,
                }
            }
            let line_end = if self.rest.starts_with("\r\n") { 2 } else { self.rest.len().min(1) };
            self.rest = &self.rest[line_end..];
            self.line += 1;
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The next few rows, up to any that is broken.
    pub(super) fn sample(mut self) -> Vec<Row<'text>> {
        let next = || {
            let mut row = Row::default();
            self.read(&mut row).ok()?.then_some(row)
        };
        std::iter::from_fn(next).take(SAMPLE_ROWS).collect()
    }

    fn cell(&mut self) -> Result<Cow<'text, str>, Flaw> {
        if let Some(inside) = self.rest.trim_start_matches(' ').strip_prefix('"')
            && let Some(cell) = self.quoted_cell(inside)?
        {
            return Ok(cell);
        }
        let end = memchr::memchr3(self.delimiter, b'\n', b'\r', self.rest.as_bytes());
        let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        Ok(cell.trim().into())
    }

    /// The cell after an opening quote, or `None` if it only starts with a quoted word.
    fn quoted_cell(&mut self, inside: &'text str) -> Result<Option<Cow<'text, str>>, Flaw> {
        let unclosed = || Problem::UnclosedQuote.on_line(self.line);
        let mut end = inside.find('"').ok_or_else(unclosed)?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"').ok_or_else(unclosed)?;
        }
        let (cell, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
        let lines = line_ends(cell);
        if rest.bytes().next().is_some_and(|next| ![self.delimiter, b'\n', b'\r'].contains(&next)) {
            return if lines == 0 { Ok(None) } else { Err(unclosed()) };
        }
        (self.rest, self.line) = (rest, self.line + lines);
        let cell = cell.trim();
        Ok(Some(if cell.contains(['"', '\r']) {
            cell.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            cell.into()
        }))
    }
}
