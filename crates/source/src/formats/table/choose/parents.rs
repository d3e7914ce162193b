//! Finding ids and parents. A parent column is one whose values occur in a unique column.

use foldhash::{HashMap, HashSet};

use super::{
    super::{
        headers::{
            ACCEPTED, CHILD, DEPTH_WORDS, ID, NAME, NO_QUANTITY_WORDS, PARENT, PARENT_WORDS, PATH,
            VALUE,
        },
        ids::{is_root_mark, without_zeros},
        reading::{Reading, Shape},
    },
    chooser::{Chooser, MOST_COLUMNS, Outcome, Refusal},
};
use crate::{
    error::{Problem, ProblemAt},
    sheet::{Kind, Profile, Row, Wish},
};

/// A column of ids has at least this many different texts for each row. It has fewer than one
/// where nodes have several parents.
const LEAST_VARIETY: f64 = 0.7;

/// How a column refers to another.
#[derive(Clone, Copy, Debug)]
struct Reference {
    child: usize,
    parent: usize,
    /// How many different parents there are, and how many of them have a row.
    parents: usize,
    found: usize,
    /// How many rows have no parent, and how many are their own.
    roots: usize,
    own_parents: usize,
}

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
    references.retain(Reference::is_borne_out);
    if references.iter().any(|reference| is_headed(reference.parent)) {
        references.retain(|reference| is_headed(reference.parent));
    }
    // `id, boss id` and `name, boss name` say the same, and the ids say it better.
    references.sort_by_key(|reference| (!is_identity(chooser, reference.child), reference.child));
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

impl Reference {
    fn in_sample(chooser: &Chooser<'_, '_>, child: usize, parent: usize) -> Self {
        let (ids, parents) = (chooser.profile(child), chooser.profile(parent));
        let targets = targets(ids, parents);
        let is_root =
            |cell: u32| targets[cell as usize].is_none() && is_root_mark(parents.text(cell));
        let rows = || ids.cells.iter().zip(&parents.cells);
        let is_own = |(id, cell): &(&u32, &u32)| targets[**cell as usize] == Some(**id);
        let referred: HashSet<_> =
            rows().filter(|row| !is_own(row) && !is_root(*row.1)).map(|(_, &cell)| cell).collect();
        Self {
            child,
            parent,
            parents: referred.len(),
            found: referred.iter().filter(|&&cell| targets[cell as usize].is_some()).count(),
            roots: rows().filter(|(_, cell)| is_root(**cell)).count(),
            own_parents: rows().filter(is_own).count(),
        }
    }

    /// Whether the links are a hierarchy's. Any small numbers occur among ids that count from 1,
    /// but they lead round in circles.
    fn makes_a_tree(&self, chooser: &Chooser<'_, '_>, is_headed: bool) -> bool {
        let (ids, parents) = (chooser.profile(self.child), chooser.profile(self.parent));
        if is_headed {
            return true;
        }
        if self.own_parents > chooser.steps.count || self.roots * 3 > chooser.row_count() * 2 {
            return false;
        }
        let targets = targets(ids, parents);
        let mut above = vec![None; ids.distinct() + 1];
        for row in (0..chooser.row_count()).filter(|&row| chooser.steps.parts[row] == 0) {
            above[ids.cells[row] as usize] =
                targets[parents.cells[row] as usize].filter(|&target| target != ids.cells[row]);
        }
        let mut reached_from = vec![None; above.len()];
        (0..above.len()).all(|start| {
            let mut node = Some(start);
            while let Some(at) = node.filter(|&at| reached_from[at].is_none()) {
                reached_from[at] = Some(start);
                node = above[at].map(|parent| parent as usize);
            }
            node.is_none_or(|at| reached_from[at] != Some(start))
        })
    }

    /// Whether most parents have a row. In a list of links, which has no row for a root, half will do.
    fn is_borne_out(&self) -> bool {
        let has_root_row = self.roots + self.own_parents > 0;
        if has_root_row {
            self.found * 4 >= self.parents * 3
        } else {
            self.found * 2 >= self.parents
        }
    }

    /// Whether the parents may be a count or a kind: small numbers beside ids that count from 1,
    /// with no blank cell for a root.
    fn may_be_chance(&self, chooser: &Chooser<'_, '_>) -> bool {
        let numbers = |column| {
            chooser.profile(column).values().iter().filter_map(|text| text.parse::<usize>().ok())
        };
        let (ids, rows) = (chooser.profile(self.child).distinct(), chooser.row_count());
        let is_dense = numbers(self.child).max().is_some_and(|most| most <= ids * 2);
        let are_small = numbers(self.parent).max().is_some_and(|most| most * 4 < ids);
        let has_one_root = self.roots == chooser.steps.count;
        is_dense
            && chooser.profile(self.parent).filled == rows
            && (are_small || self.roots == 0)
            && !(has_one_root && self.parents * 10 > ids)
    }
}

/// For each text of the parents, the same text among the ids.
fn targets(ids: &Profile<'_>, parents: &Profile<'_>) -> Vec<Option<u32>> {
    let cells: HashMap<_, _> = ids.values().iter().map(|id| without_zeros(id)).zip(1..).collect();
    let found = parents.values().iter().map(|parent| cells.get(without_zeros(parent)).copied());
    std::iter::once(None).chain(found).collect()
}

/// Looks for the sample's parents in all rows, since the sample holds few of them by chance.
fn count_in_all_rows(chooser: &Chooser<'_, '_>, references: &mut [Reference]) {
    let wanted = |reference: &Reference| -> HashSet<_> {
        let parents = chooser.profile(reference.parent).values().iter();
        parents.filter(|parent| !is_root_mark(parent)).map(|parent| without_zeros(parent)).collect()
    };
    let mut missing: Vec<_> = references.iter().map(wanted).collect();
    for (reference, missing) in references.iter_mut().zip(&missing) {
        (reference.parents, reference.found) = (missing.len(), 0);
    }
    let (mut body, mut row) = (chooser.sheet().body(), Row::default());
    while missing.iter().any(|missing| !missing.is_empty())
        && matches!(body.read(&mut row), Ok(true))
    {
        for (reference, missing) in references.iter_mut().zip(&mut missing) {
            reference.found +=
                usize::from(missing.remove(without_zeros(row.cell(reference.child))));
        }
    }
}
