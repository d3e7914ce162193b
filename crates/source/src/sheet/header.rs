//! Whether the first row names the columns. It does only if it is unlike the rows below it.

use super::{
    number::{is_missing, is_number},
    rows::Row,
    words::{header_key, is_time},
};

/// What the cells of a column may have in common, and a header seldom has.
const MARKS: [fn(char) -> bool; 7] = [
    |letter| letter.is_ascii_digit(),
    |letter| matches!(letter, '/' | '\\'),
    |letter| letter == ';',
    |letter| letter == '|',
    |letter| letter == ':',
    |letter| letter == '>',
    |letter| letter == '@',
];

/// How a cell of the first row compares with the cells below it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Likeness {
    /// It is a value like them.
    Alike,
    /// It lacks what nearly all of them have.
    Unlike,
    /// Words above words.
    Unclear,
}

pub(super) fn is_header(row: &Row<'_>, below: &[Row<'_>], is_known: &dyn Fn(&str) -> bool) -> bool {
    // A header that comes again, above each page or each pasted part, is no evidence of data.
    let below: Vec<_> = below.iter().filter(|other| !other.cells().eq(row.cells())).collect();
    let numbers: Vec<_> = (0..row.width())
        .filter(|&column| is_number(row.cell(column)) || is_time(row.cell(column)))
        .collect();
    let words = (0..row.width()).filter(|column| numbers.binary_search(column).is_err());
    let likenesses: Vec<_> = words.clone().map(|column| likeness(row, column, &below)).collect();
    let count = |wanted| likenesses.iter().filter(|&&found| found == wanted).count();
    let (alike, unlike) = (count(Likeness::Alike), count(Likeness::Unlike));
    let recurs = |column| {
        let cell = row.cell(column);
        !cell.is_empty() && below.iter().any(|other| other.cell(column) == cell)
    };
    // A letter before a title is the first section of a classification, and its numbers come below.
    let is_letter =
        |cell: &str| cell.len() == 1 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_section = |other: &&Row<'_>| is_letter(other.cell(0)) && other.cell(0) > row.cell(0);
    if row.cell(0) == "A"
        && row.filled().filter(|cell| is_letter(cell)).count() == 1
        && row.filled().count() == 2
        && (below.iter().any(is_section)
            || below
                .first()
                .is_some_and(|next| next.cell(0).is_empty() || next.cell(0).starts_with('0')))
    {
        return false;
    }
    // So is the Roman number of the first chapter.
    let is_coded = |next: &&Row<'_>| next.cell(0).contains(MARKS[0]);
    if row.cell(0) == "I" && row.filled().count() == 2 && below.first().is_some_and(is_coded) {
        return false;
    }
    let has_known_word = row.filled().any(|cell| is_known(&header_key(cell)));
    if words.clone().take(1).any(recurs) || words.clone().any(|at| is_bad_value(row, at, &below)) {
        return false;
    }
    if !has_known_word && (starts_outline(row, &below) || has_worded_value(row, &below)) {
        return false;
    }
    if numbers.is_empty() {
        return has_known_word || unlike > alike || (alike == 0 && !is_link(row, &below));
    }
    // Numbers in a header are the names of steps. They are dates, or run in order after the other columns.
    let cells = || numbers.iter().map(|&column| row.cell(column));
    let sizes: Vec<f64> = cells().filter_map(|cell| cell.parse().ok()).collect();
    let are_in_order = sizes.is_sorted_by(|a, b| a < b) || sizes.is_sorted_by(|a, b| a > b);
    let are_dates = cells().all(is_time);
    match (has_known_word || unlike > alike, numbers.len()) {
        (_, count) if numbers[0] == 0 => {
            count > 1
                && are_dates
                && alike == 0
                && !below.iter().all(|other| is_time(other.cell(0)))
        }
        (true, 1) => are_dates,
        (true, _) => are_dates || (are_in_order && sizes.len() == numbers.len()),
        (false, count) => count > 1 && are_dates && alike == 0,
    }
}

fn likeness(row: &Row<'_>, column: usize, below: &[&Row<'_>]) -> Likeness {
    let cell = row.cell(column);
    let others = below.iter().map(|other| other.cell(column)).filter(|other| !is_missing(other));
    let total = others.clone().count();
    let nearly_all = |count: usize| total > 0 && count * 5 >= total * 4;
    if cell.is_empty() || total == 0 {
        // Data frames leave the corner above their row names blank.
        let is_corner = column == 0 && total == below.len() && total > 0;
        return if is_corner { Likeness::Unlike } else { Likeness::Unclear };
    }
    // The first of some paths may be the start of the others.
    let goes_on = |rest: &str| !rest.starts_with(char::is_alphanumeric) && !rest.starts_with('_');
    let is_start = |rest: &str| rest.is_empty() || goes_on(rest.trim_start());
    if others.clone().any(|other| other.strip_prefix(cell).is_some_and(is_start)) {
        return Likeness::Alike;
    }
    if nearly_all(others.clone().filter(|other| is_number(other)).count()) {
        return Likeness::Unlike;
    }
    let is_common = |mark: &&fn(char) -> bool| {
        nearly_all(others.clone().filter(|other| other.contains(**mark)).count())
    };
    let common: Vec<_> = MARKS.iter().filter(is_common).collect();
    // `Level 1` may stand above `Team 7`, and so the digits alone do not make it one of them.
    let is_written_alike = |other: &str| outline(other).eq(outline(cell));
    match common.iter().filter(|mark| cell.contains(***mark)).count() {
        shared if shared < common.len() => Likeness::Unlike,
        0 => Likeness::Unclear,
        1 if cell.contains(MARKS[0]) && common[0]('0') && !others.clone().any(is_written_alike) => {
            Likeness::Unclear
        }
        _ => Likeness::Alike,
    }
}

/// A text less its digits.
fn outline(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|letter| !letter.is_ascii_digit())
}

/// Above a column of numbers, `#DIV/0!` or `n/a` is a value gone wrong.
fn is_bad_value(row: &Row<'_>, column: usize, below: &[&Row<'_>]) -> bool {
    let cell = row.cell(column);
    let is_error = cell.starts_with('#') && cell.ends_with(['!', '?']);
    let is_no_value = column > 0 && (is_missing(cell) || cell == "inf");
    (is_error || is_no_value) && below.iter().any(|other| is_number(other.cell(column)))
}

/// Whether the row is like `README<TAB>about 1200`, above a list of labels and numbers.
fn has_worded_value(row: &Row<'_>, below: &[&Row<'_>]) -> bool {
    let is_quantity =
        |word: &str| is_number(word.trim_start_matches(['~', '<', '>'])) && !is_time(word);
    row.width() == 2
        && row.cell(1).split(' ').any(|word| is_quantity(word) && !word.starts_with('('))
        && !is_number(row.cell(1))
        && below.iter().any(|other| is_number(other.cell(1)))
}

/// Whether the row has one label, and the next is set in from it by spaces or by a column.
fn starts_outline(row: &Row<'_>, below: &[&Row<'_>]) -> bool {
    let indent = |row: &Row<'_>| row.untrimmed(0).len() - row.untrimmed(0).trim_start().len();
    row.width() == 1
        && below.first().is_some_and(|next| next.cell(0).is_empty() || indent(next) > indent(row))
}

/// Whether a cell comes again in another column, as the parent of a later row does.
fn is_link(row: &Row<'_>, below: &[&Row<'_>]) -> bool {
    let is_short = row.width() <= 3;
    is_short
        && row.filled().any(|cell| below.iter().any(|other| other.cells().any(|it| it == cell)))
}
