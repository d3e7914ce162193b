//! Columns for people: text flush left, numbers flush right.

use std::{
    io::{self, Write},
    iter::repeat_n,
};

use treelapse::history::rows::Cell;
use unicode_width::UnicodeWidthStr;

use super::cell::for_people;

/// How many rows are held back to measure the columns. Later rows widen a column as they need.
const MEASURED_ROWS: usize = 10_000;

/// A longer cell pushes the rest of its own row aside, and not the whole column.
pub(super) const MAX_WIDTH: usize = 60;

#[derive(Clone, Copy, Default)]
struct Column {
    width: usize,
    has_numbers: bool,
}

pub(super) struct Aligned {
    columns: Vec<Column>,
    /// The header and the first rows, until they are released.
    held: Vec<Vec<String>>,
    /// The cells so far of the row that is being added.
    row: Vec<String>,
}

impl Aligned {
    pub(super) fn new(names: &[&str]) -> Self {
        let columns = names.iter().map(|name| Column { width: name.width(), has_numbers: false });
        let header = names.iter().map(|&name| name.to_owned()).collect();
        Self { columns: columns.collect(), held: vec![header], row: Vec::new() }
    }

    /// Adds the next cell of a row.
    pub(super) fn cell(&mut self, cell: &Cell<'_>) {
        let (text, column) = (for_people(cell), &mut self.columns[self.row.len()]);
        column.width = column.width.max(text.width().min(MAX_WIDTH));
        column.has_numbers |= matches!(cell, Cell::Integer(_) | Cell::Number(_));
        self.row.push(text);
    }

    pub(super) fn end_row(&mut self, output: &mut impl Write) -> io::Result<()> {
        let texts = std::mem::take(&mut self.row);
        if self.held.is_empty() {
            return self.write(&texts, output);
        }
        self.held.push(texts);
        if self.held.len() > MEASURED_ROWS { self.release(output) } else { Ok(()) }
    }

    pub(super) fn release(&mut self, output: &mut impl Write) -> io::Result<()> {
        std::mem::take(&mut self.held).iter().try_for_each(|texts| self.write(texts, output))
    }

    fn write(&self, texts: &[String], output: &mut impl Write) -> io::Result<()> {
        let mut line = String::new();
        for (column, text) in self.columns.iter().zip(texts) {
            let padding = column.width.saturating_sub(text.width());
            let before = if column.has_numbers { padding } else { 0 };
            line.extend(repeat_n(' ', before));
            line.push_str(text);
            line.extend(repeat_n(' ', padding - before + 2));
        }
        writeln!(output, "{}", line.trim_end())
    }
}
