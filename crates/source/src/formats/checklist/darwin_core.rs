//! Darwin Core Archives. Only the core table is read, and none of the extensions.

use super::{
    descriptor::{self, Core},
    roles::{self, PARENT, Rows},
};
use crate::{
    context::Context,
    error::{LoadError, Problem, ProblemAt, excerpt},
    formats::{found::Found, table},
    input::Input,
    sheet::{Sheet, header_key},
    text::{decode_declared, normalised},
};

pub(crate) fn read(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let meta = member(folder, "meta.xml").map_err(|problem| problem.of(&folder.origin))?;
    let of_meta = |problem: ProblemAt| problem.of(&meta.origin);
    let core = meta.text(context).and_then(|text| descriptor::read(&text)).map_err(of_meta)?;

    let (mut text, mut origin) = (String::new(), String::new());
    for location in &core.locations {
        let file = member(folder, location.trim()).map_err(of_meta)?;
        file.path().into_iter().for_each(|path| context.record_file(path));
        let part = (file.bytes())
            .and_then(|bytes| decode_declared(bytes, core.encoding.as_deref(), context))
            .map_err(|problem| problem.of(&file.origin))?;
        if origin.is_empty() {
            (text, origin) = (part, file.origin);
        } else {
            text.extend([
                "\n",
                part.splitn(core.header_lines + 1, '\n').last().unwrap_or_default(),
            ]);
            origin = format!("{origin} followed by {}", file.file_name);
        }
    }
    let text = normalised(&text);
    let sheet =
        Sheet::declared(&text, core.delimiter, core.quotes, core.header_lines, header(&core));
    let trees = roles::columns(&sheet, rows(&core), &context.options.columns)
        .and_then(|columns| table::read_sheet(&sheet, &columns, context))
        .map_err(|problem| problem.of(origin))?;
    let (files, words) = (core.locations.join(" and "), &context.plan.words);
    context.describe(format!("the core of a Darwin Core Archive, {}, with {words}", files.trim()));
    Ok(trees)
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

/// The terms as headers. Parents are named by `taxonID`, for which the core's id may stand in.
fn header(core: &Core) -> Vec<String> {
    let mut header = core.terms.clone();
    let lacks_ids = !header.iter().any(|term| header_key(term) == "taxonid");
    if let Some(column) = core.id_column.filter(|&column| lacks_ids && header[column].is_empty()) {
        header[column] = "taxonID".into();
    }
    header
}

/// Older archives call their rows `DarwinCore`, whatever they are.
fn rows(core: &Core) -> Rows {
    let is_parent = |term: &String| PARENT.contains(&header_key(term).as_str());
    match core.row_type.to_lowercase().as_str() {
        "taxon" => Rows::Taxa,
        "darwincore" if core.terms.iter().any(is_parent) => Rows::Taxa,
        _ => Rows::Records,
    }
}
