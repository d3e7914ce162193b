//! A column that lists the children of each row, where most tables name the parent.

use super::{headers::PARENT_WORDS, ids::PARENT_SEPARATORS};
use crate::sheet::{Sheet, is_missing};

const WORDS: &[&str] =
    &["children", "childids", "narrower", "subcategories", "subclasses", "subordinates"];

/// Whether the header of a column says that it holds children.
pub(super) fn is_headed(sheet: &Sheet<'_>, column: usize) -> bool {
    sheet.has_word(column, WORDS) && !sheet.has_word(column, PARENT_WORDS)
}

/// The children in a cell such as `4|9`, `4 9` or `['a', 'b']`. Spaces part only known ids, since
/// a name may hold them.
pub(super) fn split(cell: &str, is_id: impl Fn(&str) -> bool) -> Vec<&str> {
    let inside = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let list = inside.unwrap_or(cell);
    let mut parts: Vec<_> = match PARENT_SEPARATORS.into_iter().find(|&it| list.contains(it)) {
        _ if is_id(cell) => return vec![cell],
        Some(separator) => list.split(separator).map(str::trim).collect(),
        None if list.split_whitespace().all(&is_id) => list.split_whitespace().collect(),
        None => vec![list.trim()],
    };
    if inside.is_some() {
        parts = parts.into_iter().map(|part| part.trim_matches(['\'', '"'])).collect();
    }
    parts.retain(|part| !part.is_empty() && (is_id(part) || !is_missing(part)));
    parts
}
