//! Splitting a checklist's text into rows and cells.
//!
//! A Darwin Core Archive may declare any texts as its delimiter and its line end, and any character
//! as its quote. The splitter of ordinary tables knows only the usual ones.

use std::{borrow::Cow, cmp::Reverse};

use memchr::{memchr_iter, memchr3_iter, memmem};

use crate::{
    error::{Problem, ProblemAt},
    text::line_at,
};

/// Darwin Core has about 200 terms. The limit keeps a damaged file from taking all memory.
pub(super) const MAX_COLUMNS: usize = 10_000;

/// How a table is written.
#[derive(Clone, Debug)]
pub(super) struct Dialect {
    /// It must not be empty.
    pub(super) delimiter: String,
    pub(super) quote: Option<char>,
    /// The only text that ends a row. Without one, LF, CR LF and CR all do.
    pub(super) line_end: Option<String>,
}

/// The cells of one row, with the spaces around them.
#[derive(Debug, Default)]
pub(super) struct Row<'text> {
    /// The byte at which the row starts.
    pub(super) offset: usize,
    pub(super) cells: Vec<Cow<'text, str>>,
}

impl Row<'_> {
    /// How many cells there are, up to the last that is filled in.
    pub(super) fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.trim().is_empty())
    }
}

/// What follows a cell.
#[derive(Clone, Copy, PartialEq)]
enum Boundary {
    Delimiter,
    LineEnd,
}

impl Dialect {
    /// Splits the row that starts at a byte of the text, and returns the byte after its line end.
    pub(super) fn split<'text>(
        &self,
        text: &'text str,
        offset: usize,
        row: &mut Row<'text>,
    ) -> Result<usize, ProblemAt> {
        let at_row = |problem: Problem| problem.on_line(line_at(text, offset));
        row.offset = offset;
        row.cells.clear();
        let mut rest = &text[offset..];
        loop {
            let (cell, after) = match self.quoted_cell(rest).map_err(at_row)? {
                Some(quoted) => quoted,
                None => self.plain_cell(rest),
            };
            row.cells.push(cell);
            match self.boundary(after.as_bytes()) {
                Some((Boundary::Delimiter, _)) if row.cells.len() == MAX_COLUMNS => {
                    let limit = format!("a row has more cells than the limit of {MAX_COLUMNS}");
                    return Err(at_row(Problem::PastLimit(limit)));
                }
                Some((Boundary::Delimiter, length)) => rest = &after[length..],
                Some((Boundary::LineEnd, length)) => return Ok(text.len() - after.len() + length),
                None => return Ok(text.len()),
            }
        }
    }

    /// The boundary that these bytes start with, and its length.
    #[inline]
    fn boundary(&self, bytes: &[u8]) -> Option<(Boundary, usize)> {
        let has = |mark: &str| match mark.as_bytes() {
            [only] => bytes.first() == Some(only),
            several => bytes.starts_with(several),
        };
        if has(&self.delimiter) {
            return Some((Boundary::Delimiter, self.delimiter.len()));
        }
        let line_end = match &self.line_end {
            Some(only) => Some(only.as_str()).filter(|only| has(only)),
            None => ["\r\n", "\n", "\r"].into_iter().find(|mark| has(mark)),
        };
        line_end.map(|mark| (Boundary::LineEnd, mark.len()))
    }

    /// The text up to the next boundary, and the rest.
    #[inline]
    fn plain_cell<'text>(&self, text: &'text str) -> (Cow<'text, str>, &'text str) {
        let bytes = text.as_bytes();
        let [one, other] = self.line_end.as_ref().map_or(*b"\n\r", |only| [only.as_bytes()[0]; 2]);
        let end = memchr3_iter(self.delimiter.as_bytes()[0], one, other, bytes)
            .find(|&at| self.boundary(&bytes[at..]).is_some());
        let (cell, rest) = text.split_at(end.unwrap_or(text.len()));
        (cell.into(), rest)
    }

    /// The enclosed cell that the text starts with, and the rest. A cell that only starts with a
    /// quoted word, such as `"Ulmus" sp.`, is not enclosed.
    #[inline]
    fn quoted_cell<'text>(
        &self,
        text: &'text str,
    ) -> Result<Option<(Cow<'text, str>, &'text str)>, Problem> {
        let Some(quote) = self.quote else { return Ok(None) };
        let Some(inside) = self.skip_padding(text).strip_prefix(quote) else { return Ok(None) };
        let width = quote.len_utf8();
        let mut end = inside.find(quote).ok_or(Problem::UnclosedQuote)?;
        while inside[end + width..].starts_with(quote) {
            end += 2 * width;
            end += inside[end..].find(quote).ok_or(Problem::UnclosedQuote)?;
        }
        let (cell, rest) = (&inside[..end], self.skip_padding(&inside[end + width..]));
        if !rest.is_empty() && self.boundary(rest.as_bytes()).is_none() {
            return if cell.contains('\n') { Err(Problem::UnclosedQuote) } else { Ok(None) };
        }
        let cell = match cell.contains(quote) {
            true => cell.replace(&String::from_iter([quote; 2]), &String::from(quote)).into(),
            false => cell.into(),
        };
        Ok(Some((cell, rest)))
    }

    /// Skips the spaces beside a quote, and the CR of a file that declares LF but has CR LF.
    #[inline]
    fn skip_padding<'text>(&self, mut text: &'text str) -> &'text str {
        while text.starts_with([' ', '\r']) && self.boundary(text.as_bytes()).is_none() {
            text = &text[1..];
        }
        text
    }

    /// The dialect with the line end that suits the text.
    ///
    /// If a file has its declared line end, any other kind is text within a cell. But many files
    /// declare one kind and use another, or mix them, so the rows decide.
    pub(super) fn with_fitting_line_end(self, text: &str, least_width: usize) -> Self {
        let any = Self { line_end: None, ..self.clone() };
        let count = |mark: &str| memmem::find_iter(text.as_bytes(), mark).count();
        let Some(declared) = self.line_end.as_deref() else { return any };
        let is_usual = ["\r\n", "\n", "\r"].contains(&declared);
        if declared == "\n" && memchr_iter(b'\r', text.as_bytes()).next().is_none() {
            return any;
        }
        match count(declared) {
            0 => any,
            own if is_usual && own == count("\n") + count("\r") - count("\r\n") => any,
            _ => self.or_if_better(any, text, least_width),
        }
    }

    /// This dialect, unless the other gives rows of more even width, or as even and more of them.
    pub(super) fn or_if_better(self, other: Self, text: &str, least_width: usize) -> Self {
        let mut first = Row::default();
        let width = match other.split(text, 0, &mut first) {
            Ok(_) => first.cells.len().max(least_width),
            Err(_) => return self,
        };
        if other.misfit(text, width) < self.misfit(text, width) { other } else { self }
    }

    /// The cells beyond the width, the rows that fall short of it, and the number of rows.
    fn misfit(&self, text: &str, width: usize) -> (usize, usize, Reverse<usize>) {
        let (mut row, mut offset) = (Row::default(), 0);
        let (mut extra_cells, mut short_rows, mut rows) = (0, 0, 0);
        while offset < text.len() {
            let Ok(next) = self.split(text, offset, &mut row) else {
                return (usize::MAX, 0, Reverse(0));
            };
            if !row.is_blank() {
                extra_cells += row.cells.len().saturating_sub(width);
                short_rows += usize::from(row.cells.len() < width);
                rows += 1;
            }
            offset = next;
        }
        (extra_cells, short_rows, Reverse(rows))
    }
}
