//! Finding the delimiter and the header.

use std::{borrow::Cow, cmp::Reverse};

use super::{Row, Sheet, header_key, is_missing, is_number, rows::Rows};
use crate::steps::is_date;

/// Where two fit equally well the earlier wins, since cells hold commas more often than tabs.
const DELIMITERS: [u8; 4] = *b"\t;,|";

/// How many rows of titles and notes may stand above the header.
const MAX_TITLE_ROWS: usize = 30;

/// How well a delimiter explains a text. Greater is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    known_headers: usize,
    splits_evenly: bool,
    splits: bool,
}

pub(super) fn find<'text>(
    text: &'text str,
    is_known: &dyn Fn(&str) -> bool,
) -> Option<Sheet<'text>> {
    let candidates = DELIMITERS
        .into_iter()
        .rev()
        .filter_map(|delimiter| with_delimiter(Rows::new(text, delimiter), is_known));
    candidates.max_by(|(first, _), (second, _)| first.cmp(second)).map(|(_, sheet)| sheet)
}

fn with_delimiter<'text>(
    mut rows: Rows<'text>,
    is_known: &dyn Fn(&str) -> bool,
) -> Option<(Fit, Sheet<'text>)> {
    let sample = rows.clone().sample();
    let known_count =
        |row: &Row<'_>| row.cells.iter().filter(|cell| is_known(&header_key(cell))).count();
    // One known word may be chance, unless it is all that the row has.
    let evidence = |row| Some(known_count(row)).filter(|&count| count >= row.width().min(2));

    let mut widths: Vec<_> = sample.iter().map(Row::width).collect();
    widths.sort_unstable();
    let usual_width = *widths.get(widths.len() / 2)?;
    let is_full = |row: &Row<'_>| {
        row.width() >= usual_width && (1..row.width()).all(|column| !row.cell(column).is_empty())
    };
    let first_full = sample.iter().position(is_full);
    let known = (sample.iter().enumerate().take(MAX_TITLE_ROWS))
        .filter(|&(index, row)| row.width() > 1 || (usual_width == 1 && index == 0))
        .filter_map(|(index, row)| Some((evidence(row)?, Reverse(index))))
        .max();
    let candidate = known.map(|(_, Reverse(index))| index).or(first_full).unwrap_or(0);

    let has_header =
        known.is_some() || looks_like_header(&sample[candidate], &sample[candidate + 1..]);
    // With no header to say where the table starts, only a lone cell can be taken for a title.
    let start = if has_header {
        candidate
    } else {
        sample.iter().position(|row| row.cells.len() > 1).unwrap_or(0)
    };
    let (top, body) = (&sample[start], &sample[start + 1..]);
    let even_rows = body.iter().filter(|row| row.cells.len() == top.cells.len()).count();
    let splits = top.cells.len() > 1;
    let fit = Fit {
        known_headers: known.map_or(0, |(count, _)| count),
        splits_evenly: splits && even_rows * 5 >= body.len() * 4,
        splits,
    };

    for _ in 0..start + usize::from(has_header) {
        rows.read(&mut Row::default()).ok()?;
    }
    let (header, width) = if has_header {
        (top.cells[..top.width()].to_vec(), top.width())
    } else {
        (Vec::new(), *widths.last()?)
    };
    let line_after_title = (start > 0).then_some(top.line);
    Some((fit, Sheet { header, width, rows, line_after_title, may_end_in_total: true }))
}

/// Whether a row of unknown words names the columns: it has no numbers, and does not come again.
fn looks_like_header(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let dates = row.cells.iter().filter(|cell| is_date(cell)).count();
    let is_data = |cell: &str| if is_date(cell) { dates < 2 } else { is_number(cell) };
    let recurs = !row.cell(0).is_empty()
        && below.iter().any(|other| other.cell(0) == row.cell(0) && other.cells != row.cells);
    // Above a column of numbers, `#DIV/0!` or `n/a` is a value gone wrong.
    let is_bad_value = |(column, cell): (usize, &Cow<'_, str>)| {
        let is_word = cell.contains(char::is_alphabetic)
            && !cell.starts_with('#')
            && !is_missing(cell)
            && cell != "inf";
        let is_row_number = column == 0 && matches!(cell.as_ref(), "" | "#");
        !is_word
            && !is_row_number
            && !is_date(cell)
            && below.iter().any(|other| is_number(other.cell(column)))
    };
    !recurs
        && !row.cells.iter().any(|cell| is_data(cell))
        && !row.cells.iter().enumerate().any(is_bad_value)
}
