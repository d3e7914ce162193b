//! Rows on standard output, as aligned text, CSV or JSON lines.

mod aligned;
mod cell;
mod pair_lines;
mod paths;
mod spelling;

use std::{
    io::{self, BufWriter, IsTerminal, StdoutLock, Write},
    ops::Range,
};

use rayon::prelude::*;
use treelapse::{
    Step,
    history::rows::{Cell, Row},
};

use self::{aligned::Aligned, spelling::Spelling};
pub(crate) use self::{
    cell::{for_people, printable},
    pair_lines::PairLines,
    spelling::Format,
};
use crate::progress;

/// A step of so many nodes takes a noticeable time to read and compare.
const SLOW_STEP_NODES: usize = 500_000;

/// The rows of so many nodes stay in a core's cache, and so many such tasks even out its work.
const NODES_PER_TASK: u32 = 1024;
const TASKS_PER_THREAD: usize = 8;

/// The `--format` flag of the table commands.
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct FormatArgs {
    /// How to write the rows
    #[arg(long, default_value_t, value_parser = crate::args::choice::<Format>())]
    pub(crate) format: Format,
}

/// Standard output, with a buffer. On a terminal, the progress bar makes way for it.
pub(crate) fn standard_output() -> BufWriter<StdoutLock<'static>> {
    if io::stdout().is_terminal() {
        progress::wipe();
    }
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// A table that is written as its rows come, so that it may have millions.
pub(crate) struct Table {
    format: Format,
    columns: Vec<&'static str>,
    is_terminal: bool,
    /// The header of CSV waits for the first row, so that a run that fails before it prints nothing.
    header: Option<String>,
    output: BufWriter<StdoutLock<'static>>,
    aligned: Aligned,
}

impl Table {
    /// Starts a table with all columns of a type of row.
    pub(crate) fn of<R: Row>(format: Format) -> Self {
        Self::new(format, R::FIELDS)
    }

    /// Starts a table with these columns, in the order of a row's cells. Its other cells are left out.
    pub(crate) fn new(format: Format, columns: &[&'static str]) -> Self {
        Self {
            format,
            columns: columns.to_vec(),
            is_terminal: io::stdout().is_terminal(),
            header: (format == Format::Csv).then(|| columns.join(",")),
            output: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            aligned: Aligned::new(columns),
        }
    }

    /// Writes a whole table.
    pub(crate) fn write<R: Row>(
        format: Format,
        rows: impl IntoIterator<Item = R>,
    ) -> io::Result<()> {
        let mut table = Self::of::<R>(format);
        table.rows(rows)?;
        table.finish()
    }

    /// Adds some rows. In each column, all their paths must be of one tree.
    pub(crate) fn rows<R: Row>(&mut self, rows: impl IntoIterator<Item = R>) -> io::Result<()> {
        let mut spelling = Spelling::new(self.format, self.is_terminal);
        for row in rows {
            self.write_header()?;
            let mut column = 0;
            row.each_cell(|name, cell| {
                let is_wanted = self.columns.get(column) == Some(&name);
                column += usize::from(is_wanted);
                if is_wanted { self.cell(&mut spelling, name, &cell) } else { Ok(()) }
            })?;
            for column in column..self.columns.len() {
                self.cell(&mut spelling, self.columns[column], &Cell::Null)?;
            }
            self.end_row(&mut spelling)?;
        }
        Ok(())
    }

    /// Adds a row with one cell for each column.
    pub(crate) fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        debug_assert_eq!(cells.len(), self.columns.len());
        self.write_header()?;
        let mut spelling = Spelling::new(self.format, self.is_terminal);
        for (column, cell) in cells.iter().enumerate() {
            self.cell(&mut spelling, self.columns[column], cell)?;
        }
        self.end_row(&mut spelling)
    }

    /// Adds as CSV or JSON lines the rows of so many nodes, which are spelt on all cores. `rows_of`
    /// gives the rows of the nodes at some positions.
    pub(crate) fn rows_of_nodes<Rows: Iterator<Item: Row>>(
        &mut self,
        count: u32,
        rows_of: impl Fn(Range<u32>) -> Rows + Sync,
    ) -> io::Result<()> {
        self.write_header()?;
        let (format, is_terminal) = (self.format, self.is_terminal);
        let mut texts = vec![Vec::new(); TASKS_PER_THREAD * rayon::current_num_threads()];
        for first in (0..count).step_by(texts.len() * NODES_PER_TASK as usize) {
            let start = |task: usize| first.saturating_add(task as u32 * NODES_PER_TASK).min(count);
            texts.par_iter_mut().enumerate().try_for_each(|(task, text)| {
                text.clear();
                let mut spelling = Spelling::new(format, is_terminal);
                rows_of(start(task)..start(task + 1)).try_for_each(|row| {
                    row.each_cell(
                        #[inline(always)]
                        |name, cell| spelling.cell(name, &cell, text),
                    )?;
                    spelling.end_row(text)
                })
            })?;
            texts.iter().try_for_each(|text| self.output.write_all(text))?;
        }
        Ok(())
    }

    fn cell(&mut self, spelling: &mut Spelling, name: &str, cell: &Cell<'_>) -> io::Result<()> {
        if self.format != Format::Text {
            return spelling.cell(name, cell, &mut self.output);
        }
        self.aligned.cell(cell);
        Ok(())
    }

    fn end_row(&mut self, spelling: &mut Spelling) -> io::Result<()> {
        match self.format {
            Format::Text => self.aligned.end_row(&mut self.output),
            Format::Csv | Format::Jsonl => spelling.end_row(&mut self.output),
        }
    }

    fn write_header(&mut self) -> io::Result<()> {
        if self.is_terminal {
            progress::wipe();
        }
        self.header.take().map_or(Ok(()), |header| writeln!(self.output, "{header}"))
    }

    /// Shows the rows so far if this step is so large that the next will keep the reader waiting.
    pub(crate) fn flush_after(&mut self, step: &Step) -> io::Result<()> {
        if step.tree().node_count() < SLOW_STEP_NODES {
            return Ok(());
        }
        self.flush()
    }

    /// Shows the rows so far.
    pub(crate) fn flush(&mut self) -> io::Result<()> {
        if self.format == Format::Text {
            self.aligned.release(&mut self.output)?;
        }
        self.output.flush()
    }

    /// Writes what was held back.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.write_header()?;
        self.flush()
    }
}
