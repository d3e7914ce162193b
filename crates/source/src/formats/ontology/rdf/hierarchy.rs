//! The two hierarchies that statements may hold: that of concepts, and that of classes.

use std::collections::BTreeMap;

use super::{
    expressions::Expressions,
    graph::{Graph, Link, Symbol},
    vocabulary::{Kind, LabelKind, Meaning, holds_obsolete, is_built_in},
};
use crate::{error::Problem, formats::found::push};

/// Pairs of a child and a parent.
pub(super) type Pairs = Vec<(Symbol, Symbol)>;

/// The concepts of a file, or its classes.
pub(super) struct Hierarchy {
    /// What the terms are called.
    pub(super) terms: &'static str,
    /// The names of the relation that links them.
    pub(super) relation: &'static [&'static str],
    pub(super) label_kind: LabelKind,
    /// Whether each symbol is one of the terms.
    is_term: Vec<bool>,
    pub(super) pairs: Pairs,
    /// Pairs of a term and one that is somewhere above it.
    pub(super) implied: Pairs,
    /// For each property, the pairs that restrictions link: a finger is part of some hand.
    restricted: BTreeMap<Symbol, Pairs>,
}

impl Hierarchy {
    pub(super) fn concepts(graph: &Graph) -> Result<Self, Problem> {
        let mut it = Self {
            terms: "SKOS concepts",
            relation: &[
                "broader",
                "narrower",
                "broaderTransitive",
                "broaderGeneric",
                "broaderPartitive",
                "broaderInstantial",
            ],
            label_kind: LabelKind::Preferred,
            is_term: typed(graph, |kind| kind == Kind::Concept),
            pairs: Vec::new(),
            implied: Vec::new(),
            restricted: BTreeMap::new(),
        };
        for &Link { subject, meaning, object, .. } in &graph.links {
            match meaning {
                Meaning::Broader => it.link(subject, object)?,
                Meaning::Narrower => it.link(object, subject)?,
                Meaning::BroaderTransitive => it.imply(subject, object)?,
                Meaning::NarrowerTransitive => it.imply(object, subject)?,
                Meaning::HasTopConcept => it.is_term[object.index()] = true,
                Meaning::TopConceptOf => it.is_term[subject.index()] = true,
                _ => {}
            }
        }
        Ok(it)
    }

    pub(super) fn classes(graph: &Graph) -> Result<Self, Problem> {
        let mut it = Self {
            terms: "classes",
            relation: &["subClassOf", "is_a"],
            label_kind: LabelKind::Plain,
            is_term: typed(graph, |kind| kind != Kind::Concept),
            pairs: Vec::new(),
            implied: Vec::new(),
            restricted: BTreeMap::new(),
        };
        let is_blank = |class| graph.symbols.is_blank(class);
        let is_own = |class| !is_blank(class) && !is_built_in(graph.symbols.text(class));
        let expressions = Expressions::of(graph);
        for &Link { subject, meaning, object, .. } in &graph.links {
            it.is_term[subject.index()] |= meaning == Meaning::SubClassOf;
            let (class, expression) = match meaning {
                Meaning::SubClassOf if is_own(subject) && is_own(object) => {
                    it.link(subject, object)?;
                    continue;
                }
                Meaning::EquivalentClass if is_blank(subject) => (object, subject),
                Meaning::SubClassOf | Meaning::EquivalentClass | Meaning::IntersectionOf => {
                    (subject, object)
                }
                _ => continue,
            };
            if !is_own(class) || !(is_blank(expression) || meaning == Meaning::IntersectionOf) {
                continue;
            }
            let parts = expressions.parts(expression);
            for genus in parts.classes.into_iter().filter(|&genus| is_own(genus)) {
                it.imply(class, genus)?;
            }
            for (property, filler) in parts.restrictions {
                push(it.restricted.entry(property).or_default(), (class, filler))?;
            }
        }
        for (class, is_term) in graph.symbols.all().zip(&mut it.is_term) {
            *is_term = *is_term && is_own(class);
        }
        Ok(it)
    }

    /// What such a link names is a term, whether or not the file gives it a type.
    pub(super) fn link(&mut self, child: Symbol, parent: Symbol) -> Result<(), Problem> {
        (self.is_term[child.index()], self.is_term[parent.index()]) = (true, true);
        push(&mut self.pairs, (child, parent))
    }

    fn imply(&mut self, child: Symbol, ancestor: Symbol) -> Result<(), Problem> {
        (self.is_term[child.index()], self.is_term[ancestor.index()]) = (true, true);
        push(&mut self.implied, (child, ancestor))
    }

    pub(super) fn term_count(&self) -> usize {
        self.is_term.iter().filter(|&&is_term| is_term).count()
    }

    /// How many terms have a parent. A link may be stated from both ends, so links are not counted.
    pub(super) fn child_count(&self) -> usize {
        let mut is_child = vec![false; self.is_term.len()];
        self.pairs
            .iter()
            .chain(&self.implied)
            .for_each(|(child, _)| is_child[child.index()] = true);
        is_child.into_iter().filter(|&is_child| is_child).count()
    }

    pub(super) fn has(&self, symbol: Symbol) -> bool {
        self.is_term[symbol.index()]
    }

    /// The links between terms by each other property, be they stated or restrictions.
    pub(super) fn related(&mut self, graph: &Graph) -> Result<BTreeMap<Symbol, Pairs>, Problem> {
        let mut related = std::mem::take(&mut self.restricted);
        for link in graph.links.iter().filter(|it| self.has(it.subject) && self.has(it.object)) {
            if matches!(link.meaning, Meaning::Other | Meaning::EquivalentClass) {
                push(related.entry(link.property).or_default(), (link.subject, link.object))?;
            }
        }
        for pairs in related.values_mut() {
            pairs.retain(|&(child, parent)| self.has(child) && self.has(parent));
            pairs.sort_unstable();
            pairs.dedup();
        }
        related.retain(|_, pairs| !pairs.is_empty());
        Ok(related)
    }
}

fn typed(graph: &Graph, is_wanted: fn(Kind) -> bool) -> Vec<bool> {
    let mut is_typed = vec![false; graph.symbols.count()];
    for &(symbol, kind) in &graph.types {
        is_typed[symbol.index()] |= is_wanted(kind);
    }
    is_typed
}

/// Whether each symbol is obsolete. Some vocabularies say so only by naming what replaces it.
pub(super) fn obsolete(graph: &Graph) -> Vec<bool> {
    let mut is_obsolete = typed(graph, |kind| kind == Kind::DeprecatedClass);
    let by_link = graph.links.iter().filter(|link| match link.meaning {
        Meaning::ReplacedBy(_) => link.subject != link.object,
        Meaning::SubClassOf => holds_obsolete(graph.symbols.text(link.object)),
        _ => false,
    });
    for symbol in by_link.map(|link| &link.subject).chain(&graph.deprecated) {
        is_obsolete[symbol.index()] = true;
    }
    is_obsolete
}
