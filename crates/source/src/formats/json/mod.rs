//! JSON: nested objects under any keys, flat lists, and what some programs write.
//!
//! The text is parsed once into a flat list of [`tokens`]. The readers then choose their keys from a
//! [`survey`] of the first objects, and go through all of them without copying.

mod adjacency;
mod auspice;
mod children;
mod copies;
mod disk;
mod fields;
mod flat;
mod graph;
mod keyed;
mod keys;
mod linked;
mod nested;
mod record;
mod rows;
mod shape;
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
use value::Document;
pub(super) use value::{Entries, Entry, Kind, Value};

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
    let mut trees =
        if are_lines { shape::read_flat(&tops, context)? } else { None }.unwrap_or_default();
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
            None => return shape::read(top, context),
        },
    };
    Ok(vec![tree?.into()])
}
