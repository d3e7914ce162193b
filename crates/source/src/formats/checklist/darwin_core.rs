//! Darwin Core Archives. Only the core table is read, and none of the extensions.

use super::{
    descriptor::{self, Core},
    lone::{is_left_to_user, read_as_ordinary},
    table::Table,
    terms::Term,
    tree,
    usages::Usages,
};
use crate::{
    context::Context,
    error::{LoadError, Problem, ProblemAt, excerpt},
    formats::found::Found,
    input::Input,
    text::decode_declared,
};

pub(crate) fn read(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let meta = member(folder, "meta.xml").map_err(|problem| problem.of(&folder.origin))?;
    let of_meta = |problem: ProblemAt| problem.of(&meta.origin);
    let core = meta.text(context).and_then(|text| descriptor::read(&text)).map_err(of_meta)?;

    let mut tables = Vec::new();
    let mut locations: Vec<_> = core.locations.iter().map(|path| path.trim()).collect();
    let mut seen = foldhash::HashSet::default();
    locations.retain(|path| seen.insert(*path));
    for location in &locations {
        let file = member(folder, location).map_err(of_meta)?;
        file.path().into_iter().for_each(|path| context.record_file(path));
        tables.push(open(&file, &core, context).map_err(|problem| problem.of(&file.origin))?);
    }
    let trees = read_tables(&tables, &core, context)?;
    let (files, words) = (locations.join(" and "), &context.plan.words);
    context.describe(format!("the core of a Darwin Core Archive, {files}, with {words}"));
    Ok(trees)
}

fn open(
    file: &Input<'_>,
    core: &Core,
    context: &mut Context<'_>,
) -> Result<Table<'static>, ProblemAt> {
    let text = decode_declared(file.bytes()?, core.encoding.as_deref(), context)?;
    Table::declared(&file.origin, text, &core.dialect, core.header_lines, &core.fields)
}

/// There is at least one table, and all have the same terms.
fn read_tables(
    tables: &[Table<'_>],
    core: &Core,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, LoadError> {
    let first = &tables[0];
    let of_first = |problem: ProblemAt| problem.of(&first.origin);
    let has_names = first.has(Term::ScientificName) || first.has(Term::CanonicalName);
    let has_taxa = has_names || first.has_levels() || first.has(Term::ParentId);
    if is_left_to_user(context.options) || !has_taxa {
        return read_as_ordinary(tables, context).map_err(of_first);
    }
    // Older archives call their rows `DarwinCore`, whatever they are.
    let row_type = core.row_type.to_lowercase();
    let tree = if row_type == "taxon" || (row_type == "darwincore" && first.has(Term::ParentId)) {
        let mut usages = Usages::default();
        for table in tables {
            usages.add_table(table).map_err(|problem| problem.of(&table.origin))?;
        }
        tree::of_usages(usages, context).map_err(of_first)?
    } else {
        tree::of_records(tables, context).map_err(|(origin, problem)| problem.of(origin))?
    };
    Ok(vec![tree.into()])
}

/// The file at a path below the folder. Each part is looked up among the entries of the one before,
/// so neither `..` nor an absolute path nor an address can lead anywhere else.
fn member(folder: &Input<'_>, path: &str) -> Result<Input<'static>, ProblemAt> {
    let mut parts = path.split(['/', '\\']).filter(|&part| part != ".");
    let first = parts.next().and_then(|name| folder.child(name));
    let file = first.and_then(|first| parts.try_fold(first, |folder, name| folder.child(name)));
    file.filter(|file| !file.is_special()).ok_or_else(|| {
        let path = excerpt(path);
        Problem::Unusable(format!("{path:?} is no file within the archive; no other is read"))
            .into()
    })
}
