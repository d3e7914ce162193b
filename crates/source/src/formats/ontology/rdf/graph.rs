//! The statements that matter, with each text kept once and all of them in one buffer.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet, fast::RandomState};
use hashbrown::HashTable;

use super::vocabulary::{self, Kind, LabelKind, Meaning};
use crate::{
    error::Problem,
    formats::{
        found::{check_label, check_node_count, push},
        ontology::terms::BLANK,
    },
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
    /// In JSON-LD, the ids that are written otherwise than as their IRIs, by the latter.
    pub(super) written_ids: Option<HashMap<String, String>>,
}

/// The object of a statement.
#[derive(Clone, Copy, Debug)]
pub(super) enum Object<'text> {
    /// An IRI, or a blank node's id with its `_:`.
    Resource(&'text str),
    /// A text, and its language in lower case or else the empty text.
    Literal(&'text str, &'text str),
}

impl Graph {
    /// Keeps a statement if it may matter.
    pub(super) fn add(
        &mut self,
        subject: &str,
        property: &str,
        object: Object<'_>,
    ) -> Result<(), Problem> {
        let meaning = vocabulary::meaning(property);
        // An ontology has several such statements for each of its annotated axioms.
        if meaning == Meaning::Other && subject.starts_with(BLANK) {
            return Ok(());
        }
        let Self { symbols, links, labels, types, deprecated, .. } = self;
        let object = match (meaning, object) {
            (Meaning::Type, Object::Resource(class)) => match vocabulary::kind(class) {
                Some(kind) => return push(types, (symbols.of(subject)?, kind)),
                None if vocabulary::is_built_in(class) => return Ok(()),
                None => symbols.of(class)?,
            },
            (Meaning::Label(kind), Object::Literal(text, language)) if !text.trim().is_empty() => {
                let (language, text) = (symbols.of(language)?, symbols.of(&on_one_line(text))?);
                return push(labels, Label { subject: symbols.of(subject)?, kind, language, text });
            }
            (Meaning::Deprecated, Object::Literal(value, _)) => {
                let is_true = value.trim() == "1" || value.trim().eq_ignore_ascii_case("true");
                return if is_true { push(deprecated, symbols.of(subject)?) } else { Ok(()) };
            }
            (
                Meaning::ReplacedBy(_) | Meaning::Replaces(_) | Meaning::AlternativeId,
                Object::Literal(id, _),
            ) if is_id(id.trim()) => symbols.of(&vocabulary::iri_of_id(id.trim(), subject))?,
            (_, Object::Resource(resource)) => symbols.of(resource)?,
            (_, Object::Literal(..)) => return Ok(()),
        };
        let (subject, property) = (symbols.of(subject)?, symbols.of(property)?);
        push(links, Link { subject, property, meaning, object })
    }

    /// The id of a resource's node.
    pub(super) fn id(&self, resource: Symbol) -> &str {
        let iri = self.symbols.text(resource);
        self.written_ids.as_ref().and_then(|ids| ids.get(iri)).map_or(iri, String::as_str)
    }

    /// Applies what the file declares of its own vocabulary: things of a subclass of `skos:Concept`
    /// are concepts, and a subproperty of `skos:broader` or `skos:narrower` means what that does.
    pub(super) fn apply_declarations(&mut self) {
        let is_concept = |iri: &str| vocabulary::kind(iri) == Some(Kind::Concept);
        let concepts = self.below(Meaning::SubClassOf, &is_concept);
        let typed = self.links.iter().filter(|link| link.meaning == Meaning::Type);
        let typed = typed.filter(|link| concepts.contains(&link.object));
        self.types.extend(typed.map(|link| (link.subject, Kind::Concept)));
        for meaning in [Meaning::Broader, Meaning::Narrower] {
            let is_meant = |iri: &str| vocabulary::meaning(iri) == meaning;
            let properties = self.below(Meaning::SubPropertyOf, &is_meant);
            for link in self.links.iter_mut().filter(|link| link.meaning == Meaning::Other) {
                if properties.contains(&link.property) {
                    link.meaning = meaning;
                }
            }
        }
    }

    /// The file's own resources from which a chain of such links leads up to one that `is_top`.
    fn below(&self, meaning: Meaning, is_top: &dyn Fn(&str) -> bool) -> HashSet<Symbol> {
        let links = || self.links.iter().filter(|link| link.meaning == meaning);
        let tops = links().map(|link| link.object).filter(|&it| is_top(self.symbols.text(it)));
        let (mut pending, mut found): (Vec<_>, _) = (tops.collect(), HashSet::default());
        if pending.is_empty() {
            return found;
        }
        let mut children = HashMap::<_, Vec<_>>::default();
        for link in links().filter(|it| !vocabulary::is_built_in(self.symbols.text(it.subject))) {
            children.entry(link.object).or_default().push(link.subject);
        }
        while let Some(parent) = pending.pop() {
            let children = children.remove(&parent).unwrap_or_default();
            pending.extend(children.into_iter().filter(|&child| found.insert(child)));
        }
        found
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
