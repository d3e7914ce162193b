//! Finding ids and parents. A parent column is one whose values occur in a unique column.

use std::cmp::Reverse;

use super::{
    super::{
        headers::{
            ACCEPTED, CHILD, DEPTH_WORDS, ID, NAME, NO_QUANTITY_WORDS, PARENT, PARENT_WORDS, PATH,
            VALUE,
        },
        reading::{Reading, Shape},
    },
    chooser::{Chooser, MOST_COLUMNS, Outcome, Refusal},
    references::{Reference, count_in_all_rows},
};
use crate::{
    error::{Problem, ProblemAt},
    sheet::{Kind, Wish},
};

/// A column of ids has at least this many different texts for each row. It has fewer than one
/// where nodes have several parents.
const LEAST_VARIETY: f64 = 0.7;

/// The reading of a table whose column of parents is named by the user or by its header.
pub(super) fn by_header<'options>(chooser: &Chooser<'_, 'options>) -> Outcome<'options> {
    let (picker, named) = (&chooser.picker, &chooser.named);
    let Some(parent) = named.parent.or_else(|| picker.with_header(PARENT)) else { return Ok(None) };
    if chooser.sheet().width() < 2 {
        return Ok(None);
    }
    let by_id = named.id.or_find(|| picker.with_header(ID));
    let by_name = named.name.or_find(|| picker.with_header(NAME));
    let headed = [by_id, picker.with_header(CHILD), by_name];
    let mut children: Vec<_> = headed.into_iter().flatten().collect();
    if named.id.column().is_none() {
        children.extend(id_columns(chooser).into_iter().filter(|&column| column != parent));
    } else {
        children.truncate(1);
    }
    // The first that holds nearly as many of the parents as any.
    let references: Vec<_> =
        children.iter().map(|&child| Reference::in_sample(chooser, child, parent)).collect();
    let most = references.iter().map(|reference| reference.found).max().unwrap_or(0);
    let is_telling = most > 0 && (picker.sample.is_whole || by_id.is_none());
    let by_cells = references.iter().find(|reference| is_telling && reference.found * 2 > most);
    if let Some(child) =
        by_cells.map(|reference| reference.child).or(by_id).or(headed[1]).or(by_name)
    {
        let reading = reading(chooser, child, parent);
        let is_said = headed.contains(&Some(child));
        return Ok(Some(if is_said {
            reading
        } else {
            reading.because(evidence(chooser, child, parent))
        }));
    }
    if named.parent.is_none()
        && (picker.with_header(PATH).is_some() || chooser.sheet().key(parent) == "parent")
    {
        return Ok(None);
    }
    Err(chooser.sheet().missing_column("the ids (--id-column names it)").into())
}

/// The reading of a table in which one column refers to another, whatever their headers.
pub(super) fn by_cells<'options>(chooser: &Chooser<'_, 'options>) -> Outcome<'options> {
    let (picker, sheet) = (&chooser.picker, chooser.sheet());
    if sheet.column(&["source", "from"]).and(sheet.column(&["target", "to"])).is_some() {
        let kind = "a table of edges; give it to --edges, or name --id-column and --parent-column";
        return Err(ProblemAt::from(Problem::Unsupported(kind)).into());
    }
    let is_headed = |column| sheet.has_word(column, PARENT_WORDS);
    let mut parents = picker.free(|column| {
        let is_number = [VALUE, DEPTH_WORDS, NO_QUANTITY_WORDS]
            .iter()
            .any(|words| sheet.has_word(column, words));
        may_hold_ids(picker.kind(column))
            && chooser.profile(column).filled * 3 >= chooser.row_count()
            && (is_headed(column) || !(is_number && picker.kind(column) == Kind::Numbers))
            && !ACCEPTED.contains(&sheet.key(column))
    });
    parents.truncate(MOST_COLUMNS);
    let children = match chooser.named.id.column().or(chooser.named.name.column()) {
        Some(named) if chooser.named.id.column().is_some() => vec![named],
        named => id_columns(chooser).into_iter().chain(named).collect(),
    };
    let pairs =
        children.iter().flat_map(|&child| parents.iter().map(move |&parent| (child, parent)));
    let pairs = pairs.filter(|&(child, parent)| {
        child != parent
            && (picker.kind(child) == Kind::Numbers) == (picker.kind(parent) == Kind::Numbers)
    });
    let mut references: Vec<_> =
        pairs.map(|(child, parent)| Reference::in_sample(chooser, child, parent)).collect();
    references.retain(|reference| {
        reference.found > 0 && reference.makes_a_tree(chooser, is_headed(reference.parent))
    });
    if !picker.sample.is_whole {
        count_in_all_rows(chooser, &mut references);
    }
    references.retain(|reference| reference.is_borne_out(is_headed(reference.parent)));
    if references.iter().any(|reference| is_headed(reference.parent)) {
        references.retain(|reference| is_headed(reference.parent));
    }
    // `id, boss id` and `name, boss name` say the same, and the ids say it better.
    references.sort_by_key(|&Reference { child, .. }| {
        (!is_identity(chooser, child), Reverse(chooser.profile(child).distinct()), child)
    });
    let Some(first) = references.first().copied() else { return Ok(None) };
    references.retain(|other| other.child == first.child);
    let mut readings: Vec<_> =
        references.iter().map(|other| reading(chooser, other.child, other.parent)).collect();
    if readings.len() > 1 {
        return Err(Refusal::Open(
            format!("several columns refer to {}", sheet.title(first.child)),
            readings,
        ));
    }
    if !is_headed(first.parent) && first.may_be_chance(chooser) {
        let (parent, child) = (sheet.title(first.parent), sheet.title(first.child));
        return Err(Refusal::Open(
            format!("the numbers in {parent} may refer to {child}, or only happen to occur in it"),
            readings,
        ));
    }
    Ok(readings.pop().map(|reading| reading.because(evidence(chooser, first.child, first.parent))))
}

fn evidence(chooser: &Chooser<'_, '_>, child: usize, parent: usize) -> String {
    let sheet = chooser.sheet();
    format!(
        "the values of {} occur in {}, which tells the rows apart",
        sheet.title(parent),
        sheet.title(child)
    )
}

fn reading<'options>(
    chooser: &Chooser<'_, 'options>,
    child: usize,
    parent: usize,
) -> Reading<'options> {
    Reading {
        id: is_identity(chooser, child).then_some(child),
        ..Reading::new(Shape::Parents { child, parent })
    }
}

/// Whether the column holds ids, and not just the names that the parents refer to.
fn is_identity(chooser: &Chooser<'_, '_>, column: usize) -> bool {
    let (profile, key) = (chooser.profile(column), chooser.sheet().key(column));
    let has_names = || {
        chooser
            .label_columns()
            .iter()
            .any(|&other| other != column && NAME.contains(&chooser.sheet().key(other)))
    };
    match (chooser.named.id, chooser.named.name) {
        (Wish::Column(id), _) => id == column,
        (Wish::Declined, _) => false,
        (_, Wish::Column(name)) => name != column,
        _ if NAME.contains(&key) => false,
        _ if CHILD.contains(&key) => has_names(),
        _ => {
            chooser.picker.is_headed_as_id(column)
                || key.ends_with("id")
                || profile.has_serials()
                || profile.kind == Kind::Addresses
        }
    }
}

fn may_hold_ids(kind: Kind) -> bool {
    matches!(kind, Kind::Numbers | Kind::Labels | Kind::Addresses)
}

fn id_columns(chooser: &Chooser<'_, '_>) -> Vec<usize> {
    /// Each is compared with every other column.
    const MOST: usize = 12;
    let full = chooser
        .picker
        .free(|column| may_hold_ids(chooser.picker.kind(column)) && chooser.is_full(column));
    let unique = full
        .into_iter()
        .take(MOST_COLUMNS)
        .filter(|&column| chooser.partition(&[column]).variety() >= LEAST_VARIETY);
    unique.take(MOST).collect()
}
