//! Cells that come one by one, from a workbook or a list of objects, kept as delimited text.
//!
//! One text takes far less memory than a string for each cell, and is read like any other table.

use super::{layout::Given, table::Sheet};
use crate::{error::ProblemAt, text::normalised};

/// Rows of cells. Each row takes one line, so that messages count rows rightly.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    text: String,
    /// How many cells the open row has, and how many delimiters it still owes.
    cells: usize,
    owed: usize,
    width: usize,
    filled_rows: usize,
}

impl Grid {
    /// Adds a cell to the open row.
    pub(crate) fn push(&mut self, cell: &str) {
        self.owed += usize::from(self.cells > 0);
        self.cells += 1;
        if cell.is_empty() {
            return;
        }
        self.text.extend(std::iter::repeat_n('\t', std::mem::take(&mut self.owed)));
        self.width = self.width.max(self.cells);
        let cell = normalised(cell);
        if cell.contains(['"', '\t', '\n', '\r']) {
            let cell = cell.replace("\r\n", " ").replace(['\n', '\r'], " ").replace('"', "\"\"");
            self.text.extend(["\"", &cell, "\""]);
        } else {
            self.text.push_str(&cell);
        }
    }

    pub(crate) fn end_row(&mut self) {
        self.filled_rows += usize::from(!self.text.is_empty() && !self.text.ends_with('\n'));
        self.text.push('\n');
        (self.cells, self.owed) = (0, 0);
    }

    /// How many rows have a cell that is filled in.
    pub(crate) fn filled_rows(&self) -> usize {
        self.filled_rows
    }

    /// Finds the table among the cells, as [`Sheet::open`] does.
    pub(crate) fn open(&self, is_known: impl Fn(&str) -> bool) -> Result<Sheet<'_>, ProblemAt> {
        self.open_with(None, is_known)
    }

    /// As [`open`](Self::open), where the line of the header may be known.
    pub(crate) fn open_with(
        &self,
        header_line: Option<usize>,
        is_known: impl Fn(&str) -> bool,
    ) -> Result<Sheet<'_>, ProblemAt> {
        let given = Given { delimiter: Some(b'\t'), header_line };
        Ok(Sheet::open_with(&self.text, given, is_known)?.of_grid(self.width))
    }
}
