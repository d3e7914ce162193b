//! The roles of a checklist's columns. The standards fix what each term means, so none is guessed.

use crate::{
    error::ProblemAt,
    options::Columns,
    sheet::{Row, Sheet},
};

/// The terms that classify a taxon, from the top down, as keys of headers.
pub(super) const LEVELS: [&str; 16] = [
    "domain",
    "kingdom",
    "phylum",
    "subphylum",
    "class",
    "subclass",
    "order",
    "suborder",
    "superfamily",
    "family",
    "subfamily",
    "tribe",
    "subtribe",
    "genus",
    "subgenus",
    "section",
];

/// The terms for the id of the parent. The last is from before Darwin Core was a standard.
pub(super) const PARENT: [&str; 3] = ["parentnameusageid", "parentid", "highertaxonid"];

/// What a row stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rows {
    Taxa,
    /// Such as observations, many of which name one taxon.
    Records,
}

/// The roles that the user has `given`, or else those of the terms. Where the terms give none,
/// they are left to be found as in any table.
pub(super) fn columns(
    sheet: &Sheet<'_>,
    rows: Rows,
    given: &Columns,
) -> Result<Columns, ProblemAt> {
    if *given != Columns::default() {
        return Ok(given.clone());
    }
    let is_filled = filled_columns(sheet)?;
    let filled = |keys: &[&str]| {
        let mut columns = keys.iter().filter_map(|key| sheet.column(&[key]));
        columns.find(|&column| is_filled[column]).map(|column| sheet.header(column).to_owned())
    };
    let none = || Some(Columns::NONE.to_owned());
    let mut columns = Columns { step: none(), value: none(), ..Columns::default() };
    let id = filled(&["taxonid", "id"]).filter(|_| rows == Rows::Taxa);
    let name = filled(&["scientificname", "canonicalname"]);
    let mut levels: Vec<_> = LEVELS.iter().filter_map(|key| filled(&[key])).collect();
    let accepted = || filled(&["acceptednameusageid"]).filter(|_| levels.is_empty());
    match filled(&PARENT).or_else(accepted) {
        Some(parent) if id.is_some() => {
            (columns.id, columns.parent, columns.name) = (id, Some(parent), name.or_else(none));
        }
        _ if levels.is_empty() && (name.is_none() || filled(&["parentnameusage"]).is_some()) => {}
        _ => {
            let mut leaves = name;
            if levels.is_empty() {
                levels.extend(leaves.take());
            }
            (columns.id, columns.name) = (id.or_else(none), leaves.or_else(none));
            columns.levels = levels;
        }
    }
    Ok(columns)
}

/// Whether each column has a value, since publishers list many terms that they never fill in. Once
/// a row has an id, a name and a parent, the rest need not be looked at.
fn filled_columns(sheet: &Sheet<'_>) -> Result<Vec<bool>, ProblemAt> {
    let (mut body, mut row) = (sheet.body(), Row::default());
    let mut is_filled = vec![false; sheet.width()];
    let deciding =
        [&["taxonid", "id"][..], &["scientificname"], &PARENT].map(|it| sheet.column(it));
    while !deciding.iter().all(|column| column.is_some_and(|column| is_filled[column]))
        && body.read(&mut row)?
    {
        for (column, is_filled) in is_filled.iter_mut().enumerate() {
            *is_filled |= !row.cell(column).is_empty();
        }
    }
    Ok(is_filled)
}
