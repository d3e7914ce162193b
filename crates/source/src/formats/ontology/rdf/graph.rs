//! The statements that matter, with each text kept once and all of them in one buffer.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use oxrdf::{NamedOrBlankNode, Term, Triple};

use super::vocabulary::{self, Kind, LabelKind, Meaning};
use crate::{
    error::Problem,
    formats::found::{check_label, check_node_count, push},
};

/// An IRI, a blank node, a label or a language, by the order in which it first came.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(u32);

impl Symbol {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A statement about two resources.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) subject: Symbol,
    pub(super) property: Symbol,
    pub(super) meaning: Meaning,
    pub(super) object: Symbol,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) subject: Symbol,
    pub(super) kind: LabelKind,
    /// The tag in lower case, or the empty text.
    pub(super) language: Symbol,
    pub(super) text: Symbol,
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    pub(super) symbols: Symbols,
    pub(super) links: Vec<Link>,
    pub(super) labels: Vec<Label>,
    pub(super) types: Vec<(Symbol, Kind)>,
    pub(super) deprecated: Vec<Symbol>,
}

/// What a blank node's text starts with, as no IRI can.
const BLANK: &str = "_:";

impl Graph {
    pub(super) fn add(&mut self, triple: &Triple) -> Result<(), Problem> {
        let meaning = vocabulary::meaning(triple.predicate.as_str());
        let is_about_blank = matches!(
            meaning,
            Meaning::OnProperty | Meaning::SomeValuesFrom | Meaning::Label(LabelKind::LiteralForm)
        );
        let subject = |symbols: &mut Symbols| match &triple.subject {
            NamedOrBlankNode::NamedNode(node) => symbols.of(node.as_str()),
            NamedOrBlankNode::BlankNode(node) => symbols.of(&node.to_string()),
        };
        if triple.subject.is_blank_node() && !is_about_blank {
            return Ok(());
        }
        let Self { symbols, links, labels, types, deprecated } = self;
        let object = match (meaning, &triple.object) {
            (Meaning::Type, Term::NamedNode(class)) => {
                let Some(kind) = vocabulary::kind(class.as_str()) else { return Ok(()) };
                return push(types, (subject(symbols)?, kind));
            }
            (Meaning::Label(kind), Term::Literal(literal))
                if !literal.value().trim().is_empty() =>
            {
                let language = symbols.of(literal.language().unwrap_or_default())?;
                let text = symbols.of(&on_one_line(literal.value()))?;
                return push(labels, Label { subject: subject(symbols)?, kind, language, text });
            }
            (Meaning::Deprecated, Term::Literal(literal)) => {
                let value = literal.value().trim();
                let is_true = value == "1" || value.eq_ignore_ascii_case("true");
                return if is_true { push(deprecated, subject(symbols)?) } else { Ok(()) };
            }
            (
                Meaning::ReplacedBy(_) | Meaning::Replaces(_) | Meaning::AlternativeId,
                Term::Literal(literal),
            ) if is_id(literal.value().trim()) => {
                let beside = subject(symbols)?;
                symbols.of(&vocabulary::iri_of_id(literal.value().trim(), symbols.text(beside)))?
            }
            (Meaning::SubClassOf | Meaning::LabelResource, Term::BlankNode(node)) => {
                symbols.of(&node.to_string())?
            }
            (_, Term::NamedNode(node)) => symbols.of(node.as_str())?,
            _ => return Ok(()),
        };
        let (subject, property) = (subject(symbols)?, symbols.of(triple.predicate.as_str())?);
        push(links, Link { subject, property, meaning, object })
    }
}

/// Whether a literal is an id or an IRI, and not a remark in words.
fn is_id(literal: &str) -> bool {
    literal.contains([':', '_']) && !literal.contains(char::is_whitespace)
}

/// A label less the line ends and indents that a program put in as it wrote the file.
fn on_one_line(label: &str) -> std::borrow::Cow<'_, str> {
    let label = label.trim();
    if !label.contains(['\n', '\r']) {
        return label.into();
    }
    label.split_ascii_whitespace().collect::<Vec<_>>().join(" ").into()
}

#[derive(Debug, Default)]
pub(super) struct Symbols {
    text: String,
    /// Where the text of each ends, and that of the next starts.
    ends: Vec<usize>,
    by_text: HashTable<Symbol>,
    hasher: RandomState,
}

impl Symbols {
    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn text(&self, symbol: Symbol) -> &str {
        text_of(&self.text, &self.ends, symbol)
    }

    pub(super) fn is_blank(&self, symbol: Symbol) -> bool {
        self.text(symbol).starts_with(BLANK)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.count() as u32).map(Symbol)
    }

    fn of(&mut self, wanted: &str) -> Result<Symbol, Problem> {
        let Self { text, ends, by_text, hasher } = self;
        let hash = hasher.hash_one(check_label(wanted)?);
        if let Some(&known) = by_text.find(hash, |&known| text_of(text, ends, known) == wanted) {
            return Ok(known);
        }
        check_node_count(ends.len() + 1)?;
        let (symbol, size) = (Symbol(ends.len() as u32), text.len() as u64);
        text.try_reserve(wanted.len()).map_err(|_| Problem::out_of_memory(size * 2))?;
        text.push_str(wanted);
        push(ends, text.len())?;
        let rehash = |&known: &Symbol| hasher.hash_one(text_of(text, ends, known));
        by_text.try_reserve(1, rehash).map_err(|_| Problem::out_of_memory(size))?;
        by_text.insert_unique(hash, symbol, rehash);
        Ok(symbol)
    }
}

fn text_of<'text>(text: &'text str, ends: &[usize], symbol: Symbol) -> &'text str {
    let start = symbol.index().checked_sub(1).map_or(0, |before| ends[before]);
    &text[start..ends[symbol.index()]]
}
