//! RDF/XML, Turtle and N-Triples.

use std::borrow::Cow;

use oxrdf::{NamedOrBlankNode, Term, Triple};
use oxrdfxml::RdfXmlParser;
use oxttl::TurtleParser;

use super::{
    MAX_BRACKETS,
    graph::{Graph, Object},
    too_many_brackets,
};
use crate::{
    error::{Problem, ProblemAt},
    formats::xml::{Document, Item},
    text::line_at,
};

/// How deep the elements of RDF/XML may be nested. The parser looks through all open elements for
/// each one that it reads, and published files go about 20 deep.
const MAX_DEPTH: usize = 5000;

fn add(graph: &mut Graph, Triple { subject, predicate, object }: &Triple) -> Result<(), Problem> {
    let subject: Cow<'_, str> = match subject {
        NamedOrBlankNode::NamedNode(node) => node.as_str().into(),
        NamedOrBlankNode::BlankNode(node) => node.to_string().into(),
    };
    let mut add = |object: Object<'_>| graph.add(&subject, predicate.as_str(), object);
    match object {
        Term::NamedNode(node) => add(Object::Resource(node.as_str())),
        Term::BlankNode(node) => add(Object::Resource(&node.to_string())),
        Term::Literal(it) => add(Object::Literal(it.value(), it.language().unwrap_or_default())),
    }
}

/// The parsers are lenient about IRIs and language tags, which many published files get wrong and
/// which are only ever compared here.
pub(super) fn parse_xml(text: &str) -> Result<Graph, ProblemAt> {
    let document = Document::new(text)?;
    check_nesting(&document)?;
    let mut graph = Graph::default();
    let mut triples = RdfXmlParser::new().lenient().for_slice(&*document.body);
    while let Some(triple) = triples.next() {
        let triple = triple.map_err(|error| Problem::malformed("RDF/XML", error));
        let offset = triples.buffer_position() as usize;
        triple
            .and_then(|it| add(&mut graph, &it))
            .map_err(|problem| document.at(offset, problem))?;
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
pub(super) fn parse_turtle(text: &str, form: &'static str) -> Result<Graph, ProblemAt> {
    check_brackets(text)?;
    let mut graph = Graph::default();
    for triple in TurtleParser::new().lenient().for_slice(text) {
        let triple = triple.map_err(|error| {
            let line = error.location().start.line as usize + 1;
            Problem::malformed(form, error.message()).on_line(line)
        })?;
        add(&mut graph, &triple)?;
    }
    Ok(graph)
}

/// Refuses Turtle whose brackets are nested too deeply, before the parser takes memory for them.
fn check_brackets(text: &str) -> Result<(), ProblemAt> {
    let bytes = text.as_bytes();
    if memchr::memchr2_iter(b'(', b'[', bytes).nth(MAX_BRACKETS).is_none() {
        return Ok(());
    }
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = bytes.get(at) {
        let rest = &bytes[at..];
        at += match byte {
            b'(' | b'[' if depth == MAX_BRACKETS => {
                return Err(too_many_brackets().on_line(line_at(text, at)));
            }
            b'(' | b'[' => {
                depth += 1;
                1
            }
            b')' | b']' => {
                depth = depth.saturating_sub(1);
                1
            }
            b'\\' => 2,
            b'<' => memchr::memchr(b'>', rest).unwrap_or(rest.len()),
            b'#' => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            b'"' | b'\'' => string_length(rest),
            _ => 1,
        };
    }
    Ok(())
}

/// The length of the string that these bytes start with. It stands between one or three quotes.
fn string_length(bytes: &[u8]) -> usize {
    let quotes = &bytes[..if bytes.starts_with(&[bytes[0]; 3]) { 3 } else { 1 }];
    let mut at = quotes.len();
    while let Some(found) = bytes.get(at..).and_then(|rest| memchr::memchr2(bytes[0], b'\\', rest))
    {
        at += found;
        if bytes[at..].starts_with(quotes) {
            return at + quotes.len();
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len()
}
