//! Rows that each name a parent and then all its children, parted by tabs.

use foldhash::HashSet;

use crate::{formats::as_table::AsTable, options::Columns, text::lines};

/// The headers of the table that is made of such rows.
const HEADERS: [&str; 2] = ["parent", "child"];

/// How many rows are looked at.
const SAMPLE_ROWS: usize = 1000;

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split('\t').map(str::trim).filter(|cell| !cell.is_empty())
}

/// The rows as a table with a row for each link, if they are of this kind and no other columns are named.
pub(super) fn links(text: &str, columns: &Columns) -> Option<AsTable> {
    let is_open = columns.parent.as_deref().is_none_or(|parent| parent == HEADERS[0])
        && columns.levels.is_empty()
        && [&columns.path, &columns.code, &columns.indented].iter().all(|it| it.is_none());
    if !is_open || !lists_children(text) {
        return None;
    }
    let mut table = AsTable::default();
    table.add_row(1, HEADERS);
    for (number, line) in lines(text) {
        let mut cells = cells(line);
        let parent = cells.next().unwrap_or_default();
        cells.for_each(|child| table.add_row(number, [parent, child]));
    }
    Some(table)
}

/// Whether the rows differ in length, hardly any child comes twice, and nearly all parents are
/// children in another row. The cells of a table with columns repeat, or do not recur as its first.
fn lists_children(text: &str) -> bool {
    let (mut parents, mut children) = (HashSet::default(), HashSet::default());
    let (mut widths, mut count) = (HashSet::default(), 0);
    for (_, line) in lines(text).take(SAMPLE_ROWS) {
        let (mut cells, before) = (cells(line), count);
        let parent = cells.next().unwrap_or_default();
        for child in cells {
            if child == parent {
                return false;
            }
            children.insert(child);
            count += 1;
        }
        if count == before || !parents.insert(parent) {
            return false;
        }
        widths.insert(count - before);
    }
    let nested = parents.intersection(&children).count();
    widths.len() > 1
        && nested > 1
        && nested * 4 >= (parents.len() - 1) * 3
        && count >= parents.len() * 2
        && children.len() * 10 >= count * 9
}
