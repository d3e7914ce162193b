//! The usual headers of each kind of column, as keys, with the most telling first.

use crate::{
    Columns,
    sheet::{Sheet, header_key},
};

pub(crate) const STEP: &[&str] = &[
    "step",
    "snapshot",
    "date",
    "year",
    "fiscalyear",
    "period",
    "version",
    "release",
    "time",
    "timestamp",
    "quarter",
    "month",
    "week",
    "day",
];
pub(super) const PATH: &[&str] = &["path", "fullpath", "filepath", "lineage", "file", "filename"];
pub(super) const ID: &[&str] = &["id", "nodeid", "taxid", "childid", "key", "code"];
pub(super) const CHILD: &[&str] = &["child", "node"];
pub(super) const PARENT: &[&str] = &[
    "parentid",
    "parent",
    "parenttaxid",
    "parentkey",
    "parentcode",
    "parentname",
    "managerid",
    "reportsto",
];
pub(super) const NAME: &[&str] = &["name", "label", "title"];
pub(super) const VALUE: &[&str] = &["value", "size", "bytes", "count", "amount", "weight", "total"];

const RANKS: &[&str] = &[
    "domain",
    "realm",
    "superkingdom",
    "kingdom",
    "phylum",
    "division",
    "class",
    "order",
    "family",
    "tribe",
    "genus",
    "species",
];

/// The number in a header such as `level2`.
pub(super) fn level_number(key: &str) -> Option<u32> {
    ["level", "lvl", "tier", "l"].iter().find_map(|prefix| key.strip_prefix(prefix)?.parse().ok())
}

/// Where a taxonomic rank such as `subfamily` comes, from the top.
pub(super) fn rank_number(key: &str) -> Option<u32> {
    let position =
        |key: &str| RANKS.iter().position(|&rank| rank == key).map(|at| 4 * at as u32 + 1);
    position(key)
        .or_else(|| Some(position(key.strip_prefix("super")?)? - 1))
        .or_else(|| Some(position(key.strip_prefix("sub")?)? + 1))
        .or_else(|| Some(position(key.strip_prefix("infra")?)? + 2))
}

/// The columns whose headers have a number, in the order of those numbers.
pub(super) fn numbered(sheet: &Sheet<'_>, number: fn(&str) -> Option<u32>) -> Vec<usize> {
    let mut columns: Vec<_> = (0..sheet.width())
        .filter_map(|column| Some((number(&header_key(sheet.header(column)))?, column)))
        .collect();
    columns.sort_unstable();
    columns.into_iter().map(|(_, column)| column).collect()
}

/// Whether the headers leave no doubt that the table holds a hierarchy.
pub(super) fn name_a_hierarchy(sheet: &Sheet<'_>) -> bool {
    let has_path = sheet.column(if sheet.width() > 1 { PATH } else { &["path"] }).is_some();
    has_path
        || (sheet.width() > 1 && sheet.column(PARENT).is_some())
        || numbered(sheet, level_number).len() > 1
        || numbered(sheet, rank_number).len() > 2
}

/// Tells the keys of the usual headers, and of those that the user named.
pub(super) fn known(columns: &Columns) -> impl Fn(&str) -> bool + use<> {
    let Columns { step, path, levels, id, parent, name, value, .. } = columns;
    let named = [step, path, id, parent, name, value].into_iter().flatten().chain(levels);
    // A column's number is no header.
    let named: Vec<_> =
        named.filter(|name| name.parse::<u8>().is_err()).map(|name| header_key(name)).collect();
    move |key| {
        [STEP, PATH, ID, CHILD, PARENT, NAME, VALUE].iter().any(|keys| keys.contains(&key))
            || level_number(key).or_else(|| rank_number(key)).is_some()
            || named.iter().any(|name| name == key)
    }
}
