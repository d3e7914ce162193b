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

use aligned::Aligned;
pub(crate) use cell::{Cell, printable};
pub(crate) use pair_lines::PairLines;
use paths::Paths;
pub(crate) use paths::{path_cell, path_labels};
use rayon::prelude::*;
pub(crate) use spelling::{Format, Spelling};
use treelapse::tree::{Step, Tree};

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

/// A table that is written as its rows come, so that it may have millions.
pub(crate) struct Table {
    spelling: Spelling,
    /// That of CSV waits for the first row, so that a run that fails before it prints nothing.
    header: Option<String>,
    output: BufWriter<StdoutLock<'static>>,
    aligned: Aligned,
}

impl Table {
    /// Starts a table with these column names.
    pub(crate) fn new(format: Format, columns: &[&'static str]) -> io::Result<Self> {
        let output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let header = (format == Format::Csv).then(|| columns.join(","));
        let is_terminal = io::stdout().is_terminal();
        let aligned = Aligned::new(columns);
        let spelling = Spelling { format, columns: columns.to_vec(), is_terminal };
        Ok(Self { spelling, header, output, aligned })
    }

    /// Makes the cells for the paths of a tree's nodes, and is fastest if they come in preorder.
    pub(crate) fn paths<'tree>(&self, tree: &'tree Tree) -> Paths<'tree> {
        self.spelling.paths(tree)
    }

    /// Adds a row with one cell for each column.
    pub(crate) fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        debug_assert_eq!(cells.len(), self.spelling.columns.len());
        self.write_header()?;
        match self.spelling.format {
            Format::Text => self.aligned.row(cells, &mut self.output),
            Format::Csv | Format::Jsonl => self.spelling.write(cells, &mut self.output),
        }
    }

    /// Adds the rows of all nodes of a tree as CSV or JSON lines, which `spell` writes on all cores.
    pub(crate) fn rows_of_nodes(
        &mut self,
        tree: &Tree,
        spell: impl Fn(Range<u32>, &Spelling, &mut Vec<u8>) -> io::Result<()> + Sync,
    ) -> io::Result<()> {
        self.write_header()?;
        let count = tree.node_count() as u32;
        let mut texts = vec![Vec::new(); TASKS_PER_THREAD * rayon::current_num_threads()];
        for first in (0..count).step_by(texts.len() * NODES_PER_TASK as usize) {
            let start = |task: usize| first.saturating_add(task as u32 * NODES_PER_TASK).min(count);
            texts.par_iter_mut().enumerate().try_for_each(|(task, text)| {
                text.clear();
                spell(start(task)..start(task + 1), &self.spelling, text)
            })?;
            texts.iter().try_for_each(|text| self.output.write_all(text))?;
        }
        Ok(())
    }

    fn write_header(&mut self) -> io::Result<()> {
        self.header.take().map_or(Ok(()), |header| writeln!(self.output, "{header}"))
    }

    /// Shows the rows so far if this step is so large that the next will keep the reader waiting.
    pub(crate) fn flush_after(&mut self, step: &Step) -> io::Result<()> {
        if step.tree().node_count() < SLOW_STEP_NODES {
            return Ok(());
        }
        if self.spelling.format == Format::Text {
            self.aligned.release(&mut self.output)?;
        }
        self.output.flush()
    }

    /// Writes what was held back.
    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.write_header()?;
        if self.spelling.format == Format::Text {
            self.aligned.release(&mut self.output)?;
        }
        self.output.flush()
    }
}
