//! From statements to terms: which resources are nodes, what is under what, and what replaced what.

use std::borrow::Cow;

use foldhash::HashMap;
use treelapse_tree::Tree;

use super::{
    graph::{Graph, Link, Symbol},
    hierarchy::{Hierarchy, Pairs, obsolete},
    labels::Labels,
    vocabulary::{Meaning, local_name},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::ontology::{
        IMPORTS_NOTE,
        relations::{Relation, choose},
        terms::{BLANK, Standing, Terms},
    },
    plan::Flag,
    remedy::Remedy,
};

/// The tree of a file's concepts or of its classes, whichever have more terms and parents together.
/// A thesaurus often declares a few classes to describe itself with, and those are no part of it.
pub(super) fn build(mut graph: Graph, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    graph.apply_declarations();
    let graph = &graph;
    let (mut main, mut other) = (Hierarchy::concepts(graph)?, Hierarchy::classes(graph)?);
    let size = |it: &Hierarchy| (it.term_count() + it.child_count(), it.child_count());
    if size(&other) > size(&main) {
        std::mem::swap(&mut main, &mut other);
    }
    if main.term_count() == 0 {
        return Err(Problem::Unusable("this file has no SKOS concept and no class".into()).into());
    }
    if graph.links.iter().any(|link| link.meaning == Meaning::Imports) {
        context.note(IMPORTS_NOTE);
    }
    let labels = Labels::choose(graph, main.label_kind, context.options.language.as_deref());
    add_relations(graph, &mut main, &other, &labels, context)?;
    if other.child_count() > main.child_count() {
        let (taken, others) = (main.terms, other.terms);
        context.note(format!("the {taken} were read, being more, but more {others} have a parent"));
        let flag = (Flag::Relations, other.relation[0]);
        context.offer(Remedy::new(format!("add the {others}"), [flag]));
    }
    let left_out = graph.symbols.all().filter(|&it| other.has(it) && !main.has(it)).count();
    context.count_rows(main.term_count() + left_out);
    context.leave_out(left_out, &format!("{} beside the {}", other.terms, main.terms));

    let blank_ids = blank_ids(graph, &main, &labels);
    let id = |symbol| Cow::from(blank_ids.get(&symbol).map_or(graph.id(symbol), String::as_str));
    let mut terms = Terms::default();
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
    for &(child, ancestor) in &main.implied {
        let (child, ancestor) = (terms.named(id(child))?, terms.named(id(ancestor))?);
        terms.imply(child, ancestor)?;
    }
    for (old, new, evidence) in graph.links.iter().filter_map(replacement) {
        let has_ids = !graph.symbols.is_blank(old) && !graph.symbols.is_blank(new);
        if has_ids && (main.has(old) || main.has(new)) {
            let (old, new) = (terms.named(id(old))?, terms.named(id(new))?);
            terms.replace(old, new, evidence)?;
        }
    }
    terms.finish(context)
}

/// An id for each term that is a blank node. The parsers give random ones, which would make the
/// choice among several parents differ from run to run.
fn blank_ids(graph: &Graph, main: &Hierarchy, labels: &Labels<'_>) -> HashMap<Symbol, String> {
    let blanks = graph.symbols.all().filter(|&it| main.has(it) && graph.symbols.is_blank(it));
    blanks.zip(1..).map(|(it, number)| (it, format!("{BLANK}{} {number}", labels.of(it)))).collect()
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

/// Adds the links of the relations that the options ask for, of which the other hierarchy is one.
fn add_relations(
    graph: &Graph,
    main: &mut Hierarchy,
    other: &Hierarchy,
    labels: &Labels<'_>,
    context: &mut Context<'_>,
) -> Result<(), Problem> {
    let related = main.related(graph)?;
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
