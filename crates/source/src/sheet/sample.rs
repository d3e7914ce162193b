//! A bounded sample of a table's rows, from which its plan is chosen.

use super::{
    rows::{Row, Rows},
    table::Sheet,
};

/// How many cells are looked at. It takes a few milliseconds to profile so many.
const CELLS: usize = 120_000;

/// Blank cells at the end of a row are kept up to so many, so that they cannot fill the memory.
const SPARE_CELLS: usize = 64;

/// The bounds on the rows: enough to show a pattern in a very wide table, and no more than helps.
const ROWS: (usize, usize) = (30, 12_000);

/// In how many places the rest of a long table is looked at. Its start alone would mislead, since
/// the first rows of a sorted table all lie in one branch.
const STRETCHES: usize = 24;

/// The most bytes of one stretch, so that a stray quote does not lead through all the text.
const STRETCH_BYTES: usize = 1 << 20;

/// The first rows of a table, and stretches from the rest of it.
#[derive(Debug)]
pub(crate) struct Sample<'text> {
    pub(crate) rows: Vec<Row<'text>>,
    /// How many of them follow the header without a gap.
    head: usize,
    /// Whether the table has no other rows.
    pub(crate) is_whole: bool,
}

impl<'text> Sample<'text> {
    pub(crate) fn of(sheet: &Sheet<'text>) -> Self {
        let most = (CELLS / sheet.width().max(1)).clamp(ROWS.0, ROWS.1);
        let (mut body, mut rows) = (sheet.body(), Vec::new());
        let mut after_half = body.rows.clone();
        while rows.len() <= most {
            let mut row = Row::default();
            // A broken row is reported when the plan is carried out.
            if !matches!(body.read(&mut row), Ok(true)) {
                return Self { head: rows.len(), rows, is_whole: true };
            }
            row.drop_cells_after(sheet.width() + SPARE_CELLS);
            rows.push(row);
            if rows.len() == most / 2 {
                after_half = body.rows.clone();
            }
        }
        rows.truncate(most / 2);
        let head = rows.len();
        let lengths: foldhash::HashSet<_> = rows.iter().map(|row| row.cells().len()).collect();
        for number in 0..STRETCHES {
            // A stretch may start within a quoted cell, which gives rows of odd lengths.
            let found = stretch(&after_half, number).until_broken();
            let found = found.filter(|row| lengths.contains(&row.cells().len()));
            rows.extend(found.take(head.div_ceil(STRETCHES)));
        }
        Self { rows, head, is_whole: false }
    }

    /// The rows that follow the header without a gap.
    pub(crate) fn head(&self) -> &[Row<'text>] {
        &self.rows[..self.head]
    }
}

/// The whole lines within one of the equal parts of a text.
fn stretch<'text>(rows: &Rows<'text>, number: usize) -> Rows<'text> {
    let length = rows.rest.len() / STRETCHES;
    let start = rows.rest.floor_char_boundary(number * length);
    let end = rows.rest.floor_char_boundary(start + length.min(STRETCH_BYTES));
    let part = &rows.rest[start..end];
    let mut stretch = Rows { rest: &part[..part.rfind(['\n', '\r']).unwrap_or(0)], ..rows.clone() };
    stretch.skip_line();
    stretch
}
