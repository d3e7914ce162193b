//! From an input to the reader of its form.

use treelapse_tree::Tree;

#[cfg(feature = "archives")]
use super::checklist;
#[cfg(feature = "ontologies")]
use super::ontology;
#[cfg(feature = "xml-trees")]
use super::xml_trees;
use super::{
    document::{self, syntax_of},
    found::Found,
    json, ncbi, newick, pieces, prefix_tree,
    recognise::{by_ending, recognise},
    scan, workbook,
};
use crate::{
    context::Context,
    detect::{Guess, format_of, guess, read_plain},
    discover::{self, Opened, package},
    error::{LoadError, Problem, ProblemAt},
    input::Input,
    notice::{Notice, NoticeKind},
    options::{InputFormat, LoadOptions},
    steps::has_tree_ending,
    text::{Unpacked, decode, is_normalised, normalised},
};

/// The trees of an input in any form. With a bookmark, they are some or all of those after it.
pub(crate) fn read(input: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let Some(from) = context.bookmark.take() else { return read_whole(input, context) };
    let options = context.options;
    let is_newick = |text: &str| {
        options.encoding.is_none()
            && !text.contains('\0')
            && matches!(form_of(text, input, options), Ok(InputFormat::Newick))
    };
    let Some(piece) = input.path().and_then(|path| pieces::read(path, from, is_newick)) else {
        return Ok(read_whole(input, context)?.into_iter().skip(from.trees).collect());
    };
    context.set_form(InputFormat::Newick);
    context.bookmark = piece.rest;
    normalise(piece.trees).map_err(|problem| problem.of(&input.origin))
}

/// All trees of an input, of which there is at least one.
fn read_whole(input: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let of_input = |problem: ProblemAt| problem.of(&input.origin);
    if let Some(file) = input.archive().and_then(|archive| archive.file.as_deref()) {
        context.record_file(file);
    }
    #[cfg(feature = "git")]
    if let crate::input::Content::Fetched(fetch) = &input.content {
        context.record_file(&fetch.file);
    }
    #[cfg(feature = "git")]
    if let crate::input::Content::Commit(repository, hash) = &input.content {
        let tree = super::git::read(repository, hash, context);
        return tree.map(only).and_then(normalise).map_err(of_input);
    }
    let trees = match (input.path(), context.options.format) {
        (Some(folder), _) if input.likely_format == Some(InputFormat::Scan) => {
            scan::read(folder, context).map(only)
        }
        _ if input.is_folder() => Ok(read_package(input, context)?),
        _ => match discover::open(input).map_err(of_input)? {
            // This recurses only as deep as archives may be nested.
            Opened::Archive(top) => return read_archive(top, context),
            Opened::Workbook(bytes) => workbook::read(&bytes, context),
            Opened::Text(bytes) => read_text(input, bytes, context),
        },
    };
    trees.and_then(normalise).map_err(of_input)
}

fn only(tree: Tree) -> Vec<Found> {
    vec![tree.into()]
}

/// The trees of all steps in an archive. Where there are several, each is named after its member.
fn read_archive(top: Input<'static>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let origin = top.origin.clone();
    let steps = discover::steps_in_archive(top, context.options, &mut context.notices)
        .map_err(|problem| problem.of(origin))?;
    if let [step] = steps.as_slice() {
        return read_whole(step, context);
    }
    let (mut all, mut errors) = (Vec::new(), Vec::new());
    for step in &steps {
        match read_whole(step, context) {
            Ok(trees) => {
                let is_one_of_several = trees.len() > 1;
                all.extend(trees.into_iter().zip(1..).map(|(found, number)| {
                    let name = match found.name {
                        Some(name) => name,
                        None if is_one_of_several => format!("{}#{number}", step.name),
                        None => step.name.clone(),
                    };
                    Found { name: Some(name), tree: found.tree }
                }));
            }
            Err(error) if context.options.skip_bad => errors.push(error),
            Err(error) => return Err(error),
        }
    }
    if all.is_empty() && !errors.is_empty() {
        return Err(errors.swap_remove(0));
    }
    let notice = |error| Notice::new(NoticeKind::LeftOut, format!("left out {error}"));
    context.notices.extend(errors.into_iter().map(notice));
    Ok(all)
}

/// The trees of a folder whose files belong together.
fn read_package(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, LoadError> {
    let refuse = |problem: Problem| Err(ProblemAt::from(problem).of(&folder.origin));
    let Some(form) = package::form_of(folder, context.options.format) else {
        return refuse(Problem::UnknownForm);
    };
    for part in folder.entries().unwrap_or_default() {
        if let Some(path) = part.path().filter(|_| package::is_part(&part, form)) {
            context.record_file(path);
        }
    }
    let trees = match form {
        InputFormat::Ncbi => ncbi::read(folder, context).map(only),
        #[cfg(feature = "archives")]
        InputFormat::DarwinCore => checklist::darwin_core::read(folder, context),
        #[cfg(feature = "archives")]
        InputFormat::Coldp => checklist::coldp::read(folder, context),
        _ => refuse(Problem::MissingFeature("archives")),
    };
    context.set_form(form);
    trees
}

fn read_text(
    input: &Input<'_>,
    bytes: Unpacked,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let text = decode(bytes, context)?;
    let form = form_of(&text, input, context.options)?;
    context.set_form(form);
    #[cfg(feature = "archives")]
    if matches!(form, InputFormat::Auto | InputFormat::Table)
        && let Some(trees) = checklist::read_if_checklist(&text, context)?
    {
        return Ok(trees);
    }
    // Where equal labels make one node, they are normalised before they are compared.
    match form {
        InputFormat::Newick | InputFormat::Nexus => newick::read(&text, context),
        InputFormat::Json | InputFormat::Auspice | InputFormat::Ncdu | InputFormat::TreeJson => {
            json::read(&text, context)
        }
        InputFormat::Auto
        | InputFormat::Table
        | InputFormat::Paths
        | InputFormat::Du
        | InputFormat::Outline => read_plain(&text, input.likely_format, context),
        InputFormat::PrefixTree => prefix_tree::read(&normalised(&text), context).map(only),
        #[cfg(feature = "ontologies")]
        InputFormat::Obo => ontology::obo::read(&text, context).map(only),
        #[cfg(feature = "ontologies")]
        InputFormat::RdfXml
        | InputFormat::Turtle
        | InputFormat::NTriples
        | InputFormat::OwlFunctional => ontology::rdf::read(&text, form, context).map(only),
        #[cfg(not(feature = "ontologies"))]
        InputFormat::Obo
        | InputFormat::RdfXml
        | InputFormat::Turtle
        | InputFormat::NTriples
        | InputFormat::OwlFunctional => Err(Problem::MissingFeature("ontologies").into()),
        #[cfg(feature = "xml-trees")]
        InputFormat::PhyloXml => xml_trees::phyloxml::read(&text, context),
        #[cfg(feature = "xml-trees")]
        InputFormat::Nexml => xml_trees::nexml::read(&text, context),
        #[cfg(not(feature = "xml-trees"))]
        InputFormat::PhyloXml | InputFormat::Nexml => {
            Err(Problem::MissingFeature("xml-trees").into())
        }
        #[cfg(feature = "archives")]
        InputFormat::Coldp | InputFormat::DarwinCore => checklist::read_table(&text, form, context),
        #[cfg(not(feature = "archives"))]
        InputFormat::Coldp | InputFormat::DarwinCore => {
            Err(Problem::MissingFeature("archives").into())
        }
        InputFormat::Workbook => Err(Problem::Unsupported("text, not a workbook").into()),
        InputFormat::Ncbi => Err(Problem::NotADirectory("an NCBI dump").into()),
        InputFormat::Scan => Err(Problem::NotADirectory("a scan").into()),
        InputFormat::Git => Err(Problem::NotADirectory("the history of a repository").into()),
        InputFormat::Files | InputFormat::Folders => {
            Err(Problem::NotADirectory("this form").into())
        }
        InputFormat::Yaml | InputFormat::Toml | InputFormat::Xml | InputFormat::Html => {
            document::read(&text, form, context)
        }
    }
}

/// The form of a text. The user's word comes first, then the content, and then the file's name.
fn form_of(text: &str, input: &Input<'_>, options: &LoadOptions) -> Result<InputFormat, Problem> {
    if options.format != InputFormat::Auto {
        return Ok(options.format);
    }
    if let Some(recognised) = recognise(text) {
        return recognised;
    }
    // A broken ontology would pass for a list or a table, and its own reader names the fault.
    let promised = by_ending(input.plain_name()).or(input.likely_format.filter(is_marked_up));
    let is_tree = || matches!(guess(text, options), Guess::Clear(InputFormat::Newick));
    if let Some(form) = promised.filter(|_| !is_tree()) {
        return Ok(form);
    }
    // A grammar that fits the text comes before the forms that would accept any text.
    if let Some(form) = syntax_of(text, input.plain_name()) {
        return Ok(form);
    }
    let by_tree_ending = has_tree_ending(&input.file_name).then_some(InputFormat::Newick);
    format_of(text, input.likely_format.or(by_tree_ending), options)
}

/// Whether every sound file of this form is [recognised](recognise).
fn is_marked_up(form: &InputFormat) -> bool {
    use InputFormat::{NTriples, Nexml, Obo, OwlFunctional, PhyloXml, RdfXml, Turtle};
    matches!(form, Obo | RdfXml | Turtle | NTriples | OwlFunctional | PhyloXml | Nexml)
}

fn normalise(mut trees: Vec<Found>) -> Result<Vec<Found>, ProblemAt> {
    for found in trees.iter_mut().filter(|found| !is_normalised(found.tree.label_text())) {
        found.tree.relabel(|tree, node, label| label.push_str(&normalised(tree.label(node))))?;
    }
    Ok(trees)
}
