//! SKOS thesauri, and the classes of RDFS and OWL, in RDF/XML, Turtle and N-Triples.
//!
//! Statements come in any order, so those that matter are kept in a [`Graph`] until all are known.

mod graph;
mod hierarchy;
mod labels;
mod vocabulary;

use graph::Graph;
use oxrdfxml::RdfXmlParser;
use oxttl::TurtleParser;
use treelapse_tree::Tree;

use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::xml::{Document, Item},
    options::InputFormat,
};

/// How deep the elements of RDF/XML may be nested. The parser looks through all open elements for
/// each one that it reads, and published files go about 20 deep.
const MAX_DEPTH: usize = 5000;

pub(crate) fn read(
    text: &str,
    form: InputFormat,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let graph = match form {
        InputFormat::RdfXml => parse_xml(text)?,
        InputFormat::NTriples => parse_turtle(text, "N-Triples")?,
        _ => parse_turtle(text, "Turtle")?,
    };
    hierarchy::tree(&graph, context)
}

/// The parsers are lenient about IRIs and language tags, which many published files get wrong and
/// which are only ever compared here.
fn parse_xml(text: &str) -> Result<Graph, ProblemAt> {
    let document = Document::new(text)?;
    check_nesting(&document)?;
    let mut graph = Graph::default();
    let mut triples = RdfXmlParser::new().lenient().for_slice(&*document.body);
    while let Some(triple) = triples.next() {
        let triple = triple.map_err(|error| Problem::malformed("RDF/XML", error));
        let offset = triples.buffer_position() as usize;
        triple.and_then(|it| graph.add(&it)).map_err(|problem| document.at(offset, problem))?;
    }
    Ok(graph)
}

/// Refuses what the parser would let pass: a file that is cut off, a second DOCTYPE with entities
/// that no limit holds, and nesting that would take it minutes.
fn check_nesting(document: &Document<'_>) -> Result<(), ProblemAt> {
    let mut depth = 0_usize;
    document.for_each(&mut |item| {
        match item {
            Item::Open(_) if depth == MAX_DEPTH => {
                return Err(Problem::PastLimit(format!(
                    "elements are nested deeper than the limit of {MAX_DEPTH} levels"
                )));
            }
            Item::Open(_) => depth += 1,
            Item::Close => depth = depth.saturating_sub(1),
            Item::Text(_) => {}
        }
        Ok(())
    })
}

/// N-Triples is a subset of Turtle, and a file that starts as the one may go on as the other.
fn parse_turtle(text: &str, form: &'static str) -> Result<Graph, ProblemAt> {
    let mut graph = Graph::default();
    for triple in TurtleParser::new().lenient().for_slice(text) {
        let triple = triple.map_err(|error| {
            let line = error.location().start.line as usize + 1;
            Problem::malformed(form, error.message()).on_line(line)
        })?;
        graph.add(&triple)?;
    }
    Ok(graph)
}
