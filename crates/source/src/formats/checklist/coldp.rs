//! Catalogue of Life Data Packages.
//!
//! A package has either one table, `NameUsage`, or three that say the same together: `Taxon` and
//! `Synonym`, whose rows refer to those of `Name`.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{
    dialect::Row,
    lone::{is_left_to_user, read_as_ordinary},
    names,
    table::{TabQuotes, Table},
    terms::{Standard, Term},
    tree,
    usages::{BARE_NAMES, Rank, Status, Usage, Usages},
};
use crate::{
    context::Context,
    discover::package::{coldp_entries, coldp_table},
    error::{LoadError, Problem, ProblemAt, excerpt},
    formats::found::Found,
    input::Input,
    sheet::header_key,
};

pub(crate) fn read(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let entries =
        coldp_entries(folder).map_err(|error| ProblemAt::from(error).of(&folder.origin))?;
    let defaults = match folder.child("default.yaml") {
        Some(file) => defaults(&file, context).map_err(|problem| problem.of(&file.origin))?,
        None => Vec::new(),
    };
    let mut open = |name: &str| {
        let file = entries.iter().find(|entry| coldp_table(entry).is_some_and(|it| it == name));
        let open = |file| open(file, name, &defaults, context).map_err(|it| it.of(&file.origin));
        file.map(open).transpose()
    };
    let (trees, tables) = match open("nameusage")? {
        Some(usages) => {
            let trees = read_usages(&usages, context).map_err(|problem| problem.of(&usages.origin));
            (trees?, "its name usages")
        }
        None => {
            let (Some(taxa), Some(names)) = (open("taxon")?, open("name")?) else {
                return Err(ProblemAt::from(Problem::UnknownForm).of(&folder.origin));
            };
            let synonyms = open("synonym")?;
            let tree = join(&names, &taxa, synonyms.as_ref(), context)?;
            (vec![tree], "its taxa and synonyms joined to their names")
        }
    };
    context.describe(format!("a ColDP package, {tables}, with {}", context.plan.words));
    Ok(trees)
}

/// A line of `default.yaml`: the key of a table's name, a term, and its value.
type DefaultValue = [String; 3];

/// The file has a line for each table, and below that an indented `term: value` for each term.
fn defaults(file: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<DefaultValue>, ProblemAt> {
    file.path().into_iter().for_each(|path| context.record_file(path));
    let (mut table, mut defaults) = (String::new(), Vec::new());
    for (number, line) in crate::text::lines(&file.text(context)?) {
        let line = line.split(" #").next().unwrap_or_default();
        match line.split_once(':').map(|(key, value)| (key, value.trim())) {
            _ if line.trim_start().starts_with(['#', '-']) || line.trim().is_empty() => {}
            Some((term, value)) if line.starts_with(' ') => {
                let value = value.trim_matches(['"', '\'']);
                defaults.push([table.clone(), term.trim().into(), value.into()]);
            }
            Some((name, "")) => table = header_key(name),
            _ => {
                let cause = "expected the name of a table, or an indented `term: value`";
                return Err(Problem::malformed("default.yaml", cause).on_line(number));
            }
        }
    }
    Ok(defaults)
}

fn open(
    file: &Input<'_>,
    name: &str,
    defaults: &[DefaultValue],
    context: &mut Context<'_>,
) -> Result<Table<'static>, ProblemAt> {
    file.path().into_iter().for_each(|path| context.record_file(path));
    let text = file.text(context)?.into();
    let mut table = Table::with_header(&file.origin, text, Standard::Coldp, TabQuotes::AreText, 0)?;
    // A name usage has the classification of a taxon.
    let applies = |of: &str| of == name || (of == "taxon" && name == "nameusage");
    for [_, term, value] in defaults.iter().filter(|[of, ..]| applies(of)) {
        table.set_default(term, value);
    }
    Ok(table)
}

fn read_usages(table: &Table<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    if is_left_to_user(context.options) {
        return read_as_ordinary(std::slice::from_ref(table), context);
    }
    table.require(Term::Id, "ID").or_else(|_| table.require(Term::ScientificName, "ID"))?;
    let mut usages = Usages::default();
    usages.add_table(table)?;
    Ok(vec![tree::of_usages(usages, context)?.into()])
}

fn join(
    names: &Table<'_>,
    taxa: &Table<'_>,
    synonyms: Option<&Table<'_>>,
    context: &mut Context<'_>,
) -> Result<Found, LoadError> {
    let mut join = Join::default();
    join.add_names(names).map_err(|problem| problem.of(&names.origin))?;
    join.add_taxa(taxa).map_err(|problem| problem.of(&taxa.origin))?;
    if let Some(synonyms) = synonyms {
        join.add_synonyms(synonyms).map_err(|problem| problem.of(&synonyms.origin))?;
    }
    let Join { names, mut usages } = join;
    usages.leave_out(names.into_values().filter(|name| !name.is_used).count(), BARE_NAMES);
    let tree = tree::of_usages(usages, context).map_err(|problem| problem.of(&taxa.origin))?;
    // No one table has both the links and the names, so no columns could be chosen from a preview.
    context.plan.preview = None;
    Ok(tree.into())
}

struct Name<'table> {
    text: Cow<'table, str>,
    rank: Rank,
    is_used: bool,
}

/// The three tables as one list of usages.
#[derive(Default)]
struct Join<'table> {
    names: HashMap<Cow<'table, str>, Name<'table>>,
    usages: Usages<'table>,
}

impl<'table> Join<'table> {
    fn add_names(&mut self, table: &'table Table<'_>) -> Result<(), ProblemAt> {
        table.require(Term::Id, "ID")?;
        let pass = table.for_each_row(|row| {
            let (text, rank) =
                (names::of_row(table, row), Rank::named(&table.name(row, Term::Rank)));
            self.names.insert(table.get(row, Term::Id), Name { text, rank, is_used: false });
            Ok(())
        })?;
        self.usages.end_table(table, &pass);
        Ok(())
    }

    fn add_taxa(&mut self, table: &'table Table<'_>) -> Result<(), ProblemAt> {
        table.require(Term::Id, "ID").and(table.require(Term::NameId, "nameID"))?;
        self.usages.make_room_for(table);
        let pass = table.for_each_row(|row| {
            let usage = Usage { id: table.get(row, Term::Id), ..self.usage(table, row)? };
            self.usages.add(usage, row)
        })?;
        self.usages.end_table(table, &pass);
        Ok(())
    }

    fn add_synonyms(&mut self, table: &'table Table<'_>) -> Result<(), ProblemAt> {
        table.require(Term::TaxonId, "taxonID").and(table.require(Term::NameId, "nameID"))?;
        self.usages.make_room_for(table);
        let taxon_count = self.usages.all.len();
        let pass = table.for_each_row(|row| {
            let (mut id, accepted_id) = (table.get(row, Term::Id), table.get(row, Term::TaxonId));
            // A synonym need have no id, and its table may number its rows apart from the taxa.
            let is_of_taxon = |&first: &u32| (first as usize) < taxon_count;
            if id.is_empty() || self.usages.by_id.get(&id).is_some_and(is_of_taxon) {
                id = format!("{accepted_id}/{}", table.get(row, Term::NameId)).into();
            }
            let stated = Status::named(&table.get(row, Term::Status));
            let status = if stated.is_synonym() { stated } else { Status::Synonym };
            let usage = Usage { id, accepted_id, status, ..self.usage(table, row)? };
            self.usages.add(usage, row)
        })?;
        self.usages.end_table(table, &pass);
        Ok(())
    }

    /// The usage of a row, with the name and the rank that its `nameID` refers to.
    fn usage(
        &mut self,
        table: &'table Table<'_>,
        row: &Row<'table>,
    ) -> Result<Usage<'table>, Problem> {
        let id = table.get(row, Term::NameId);
        let name = self.names.get_mut(&id).ok_or_else(|| {
            let cause = format!("no row of the table Name has the id {:?}", excerpt(&id));
            Problem::malformed("ColDP", cause)
        })?;
        name.is_used = true;
        Ok(Usage { rank: name.rank, ..Usage::of(table, row, name.text.clone()) })
    }
}
