//! Finding ids and parents. A parent column is one whose values occur in a unique column.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::{
    super::{
        child_lists,
        headers::{
            ACCEPTED, CHILD, DEPTH_WORDS, ID, NAME, NO_QUANTITY_WORDS, PARENT, PARENT_WORDS, PATH,
            VALUE,
        },
        ids::{are_paths_of, is_root_mark, parent_in_path},
        reading::{Reading, Shape},
    },
    proposer::{MOST_COLUMNS, Proposal, Proposer},
    references::{Reference, count_in_all_rows},
    trial::Above,
};
use crate::{
    error::{Problem, ProblemAt},
    judge::Support,
    plan::Flag,
    remedy::Remedy,
    sheet::{Kind, Wish},
};

/// A column of ids has at least this many different texts for each row. It has fewer than one
/// where nodes have several parents.
const LEAST_VARIETY: f64 = 0.5;

/// With fewer rows, a hierarchy may be one long chain.
const MANY_ROWS: usize = 1000;

/// How many pairs of columns are proposed. Others that fit by chance come after these.
const MOST_PAIRS: usize = 6;

pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let headed = proposer.picker.with_header(PARENT);
    let headed = headed.and_then(|parent| Some((parent, in_column(proposer, parent).ok()?)));
    // A missing parent under such a header is a fault of the table, and is reported as one.
    let declared = headed.as_ref().map(|(_, reading)| reading.clone().supported(Support::Declared));
    declared
        .into_iter()
        .chain(by_cells(proposer, headed.map(|(parent, _)| parent)))
        .chain(by_paths_of_ids(proposer))
        .collect()
}

/// The reading of a table whose headers name its ids and their parents, if the cells bear that out.
/// A cycle in such a table is a fault to report, and no reason to read it in another way.
pub(super) fn as_headed<'options>(proposer: &Proposer<'_, 'options>) -> Option<Reading<'options>> {
    let (parent, id) = (proposer.picker.with_header(PARENT)?, proposer.picker.with_header(ID)?);
    let reading = in_column(proposer, parent).ok()?;
    let is_borne_out = || {
        !proposer.picker.sample.is_whole
            || Reference::in_sample(proposer, id, parent).is_borne_out(true)
    };
    (reading.shape == Shape::Parents { child: id, parent } && is_borne_out()).then_some(reading)
}

/// The reading of a table whose column of parents is known.
pub(super) fn in_column<'options>(
    proposer: &Proposer<'_, 'options>,
    parent: usize,
) -> Result<Reading<'options>, ProblemAt> {
    let (picker, named) = (&proposer.picker, &proposer.named);
    let by_id = named.id.or_find(|| picker.with_header(ID));
    let by_name = named.name.or_find(|| picker.with_header(NAME));
    let headed = [by_id, picker.with_header(CHILD), by_name];
    let mut children: Vec<_> = headed.into_iter().flatten().collect();
    if named.id.column().is_none() {
        children.extend(id_columns(proposer).into_iter().filter(|&column| column != parent));
    } else {
        children.truncate(1);
    }
    let references: Vec<_> =
        children.iter().map(|&child| Reference::in_sample(proposer, child, parent)).collect();
    let most = references.iter().map(|reference| reference.found).max().unwrap_or(0);
    // A header is believed if its column holds half as many of the parents as any. A counter of
    // rows holds many by chance, so it comes last.
    let is_telling = most > 0 && (picker.sample.is_whole || by_id.is_none());
    let holding = references.iter().filter(|reference| is_telling && reference.found * 2 > most);
    let best = holding.min_by_key(|&&Reference { child, found, .. }| {
        let place = headed.iter().position(|&column| column == Some(child));
        (place.unwrap_or(headed.len()), Reverse(found), is_row_number(proposer, child))
    });
    let child = best.map(|reference| reference.child).or(by_id).or(headed[1]).or(by_name);
    let child = child.ok_or_else(|| missing_ids(proposer))?;
    let reading = reading(proposer, child, parent);
    let is_said = headed.contains(&Some(child));
    Ok(if is_said { reading } else { reading.because(evidence(proposer, child, parent)) })
}

fn missing_ids(proposer: &Proposer<'_, '_>) -> ProblemAt {
    let remedy = Remedy::asking("name it", Flag::IdColumn, "COLUMN");
    proposer.sheet().missing_column("the ids that the parents refer to").offering(remedy)
}

/// Refuses a table whose headers promise links that make no hierarchy. Its columns might pass for
/// levels, which would hide the fault.
pub(super) fn refuse_loose_links(proposer: &Proposer<'_, '_>) -> Result<(), ProblemAt> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    if has_edge_headers(proposer) {
        let cause = Problem::Unsupported("a table of edges that make no hierarchy");
        return Err(ProblemAt::from(cause)
            .offering(Remedy::asking("read it as a graph", "--edges", "FILE"))
            .offering(Remedy::asking("name the column of parents", Flag::ParentColumn, "COLUMN")));
    }
    let parent = picker.with_header(PARENT).filter(|&parent| sheet.key(parent) != "parent");
    match parent.filter(|_| sheet.width() > 1 && picker.with_header(PATH).is_none()) {
        Some(parent) => in_column(proposer, parent).map(drop),
        None => Ok(()),
    }
}

pub(super) fn has_edge_headers(proposer: &Proposer<'_, '_>) -> bool {
    let sheet = proposer.sheet();
    sheet.column(&["source", "from"]).and(sheet.column(&["target", "to"])).is_some()
}

/// The readings in which one column refers to another, whatever their headers.
fn by_cells<'options>(
    proposer: &Proposer<'_, 'options>,
    declared: Option<usize>,
) -> Vec<Proposal<'options>> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let is_headed =
        |column| sheet.has_word(column, PARENT_WORDS) || sheet.key(column).contains("parent");
    let mut parents = picker.free(|column| {
        let is_number = [VALUE, DEPTH_WORDS, NO_QUANTITY_WORDS]
            .iter()
            .any(|words| sheet.has_word(column, words));
        // Parents repeat, since few nodes have only one child.
        let repeats = proposer.profile(column).distinct() * 20 <= proposer.row_count() * 19
            || proposer.row_count() < MANY_ROWS
            || is_headed(column);
        Some(column) != declared
            && !child_lists::is_headed(sheet, column)
            && repeats
            && may_hold_ids(picker.kind(column))
            && proposer.profile(column).filled * 3 >= proposer.row_count()
            && (is_headed(column) || !(is_number && picker.kind(column) == Kind::Numbers))
            && !ACCEPTED.contains(&sheet.key(column))
    });
    parents.truncate(MOST_COLUMNS);
    let children = match proposer.named.id.column() {
        Some(named) => vec![named],
        None => id_columns(proposer).into_iter().chain(proposer.named.name.column()).collect(),
    };
    let pairs =
        children.iter().flat_map(|&child| parents.iter().map(move |&parent| (child, parent)));
    let pairs = pairs.filter(|&(child, parent)| {
        child != parent && proposer.profile(child).may_share_texts_with(proposer.profile(parent))
    });
    let mut references: Vec<_> =
        pairs.map(|(child, parent)| Reference::in_sample(proposer, child, parent)).collect();
    references.retain(|reference| {
        // Edges of which some meet again are a graph's.
        let is_graph = has_edge_headers(proposer)
            && !proposer.partition(&[reference.child]).tells_rows_apart();
        reference.found > 0
            && !is_graph
            && reference.makes_a_tree(proposer, is_headed(reference.parent))
    });
    // `id, boss id` and `name, boss name` say the same, and the ids say it better.
    references.sort_by_key(|&Reference { child, parent, .. }| {
        let distinct = Reverse(proposer.profile(child).distinct());
        (
            !is_headed(parent),
            is_row_number(proposer, child),
            !is_identity(proposer, child),
            distinct,
        )
    });
    if !picker.sample.is_whole {
        references.truncate(MOST_PAIRS * 2);
        count_in_all_rows(proposer, &mut references);
    }
    references.retain(|reference| reference.is_borne_out(is_headed(reference.parent)));
    references.truncate(MOST_PAIRS);
    let proposal = |reference: &Reference| {
        let Reference { child, parent, .. } = *reference;
        let support = match (is_headed(parent), is_row_number(proposer, child)) {
            (true, false) if declared.is_none() => Support::Declared,
            (true, _) => Support::Proved,
            _ if reference.may_be_chance(proposer) => Support::Assumed,
            // The start of a row's own code names its group, and the codes may say more.
            _ if starts_own_id(proposer, child, parent) => Support::Consistent,
            _ if reference.is_beyond_chance() && declared.is_none() => Support::Declared,
            _ => Support::Proved,
        };
        let reading = reading(proposer, child, parent).because(evidence(proposer, child, parent));
        Proposal { broken: reference.missing_share(), ..reading.supported(support) }
    };
    references.iter().map(proposal).collect()
}

/// The reading of a table in which each row lists the ids of its ancestors.
fn by_paths_of_ids<'options>(proposer: &Proposer<'_, 'options>) -> Option<Proposal<'options>> {
    let child = proposer.named.id.or_find(|| {
        id_columns(proposer).into_iter().find(|&it| proposer.picker.is_headed_as_id(it))
    })?;
    let ids = proposer.profile(child);
    let parent = *proposer
        .picker
        .free(|it| it < MOST_COLUMNS && are_paths_of(ids, proposer.profile(it)))
        .first()?;
    let rows: HashMap<_, _> =
        (0..proposer.row_count()).rev().map(|row| (proposer.text(row, child), row)).collect();
    let above =
        |row: usize| match parent_in_path(proposer.text(row, parent), proposer.text(row, child)) {
            id if is_root_mark(id) => Above::Top,
            id => rows
                .get(id)
                .map_or(Above::Elsewhere(id.parse().unwrap_or(0)), |&row| Above::Row(row)),
        };
    let links: Vec<_> = (0..proposer.row_count()).map(above).collect();
    let missing = links.iter().filter(|link| matches!(link, Above::Elsewhere(_))).count();
    let most_missing = if proposer.picker.sample.is_whole { 0 } else { links.len() / 2 };
    let reading = reading(proposer, child, parent).because(evidence(proposer, child, parent));
    (missing <= most_missing).then(|| Proposal { links, ..reading.supported(Support::Declared) })
}

fn starts_own_id(proposer: &Proposer<'_, '_>, child: usize, parent: usize) -> bool {
    let starts = |&row: &usize| proposer.text(row, child).starts_with(proposer.text(row, parent));
    (0..proposer.row_count()).filter(starts).count() * 10 >= proposer.row_count() * 9
}

/// Whether a column only counts the rows, and its header does not call that an id.
fn is_row_number(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    let sheet = proposer.sheet();
    let is_id = proposer.picker.is_headed_as_id(column) || sheet.key(column).ends_with("id");
    sheet.has_header() && !is_id && proposer.profile(column).is_counter()
}

fn evidence(proposer: &Proposer<'_, '_>, child: usize, parent: usize) -> String {
    let sheet = proposer.sheet();
    format!(
        "the values of {} occur in {}, which tells the rows apart",
        sheet.title(parent),
        sheet.title(child)
    )
}

pub(super) fn reading<'options>(
    proposer: &Proposer<'_, 'options>,
    child: usize,
    parent: usize,
) -> Reading<'options> {
    Reading {
        id: is_identity(proposer, child).then_some(child),
        ..Reading::new(Shape::Parents { child, parent })
    }
}

/// Whether the column holds ids, and not just the names that the parents refer to.
pub(super) fn is_identity(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    let (profile, key) = (proposer.profile(column), proposer.sheet().key(column));
    let has_names = || {
        proposer
            .label_columns()
            .iter()
            .any(|&other| other != column && NAME.contains(&proposer.sheet().key(other)))
    };
    match (proposer.named.id, proposer.named.name) {
        (Wish::Column(id), _) => id == column,
        (Wish::Declined, _) => false,
        (_, Wish::Column(name)) => name != column,
        _ if NAME.contains(&key) => false,
        _ if CHILD.contains(&key) => has_names(),
        _ => {
            proposer.picker.is_headed_as_id(column)
                || key.ends_with("id")
                || profile.has_serials()
                || profile.kind == Kind::Addresses
        }
    }
}

fn may_hold_ids(kind: Kind) -> bool {
    matches!(kind, Kind::Numbers | Kind::Labels | Kind::Addresses)
}

pub(super) fn id_columns(proposer: &Proposer<'_, '_>) -> Vec<usize> {
    /// Each is compared with every other column.
    const MOST: usize = 12;
    let full = proposer
        .picker
        .free(|column| may_hold_ids(proposer.picker.kind(column)) && proposer.is_full(column));
    let unique = full
        .into_iter()
        .take(MOST_COLUMNS)
        .filter(|&column| proposer.partition(&[column]).variety() >= LEAST_VARIETY);
    unique.take(MOST).collect()
}
