//! Finding the names and ids that stand beside a hierarchy.

use foldhash::HashSet;

use super::{
    super::{
        codes::Written,
        headers::{NAME, NAME_WORDS, NO_QUANTITY_WORDS, PATH, VALUE, rank_number},
        reading::{Reading, Shape},
    },
    code_levels,
    proposer::{MOST_COLUMNS, NEARLY_UNIQUE, Proposer},
};
use crate::{
    error::ProblemAt,
    formats::list::separator::Separator,
    plan::Flag,
    remedy::Remedy,
    sheet::{Kind, Wish, is_time},
};

/// Gives a reading its names and ids.
pub(super) fn complete(
    proposer: &Proposer<'_, '_>,
    reading: &mut Reading<'_>,
) -> Result<(), ProblemAt> {
    let mut proposer = proposer.clone();
    for (column, _) in reading.roles() {
        proposer.picker.take(column);
    }
    let proposer = &proposer;
    let named = &proposer.named;
    match reading.shape.clone() {
        Shape::Path(column, _) => beside_paths(proposer, reading, vec![column]),
        Shape::Levels(levels) => beside_paths(proposer, reading, levels),
        Shape::Parents { child, .. } if reading.id.is_none() => {
            reading.name = named.name.column().filter(|&name| name != child);
        }
        Shape::Codes(column) if Written::of(proposer.profile(column)) == Written::BeforeTitles => {
            reading.name = named.name.column();
        }
        // Where the codes are headed as the names, the text beside them only describes the nodes.
        Shape::Codes(column) if [NAME, PATH].concat().contains(&proposer.sheet().key(column)) => {
            let is_given = named.name != Wish::Open;
            reading.name = labels(proposer, reading)
                .filter(|&name| is_given || !proposer.is_headed_as_remark(name));
        }
        Shape::CodeLevels(columns) if code_levels::have_titles_beside(proposer, &columns) => {
            reading.name = named.name.column();
        }
        Shape::Parents { .. } | Shape::Codes(_) | Shape::CodeLevels(_) => {
            reading.name = labels(proposer, reading);
        }
        Shape::Indented(..) => reading.id = named.id.or_find(|| id_column(proposer)),
        Shape::Depths(_) => {
            reading.id = named.id.or_find(|| id_column(proposer));
            reading.name = labels(proposer, reading).or(reading.id);
            if reading.name.is_none() {
                let remedy = Remedy::asking("name it", Flag::NameColumn, "COLUMN");
                return Err(proposer.sheet().missing_column("the labels").offering(remedy));
            }
        }
    }
    Ok(())
}

/// The labels of nodes that have a row each.
fn labels(proposer: &Proposer<'_, '_>, reading: &mut Reading<'_>) -> Option<usize> {
    let picker = &proposer.picker;
    proposer.named.name.or_find(|| {
        let is_filled = |column: usize| proposer.profile(column).filled * 2 > proposer.row_count();
        let best_by_cells = |reading: &mut Reading<'_>| {
            let texts = picker.free(|column| {
                let is_text = matches!(picker.kind(column), Kind::Labels | Kind::Sentences);
                is_text && Some(column) != reading.id && is_filled(column)
            });
            // A rank or a status has few labels, however it is headed.
            let most = texts.iter().map(|&column| proposer.profile(column).distinct()).max()?;
            let is_varied = |&column: &usize| {
                let has_name_word = proposer.sheet().has_word(column, NAME_WORDS);
                let is_among_most =
                    proposer.profile(column).distinct() * if has_name_word { 3 } else { 2 } > most;
                is_among_most
                    && (has_name_word || proposer.partition(&[column]).variety() * 3.0 > 1.0)
            };
            let name = texts
                .into_iter()
                .take(MOST_COLUMNS)
                .filter(is_varied)
                .max_by_key(|&column| proposer.name_rank(column))?;
            reading.evidence.push(format!(
                "{} has a label for nearly every node",
                proposer.sheet().title(name)
            ));
            Some(name)
        };
        let headed = picker.with_header(NAME);
        headed.filter(|&name| is_filled(name)).or_else(|| best_by_cells(reading)).or(headed)
    })
}

/// The free column that gives each row an id: by its header, or as serials beside a column of words.
pub(super) fn id_column(proposer: &Proposer<'_, '_>) -> Option<usize> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let has_words =
        proposer.label_columns().iter().any(|&column| !proposer.profile(column).has_serials());
    let is_id = |&column: &usize| {
        let profile = proposer.profile(column);
        let by_cells = || {
            picker.kind(column) == Kind::Labels
                && profile.has_serials()
                && has_words
                && !sheet.has_word(column, NAME_WORDS)
        };
        // `No.` above 1, 2, 3 only numbers the rows.
        let is_row_number = sheet.has_word(column, NO_QUANTITY_WORDS)
            || (profile.is_counter() && !sheet.key(column).ends_with("id"));
        (picker.is_headed_as_id(column) || by_cells() || is_leading_number(proposer, column))
            && !is_row_number
            && !profile.mostly(|id| id.contains(['|', ';']))
            && proposer.partition(&[column]).tells_rows_apart()
    };
    let full = picker.free(|column| proposer.is_full(column)).into_iter().take(MOST_COLUMNS);
    full.filter(is_id)
        .min_by_key(|&column| (sheet.key(column) != "id", !picker.is_headed_as_id(column)))
}

/// Whether the first column has whole numbers that are ids, and no values: they lie close together,
/// or the values are in another column.
fn is_leading_number(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    /// Fewer numbers lie close together by chance.
    const LEAST_ROWS: usize = 6;
    let (picker, profile) = (&proposer.picker, proposer.profile(column));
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
fn beside_paths(proposer: &Proposer<'_, '_>, reading: &mut Reading<'_>, mut columns: Vec<usize>) {
    let (sheet, named) = (proposer.sheet(), &proposer.named);
    let is_given = named.path.is_some() || !named.levels.is_empty();
    let id = named.id.or_find(|| id_column(proposer).or_else(|| accessions(proposer, reading)));
    reading.name = named.name.column().filter(|name| !columns.contains(name));
    if named.name == Wish::Open && !is_given && !reading.fills_down {
        reading.name = last_level(proposer, reading, &columns, id);
        let evidence = |name| format!("{} names what lies below the last level", sheet.title(name));
        reading.evidence.extend(reading.name.map(evidence));
    }
    columns.extend(reading.name);
    let Some(id) = id else { return };
    let paths = proposer.partition(&columns);
    let ends_in_group = reading.name.is_none()
        && (matches!(reading.shape, Shape::Path(..))
            || columns.last().is_some_and(|&last| rank_number(sheet.key(last)).is_some()));
    let has_only_namesakes = paths.variety() >= NEARLY_UNIQUE
        || (paths.count + 1 == proposer.row_count() && columns.len() > 1)
        || columns.last().is_some_and(|&last| {
            sheet.has_word(last, NAME_WORDS) && proposer.partition(&[last]).variety() > 0.5
        });
    let are_leaves = !paths.tells_rows_apart()
        && (ends_in_group || !has_only_namesakes)
        && reading.name.is_none();
    if named.id == Wish::Column(id) {
        reading.id = Some(id);
    } else if (are_leaves || is_lineage(proposer, reading)) && !reading.fills_down {
        if let Some(text) =
            statements(proposer, id).filter(|_| !is_given && named.name == Wish::Open)
        {
            (reading.name, reading.id) = (Some(text), Some(id));
            reading.evidence.push(format!("{} has a text for each id", sheet.title(text)));
        } else if !is_given && named.name == Wish::Open && !proposer.profile(id).is_counter() {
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

/// The column right after the ids, if it has a sentence for each, as a list of requirements does.
fn statements(proposer: &Proposer<'_, '_>, id: usize) -> Option<usize> {
    let is_text = |column| column == id + 1 && proposer.picker.kind(column) == Kind::Sentences;
    let column = proposer.picker.free(is_text).pop()?;
    (proposer.partition(&[column]).variety() >= NEARLY_UNIQUE).then_some(column)
}

/// Whether the paths classify what a row stands for, and do not end in it: they are split as
/// lineages are, and no group has a row.
fn is_lineage(proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> bool {
    let Shape::Path(column, Separator::Text(mark @ (";" | "|"))) = reading.shape else {
        return false;
    };
    let paths = proposer.profile(column).values();
    let listed: HashSet<_> = paths.iter().collect();
    let has_listed_group = |path: &&&str| {
        path.rsplit_once(mark).is_some_and(|(group, _)| listed.contains(&group.trim_end()))
    };
    reading.name.is_none() && paths.iter().filter(has_listed_group).count() * 2 < paths.len()
}

/// The first column, if it tells the rows apart by numbers or serials and a path follows it.
fn accessions(proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> Option<usize> {
    let profile = proposer.profile(0);
    let is_before_path = matches!(reading.shape, Shape::Path(1, _)) && proposer.picker.is_free(0);
    // Sizes stand before the paths of files, and ids before the other paths.
    let has_files =
        matches!(reading.shape, Shape::Path(_, Separator::Slash | Separator::Backslash));
    let is_quantity = profile.kind == Kind::Numbers && (proposer.sheet().has_header() || has_files);
    let is_word = profile.kind == Kind::Labels && is_lineage(proposer, reading);
    (is_before_path
        && !is_quantity
        && profile.kind != Kind::Dates
        && (profile.has_tokens() || is_word)
        && proposer.partition(&[0]).tells_rows_apart())
    .then_some(0)
}

fn last_level(
    proposer: &Proposer<'_, '_>,
    reading: &Reading<'_>,
    columns: &[usize],
    id: Option<usize>,
) -> Option<usize> {
    let paths = proposer.partition(columns);
    let headed = proposer
        .picker
        .with_header(NAME)
        .filter(|_| matches!(reading.shape, Shape::Levels(_)) && !reading.is_flat());
    // A title that repeats is a fact about the row, such as a job.
    let headed = headed.filter(|&name| {
        proposer.sheet().key(name) != "scientificname" || !paths.tells_rows_apart()
    });
    if let Some(name) = headed
        .filter(|&name| proposer.sheet().key(name) == NAME[0] || paths.variety() < NEARLY_UNIQUE)
    {
        return Some(name);
    }
    let names_rows = |&column: &usize| {
        let with = paths.split_by(&proposer.profile(column).cells);
        let is_varied = proposer.partition(&[column]).variety() > paths.variety().min(0.5);
        let is_name =
            proposer.sheet().has_word(column, NAME_WORDS) || paths.variety() < NEARLY_UNIQUE;
        Some(column) != id
            && proposer.is_full(column)
            && is_name
            && is_varied
            && with.count > paths.count
            && with.variety() >= NEARLY_UNIQUE
    };
    let is_unique = |column| proposer.partition(&[column]).variety() >= NEARLY_UNIQUE;
    let names = proposer
        .label_columns()
        .into_iter()
        .filter(names_rows)
        .filter(|&column| !proposer.picker.is_headed_as_id(column));
    names.max_by_key(|&column| (is_unique(column), proposer.name_rank(column)))
}
