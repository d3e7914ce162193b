//! One row as CSV or as a line of JSON.

use std::io::{self, Write};

use treelapse::tree::Tree;

use super::{
    cell::Cell,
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

/// All that any thread needs to write the rows of one table.
pub(crate) struct Spelling {
    pub(super) format: Format,
    pub(super) columns: Vec<&'static str>,
    pub(super) is_terminal: bool,
}

impl Spelling {
    /// Makes the cells for the paths of a tree's nodes.
    pub(crate) fn paths<'tree>(&self, tree: &'tree Tree) -> Paths<'tree> {
        let encoding = match self.format {
            Format::Csv if !self.is_terminal => Some(Encoding::Csv),
            Format::Jsonl => Some(Encoding::Json),
            Format::Csv | Format::Text => None,
        };
        Paths::new(tree, encoding)
    }

    /// Writes a row with one cell for each column.
    pub(crate) fn write(&self, cells: &[Cell<'_>], output: &mut impl Write) -> io::Result<()> {
        if self.format == Format::Jsonl {
            for (position, (column, cell)) in self.columns.iter().zip(cells).enumerate() {
                for piece in [if position == 0 { "{\"" } else { ",\"" }, column, "\":"] {
                    output.write_all(piece.as_bytes())?;
                }
                cell.write_json(output)?;
            }
            return output.write_all(b"}\n");
        }
        for (position, cell) in cells.iter().enumerate() {
            if position > 0 {
                output.write_all(b",")?;
            }
            if self.is_terminal {
                cell.for_terminal().write_csv(output)?;
            } else {
                cell.write_csv(output)?;
            }
        }
        output.write_all(b"\n")
    }
}
