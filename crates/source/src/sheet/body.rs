//! Telling the rows of data from what else stands below the header.

use super::{
    layout::{Layout, is_comment},
    rows::{Row, Rows},
};
use crate::{
    error::{Problem, ProblemAt},
    plan::Tally,
};

/// The most rows that the notes below a table may have.
const MAX_FOOTNOTES: usize = 50;

/// Reads the rows of data: not blank rows, repeats of the header, or notes.
#[derive(Debug)]
pub(crate) struct Body<'sheet, 'text> {
    layout: &'sheet Layout<'text>,
    pub(super) rows: Rows<'text>,
    /// The rows so far, and those of them that were left out.
    pub(crate) tally: Tally,
}

impl<'sheet, 'text> Body<'sheet, 'text> {
    pub(super) fn new(layout: &'sheet Layout<'text>) -> Self {
        Self { layout, rows: layout.rows.clone(), tally: Tally::default() }
    }

    /// Reads the next row into `row`, and says whether there was one.
    pub(crate) fn read(&mut self, row: &mut Row<'text>) -> Result<bool, ProblemAt> {
        loop {
            let next_line = self.rows.line;
            if !self.rows.read(row)? {
                return Ok(false);
            }
            let Layout { header, width, most_cells, .. } = self.layout;
            if header.first().is_some_and(|first| row.cell(0) == first)
                && row.filled().eq(header.iter().filter(|header| !header.is_empty()))
            {
                continue;
            }
            self.tally.rows += 1;
            if row.cells().len() == 1 && *width > 1 && is_comment(row) {
                self.tally.leave_out(1, "comments", Some(row.line));
            } else if self.rows.delimiter == b'|' && self.is_frame(row) {
                self.tally.leave_out(1, "ruled lines", Some(row.line));
            } else if let Some(count) =
                (row.line > next_line).then(|| self.footnotes(row)).flatten()
            {
                self.tally.rows += count - 1;
                self.tally.leave_out(count, "notes below the table", Some(row.line));
                self.rows.rest = "";
            } else if row.cells().len() > *most_cells && row.width() > *most_cells {
                return Err(
                    Problem::ExtraCells { found: row.width(), expected: *width }.on_line(row.line)
                );
            } else {
                return Ok(true);
            }
        }
    }

    pub(crate) fn is_at_end(&self) -> bool {
        matches!(self.rows.clone().read(&mut Row::default()), Ok(false))
    }

    /// Whether a row is the rule that Markdown and databases draw below a header, or the count of
    /// the rows that a database prints last.
    fn is_frame(&self, row: &Row<'_>) -> bool {
        let is_rule =
            |cell: &str| cell.contains("--") && cell.bytes().all(|byte| b"-:+".contains(&byte));
        row.filled().all(is_rule)
            || (row.cells().len() == 1 && row.cell(0).starts_with('(') && self.is_at_end())
    }

    /// How many rows there are from this one on, if they are all remarks, such as `Source: census`.
    fn footnotes(&self, row: &Row<'text>) -> Option<usize> {
        let is_lone = |row: &Row<'_>| row.filled().count() == 1;
        let is_remark = |row: &Row<'_>| {
            row.filled().any(|text| {
                text.contains(": ") || text.starts_with('*') || text.split(' ').count() > 5
            })
        };
        if self.layout.width < 2 || !is_lone(row) {
            return None;
        }
        let (mut rows, mut next) = (self.rows.clone(), Row::default());
        let (mut count, mut remarks) = (1, usize::from(is_remark(row)));
        while rows.read(&mut next).ok()? {
            if !is_lone(&next) || count == MAX_FOOTNOTES {
                return None;
            }
            count += 1;
            remarks += usize::from(is_remark(&next));
        }
        (remarks * 2 >= count).then_some(count)
    }
}
