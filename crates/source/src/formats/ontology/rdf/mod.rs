//! SKOS thesauri, and the classes of RDFS and OWL, in any of their syntaxes.
//!
//! Statements come in any order, so each syntax puts those that matter into a [`graph::Graph`]. The
//! [`tree`] is built when all are known.

mod expressions;
mod functional;
mod graph;
mod hierarchy;
mod json_ld;
mod labels;
mod tree;
mod triples;
mod vocabulary;

use treelapse_tree::Tree;

use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::json::Value,
    options::InputFormat,
};

/// How deep brackets may be nested in Turtle and in the functional syntax. Each open one takes
/// memory, and a small packed file can open millions. Published files go about 20 deep.
const MAX_BRACKETS: usize = 100_000;

fn too_many_brackets() -> Problem {
    Problem::PastLimit(format!(
        "brackets are nested deeper than the limit of {MAX_BRACKETS} levels"
    ))
}

pub(crate) fn read(
    text: &str,
    form: InputFormat,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let graph = match form {
        InputFormat::RdfXml => triples::parse_xml(text)?,
        InputFormat::OwlFunctional => functional::parse(text)?,
        InputFormat::NTriples => triples::parse_turtle(text, "N-Triples")?,
        _ => triples::parse_turtle(text, "Turtle")?,
    };
    tree::build(graph, context)
}

/// The tree of a JSON-LD document, if it can be expanded and has a hierarchy by SKOS or RDFS.
pub(super) fn read_json_ld(
    top: Value<'_>,
    context: &mut Context<'_>,
) -> Result<Option<Tree>, ProblemAt> {
    json_ld::parse(top)?.map(|graph| tree::build(graph, context)).transpose()
}
