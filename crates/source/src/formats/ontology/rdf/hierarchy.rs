//! From statements to terms: which resources are nodes, what is under what, and what replaced what.

use std::collections::BTreeMap;

use foldhash::HashMap;
use treelapse_tree::Tree;

use super::{
    graph::{Graph, Link, Symbol},
    labels::Labels,
    vocabulary::{Kind, LabelKind, Meaning, holds_obsolete, is_built_in, local_name},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::{
        found::push,
        ontology::{
            IMPORTS_NOTE,
            relations::{Relation, choose},
            terms::{Standing, Terms},
        },
    },
};

/// Pairs of a child and a parent.
type Pairs = Vec<(Symbol, Symbol)>;

/// The concepts of a file, or its classes.
struct Hierarchy {
    /// What the terms are called.
    terms: &'static str,
    /// The names of the relation that links them.
    relation: &'static [&'static str],
    label_kind: LabelKind,
    /// Whether each symbol is one of the terms.
    is_term: Vec<bool>,
    pairs: Pairs,
}

impl Hierarchy {
    fn concepts(graph: &Graph) -> Result<Self, Problem> {
        let mut it = Self {
            terms: "SKOS concepts",
            relation: &["broader", "narrower"],
            label_kind: LabelKind::Preferred,
            is_term: typed(graph, |kind| kind == Kind::Concept),
            pairs: Vec::new(),
        };
        for &Link { subject, meaning, object, .. } in &graph.links {
            match meaning {
                Meaning::Broader => it.link(subject, object)?,
                Meaning::Narrower => it.link(object, subject)?,
                Meaning::HasTopConcept => it.is_term[object.index()] = true,
                Meaning::TopConceptOf => it.is_term[subject.index()] = true,
                _ => {}
            }
        }
        Ok(it)
    }

    fn classes(graph: &Graph) -> Result<Self, Problem> {
        let mut it = Self {
            terms: "classes",
            relation: &["subClassOf", "is_a"],
            label_kind: LabelKind::Plain,
            is_term: typed(graph, |kind| kind != Kind::Concept),
            pairs: Vec::new(),
        };
        let is_own =
            |class| !graph.symbols.is_blank(class) && !is_built_in(graph.symbols.text(class));
        for link in graph.links.iter().filter(|link| link.meaning == Meaning::SubClassOf) {
            it.is_term[link.subject.index()] = true;
            if is_own(link.subject) && is_own(link.object) {
                it.link(link.subject, link.object)?;
            }
        }
        for (class, is_term) in graph.symbols.all().zip(&mut it.is_term) {
            *is_term = *is_term && is_own(class);
        }
        Ok(it)
    }

    /// What such a link names is a term, whether or not the file gives it a type.
    fn link(&mut self, child: Symbol, parent: Symbol) -> Result<(), Problem> {
        (self.is_term[child.index()], self.is_term[parent.index()]) = (true, true);
        push(&mut self.pairs, (child, parent))
    }

    fn term_count(&self) -> usize {
        self.is_term.iter().filter(|&&is_term| is_term).count()
    }

    fn has(&self, symbol: Symbol) -> bool {
        self.is_term[symbol.index()]
    }
}

fn typed(graph: &Graph, is_wanted: fn(Kind) -> bool) -> Vec<bool> {
    let mut is_typed = vec![false; graph.symbols.count()];
    for &(symbol, kind) in &graph.types {
        is_typed[symbol.index()] |= is_wanted(kind);
    }
    is_typed
}

/// The tree of a file's concepts or of its classes, whichever have more links. A thesaurus often
/// declares a few classes to describe itself with, and those are no part of its hierarchy.
pub(super) fn tree(graph: &Graph, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let (mut main, mut other) = (Hierarchy::concepts(graph)?, Hierarchy::classes(graph)?);
    if (other.pairs.len(), other.term_count()) > (main.pairs.len(), main.term_count()) {
        std::mem::swap(&mut main, &mut other);
    }
    if main.term_count() == 0 {
        return Err(Problem::Unusable("this RDF has no SKOS concept and no class".into()).into());
    }
    if graph.links.iter().any(|link| link.meaning == Meaning::Imports) {
        context.note(IMPORTS_NOTE);
    }
    let labels = Labels::choose(graph, main.label_kind, context.options.language.as_deref());
    add_relations(graph, &mut main, &other, &labels, context)?;
    let left_out = graph.symbols.all().filter(|&it| other.has(it) && !main.has(it)).count();
    context.count_rows(main.term_count() + left_out);
    context.leave_out(left_out, &format!("{} beside the {}", other.terms, main.terms));

    let mut terms = Terms::default();
    let id = |symbol| graph.symbols.text(symbol).into();
    let is_obsolete = obsolete(graph);
    let mut nodes = Vec::new();
    for symbol in graph.symbols.all().filter(|&symbol| main.has(symbol)) {
        let term = terms.named(id(symbol))?;
        terms.set_label(term, labels.of(symbol).into())?;
        let is_obsolete = is_obsolete[symbol.index()];
        terms.raise(term, if is_obsolete { Standing::Obsolete } else { Standing::Defined });
        nodes.extend((!is_obsolete).then_some(symbol));
    }
    labels.account(&nodes, context);
    for &(child, parent) in &main.pairs {
        let (child, parent) = (terms.named(id(child))?, terms.named(id(parent))?);
        terms.link(child, parent)?;
    }
    for (old, new, evidence) in graph.links.iter().filter_map(replacement) {
        if main.has(old) || main.has(new) {
            let (old, new) = (terms.named(id(old))?, terms.named(id(new))?);
            terms.replace(old, new, evidence)?;
        }
    }
    terms.finish(context)
}

/// The old and the new term and the evidence, if a link belongs to the publisher's record.
fn replacement(link: &Link) -> Option<(Symbol, Symbol, &'static str)> {
    match link.meaning {
        Meaning::ReplacedBy(evidence) => Some((link.subject, link.object, evidence)),
        Meaning::Replaces(evidence) => Some((link.object, link.subject, evidence)),
        Meaning::AlternativeId => Some((link.object, link.subject, "alt_id")),
        _ => None,
    }
}

/// Whether each symbol is obsolete. Some vocabularies say so only by naming what replaces it.
fn obsolete(graph: &Graph) -> Vec<bool> {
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

/// Adds the links of the relations that the options ask for, of which the other hierarchy is one.
fn add_relations(
    graph: &Graph,
    main: &mut Hierarchy,
    other: &Hierarchy,
    labels: &Labels<'_>,
    context: &mut Context<'_>,
) -> Result<(), Problem> {
    let related = related(graph, main)?;
    let relation = |(&property, pairs): (&Symbol, &Pairs)| {
        let iri = graph.symbols.text(property);
        let mut names = vec![labels.of(property), local_name(iri), iri];
        let own_labels = graph.labels.iter().filter(|label| label.subject == property);
        // Looking through all labels for each relation is worth it only if one is asked for.
        if !context.options.relations.is_empty() {
            names.extend(own_labels.map(|label| graph.symbols.text(label.text)));
        }
        Relation { names, count: pairs.len() }
    };
    let mut relations: Vec<_> = related.iter().map(relation).collect();
    if !other.pairs.is_empty() {
        relations.push(Relation { names: other.relation.to_vec(), count: other.pairs.len() });
    }
    let chosen = choose(&relations, main.terms, main.relation, context);
    for (pairs, _) in related.values().chain([&other.pairs]).zip(chosen).filter(|it| it.1) {
        pairs.iter().try_for_each(|&(child, parent)| main.link(child, parent))?;
    }
    Ok(())
}

/// The links between terms by each other property, be they stated or, as OWL has it, restrictions:
/// a finger is a subclass of what is part of some hand.
fn related(graph: &Graph, hierarchy: &Hierarchy) -> Result<BTreeMap<Symbol, Pairs>, Problem> {
    let objects = |meaning| -> HashMap<_, _> {
        let links = graph.links.iter().filter(|link| link.meaning == meaning);
        links.map(|link| (link.subject, link.object)).collect()
    };
    let (properties, fillers) = (objects(Meaning::OnProperty), objects(Meaning::SomeValuesFrom));
    let mut related = BTreeMap::<_, Pairs>::new();
    for link in graph.links.iter().filter(|link| hierarchy.has(link.subject)) {
        let relation = match link.meaning {
            Meaning::Other => Some((&link.property, &link.object)),
            Meaning::SubClassOf => properties.get(&link.object).zip(fillers.get(&link.object)),
            _ => None,
        };
        if let Some((&property, &parent)) = relation.filter(|(_, parent)| hierarchy.has(**parent)) {
            push(related.entry(property).or_default(), (link.subject, parent))?;
        }
    }
    Ok(related)
}
