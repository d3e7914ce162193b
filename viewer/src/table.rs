//! Rows on standard output, as aligned text, CSV or JSON lines.

mod aligned;
mod cell;
mod pair_lines;
mod paths;

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use aligned::Aligned;
pub(crate) use cell::{Cell, printable};
pub(crate) use pair_lines::PairLines;
use paths::{Encoding, Paths};
pub(crate) use paths::{path_cell, path_labels};
use treelapse::tree::{Step, Tree};

/// A step of so many nodes takes a noticeable time to read and compare.
const SLOW_STEP_NODES: usize = 500_000;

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

/// The `--format` flag of the table commands.
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct FormatArgs {
    /// How to write the rows
    #[arg(long, default_value_t, value_parser = crate::args::choice::<Format>())]
    pub(crate) format: Format,
}

/// A table that is written as its rows come, so that it may have millions.
pub(crate) struct Table {
    format: Format,
    columns: Vec<&'static str>,
    /// That of CSV waits for the first row, so that a run that fails before it prints nothing.
    header: Option<String>,
    output: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    aligned: Aligned,
}

impl Table {
    /// Starts a table with these column names.
    pub(crate) fn new(format: Format, columns: &[&'static str]) -> io::Result<Self> {
        let output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let header = (format == Format::Csv).then(|| columns.join(","));
        let is_terminal = io::stdout().is_terminal();
        let aligned = Aligned::new(columns);
        Ok(Self { format, columns: columns.to_vec(), header, output, is_terminal, aligned })
    }

    /// Makes the cells for the paths of a tree's nodes, and is fastest if they come in preorder.
    pub(crate) fn paths<'tree>(&self, tree: &'tree Tree) -> Paths<'tree> {
        let encoding = match self.format {
            Format::Csv if !self.is_terminal => Some(Encoding::Csv),
            Format::Jsonl => Some(Encoding::Json),
            Format::Csv | Format::Text => None,
        };
        Paths::new(tree, encoding)
    }

    /// Adds a row with one cell for each column.
    pub(crate) fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        debug_assert_eq!(cells.len(), self.columns.len());
        self.write_header()?;
        let output = &mut self.output;
        match self.format {
            Format::Text => self.aligned.row(cells, output),
            Format::Csv => {
                for (position, cell) in cells.iter().enumerate() {
                    output.write_all(if position == 0 { b"" } else { b"," })?;
                    if self.is_terminal {
                        cell.for_terminal().write_csv(output)?;
                    } else {
                        cell.write_csv(output)?;
                    }
                }
                output.write_all(b"\n")
            }
            Format::Jsonl => {
                for (position, (column, cell)) in self.columns.iter().zip(cells).enumerate() {
                    for piece in [if position == 0 { "{\"" } else { ",\"" }, column, "\":"] {
                        output.write_all(piece.as_bytes())?;
                    }
                    cell.write_json(output)?;
                }
                output.write_all(b"}\n")
            }
        }
    }

    fn write_header(&mut self) -> io::Result<()> {
        self.header.take().map_or(Ok(()), |header| writeln!(self.output, "{header}"))
    }

    /// Shows the rows so far if this step is so large that the next will keep the reader waiting.
    pub(crate) fn flush_after(&mut self, step: &Step) -> io::Result<()> {
        if step.tree().node_count() < SLOW_STEP_NODES {
            return Ok(());
        }
        if self.format == Format::Text {
            self.aligned.release(&mut self.output)?;
        }
        self.output.flush()
    }

    /// Writes what was held back.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.write_header()?;
        if self.format == Format::Text {
            self.aligned.release(&mut self.output)?;
        }
        self.output.flush()
    }
}
