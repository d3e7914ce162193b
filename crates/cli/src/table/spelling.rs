//! One row as CSV or as a line of JSON.

use std::io::{self, Write};

use treelapse::history::rows::Cell;

use super::{
    cell::{write_csv, write_json},
    paths::{Encoding, Paths},
};

treelapse::tree::choice! {
    /// How rows are written.
    #[derive(Default)]
    pub(crate) enum Format {
        /// Aligned columns, for people.
        #[default]
        Text = "text",
        /// Comma-separated values under a header.
        Csv = "csv",
        /// One JSON object a line.
        Jsonl = "jsonl",
    }
}

/// Writes rows cell by cell. In each column, all paths must be of one tree.
pub(super) struct Spelling {
    is_json: bool,
    is_terminal: bool,
    /// For each column so far, its last path.
    paths: Vec<Paths>,
    column: usize,
}

impl Spelling {
    pub(super) fn new(format: Format, is_terminal: bool) -> Self {
        Self { is_json: format == Format::Jsonl, is_terminal, paths: Vec::new(), column: 0 }
    }

    /// Writes the next cell of a row.
    #[inline(always)]
    pub(super) fn cell(
        &mut self,
        name: &str,
        cell: &Cell<'_>,
        output: &mut impl Write,
    ) -> io::Result<()> {
        let column = self.column;
        self.column += 1;
        if self.is_json {
            let pieces = [if column == 0 { "{\"" } else { ",\"" }, name, "\":"];
            pieces.iter().try_for_each(|piece| output.write_all(piece.as_bytes()))?;
        } else if column > 0 {
            output.write_all(b",")?;
        }
        if let Cell::Path(path) = cell
            && (self.is_json || !self.is_terminal)
            && self.paths_of(column).write(*path, output)?
        {
            return Ok(());
        }
        if self.is_json {
            write_json(cell, output)
        } else {
            write_csv(cell, self.is_terminal, output)
        }
    }

    #[inline]
    pub(super) fn end_row(&mut self, output: &mut impl Write) -> io::Result<()> {
        self.column = 0;
        output.write_all(if self.is_json { b"}\n" } else { b"\n" })
    }

    #[inline]
    fn paths_of(&mut self, column: usize) -> &mut Paths {
        if self.paths.len() <= column {
            let encoding = if self.is_json { Encoding::Json } else { Encoding::Csv };
            self.paths.resize_with(column + 1, || Paths::new(encoding));
        }
        &mut self.paths[column]
    }
}
