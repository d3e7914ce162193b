//! Finding the names and ids that stand beside a hierarchy.

use foldhash::HashSet;

use super::{
    super::{
        headers::{NAME, NAME_WORDS, NO_QUANTITY_WORDS, VALUE, rank_number},
        reading::{Reading, Shape},
    },
    chooser::{Chooser, MOST_COLUMNS, NEARLY_UNIQUE, Refusal},
};
use crate::{
    formats::list::separator::Separator,
    sheet::{Kind, Wish, is_time},
};

/// Gives a reading its names and ids.
pub(super) fn complete(
    chooser: &Chooser<'_, '_>,
    reading: &mut Reading<'_>,
) -> Result<(), Refusal<'static>> {
    let named = &chooser.named;
    match reading.shape.clone() {
        Shape::Path(column, _) => beside_paths(chooser, reading, vec![column]),
        Shape::Levels(levels) => beside_paths(chooser, reading, levels),
        Shape::Parents { child, .. } if reading.id.is_none() => {
            reading.name = named.name.column().filter(|&name| name != child);
        }
        Shape::Parents { .. } | Shape::Codes(_) => reading.name = labels(chooser, reading),
        Shape::Indented(..) => reading.id = named.id.or_find(|| id_column(chooser)),
        Shape::Depths(_) => {
            reading.id = named.id.or_find(|| id_column(chooser));
            reading.name = labels(chooser, reading).or(reading.id);
            if reading.name.is_none() {
                return Err(chooser
                    .sheet()
                    .missing_column("the labels (--name-column names it)")
                    .into());
            }
        }
    }
    Ok(())
}

/// The labels of nodes that have a row each.
fn labels(chooser: &Chooser<'_, '_>, reading: &mut Reading<'_>) -> Option<usize> {
    let picker = &chooser.picker;
    chooser.named.name.or_find(|| {
        let is_filled = |column: usize| chooser.profile(column).filled * 2 > chooser.row_count();
        let best_by_cells = |reading: &mut Reading<'_>| {
            let texts = picker.free(|column| {
                let is_text = matches!(picker.kind(column), Kind::Labels | Kind::Sentences);
                is_text && Some(column) != reading.id && is_filled(column)
            });
            // A rank or a status has few labels, however it is headed.
            let most = texts.iter().map(|&column| chooser.profile(column).distinct()).max()?;
            let is_varied = |&column: &usize| {
                let has_name_word = chooser.sheet().has_word(column, NAME_WORDS);
                let is_among_most =
                    chooser.profile(column).distinct() * if has_name_word { 3 } else { 2 } > most;
                is_among_most
                    && (has_name_word || chooser.partition(&[column]).variety() * 3.0 > 1.0)
            };
            let name = texts
                .into_iter()
                .take(MOST_COLUMNS)
                .filter(is_varied)
                .max_by_key(|&column| chooser.name_rank(column))?;
            reading
                .evidence
                .push(format!("{} has a label for nearly every node", chooser.sheet().title(name)));
            Some(name)
        };
        let headed = picker.with_header(NAME);
        headed.filter(|&name| is_filled(name)).or_else(|| best_by_cells(reading)).or(headed)
    })
}

/// The free column that gives each row an id: by its header, or as serials beside a column of words.
pub(super) fn id_column(chooser: &Chooser<'_, '_>) -> Option<usize> {
    let (picker, sheet) = (&chooser.picker, chooser.sheet());
    let has_words =
        chooser.label_columns().iter().any(|&column| !chooser.profile(column).has_serials());
    let is_id = |&column: &usize| {
        let profile = chooser.profile(column);
        let by_cells = || {
            picker.kind(column) == Kind::Labels
                && profile.has_serials()
                && has_words
                && !sheet.has_word(column, NAME_WORDS)
        };
        // `No.` above 1, 2, 3 only numbers the rows.
        let is_row_number = sheet.has_word(column, NO_QUANTITY_WORDS)
            || (profile.is_counter() && !sheet.key(column).ends_with("id"));
        (picker.is_headed_as_id(column) || by_cells() || is_leading_number(chooser, column))
            && !is_row_number
            && !profile.mostly(|id| id.contains(['|', ';']))
            && chooser.partition(&[column]).tells_rows_apart()
    };
    let full = picker.free(|column| chooser.is_full(column)).into_iter().take(MOST_COLUMNS);
    full.filter(is_id)
        .min_by_key(|&column| (sheet.key(column) != "id", !picker.is_headed_as_id(column)))
}

/// Whether the first column has whole numbers that are ids, and no values: they lie close together,
/// or the values are in another column.
fn is_leading_number(chooser: &Chooser<'_, '_>, column: usize) -> bool {
    /// Fewer numbers lie close together by chance.
    const LEAST_ROWS: usize = 6;
    let (picker, profile) = (&chooser.picker, chooser.profile(column));
    if column > 0 || picker.sheet.has_word(column, VALUE) || is_time(picker.sheet.header(column)) {
        return false;
    }
    let numbers: Option<Vec<u64>> = profile.values().iter().map(|id| id.parse().ok()).collect();
    let Some(mut numbers) = numbers.filter(|_| !profile.all(is_time)) else { return false };
    numbers.sort_unstable();
    let neighbours = numbers.windows(2).filter(|pair| pair[1] - pair[0] == 1).count();
    let is_dense = numbers.len() >= LEAST_ROWS && neighbours * 2 >= numbers.len();
    let has_other_values = picker.quantities().iter().any(|&other| other != column);
    is_dense
        || (has_other_values
            && profile.values().iter().all(|id| id.len() == profile.values()[0].len()))
}

/// Adds a last level of names where the paths alone leave rows alike, and ids for the leaves.
fn beside_paths(chooser: &Chooser<'_, '_>, reading: &mut Reading<'_>, mut columns: Vec<usize>) {
    let (sheet, named) = (chooser.sheet(), &chooser.named);
    let is_given = named.path.is_some() || !named.levels.is_empty();
    let id = named.id.or_find(|| id_column(chooser).or_else(|| accessions(chooser, reading)));
    reading.name = named.name.column().filter(|name| !columns.contains(name));
    if named.name == Wish::Open && !is_given && !reading.fills_down {
        reading.name = last_level(chooser, reading, &columns, id);
        let evidence = |name| format!("{} names what lies below the last level", sheet.title(name));
        reading.evidence.extend(reading.name.map(evidence));
    }
    columns.extend(reading.name);
    let Some(id) = id else { return };
    let paths = chooser.partition(&columns);
    let ends_in_group = reading.name.is_none()
        && (matches!(reading.shape, Shape::Path(..))
            || columns.last().is_some_and(|&last| rank_number(sheet.key(last)).is_some()));
    let has_only_namesakes = paths.variety() >= NEARLY_UNIQUE
        || (paths.count + 1 == chooser.row_count() && columns.len() > 1)
        || columns.last().is_some_and(|&last| {
            sheet.has_word(last, NAME_WORDS) && chooser.partition(&[last]).variety() > 0.5
        });
    let are_leaves = !paths.tells_rows_apart()
        && (ends_in_group || !has_only_namesakes)
        && reading.name.is_none();
    if named.id == Wish::Column(id) {
        reading.id = Some(id);
    } else if (are_leaves || is_lineage(chooser, reading)) && !reading.fills_down {
        if !is_given && named.name == Wish::Open && !chooser.profile(id).is_counter() {
            reading.name = Some(id);
            reading
                .evidence
                .push(format!("{} tells apart the members of the last level", sheet.title(id)));
        }
    } else if !is_given || paths.tells_rows_apart() {
        reading.id = Some(id);
        reading.evidence.push(format!("{} gives each row an id of its own", sheet.title(id)));
    }
}

/// Whether the paths classify what a row stands for, and do not end in it: they are split as
/// lineages are, and no group has a row.
fn is_lineage(chooser: &Chooser<'_, '_>, reading: &Reading<'_>) -> bool {
    let Shape::Path(column, Separator::Text(mark @ (";" | "|"))) = reading.shape else {
        return false;
    };
    let paths = chooser.profile(column).values();
    let listed: HashSet<_> = paths.iter().collect();
    let has_listed_group = |path: &&&str| {
        path.rsplit_once(mark).is_some_and(|(group, _)| listed.contains(&group.trim_end()))
    };
    reading.name.is_none() && paths.iter().filter(has_listed_group).count() * 2 < paths.len()
}

/// The first column, if it tells the rows apart by numbers or serials and a path follows it.
fn accessions(chooser: &Chooser<'_, '_>, reading: &Reading<'_>) -> Option<usize> {
    let profile = chooser.profile(0);
    let is_before_path = matches!(reading.shape, Shape::Path(1, _)) && chooser.picker.is_free(0);
    // Sizes stand before the paths of files, and ids before the other paths.
    let has_files =
        matches!(reading.shape, Shape::Path(_, Separator::Slash | Separator::Backslash));
    let is_quantity = profile.kind == Kind::Numbers && (chooser.sheet().has_header() || has_files);
    let is_word = profile.kind == Kind::Labels && is_lineage(chooser, reading);
    (is_before_path
        && !is_quantity
        && profile.kind != Kind::Dates
        && (profile.has_tokens() || is_word)
        && chooser.partition(&[0]).tells_rows_apart())
    .then_some(0)
}

fn last_level(
    chooser: &Chooser<'_, '_>,
    reading: &Reading<'_>,
    columns: &[usize],
    id: Option<usize>,
) -> Option<usize> {
    let paths = chooser.partition(columns);
    let headed = chooser
        .picker
        .with_header(NAME)
        .filter(|_| matches!(reading.shape, Shape::Levels(_)) && !reading.is_flat());
    // A title that repeats is a fact about the row, such as a job.
    let headed = headed
        .filter(|&name| chooser.sheet().key(name) != "scientificname" || !paths.tells_rows_apart());
    if let Some(name) = headed
        .filter(|&name| chooser.sheet().key(name) == NAME[0] || paths.variety() < NEARLY_UNIQUE)
    {
        return Some(name);
    }
    let names_rows = |&column: &usize| {
        let with = paths.split_by(&chooser.profile(column).cells);
        let is_varied = chooser.partition(&[column]).variety() > paths.variety().min(0.5);
        let is_name =
            chooser.sheet().has_word(column, NAME_WORDS) || paths.variety() < NEARLY_UNIQUE;
        Some(column) != id
            && chooser.is_full(column)
            && is_name
            && is_varied
            && with.count > paths.count
            && with.variety() >= NEARLY_UNIQUE
    };
    let is_unique = |column| chooser.partition(&[column]).variety() >= NEARLY_UNIQUE;
    let names = chooser
        .label_columns()
        .into_iter()
        .filter(names_rows)
        .filter(|&column| !chooser.picker.is_headed_as_id(column));
    names.max_by_key(|&column| (is_unique(column), chooser.name_rank(column)))
}
