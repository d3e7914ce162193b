//! The cells of one sheet, from their places and types to rows of text.

use std::{borrow::Cow, ops::Range};

use calamine::{Data, ExcelDateTime};

use super::{limits::Budget, marks::Marks};
use crate::{error::Problem, sheet::Grid};

/// A row and a column, from 0.
pub(super) type Place = (u32, u32);

/// One sheet, whose cells are read only if it is wanted.
#[derive(Debug)]
pub(super) struct Page {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    pub(super) cells: Cells,
    pub(super) marks: Marks,
}

/// Says by its name and its number from 1 whether a sheet is to be read.
pub(super) type Wanted<'ask> = &'ask dyn Fn(&str, usize) -> bool;

/// The cells that are filled in, with all their text in one buffer.
#[derive(Debug, Default)]
pub(super) struct Cells {
    text: String,
    cells: Vec<(Place, Range<u32>)>,
}

impl Cells {
    pub(super) fn push(
        &mut self,
        place: Place,
        text: &str,
        budget: &mut Budget,
    ) -> Result<(), Problem> {
        if !text.trim().is_empty() {
            budget.spend(1, text.len())?;
            let start = self.text.len() as u32;
            self.text.push_str(text);
            self.cells.push((place, start..self.text.len() as u32));
        }
        Ok(())
    }

    /// Repeats each merged cell in the rows that it covers, given by its first place and last row.
    ///
    /// One that covers several columns is a title or a group's own row, and stays in the first.
    pub(super) fn merge(
        &mut self,
        merged: &[(Place, u32)],
        budget: &mut Budget,
    ) -> Result<(), Problem> {
        self.cells.sort_by_key(|(place, _)| *place);
        let (count, bottom) = (self.cells.len(), self.cells.last().map_or(0, |((row, _), _)| *row));
        for &((first, column), last) in merged {
            if let Ok(at) =
                self.cells[..count].binary_search_by_key(&(first, column), |(place, _)| *place)
            {
                let (span, rows) = (self.cells[at].1.clone(), first..last.min(bottom));
                budget.spend(rows.len(), rows.len().saturating_mul(span.len()))?;
                self.cells.extend(rows.map(|row| ((row + 1, column), span.clone())));
            }
        }
        Ok(())
    }

    /// Puts the cells in the order of reading, with one for each place.
    pub(super) fn sort(&mut self) {
        self.cells.sort_by_key(|(place, _)| *place);
        self.cells.dedup_by_key(|(place, _)| *place);
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (Place, &str)> {
        let text = |span: &Range<u32>| &self.text[span.start as usize..span.end as usize];
        self.cells.iter().map(move |(place, span)| (*place, text(span)))
    }

    /// The first column that is used.
    pub(super) fn left(&self) -> u32 {
        self.cells.iter().map(|((_, column), _)| *column).min().unwrap_or(0)
    }

    /// The rows from the top of the sheet, and the columns from the first that is used. The cells
    /// must be sorted.
    pub(super) fn into_grid(self, budget: &mut Budget) -> Result<Grid, Problem> {
        let left = self.left();
        let (mut grid, mut next) = (Grid::default(), (0, left));
        for ((row, column), span) in self.cells {
            let skipped = if row > next.0 { column - left } else { column - next.1 };
            budget.spend((row - next.0) as usize + skipped as usize, 0)?;
            (next.0..row).for_each(|_| grid.end_row());
            (0..skipped).for_each(|_| grid.push(""));
            grid.push(&self.text[span.start as usize..span.end as usize]);
            next = (row, column.saturating_add(1));
        }
        grid.end_row();
        Ok(grid)
    }
}

/// A cell as it is shown. `format` is its number format, if that is known.
pub(super) fn shown<'cell>(data: &'cell Data, format: &str) -> Cow<'cell, str> {
    match data {
        Data::String(text) | Data::DurationIso(text) => text.into(),
        Data::DateTimeIso(text) => text.trim_end_matches("T00:00:00").into(),
        Data::Float(float) => number(*float, format).into(),
        Data::Int(int) => number(*int as f64, format).into(),
        Data::DateTime(time) if time.is_datetime() => date(time, format).into(),
        Data::DateTime(time) => number(time.as_f64(), "").into(),
        Data::Bool(answer) => if *answer { "TRUE" } else { "FALSE" }.into(),
        Data::Error(error) => error.to_string().into(),
        Data::Empty => "".into(),
    }
}

/// A number with the zeros that a format such as `0000` or `00.00` gives a code. No digit is lost.
/// A percentage is shown as one, so that `12%` means what it does in a CSV file.
pub(super) fn number(number: f64, format: &str) -> String {
    if is_percentage(format) {
        return digits(number * 100.0, "") + "%";
    }
    digits(number, format)
}

/// Whether a number format has a `%` that multiplies. One in quotes or after a backslash is only text.
pub(super) fn is_percentage(format: &str) -> bool {
    let (mut is_quoted, mut signs) = (false, format.chars());
    while let Some(sign) = signs.next() {
        match sign {
            '"' => is_quoted ^= true,
            _ if is_quoted => {}
            '\\' | '_' | '*' => _ = signs.next(),
            '%' => return true,
            _ => {}
        }
    }
    false
}

fn digits(number: f64, format: &str) -> String {
    // Spreadsheets show 15 digits, which hides the error of sums such as 0.1 + 0.2.
    let rounded = if number.fract() == 0.0 {
        number
    } else {
        format!("{number:.14e}").parse().unwrap_or(number)
    };
    let plain = rounded.to_string();
    let (whole, fraction) = format.split_once('.').unwrap_or((format, ""));
    if number < 0.0
        || format.is_empty()
        || !whole.bytes().chain(fraction.bytes()).all(|byte| byte == b'0')
    {
        return plain;
    }
    let (width, decimals) = (format.len(), fraction.len());
    let padded = format!("{rounded:0width$.decimals$}");
    if padded.parse() == Ok(rounded) { padded } else { plain }
}

/// A date as `2024-03-31`, with its time if it has one, and less what its format hides.
fn date(time: &ExcelDateTime, format: &str) -> String {
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    let has = |letter: char| format.contains([letter, letter.to_ascii_uppercase()]);
    match (hour, minute, second) {
        _ if has('y') && !has('d') && !has('m') => year.to_string(),
        _ if has('y') && !has('d') => format!("{year}-{month:02}"),
        (0, 0, 0) => format!("{year}-{month:02}-{day:02}"),
        _ => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"),
    }
}
