//! A checklist's table that comes without its package.

use super::{
    table::{TabQuotes, Table, header},
    terms::{Standard, Term},
    tree,
    usages::Usages,
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{found::Found, table},
    options::{Columns, InputFormat, LoadOptions},
    plan::Flag,
    sheet::{Grid, header_key, is_number},
};

/// The header keys that make a table with ids and scientific names a checklist.
const SIGNS: [&str; 8] = [
    "parentid",
    "parentnameusageid",
    "parenttaxonid",
    "parentnameusage",
    "acceptednameusageid",
    "acceptedtaxonid",
    "acceptednameusage",
    "taxonrank",
];

/// A column of numbers holds no amounts if its header key has one of these in it.
const NO_AMOUNTS: [&str; 14] = [
    "type",
    "code",
    "id",
    "key",
    "year",
    "page",
    "date",
    "modified",
    "ordinal",
    "index",
    "range",
    "extinct",
    "provisional",
    "author",
];

/// The header is looked for in so many lines, since a title may stand above it.
const HEADER_LINES: usize = 20;

/// So many rows are looked at to tell whether a column holds amounts.
const SAMPLE_ROWS: usize = 200;

/// Whether the options say how to read the table, which is then read like any other.
pub(super) fn is_left_to_user(options: &LoadOptions) -> bool {
    options.columns != Columns::default() || options.header_line.is_some() || options.fill_down
}

/// Hands the rows of some tables with the same terms to the reader of ordinary tables.
pub(super) fn read_as_ordinary(
    tables: &[Table<'_>],
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let mut grid = Grid::default();
    tables.iter().try_for_each(|table| table.copy_to(&mut grid))?;
    table::read_grid(&grid, context)
}

/// Reads a table whose header has the terms of a standard for ids, names, and links or ranks.
///
/// The standards know neither amounts nor steps. A table that may have either is not read here, and
/// nor is one that breaks their rules, so that the reader of ordinary tables can deal with it.
pub(crate) fn read_if_checklist(
    text: &str,
    context: &mut Context<'_>,
) -> Result<Option<Vec<Found>>, ProblemAt> {
    if context.options.format != InputFormat::Auto || is_left_to_user(context.options) {
        return Ok(None);
    }
    let Some((title_lines, standard)) = find_header(text) else { return Ok(None) };
    let Ok(table) = open(text, standard, title_lines, context) else { return Ok(None) };
    let mut usages = Usages::default();
    // Rows that repeat an id may belong to different steps.
    if may_have_amounts_or_steps(&table)
        || usages.add_table(&table).is_err()
        || usages.repeat_count > 0
    {
        return Ok(None);
    }
    finish(usages, standard, title_lines, context).map(Some)
}

/// Reads a table that the user says is of this form.
pub(crate) fn read_table(
    text: &str,
    form: InputFormat,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let standard = if form == InputFormat::Coldp { Standard::Coldp } else { Standard::DarwinCore };
    let title_lines = find_header(text).map_or(0, |(title_lines, _)| title_lines);
    let table = open(text, standard, title_lines, context)?;
    if is_left_to_user(context.options) {
        return read_as_ordinary(&[table], context);
    }
    if !table.has(Term::Uninomial) && !table.has(Term::SpecificEpithet) {
        table.require(Term::ScientificName, "scientificName")?;
    }
    let mut usages = Usages::default();
    usages.add_table(&table)?;
    finish(usages, standard, title_lines, context)
}

fn open<'text>(
    text: &'text str,
    standard: Standard,
    title_lines: usize,
    context: &Context<'_>,
) -> Result<Table<'text>, ProblemAt> {
    Table::with_header(
        &context.plan.input,
        text.into(),
        standard,
        TabQuotes::MayEnclose,
        title_lines,
    )
}

fn finish(
    usages: Usages<'_>,
    standard: Standard,
    title_lines: usize,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    if title_lines > 0 {
        context.note_at(title_lines + 1, "the lines above this header were passed over");
    }
    let tree = tree::of_usages(usages, context)?;
    let (form, name) = match standard {
        Standard::DarwinCore => (InputFormat::DarwinCore, "Darwin Core"),
        Standard::Coldp => (InputFormat::Coldp, "ColDP"),
    };
    context.set_form(form);
    context.set_flag(Flag::Input, form);
    context.describe(format!("a table of {name}, with {}", context.plan.words));
    Ok(vec![tree.into()])
}

/// How many lines stand above the header of a checklist, and the standard that its terms are of.
fn find_header(text: &str) -> Option<(usize, Standard)> {
    let mut lines = text.split_inclusive('\n').take(HEADER_LINES).enumerate();
    lines.find_map(|(above, line)| Some((above, standard_of(line)?)))
}

fn standard_of(line: &str) -> Option<Standard> {
    let (_, names, _) = header(line).ok()?;
    let keys: Vec<_> = names.iter().map(|name| header_key(name)).collect();
    let has = |wanted: &[&str]| keys.iter().any(|key| wanted.contains(&key.as_str()));
    let is_prefixed = names.iter().all(|name| name.starts_with("col:"));
    let is_checklist = has(&["id", "taxonid"])
        && has(&["scientificname", "uninomial", "specificepithet"])
        && (has(&SIGNS) || is_prefixed)
        && !has(&["occurrenceid", "basisofrecord"]);
    let is_coldp = is_prefixed || has(&["parentid"]);
    is_checklist.then_some(if is_coldp { Standard::Coldp } else { Standard::DarwinCore })
}

fn may_have_amounts_or_steps(table: &Table<'_>) -> bool {
    let rows = table.first_rows(SAMPLE_ROWS);
    table.other_fields().any(|field| {
        let key = header_key(&field.name);
        let cells = rows.iter().filter_map(|row| Some(row.cells.get(field.column?)?.trim()));
        let mut filled = cells.filter(|cell| !cell.is_empty()).peekable();
        let has_numbers = filled.peek().is_some() && filled.all(is_number);
        let is_flag = key.starts_with("is");
        key == "step" || (has_numbers && !is_flag && !NO_AMOUNTS.iter().any(|it| key.contains(it)))
    })
}
