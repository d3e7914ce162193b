//! Telling a table from the other kinds of text.

use super::{
    best_trial,
    headers::{self, PARENT, PATH, numbered, rank_number},
    reading::Shape,
};
use crate::{
    detect::guess::Guess,
    judge::Support,
    options::{Columns, InputFormat, LoadOptions},
    sheet::{Given, Row, Sheet, declared_delimiter, is_number, is_time},
};

pub(crate) fn guess(sample: &str, options: &LoadOptions) -> Guess {
    let given = Given { delimiter: None, header_line: options.header_line };
    let Ok(sheet) = Sheet::open_with(sample, given, headers::known(&options.columns)) else {
        return Guess::Nothing;
    };
    let rows = sheet.sample();
    let is_prose =
        |row: &Row<'_>| row.cells().any(|cell| cell.ends_with('.')) && sheet.delimiter() != b'\t';
    let is_split = |row: &&Row<'_>| row.cells().len() > 1;
    if names_a_hierarchy(&sheet) || declared_delimiter(sample).is_some() {
        Guess::Clear(InputFormat::Table)
    } else if options.columns != Columns::default() || options.header_line.is_some() {
        Guess::Possible(InputFormat::Table)
    } else if sheet.width() < 2
        || rows.iter().filter(is_split).count() * 2 <= rows.len()
        || is_path_list(&sheet, &rows)
    {
        Guess::Nothing
    } else if shows_a_hierarchy(&sheet, options) {
        Guess::Clear(InputFormat::Table)
    } else if rows.iter().all(is_prose) {
        Guess::Nothing
    } else {
        Guess::Possible(InputFormat::Table)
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
fn shows_a_hierarchy(sheet: &Sheet<'_>, options: &LoadOptions) -> bool {
    best_trial(sheet, options, None).is_some_and(|trial| {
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
