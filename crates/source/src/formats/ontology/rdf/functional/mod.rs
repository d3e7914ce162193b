//! The functional syntax of OWL 2, in which many ontologies are edited.
//!
//! A file is nested calls such as `SubClassOf(:Ash :Tree)`. Each is turned into statements when its
//! bracket closes, much as OWL's mapping to RDF does, so that all syntaxes give the same tree.

mod tokens;

use std::borrow::Cow;

use foldhash::HashMap;
use tokens::{Token, Tokens};

use super::{
    MAX_BRACKETS,
    graph::{Graph, Object},
    too_many_brackets,
    vocabulary::iri,
};
use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::{found::push, ontology::terms::BLANK},
    text::line_at,
};

/// The prefixes that need no declaration.
const STANDARD_PREFIXES: [(&str, &str); 4] = [
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

/// All that may stand directly within `Ontology(`. Anything else is a slip, which could lose a link.
const AXIOMS: &str = "Annotation AnnotationAssertion AnnotationPropertyDomain \
    AnnotationPropertyRange AsymmetricObjectProperty ClassAssertion DLSafeRule DataPropertyAssertion \
    DataPropertyDomain DataPropertyRange DatatypeDefinition Declaration DescriptionGraphRule \
    DifferentIndividuals DisjointClasses DisjointDataProperties DisjointObjectProperties \
    DisjointUnion EquivalentClasses EquivalentDataProperties EquivalentObjectProperties \
    FunctionalDataProperty FunctionalObjectProperty HasKey Import InverseFunctionalObjectProperty \
    InverseObjectProperties IrreflexiveObjectProperty NegativeDataPropertyAssertion \
    NegativeObjectPropertyAssertion ObjectPropertyAssertion ObjectPropertyDomain ObjectPropertyRange \
    ReflexiveObjectProperty SameIndividual SubAnnotationPropertyOf SubClassOf SubDataPropertyOf \
    SubObjectPropertyOf SymmetricObjectProperty TransitiveObjectProperty";

/// Each class of an `EquivalentClasses` is paired with so many of the others at most.
const MOST_EQUIVALENTS: usize = 16;

fn malformed(cause: String) -> Problem {
    Problem::malformed("OWL functional syntax", cause)
}

/// A call whose bracket is open.
struct Call<'text> {
    keyword: &'text str,
    offset: usize,
    arguments: Vec<Argument<'text>>,
}

enum Argument<'text> {
    /// An IRI, a blank node, or the blank node that stands for an expression.
    Resource(Cow<'text, str>),
    Literal(Cow<'text, str>, &'text str),
    /// A number, or an expression that says nothing about the hierarchy.
    Other,
}

struct Parser<'text> {
    graph: Graph,
    prefixes: HashMap<&'text str, &'text str>,
    axioms: foldhash::HashSet<&'static str>,
    open: Vec<Call<'text>>,
    /// The name in the declaration of a prefix that is being read.
    prefix: Option<&'text str>,
}

pub(super) fn parse(text: &str) -> Result<Graph, ProblemAt> {
    let mut tokens = Tokens::new(text);
    let mut parser = Parser {
        graph: Graph::default(),
        prefixes: STANDARD_PREFIXES.into_iter().collect(),
        axioms: AXIOMS.split(' ').collect(),
        open: Vec::new(),
        prefix: None,
    };
    loop {
        let outcome = match tokens.next() {
            Ok(Some(token)) => parser.take(token, tokens.offset),
            Ok(None) => break,
            Err(problem) => Err(problem),
        };
        outcome.map_err(|problem| problem.on_line(line_at(text, tokens.offset)))?;
    }
    // If a bracket is missing within an axiom, that axiom is the place to look at.
    match parser.open.get(1).or(parser.open.first()) {
        Some(Call { keyword, offset, .. }) => {
            let cause = format!("this {keyword}( is never closed; the file may be cut off");
            Err(malformed(cause).on_line(line_at(text, *offset)))
        }
        None => Ok(parser.graph),
    }
}

impl<'text> Parser<'text> {
    fn take(&mut self, token: Token<'text>, offset: usize) -> Result<(), Problem> {
        let within = self.open.last().map(|call| call.keyword);
        let argument = match (token, within) {
            (Token::Open(keyword), _) => return self.open(keyword, offset),
            (Token::Close, Some(_)) => self.close()?,
            (Token::Word(word), Some("Prefix")) => {
                self.prefix = word.split_once(':').map(|(name, _)| name).or(self.prefix);
                None
            }
            (Token::Iri(iri), Some("Prefix")) => {
                let name =
                    self.prefix.take().ok_or_else(|| malformed("the prefix has no name".into()));
                self.prefixes.insert(name?, iri);
                None
            }
            (Token::Iri(iri), Some(_)) => Some(Argument::Resource(iri.into())),
            (Token::Word(word), Some(_)) => Some(self.expanded(word)?),
            (Token::Literal(text, language), Some(_)) => Some(Argument::Literal(text, language)),
            (_, None) => return Err(malformed("expected Prefix( or Ontology(".into())),
        };
        match (self.open.last_mut(), argument) {
            (Some(call), Some(argument)) => push(&mut call.arguments, argument),
            _ => Ok(()),
        }
    }

    fn open(&mut self, keyword: &'text str, offset: usize) -> Result<(), Problem> {
        let expected = match &self.open[..] {
            [] if !matches!(keyword, "Prefix" | "Ontology") => Some("Prefix( or Ontology("),
            [_] if !self.axioms.contains(keyword) => Some("an axiom"),
            [_, .., _] if keyword != "Annotation" && self.axioms.contains(keyword) => {
                Some("the closing bracket of the axiom before")
            }
            _ => None,
        };
        if let Some(expected) = expected {
            return Err(malformed(format!("expected {expected}, but found {}(", excerpt(keyword))));
        }
        if self.open.len() == MAX_BRACKETS {
            return Err(too_many_brackets());
        }
        self.open.push(Call { keyword, offset, arguments: Vec::new() });
        Ok(())
    }

    fn expanded(&self, word: &'text str) -> Result<Argument<'text>, Problem> {
        match word.split_once(':') {
            Some(("_", _)) => Ok(Argument::Resource(word.into())),
            Some((prefix, name)) => match self.prefixes.get(prefix) {
                Some(namespace) => Ok(Argument::Resource(format!("{namespace}{name}").into())),
                None => Err(malformed(format!("the prefix {}: is not declared", excerpt(prefix)))),
            },
            None if word.bytes().all(|byte| byte.is_ascii_digit()) => Ok(Argument::Other),
            None => Err(malformed(format!("{:?} is no IRI, number or keyword", excerpt(word)))),
        }
    }

    /// Adds the statements of the innermost call, and returns what it stands for in the call around it.
    fn close(&mut self) -> Result<Option<Argument<'text>>, Problem> {
        let Some(call) = self.open.pop() else { return Ok(None) };
        match self.open.len() {
            _ if call.keyword == "Annotation" => Ok(None),
            0 => Ok(None),
            1 => self.add_axiom(&call).map(|()| None),
            _ => self.add_expression(&call).map(Some),
        }
    }

    fn add_axiom(&mut self, Call { keyword, arguments, .. }: &Call<'_>) -> Result<(), Problem> {
        use Argument::{Literal, Resource};
        let graph = &mut self.graph;
        let mut link = |subject: &str, property: &str, object: &str| {
            graph.add(subject, property, Object::Resource(object))
        };
        match (*keyword, &arguments[..]) {
            ("SubClassOf", [Resource(class), Resource(parent)]) => {
                link(class, iri::SUB_CLASS_OF, parent)
            }
            ("SubClassOf", [Resource(class), _]) => link(class, iri::TYPE, iri::CLASS),
            ("SubClassOf", [_, _]) => Ok(()),
            ("SubClassOf", _) => Err(malformed("SubClassOf takes two classes".into())),
            ("EquivalentClasses", _) => {
                let classes = || arguments.iter().filter_map(Argument::resource);
                for class in classes().filter(|class| !class.starts_with(BLANK)) {
                    link(class, iri::TYPE, iri::CLASS)?;
                    for other in classes().take(MOST_EQUIVALENTS).filter(|&other| other != class) {
                        link(class, iri::EQUIVALENT_CLASS, other)?;
                    }
                }
                Ok(())
            }
            (
                "SubObjectPropertyOf" | "SubAnnotationPropertyOf",
                [Resource(own), Resource(parent)],
            ) => link(own, iri::SUB_PROPERTY_OF, parent),
            ("ClassAssertion", [Resource(class), Resource(thing)]) => link(thing, iri::TYPE, class),
            ("Import", [Resource(other)]) => link(BLANK, iri::IMPORTS, other),
            (
                "AnnotationAssertion" | "ObjectPropertyAssertion" | "DataPropertyAssertion",
                [Resource(property), Resource(subject), value],
            ) => match value {
                Resource(object) => link(subject, property, object),
                Literal(text, language) => {
                    graph.add(subject, property, Object::Literal(text, &language.to_lowercase()))
                }
                Argument::Other => Ok(()),
            },
            _ => Ok(()),
        }
    }

    fn add_expression(&mut self, call: &Call<'_>) -> Result<Argument<'text>, Problem> {
        use Argument::Resource;
        // No blank node of the file itself has a space in its name.
        let blank = format!("{BLANK} {}", call.offset);
        let mut link = |subject: &str, property: &str, object: &str| {
            self.graph.add(subject, property, Object::Resource(object))
        };
        match (call.keyword, &call.arguments[..]) {
            ("Class", [Resource(class)]) => link(class, iri::TYPE, iri::CLASS)?,
            ("ObjectIntersectionOf", members) => {
                let mut members = members.iter().filter_map(Argument::resource);
                members.try_for_each(|member| link(&blank, iri::FIRST, member))?;
                return Ok(Resource(blank.into()));
            }
            ("ObjectSomeValuesFrom", [Resource(property), Resource(filler)]) => {
                link(&blank, iri::ON_PROPERTY, property)?;
                link(&blank, iri::SOME_VALUES_FROM, filler)?;
                return Ok(Resource(blank.into()));
            }
            _ => {}
        }
        Ok(Argument::Other)
    }
}

impl Argument<'_> {
    fn resource(&self) -> Option<&str> {
        if let Self::Resource(resource) = self { Some(resource) } else { None }
    }
}
