//! Finding the delimiter, and where the header and the rows start.

use std::cmp::Reverse;

use super::{
    header::is_header,
    number::{is_missing, is_number},
    rows::{Row, Rows},
    words::{header_key, is_time},
};

/// Where two fit equally well the earlier wins, since cells hold commas more often than tabs.
const DELIMITERS: [u8; 4] = *b"\t;,|";

/// How many rows of titles and notes may stand above the header.
const MAX_TITLE_ROWS: usize = 30;

/// How many rows the choice of delimiter and header rests on.
pub(super) const FIRST_ROWS: usize = 60;

/// What is known of a table before it is looked at.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Given {
    pub(crate) delimiter: Option<u8>,
    /// The line of the header, from 1, or 0 if there is none.
    pub(crate) header_line: Option<usize>,
}

/// Where the parts of a table are.
#[derive(Clone, Debug)]
pub(super) struct Layout<'text> {
    /// Empty if the table starts with data.
    pub(super) header: Vec<String>,
    /// The line of the header, or else of the first row.
    pub(super) first_line: usize,
    pub(super) has_title: bool,
    pub(super) width: usize,
    /// How many cells a row may fill. Stray ones may stand under blank headers at the end.
    pub(super) most_cells: usize,
    /// The rows below the header.
    pub(super) rows: Rows<'text>,
}

/// How well a delimiter explains a text. Greater is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    known_headers: usize,
    splits_evenly: bool,
    splits: bool,
    /// The fewer rows it takes for titles the better.
    start: Reverse<usize>,
}

/// The delimiter that Excel's `sep=;` in the first line names.
pub(crate) fn declared_delimiter(text: &str) -> Option<u8> {
    let rest = text.strip_prefix('"').unwrap_or(text);
    let rest = rest.strip_prefix("sep=").or_else(|| rest.strip_prefix("SEP="))?;
    let (&delimiter, after) = rest.as_bytes().split_first()?;
    // Saving the file again pads this line with delimiters, like any other.
    let mut padding = after.iter().take_while(|byte| !b"\r\n".contains(byte));
    let is_alone = padding.all(|byte| *byte == delimiter || b"\" ".contains(byte));
    (is_alone && (delimiter == b'\t' || delimiter.is_ascii_punctuation()) && delimiter != b'"')
        .then_some(delimiter)
}

/// The delimiter that a user names, if it is one sign.
pub(crate) fn delimiter_named(name: &str) -> Option<u8> {
    match name.as_bytes() {
        b"tab" | b"\\t" => Some(b'\t'),
        [sign] if !b"\" \r\n".contains(sign) => Some(*sign),
        _ => None,
    }
}

pub(super) fn find<'text>(
    text: &'text str,
    given: Given,
    is_known: &dyn Fn(&str) -> bool,
) -> Option<Layout<'text>> {
    let declared = declared_delimiter(text).filter(|_| given.delimiter.is_none());
    let chosen = given.delimiter.or(declared);
    let delimiters = if chosen.is_some() { chosen.as_slice() } else { &DELIMITERS };
    let candidates = delimiters.iter().rev().filter_map(|&delimiter| {
        let mut rows = Rows::new(text, delimiter);
        if declared.is_some() {
            rows.skip_line();
        }
        with_delimiter(rows, given.header_line, is_known)
    });
    candidates.max_by(|(first, _), (second, _)| first.cmp(second)).map(|(_, layout)| layout)
}

fn with_delimiter<'text>(
    mut rows: Rows<'text>,
    header_line: Option<usize>,
    is_known: &dyn Fn(&str) -> bool,
) -> Option<(Fit, Layout<'text>)> {
    while header_line.is_some_and(|line| rows.line < line) && !rows.rest.is_empty() {
        rows.skip_line();
    }
    let first: Vec<_> = rows.clone().until_broken().take(FIRST_ROWS).collect();
    let mut widths: Vec<_> = first.iter().map(Row::width).collect();
    widths.sort_unstable();
    let usual_width = *widths.get(widths.len() / 2)?;
    let known_count =
        |row: &Row<'_>| row.filled().filter(|cell| is_known(&header_key(cell))).count();

    let header = match header_line {
        Some(line) => (line > 0).then_some(0),
        None => find_header(&first, usual_width, &known_count, is_known)
            .map(|index| index + usize::from(heads_a_header(&first[index..]))),
    };
    // With no header to say where the table starts, only a lone cell can be taken for a title.
    let is_title = |row: &Row<'_>| row.cells().len() == 1 || is_comment(row);
    let start = header.or_else(|| first.iter().position(|row| !is_title(row))).unwrap_or(0);
    let (top, body) = (&first[start], &first[start + 1..]);
    let length = top.cells().len();
    // R writes no header above the row names.
    let lacks_corner = header.is_some()
        && length > 1
        && body.len() > 2
        && body.iter().all(|row| row.width() == length + 1)
        && body.windows(2).all(|pair| pair[0].cell(0) != pair[1].cell(0))
        && rows.delimiter == b'\t';
    let even_rows = body.iter().filter(|row| row.cells().len() == length).count();
    let fit = Fit {
        known_headers: Some(known_count(top))
            .filter(|&count| header.is_some() && count >= top.width().min(2))
            .unwrap_or(0),
        splits_evenly: length > 1 && (lacks_corner || even_rows * 5 >= body.len() * 4),
        splits: length > 1,
        start: Reverse(start),
    };

    for _ in 0..start + usize::from(header.is_some()) {
        rows.read(&mut Row::default()).ok()?;
    }
    let names = lacks_corner.then_some("").into_iter().chain(top.cells()).map(str::to_owned);
    let names: Vec<_> = names.filter(|_| header.is_some()).collect();
    let widest = first[start..].iter().map(Row::width).max()?;
    let most_cells = if names.is_empty() { widest } else { names.len() };
    let width = widest.min(most_cells);
    let has_title = start > 0 && header_line.is_none_or(|line| line == 0);
    Some((fit, Layout { header: names, first_line: top.line, has_title, width, most_cells, rows }))
}

pub(super) fn is_comment(row: &Row<'_>) -> bool {
    let first = row.cell(0);
    first.starts_with("# ") || first.starts_with("##")
}

/// Whether the first row only groups the columns, and the second names them: a heading spans
/// several columns, and the row below has words above the numbers.
fn heads_a_header(rows: &[Row<'_>]) -> bool {
    let [upper, lower, below @ ..] = rows else { return false };
    let columns = 0..lower.width();
    let spans = |column: usize| match upper.cell(column) {
        "" => !lower.cell(column).is_empty(),
        heading => {
            heading == upper.cell(column - 1) && lower.cell(column) != lower.cell(column - 1)
        }
    };
    let has_numbers = |&column: &usize| {
        below.iter().filter(|row| is_number(row.cell(column))).count() * 5 >= below.len() * 4
    };
    let is_word = |column: usize| !is_number(lower.cell(column)) && !is_missing(lower.cell(column));
    let mut numeric = columns.clone().filter(has_numbers).peekable();
    below.len() > 1
        && columns.skip(1).any(spans)
        && numeric.peek().is_some()
        && numeric.all(is_word)
}

/// The position of the header among the first rows.
fn find_header(
    first: &[Row<'_>],
    usual_width: usize,
    known_count: &dyn Fn(&Row<'_>) -> usize,
    is_known: &dyn Fn(&str) -> bool,
) -> Option<usize> {
    let filled_count = |row: &Row<'_>| row.filled().count();
    let mut counts: Vec<_> = first.iter().map(filled_count).collect();
    counts.sort_unstable();
    // A header has about as many cells as the rows, and a title has fewer.
    let is_full = |row: &Row<'_>| {
        let least = counts[counts.len() / 2].saturating_sub(1).max(usual_width.min(2));
        let is_corner_only = usual_width == 2 && row.cell(0).is_empty() && row.width() == 2;
        (filled_count(row) >= least || is_corner_only)
            && row.cells().len() >= usual_width.saturating_sub(usize::from(usual_width > 3))
    };
    let first_full = first.iter().position(|row| is_full(row) && !is_comment(row)).unwrap_or(0);
    let is_set_off = |index: usize| index > 0 && first[index].line > first[index - 1].line + 1;
    // Further down, known words are labels like any other. One alone may be chance.
    let known = (first.iter().enumerate().take(MAX_TITLE_ROWS))
        .filter(|&(index, row)| row.width() > 1 || (usual_width == 1 && index == 0))
        .filter(|&(index, row)| {
            index <= first_full
                || is_set_off(index)
                || filled_count(row) > first[..index].iter().map(filled_count).max().unwrap_or(0)
        })
        .map(|(index, row)| (known_count(row), Reverse(index)))
        .filter(|&(count, Reverse(index))| count >= first[index].width().min(2))
        .max();
    if let Some((_, Reverse(index))) = known {
        return Some(index);
    }
    // Notes such as `Unit,thousands` may fill a few cells too. A blank line then ends them.
    let is_narrower_title = |index: usize| {
        filled_count(&first[index]) < filled_count(&first[index + 1]) && is_set_off(index + 1)
    };
    let last_title = (first_full..first.len().min(MAX_TITLE_ROWS) - 1)
        .filter(|&index| is_narrower_title(index))
        .find(|&index| {
            is_header(&first[index + 1], &first[index + 2..], is_known)
                && filled_count(&first[index + 1]) >= counts[counts.len() - 1]
        });
    let mut candidate = last_title.map_or(first_full, |index| index + 1);
    // In a header of two rows, the first cell may span both, and the second row is the fuller.
    if let [upper, lower, below @ ..] = &first[candidate..]
        && upper.cell(0) == lower.cell(0)
        && filled_count(lower) > filled_count(upper)
        && !below.iter().any(|row| row.cell(0) == lower.cell(0))
        && is_header(lower, below, is_known)
        && lower.filled().filter(|cell| is_time(cell)).count() > 1
    {
        candidate += 1;
    }
    is_header(&first[candidate], &first[candidate + 1..], is_known).then_some(candidate)
}
