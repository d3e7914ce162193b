//! Telling a table from the other kinds of text.

use super::{
    best_trial,
    headers::{self, PARENT, PATH, numbered, rank_number},
    reading::Shape,
};
use crate::{
    detect::guess::Guess,
    judge::{Footprint, Support, Trial},
    options::{Columns, InputFormat, LoadOptions},
    plan::Flag,
    sheet::{Row, Sheet, declared_delimiter, is_number, is_time},
};

/// The start of a text whose lines fall into cells.
#[derive(Debug)]
pub(crate) struct Rows<'text> {
    sheet: Sheet<'text>,
    /// Whether its headers or its first line say that it is a table.
    pub(crate) is_declared: bool,
    /// Whether quoted cells run over several lines, which nothing but a table explains.
    pub(crate) has_long_cells: bool,
    pub(crate) guess: Guess,
}

impl<'text> Rows<'text> {
    /// `None` if no delimiter splits most of the lines, or if the cells are only pieces of sentences.
    pub(crate) fn of(start: &'text str, options: &LoadOptions) -> Option<Self> {
        let sheet = super::open(start, options).ok()?;
        let rows = sheet.sample();
        let is_prose = |row: &Row<'_>| {
            sheet.delimiter() != b'\t'
                && row.cells().any(|cell| cell.ends_with('.'))
                && (1..row.width()).all(|column| row.untrimmed(column).starts_with(' '))
        };
        let split = rows.iter().filter(|row| row.cells().len() > 1).count();
        let is_declared = names_a_hierarchy(&sheet) || declared_delimiter(start).is_some();
        let is_stated = options.columns != Columns::default() || options.header_line.is_some();
        let fits = sheet.width() > 1
            && (split * 2 > rows.len() || rows.is_empty())
            && !is_path_list(&sheet, &rows)
            && (rows.is_empty() || !rows.iter().all(is_prose));
        let has_long_cells = fits
            && split * 10 >= rows.len() * 9
            && rows.iter().any(|row| row.cells().any(|cell| cell.contains('\n')));
        let guess = if is_declared { Guess::Clear } else { Guess::Possible }(InputFormat::Table);
        (is_declared || is_stated || fits).then_some(Self {
            sheet,
            is_declared,
            has_long_cells,
            guess,
        })
    }

    /// Its best reading, as a rival for the readings of lists.
    pub(crate) fn trial(
        &self,
        options: &LoadOptions,
        neighbour: Option<&Footprint>,
    ) -> Option<Trial<()>> {
        let mut trial = super::trial(&self.sheet, options, neighbour)?;
        trial.candidate.flags.insert(0, (Flag::Input.name(), InputFormat::Table.to_string()));
        Some(trial)
    }
}

/// Whether the headers leave no doubt that the table holds a hierarchy.
fn names_a_hierarchy(sheet: &Sheet<'_>) -> bool {
    let count = |passes: fn(&str) -> bool| {
        (0..sheet.width()).filter(|&column| passes(sheet.key(column))).count()
    };
    sheet.column(if sheet.width() > 1 { PATH } else { &PATH[..1] }).is_some()
        || (sheet.width() > 1 && sheet.column(PARENT).is_some())
        || count(|key| numbered(key).is_some_and(|(stem, _)| headers::is_level_stem(&stem))) > 1
        || count(|key| rank_number(key).is_some()) > 2
}

/// Whether the cells show a shape that few other tables have. Many have columns that nest.
pub(crate) fn shows_a_hierarchy(start: &str, options: &LoadOptions) -> bool {
    let Ok(sheet) = super::open(start, options) else { return false };
    best_trial(&sheet, options, None).is_some_and(|trial| {
        !matches!(trial.reading.shape, Shape::Levels(_)) && trial.facts.support != Support::Assumed
    })
}

/// Whether the columns are only a list's values, or the commas in its file names.
fn is_path_list(sheet: &Sheet<'_>, rows: &[Row<'_>]) -> bool {
    let mostly = |column, passes: fn(&str) -> bool| {
        rows.iter().filter(|row| passes(row.cell(column))).count() * 2 > rows.len()
    };
    if sheet.delimiter() == b'\t' {
        let has_values =
            mostly(1, |cell| cell.is_empty() || is_number(cell)) && !mostly(0, str::is_empty);
        return !sheet.has_header() && sheet.width() == 2 && has_values;
    }
    !sheet.has_header()
        && mostly(0, |cell| cell.contains(['/', '\\']) && !is_time(cell))
        && !(1..sheet.width()).any(|column| mostly(column, is_number))
}
