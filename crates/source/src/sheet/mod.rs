//! Delimited text as spreadsheets and people save it, whatever its columns mean.

mod layout;
mod number;
mod rows;

use std::borrow::Cow;

pub(crate) use number::{Numbers, is_missing, is_number};
pub(crate) use rows::Row;
use rows::Rows;

use crate::{Problem, context::Context, error::Flaw, notice::short_list};

/// What the last row says if it only adds up the others.
const TOTALS: [&str; 5] = ["total", "totals", "grand total", "sum", "total:"];

pub(crate) const TOTAL_NOTE: &str = "the last row looks like a total, and was passed over";
pub(crate) const TITLE_NOTE: &str = "the rows start here; the lines above were passed over";

/// A table whose delimiter and header have been found.
#[derive(Clone, Debug)]
pub(crate) struct Sheet<'text> {
    /// Empty if the table starts with data.
    header: Vec<Cow<'text, str>>,
    width: usize,
    /// The rows below the header.
    rows: Rows<'text>,
    /// The line of the header, or of the first row, if there is text above it.
    line_after_title: Option<usize>,
    may_end_in_total: bool,
}

impl<'text> Sheet<'text> {
    /// Finds the table in a text. `is_known` picks out the [keys](header_key) of the headers that
    /// the caller can use, which tell the header from a title above it.
    pub(crate) fn open(text: &'text str, is_known: impl Fn(&str) -> bool) -> Result<Self, Flaw> {
        layout::find(text, &is_known).ok_or_else(|| {
            let fault = Rows::new(text, b',').read(&mut Row::default()).err();
            fault.unwrap_or(Problem::Empty.into())
        })
    }

    /// The same table, in which a last row that says "total" is data like any other.
    pub(crate) fn keeping_totals(&self) -> Self {
        Self { may_end_in_total: false, ..self.clone() }
    }

    /// The same table, in which what was taken for the header is a row, unless a title is above it.
    pub(crate) fn without_header(self, text: &'text str) -> Self {
        match self.line_after_title {
            Some(_) => self,
            None => Self { header: Vec::new(), rows: Rows::new(text, self.delimiter()), ..self },
        }
    }

    pub(crate) fn has_header(&self) -> bool {
        !self.header.is_empty()
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn delimiter(&self) -> u8 {
        self.rows.delimiter
    }

    /// The header of a column, which may be empty.
    pub(crate) fn header(&self, column: usize) -> &str {
        self.header.get(column).map_or("", |header| header)
    }

    /// What messages call a column.
    pub(crate) fn title(&self, column: usize) -> String {
        match self.header(column) {
            "" => format!("column {}", column + 1),
            header => format!("{:?}", crate::error::excerpt(header)),
        }
    }

    /// The column of the first of these [keys](header_key) that the header has.
    pub(crate) fn column(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| self.header.iter().position(|header| header_key(header) == *key))
    }

    /// The column that a user named, by its header or by its number from 1.
    pub(crate) fn named_column(&self, name: &str) -> Result<usize, Flaw> {
        let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < self.width);
        (self.header.iter().position(|header| header == name))
            .or_else(|| self.column(&[&header_key(name)]))
            .or_else(by_number)
            .ok_or_else(|| self.missing_column(format!("{name:?}")))
    }

    /// Whether the user asked for no column in a role.
    pub(crate) fn is_declined(&self, name: Option<&str>) -> bool {
        name == Some("none") && self.column(&["none"]).is_none()
    }

    /// The error for a column that is not there, which lists those that are.
    pub(crate) fn missing_column(&self, wanted: impl Into<String>) -> Flaw {
        let titles: Vec<_> = (0..self.width).map(|column| self.title(column)).collect();
        Problem::MissingColumn { wanted: wanted.into(), found: short_list(&titles) }.into()
    }

    /// The first rows, from which to guess what a column holds.
    pub(crate) fn sample(&self) -> Vec<Row<'text>> {
        self.rows.clone().sample()
    }

    /// Whether two rows have the same text in a column.
    pub(crate) fn has_repeats(&self, column: usize) -> bool {
        let (mut rows, mut row) = (self.rows.clone(), Row::default());
        let mut seen = foldhash::HashSet::default();
        while let Ok(true) = rows.read(&mut row) {
            if !seen.insert(row.keep(column)) {
                return true;
            }
        }
        false
    }

    /// Finds out how the numbers in these columns are written. It reads all rows.
    pub(crate) fn numbers(
        &self,
        columns: &[usize],
        context: &mut Context<'_>,
    ) -> Result<Numbers, Flaw> {
        let (mut rows, mut row) = (self.rows.clone(), Row::default());
        let mut survey = Numbers::survey();
        while !columns.is_empty() && rows.read(&mut row)? {
            for &column in columns {
                survey.add(row.cell(column), row.line);
            }
        }
        survey.conclude(self.delimiter(), context)
    }

    /// Visits the rows of data: not blank rows, repeats of the header, or a total at the end.
    pub(crate) fn for_each_row(
        &self,
        context: &mut Context<'_>,
        mut visit: impl FnMut(&Row<'text>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        if let Some(line) = self.line_after_title {
            context.note_at(line, TITLE_NOTE);
        }
        let (mut rows, mut row) = (self.rows.clone(), Row::default());
        let mut is_first = true;
        while rows.read(&mut row)? {
            if row.width() > self.width {
                let problem = Problem::ExtraCells { found: row.width(), expected: self.width };
                return Err(problem.on_line(row.line));
            }
            let is_last = || matches!(rows.clone().read(&mut Row::default()), Ok(false));
            if self.may_end_in_total && !is_first && is_total(&row) && is_last() {
                context.note_at(row.line, TOTAL_NOTE);
            } else if row.cells[..row.width()] != self.header {
                visit(&row)?;
                is_first = false;
            }
        }
        Ok(())
    }
}

pub(crate) fn says_total(label: &str) -> bool {
    TOTALS.iter().any(|total| label.eq_ignore_ascii_case(total))
}

/// Whether the last number is the sum of the others, but for rounding.
pub(crate) fn is_sum(last: f64, others: f64) -> bool {
    (last - others).abs() <= 1e-9 * last.abs()
}

fn is_total(row: &Row<'_>) -> bool {
    let mut filled = row.cells.iter().filter(|cell| !cell.is_empty()).peekable();
    filled.next().is_some_and(|first| says_total(first))
        && filled.peek().is_some()
        && filled.all(|cell| is_number(cell))
}

/// A header in lower case and without spaces or punctuation: `Parent ID` gives `parentid`.
pub(crate) fn header_key(header: &str) -> String {
    header.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
