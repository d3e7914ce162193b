//! Rows that are grouped, as with Excel's "Group" button. Their levels become the indent of a column.

use foldhash::{HashMap, HashSet};

use super::{cells::Cells, limits::Budget, marks::Marks};
use crate::{error::Problem, sheet::Grid};

/// A sheet as a table whose labels are indented.
#[derive(Debug)]
pub(super) struct Outline {
    pub(super) grid: Grid,
    /// The column of the labels in the grid, from 0.
    pub(super) column: usize,
    /// Whether the rows of the groups were taken to be above their members against the sheet's setting.
    pub(super) is_assumed: bool,
}

struct Row<'cells> {
    number: u32,
    level: u8,
    cells: Vec<(u32, &'cells str)>,
}

impl<'cells> Row<'cells> {
    fn cell(&self, column: u32) -> Option<&'cells str> {
        self.cells.iter().find(|(own, _)| *own == column).map(|(_, text)| *text)
    }

    fn number_in(&self, column: u32) -> Option<f64> {
        self.cell(column)?.parse().ok()
    }
}

/// Where the row of a group stands.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Above,
    Below,
}

/// The outline of a sheet, if it has groups, and one column has the labels of both them and their
/// members. The cells must be sorted.
pub(super) fn of(
    cells: &Cells,
    marks: &Marks,
    budget: &mut Budget,
) -> Result<Option<Outline>, Problem> {
    if marks.levels.is_empty() {
        return Ok(None);
    }
    let mut rows: Vec<Row<'_>> = Vec::new();
    for ((number, column), text) in cells.all() {
        match rows.last_mut().filter(|row| row.number == number) {
            Some(row) => row.cells.push((column, text)),
            None => {
                let level = marks.levels.get(&number).copied().unwrap_or(0);
                rows.push(Row { number, level, cells: vec![(column, text)] });
            }
        }
    }
    let Some(column) = label_column(&rows) else { return Ok(None) };
    // Excel's "Subtotal" groups rows that have one label. Such a sheet is a table of levels.
    let siblings =
        rows.windows(2).filter(|pair| pair[0].level > 0 && pair[0].level == pair[1].level);
    let namesakes = siblings.clone().filter(|pair| pair[0].cell(column) == pair[1].cell(column));
    if namesakes.count() * 2 > siblings.count() {
        return Ok(None);
    }
    let Some((side, is_assumed)) = side(&rows, marks) else { return Ok(None) };
    let heads = rows.windows(2).filter_map(|pair| match side {
        Side::Above => (pair[0].level < pair[1].level).then_some(&pair[0]),
        Side::Below => (pair[0].level > pair[1].level).then_some(&pair[1]),
    });
    if heads.clone().filter(|row| row.cell(column).is_some()).count() * 2 <= heads.count() {
        return Ok(None);
    }

    let order = if side == Side::Below { heads_first(&rows) } else { (0..rows.len()).collect() };
    let mut indented = Cells::default();
    for (slot, row) in rows.iter().zip(order.into_iter().map(|position| &rows[position])) {
        for &(own, text) in &row.cells {
            let indent = "  ".repeat(if own == column { row.level.into() } else { 0 });
            indented.push((slot.number, own), &(indent + text), budget)?;
        }
    }
    let column = (column - indented.left()) as usize;
    Ok(Some(Outline { grid: indented.into_grid(budget)?, column, is_assumed }))
}

/// The leftmost column in which nearly all grouped rows have words, and many different ones. If
/// those are indented already, the groups add nothing.
fn label_column(rows: &[Row<'_>]) -> Option<u32> {
    let grouped = || rows.iter().filter(|row| row.level > 0);
    let is_wordy = |text: &str| {
        text.chars().filter(|it| it.is_alphabetic()).count()
            > text.chars().filter(char::is_ascii_digit).count()
    };
    let mut columns = HashMap::<u32, (usize, HashSet<&str>)>::default();
    for &(column, text) in grouped().flat_map(|row| &row.cells).filter(|(_, text)| is_wordy(text)) {
        let (count, texts) = columns.entry(column).or_default();
        *count += 1;
        texts.insert(text);
    }
    let row_count = grouped().count();
    columns.retain(|_, (count, _)| *count * 5 >= row_count * 4);
    let most = columns.values().map(|(_, texts)| texts.len()).max()?;
    let varied = columns.iter().filter(|(_, (_, texts))| texts.len() * 2 > most);
    let (&column, (_, texts)) = varied.min_by_key(|(column, _)| **column)?;
    let indented = texts.iter().filter(|text| text.starts_with(char::is_whitespace));
    (indented.count() * 2 < texts.len()).then_some(column)
}

/// On which side of its members the row of a group is, and whether that is only assumed.
///
/// Excel's setting says "below" unless someone has changed it, so the sums are asked first, and then
/// whether there is a row on that side at all.
fn side(rows: &[Row<'_>], marks: &Marks) -> Option<(Side, bool)> {
    let (mut sums_above, mut sums_below, mut start) = (0, 0, 0_usize);
    for run in rows.chunk_by(|one, other| (one.level > 0) == (other.level > 0)) {
        let members = || run.iter().filter(|row| row.level == 1);
        let is_sum = |row: &Row<'_>| {
            row.cells.iter().rev().take(4).any(|&(column, _)| {
                let sum: f64 = members().filter_map(|member| member.number_in(column)).sum();
                let is_equal = |own: f64| (own - sum).abs() <= sum.abs() * 1e-9;
                sum != 0.0 && row.number_in(column).is_some_and(is_equal)
            })
        };
        sums_above += usize::from(start.checked_sub(1).is_some_and(|above| is_sum(&rows[above])));
        start += run.len();
        sums_below += usize::from(rows.get(start).is_some_and(is_sum));
    }
    if sums_above != sums_below {
        return Some((if sums_above > sums_below { Side::Above } else { Side::Below }, false));
    }
    // The row before the first group is the header, unless an earlier row is as full.
    let (before, earlier) = rows[..rows.iter().position(|row| row.level > 0)?].split_last()?;
    let may_be_above = earlier.iter().any(|row| row.cells.len() >= before.cells.len());
    let may_be_below = rows.last()?.level == 0 && marks.has_summaries_below;
    match (may_be_above, may_be_below) {
        (false, true) => Some((Side::Below, false)),
        (_, false) => Some((Side::Above, false)),
        (true, true) => Some((Side::Above, true)),
    }
}

/// The positions of the rows, in an order that has the row of each group before its members.
fn heads_first(rows: &[Row<'_>]) -> Vec<usize> {
    let mut first_members: Vec<usize> = Vec::with_capacity(rows.len());
    for (position, row) in rows.iter().enumerate() {
        let mut first = position;
        while first > 0 && rows[first - 1].level > row.level {
            first = first_members[first - 1];
        }
        first_members.push(first);
    }
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.sort_by_key(|&position| (first_members[position], rows[position].level));
    order
}
