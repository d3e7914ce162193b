//! JSON, and the documents that are rewritten as JSON: nested objects, flat lists, and what some
//! programs write.
//!
//! The text is parsed once into a flat list of [`tokens`]. Then [`find`] chooses a reading from
//! samples, and the builder of that reading goes through all the values without copying them.

mod adjacency;
mod auspice;
mod copies;
mod disk;
mod edges;
mod fields;
mod find;
mod flat;
mod joined;
mod keyed;
mod keys;
mod labels;
mod linked;
mod nested;
mod objects;
mod record;
mod rows;
mod steps;
mod survey;
mod tokens;
mod value;
mod walk;
mod words;

use foldhash::HashSet;

use super::{document::Transcript, found::Found};
use crate::{
    MAX_TREES,
    context::Context,
    error::{Problem, ProblemAt},
    options::InputFormat,
    plan::Flag,
};
pub(crate) use tokens::after_comments;
use value::Document;
pub(super) use value::{Kind, Value};

/// The key of the text that an element of XML has beside its attributes or elements.
pub(super) const OWN_TEXT: &str = "#text";

/// One tree for each value at the top level, unless they are the lines of one flat list.
pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    context.set_form(InputFormat::Json);
    read_document(&Document::parse(text)?, context)
}

/// As [`read`], for a document in another syntax.
pub(super) fn read_transcript(
    transcript: &Transcript,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    read_document(&Document::of(transcript)?, context)
}

fn read_document(
    document: &Document<'_>,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let tops = document.tops();
    let are_lines =
        tops.clone().nth(1).is_some() && tops.clone().values().all(|top| top.is(Kind::Object));
    let mut trees = if are_lines { find::read_records(tops.clone(), context)? } else { None }
        .unwrap_or_default();
    if trees.is_empty() {
        if tops.clone().nth(MAX_TREES).is_some() {
            return Err(Problem::TooManySteps.into());
        }
        for top in tops.values() {
            trees.extend(read_top(top, context)?);
        }
    }
    // The trees of one file tend to give the same account.
    let mut seen = HashSet::default();
    context.notices.retain(|notice| seen.insert(notice.to_string()));
    context.plan.evidence.retain(|evidence| seen.insert(evidence.clone()));
    context.set_flag(Flag::Input, context.plan.form);
    if trees.is_empty() { Err(Problem::Empty.into()) } else { Ok(trees) }
}

fn read_top(top: Value<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let tree = match context.options.format {
        InputFormat::Auspice => auspice::read(top, context),
        InputFormat::Ncdu => disk::read_ncdu(top, context),
        InputFormat::TreeJson => disk::read_tree(top, context),
        _ if auspice::is_auspice(top) => auspice::read(top, context),
        _ if disk::is_ncdu(top) => disk::read_ncdu(top, context),
        _ if disk::is_tree(top) => disk::read_tree(top, context),
        _ => match super::ontology::json::read(top, context)? {
            Some(tree) => Ok(tree),
            None => return steps::read(top, context)?.map_or_else(|| find::read(top, context), Ok),
        },
    };
    Ok(vec![tree?.into()])
}

/// What messages call the syntax of the input.
fn syntax_name(value: Value<'_>) -> &'static str {
    match value.transcript().map(|transcript| transcript.form) {
        Some(InputFormat::Yaml) => "YAML",
        Some(InputFormat::Toml) => "TOML",
        Some(InputFormat::Xml) => "XML",
        Some(InputFormat::Html) => "HTML",
        _ => "JSON",
    }
}
