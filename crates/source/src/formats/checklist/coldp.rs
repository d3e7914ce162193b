//! Catalogue of Life Data Packages.
//!
//! A package has either one table, `NameUsage`, or three that say the same together: `Taxon` and
//! `Synonym`, whose rows refer to those of `Name`.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::roles::{self, LEVELS, Rows};
use crate::{
    context::Context,
    discover::package::coldp_table,
    error::{LoadError, Problem, ProblemAt, excerpt},
    formats::{found::Found, table},
    input::Input,
    options::InputFormat,
    sheet::{Grid, Row, Sheet},
    text::normalised,
};

pub(crate) fn read(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let entries = folder.entries().map_err(|error| ProblemAt::from(error).of(&folder.origin))?;
    let table = |name: &str, context: &mut Context<'_>| {
        let file = entries.iter().find(|entry| coldp_table(entry).is_some_and(|it| it == name));
        file.map(|file| Table::read(file, context)).transpose()
    };
    if let Some(usages) = table("nameusage", context)? {
        return read_usages(&usages.text, context).map_err(|problem| problem.of(usages.origin));
    }
    let (Some(taxa), Some(names)) = (table("taxon", context)?, table("name", context)?) else {
        return Err(ProblemAt::from(Problem::UnknownForm).of(&folder.origin));
    };
    let synonyms = table("synonym", context)?;
    let mut join = Join::default();
    names.for_sheet(|sheet| join.add_names(sheet, context))?;
    taxa.for_sheet(|sheet| join.add_taxa(sheet, context))?;
    synonyms.iter().try_for_each(|it| it.for_sheet(|sheet| join.add_synonyms(sheet, context)))?;
    let usages = table::open_grid(&join.usages, context.options);
    let trees = usages.and_then(|sheet| read_sheet(&sheet, context));
    let trees = trees.map_err(|problem| problem.of(taxa.origin))?;
    describe("its taxa and synonyms joined to their names", context);
    Ok(trees)
}

/// Reads the table `NameUsage`.
pub(crate) fn read_usages(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let trees = read_sheet(&Sheet::open(&normalised(text), is_known)?, context)?;
    describe("its name usages", context);
    Ok(trees)
}

fn is_known(key: &str) -> bool {
    matches!(key, "id" | "parentid" | "nameid" | "taxonid" | "scientificname")
}

fn read_sheet(sheet: &Sheet<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let columns = roles::columns(sheet, Rows::Taxa, &context.options.columns)?;
    table::read_sheet(sheet, &columns, context)
}

fn describe(tables: &str, context: &mut Context<'_>) {
    context.set_form(InputFormat::Coldp);
    context.describe(format!("a ColDP package, {tables}, with {}", context.plan.words));
}

struct Table<'input> {
    origin: &'input str,
    text: String,
}

impl<'input> Table<'input> {
    fn read(file: &'input Input<'_>, context: &mut Context<'_>) -> Result<Self, LoadError> {
        let text = file.text(context).map_err(|problem| problem.of(&file.origin))?;
        Ok(Self { origin: &file.origin, text })
    }

    fn for_sheet<'text>(
        &'text self,
        take: impl FnOnce(&Sheet<'text>) -> Result<(), ProblemAt>,
    ) -> Result<(), LoadError> {
        let sheet = Sheet::open(&self.text, is_known).map(|sheet| sheet.keeping_totals());
        sheet.and_then(|sheet| take(&sheet)).map_err(|problem| problem.of(self.origin))
    }
}

/// The three tables as one of name usages.
#[derive(Default)]
struct Join<'text> {
    /// The scientific name and the rank, by the name's id.
    names: HashMap<Cow<'text, str>, [Cow<'text, str>; 2]>,
    taxon_ids: HashSet<Cow<'text, str>>,
    usages: Grid,
}

fn required(sheet: &Sheet<'_>, name: &'static str) -> Result<usize, ProblemAt> {
    sheet.column(&[&name.to_lowercase()]).ok_or_else(|| sheet.missing_column(name))
}

fn cell<'row>(row: &'row Row<'_>, column: Option<usize>) -> &'row str {
    column.map_or("", |column| row.cell(column))
}

impl<'text> Join<'text> {
    fn add_names(
        &mut self,
        sheet: &Sheet<'text>,
        context: &mut Context<'_>,
    ) -> Result<(), ProblemAt> {
        let (id, name) = (required(sheet, "ID")?, required(sheet, "scientificName")?);
        let rank = sheet.column(&["rank"]);
        for_each_row(sheet, context, |row| {
            let rank = rank.map(|column| row.keep(column)).unwrap_or_default();
            self.names.insert(row.keep(id), [row.keep(name), rank]);
            Ok(())
        })
    }

    fn add_taxa(
        &mut self,
        sheet: &Sheet<'text>,
        context: &mut Context<'_>,
    ) -> Result<(), ProblemAt> {
        let (id, name) = (required(sheet, "ID")?, required(sheet, "nameID")?);
        let parent = sheet.column(&["parentid"]);
        let levels = LEVELS.into_iter().filter_map(|level| Some((level, sheet.column(&[level])?)));
        let levels: Vec<_> = levels.collect();
        let header = ["ID", "parentID", "status", "scientificName", "rank"].into_iter();
        header.chain(levels.iter().map(|level| level.0)).for_each(|name| self.usages.push(name));
        self.usages.end_row();
        for_each_row(sheet, context, |row| {
            self.taxon_ids.insert(row.keep(id));
            self.add_usage([row.required(id, "ID")?, cell(row, parent), "accepted"], row, name)?;
            levels.iter().for_each(|&(_, column)| self.usages.push(&normalised(row.cell(column))));
            self.usages.end_row();
            Ok(())
        })
    }

    fn add_synonyms(
        &mut self,
        sheet: &Sheet<'text>,
        context: &mut Context<'_>,
    ) -> Result<(), ProblemAt> {
        let (taxon, name) = (required(sheet, "taxonID")?, required(sheet, "nameID")?);
        let (id, status) = (sheet.column(&["id"]), sheet.column(&["status"]));
        for_each_row(sheet, context, |row| {
            let accepted = row.required(taxon, "taxonID")?;
            // A synonym need have no id, and its table may number its rows apart from the taxa.
            let id = match cell(row, id) {
                own if !own.is_empty() && !self.taxon_ids.contains(own) => Cow::from(own),
                _ => format!("{accepted}/{}", row.cell(name)).into(),
            };
            let status = Some(cell(row, status)).filter(|it| !it.is_empty()).unwrap_or("synonym");
            self.add_usage([&id, accepted, status], row, name)?;
            self.usages.end_row();
            Ok(())
        })
    }

    /// Starts a row with these cells, and the name and rank that a column of `row` refers to.
    fn add_usage(&mut self, cells: [&str; 3], row: &Row<'_>, name: usize) -> Result<(), ProblemAt> {
        let id = row.required(name, "nameID")?;
        let [name, rank] = self.names.get(id).ok_or_else(|| {
            let cause = format!("no row of the table Name has the id {:?}", excerpt(id));
            Problem::malformed("ColDP", cause).on_line(row.line)
        })?;
        cells.into_iter().chain([&*normalised(name), rank]).for_each(|cell| self.usages.push(cell));
        Ok(())
    }
}

/// Visits the rows without counting them, since the joined table is counted when it is read.
fn for_each_row<'text>(
    sheet: &Sheet<'text>,
    context: &mut Context<'_>,
    visit: impl FnMut(&Row<'text>) -> Result<(), ProblemAt>,
) -> Result<(), ProblemAt> {
    let rows = context.plan.rows;
    sheet.for_each_row(context, visit)?;
    context.plan.rows = rows;
    Ok(())
}
