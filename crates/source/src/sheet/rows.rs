//! Splitting delimited text into rows and cells.
//!
//! The csv crate would misread three things without a word: a space before a quoted cell, a quote
//! that is never closed, and the line numbers of a file whose lines end in CR.

use std::borrow::Cow;

use crate::{
    error::{Problem, ProblemAt},
    text::line_ends,
};

/// The most cells that a row may have.
const MAX_CELLS: usize = 100_000;

/// A line of a table or a list may have so many bytes.
const MAX_LINE_BYTES: usize = 16 << 20;

/// Refuses a text that has a line past the limit. It looks at only a few lines of a sound text.
pub(crate) fn check_row_lengths(text: &str) -> Result<(), ProblemAt> {
    let (bytes, mut start) = (text.as_bytes(), 0);
    while let Some(window) = bytes.get(start..=start + MAX_LINE_BYTES) {
        let Some(last_end) = memchr::memrchr2(b'\n', b'\r', window) else {
            let cause =
                format!("the line is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20);
            return Err(Problem::PastLimit(cause).on_line(line_ends(&text[..start]) + 1));
        };
        start += last_end + 1;
    }
    Ok(())
}

#[derive(Clone, Debug, Default)]
struct Cell<'text> {
    /// With the spaces around it, since those before it may be indentation.
    text: Cow<'text, str>,
    is_quoted: bool,
}

/// A row that is not blank.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'text> {
    /// The line on which it starts, from 1.
    pub(crate) line: usize,
    cells: Vec<Cell<'text>>,
}

impl<'text> Row<'text> {
    /// The trimmed text in a column, which is empty beyond the end of a short row.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        trimmed(self.untrimmed(column))
    }

    /// The text in a column with the spaces around it.
    #[inline]
    pub(crate) fn untrimmed(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The text in a column, with the spaces around it only if they are within quotes.
    pub(crate) fn as_quoted(&self, column: usize) -> &str {
        match self.cells.get(column) {
            Some(cell) if cell.is_quoted => &cell.text,
            _ => self.cell(column),
        }
    }

    /// The trimmed text in a column, for keeping after the row is gone.
    pub(crate) fn keep(&self, column: usize) -> Cow<'text, str> {
        match self.cells.get(column).map(|cell| &cell.text) {
            Some(Cow::Borrowed(text)) => trimmed(text).into(),
            _ => self.cell(column).to_owned().into(),
        }
    }

    /// The text in a column that must be filled in. The error calls it `what`.
    pub(crate) fn required(&self, column: usize, what: &'static str) -> Result<&str, ProblemAt> {
        match self.cell(column) {
            "" => Err(Problem::EmptyCell(what).on_line(self.line)),
            cell => Ok(cell),
        }
    }

    /// The trimmed cells, with the empty ones.
    pub(crate) fn cells(
        &self,
    ) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator + Clone {
        self.cells.iter().map(|cell| trimmed(&cell.text))
    }

    pub(super) fn drop_cells_after(&mut self, count: usize) {
        if self.cells.len() > count {
            self.cells.truncate(count);
            self.cells.shrink_to_fit();
        }
    }

    /// The cells that are filled in.
    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// How many cells there are, up to the last that is filled in.
    pub(crate) fn width(&self) -> usize {
        self.cells().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// As [`str::trim`], but quicker for the many cells that have nothing to trim.
#[inline]
fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim(),
    }
}

#[derive(Clone, Debug)]
pub(super) struct Rows<'text> {
    pub(super) rest: &'text str,
    pub(super) line: usize,
    pub(super) delimiter: u8,
}

impl<'text> Rows<'text> {
    pub(super) fn new(text: &'text str, delimiter: u8) -> Self {
        Self { rest: text, line: 1, delimiter }
    }

    /// Reads the next row that is not blank into `row`, and says whether there was one.
    pub(super) fn read(&mut self, row: &mut Row<'text>) -> Result<bool, ProblemAt> {
        while !self.rest.is_empty() {
            row.line = self.line;
            row.cells.clear();
            loop {
                row.cells.push(self.cell()?);
                if self.rest.as_bytes().first() != Some(&self.delimiter) {
                    break;
                }
                if row.cells.len() == MAX_CELLS {
                    let cause = format!("the row has more cells than the limit of {MAX_CELLS}");
                    return Err(Problem::PastLimit(cause).on_line(row.line));
                }
                self.rest = &self.rest[1..];
            }
            self.end_line();
            if row.filled().next().is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Passes over what is left of the line, whatever quotes it has.
    pub(super) fn skip_line(&mut self) {
        let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes());
        self.rest = &self.rest[end.unwrap_or(self.rest.len())..];
        self.end_line();
    }

    fn end_line(&mut self) {
        let line_end = if self.rest.starts_with("\r\n") { 2 } else { self.rest.len().min(1) };
        self.rest = &self.rest[line_end..];
        self.line += 1;
    }

    /// The rows that are left, up to any that is broken.
    pub(super) fn until_broken(mut self) -> impl Iterator<Item = Row<'text>> {
        std::iter::from_fn(move || {
            let mut row = Row::default();
            self.read(&mut row).ok()?.then_some(row)
        })
    }

    #[inline]
    fn cell(&mut self) -> Result<Cell<'text>, ProblemAt> {
        if matches!(self.rest.as_bytes().first(), Some(b' ' | b'"' | b'='))
            // `="007"` keeps a spreadsheet from dropping the zeros.
            && let Some(inside) = self.rest.strip_prefix('=').unwrap_or(self.rest.trim_start_matches(' ')).strip_prefix('"')
            && let Some(text) = self.quoted_cell(inside)?
        {
            return Ok(Cell { text, is_quoted: true });
        }
        let end = memchr::memchr3(self.delimiter, b'\n', b'\r', self.rest.as_bytes());
        let (text, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        Ok(Cell { text: text.into(), is_quoted: false })
    }

    /// The cell after an opening quote, or `None` if it only starts with a quoted word.
    fn quoted_cell(&mut self, inside: &'text str) -> Result<Option<Cow<'text, str>>, ProblemAt> {
        let unclosed = || Problem::UnclosedQuote.on_line(self.line);
        let mut end = inside.find('"').ok_or_else(unclosed)?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"').ok_or_else(unclosed)?;
        }
        if !self.ends_cell(&inside[end + 1..]) {
            match self.end_after_stray_quote(inside, end) {
                Some(later) => end = later,
                None if line_ends(&inside[..end]) == 0 => return Ok(None),
                None => return Err(unclosed()),
            }
        }
        let (cell, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
        let is_plain = memchr::memchr3(b'"', b'\n', b'\r', cell.as_bytes()).is_none();
        let lines = if is_plain { 0 } else { line_ends(cell) };
        (self.rest, self.line) = (rest, self.line + lines);
        Ok(Some(if is_plain {
            cell.into()
        } else {
            let guarded = cell.strip_prefix("=\"\"").and_then(|rest| rest.strip_suffix("\"\""));
            let cell = guarded.filter(|inside| !inside.contains('"')).unwrap_or(cell);
            cell.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', "\n").into()
        }))
    }

    /// Whether a delimiter or the end of the line comes next, after any spaces.
    #[inline]
    fn ends_cell(&self, rest: &str) -> bool {
        let next = rest.bytes().find(|&byte| byte != b' ');
        next.is_none_or(|next| [self.delimiter, b'\n', b'\r'].contains(&next))
    }

    /// The closing quote of a cell whose inner quotes were not doubled, as in `"Called "Osier" abroad"`.
    /// It is on the line of the first such quote, and comes before the quote that opens another cell.
    #[cold]
    fn end_after_stray_quote(&self, inside: &str, stray: usize) -> Option<usize> {
        /// Each cell of a row may be searched so far, so the search must be short.
        const REACH: usize = 4096;
        let bytes = &inside.as_bytes()[..inside.len().min(stray + REACH)];
        let opens_cell = |at: usize| bytes[at - 1] == self.delimiter;
        if stray > 0 && opens_cell(stray) {
            return None;
        }
        let mut is_paired = false;
        for at in
            memchr::memchr3_iter(b'"', b'\n', b'\r', &bytes[stray + 1..]).map(|at| at + stray + 1)
        {
            if bytes[at] != b'"' {
                return None;
            }
            let after = &inside[at + 1..];
            // An inner quote may stand before a comma too, but no quoted cell or line end follows that.
            let is_last =
                after.as_bytes().get(1).copied().is_none_or(|next| b"\"\r\n".contains(&next))
                    || after.starts_with(['\n', '\r']);
            if self.ends_cell(after) && (is_paired || is_last) {
                return Some(at);
            } else if opens_cell(at) && !after.starts_with(' ') {
                return None;
            }
            is_paired = !is_paired;
        }
        None
    }
}
