//! Ids as spreadsheets and data frames leave them.

use std::{borrow::Cow, hash::BuildHasher};

use foldhash::quality::FixedState;
use rayon::slice::ParallelSliceMut;

use super::reading::{Reading, Shape};
use crate::{
    plan::Zeros,
    sheet::{Kind, Profile, Row, Sheet, is_missing},
};

/// What may stand between the parents in one cell.
pub(super) const PARENT_SEPARATORS: [char; 3] = ['|', ';', ','];

/// Whether the cells of a column list the ids of all ancestors, as in `1/4/7`.
pub(super) fn are_paths_of(ids: &Profile<'_>, paths: &Profile<'_>) -> bool {
    let is_path =
        |cell: &str| cell.contains('/') && cell.bytes().all(|it| it == b'/' || it.is_ascii_digit());
    paths.kind != Kind::Dates && paths.mostly(is_path) && ids.all(is_digits)
}

/// The parent in a path of ids, which may end in the node's own.
pub(super) fn parent_in_path<'cell>(path: &'cell str, id: &str) -> &'cell str {
    path.rsplit('/').find(|&part| !part.is_empty() && part != id).unwrap_or_default()
}

/// What may part an id from the name of its module or scheme, as in `base.assets` or `#assets`.
pub(super) const QUALIFIER_MARKS: [char; 4] = ['.', '#', ':', '/'];

/// The qualifier in a cell of parents, and the id after it. A number there is a part of a code.
pub(super) fn split_qualifier(cell: &str) -> Option<(&str, &str)> {
    cell.rsplit_once(QUALIFIER_MARKS)
        .filter(|(_, id)| id.contains(char::is_alphabetic) && !cell.contains(' '))
}

/// Whether a cell of parents says that there is none, unless it is an id too.
#[inline]
pub(super) fn is_root_mark(cell: &str) -> bool {
    cell.len() <= 4 && (is_missing(cell) || matches!(cell, "0" | "-1" | "0.0" | "-1.0" | "#"))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A whole number less the zeros before it, and the `.0` that data frames write in a column that
/// has a blank. Any other id stays as it is.
pub(super) fn without_zeros(id: &str) -> &str {
    let whole = id.strip_suffix(".0").unwrap_or(id);
    if is_digits(whole) {
        &whole[whole.find(|digit| digit != '0').unwrap_or(whole.len() - 1)..]
    } else {
        id
    }
}

/// How the ids in a column are written, if all are digits and written alike.
pub(super) fn zeros(profile: &Profile<'_>) -> Option<Zeros> {
    let ids = profile.values();
    let longest =
        ids.iter().map(|id| id.len()).max().filter(|_| ids.iter().all(|id| is_digits(id)))?;
    if ids.iter().all(|id| without_zeros(id) == *id) {
        Some(Zeros::Bare(longest))
    } else {
        ids.iter().all(|id| id.len() == longest).then_some(Zeros::Padded(longest))
    }
}

/// The id with or without zeros before it, as an earlier step has its own.
#[inline]
pub(super) fn written_as(id: &str, zeros: Option<Zeros>) -> Cow<'_, str> {
    match zeros {
        Some(Zeros::Padded(width)) if is_digits(id) && id != "0" => format!("{id:0>width$}").into(),
        Some(Zeros::Bare(_)) => without_zeros(id).into(),
        _ => id.into(),
    }
}

/// Whether two rows of one step have the same id, where the ids only stand beside the hierarchy.
pub(super) fn repeat_in_any_row(sheet: &Sheet<'_>, reading: &Reading<'_>) -> bool {
    let Some(id) = reading.id.filter(|_| !matches!(reading.shape, Shape::Parents { .. })) else {
        return false;
    };
    let (mut body, mut row, mut hashes) = (sheet.body(), Row::default(), Vec::new());
    let (hasher, mut step) = (FixedState::default(), 0);
    while matches!(body.read(&mut row), Ok(true)) {
        let name = reading.timing.step_column().map(|column| row.cell(column));
        step = name.filter(|name| !name.is_empty()).map_or(step, |name| hasher.hash_one(name));
        hashes.extend((!row.cell(id).is_empty()).then(|| hasher.hash_one((step, row.cell(id)))));
    }
    hashes.par_sort_unstable();
    hashes.windows(2).any(|pair| pair[0] == pair[1])
}
