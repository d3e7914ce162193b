//! OBO Graphs, the JSON form of OBO and OWL ontologies.
//!
//! A file lists graphs, such as an ontology and those that it imports. Together they are one
//! hierarchy. Each has `nodes` and `edges`, and either may be absent.

use std::{borrow::Cow, collections::BTreeMap};

use foldhash::{HashMap, HashSet};
use treelapse_tree::Tree;

use super::{
    relations::{Relation, choose},
    terms::{Standing, TermId, Terms},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{
        found::push,
        json::{Kind, Value},
    },
    plan::Flag,
};

/// How the names of the properties end that give a successor, a former id and a short name.
const REPLACED_BY: &str = "IAO_0100001";
const ALTERNATIVE_ID: &str = "hasAlternativeId";
const SHORTHAND: &str = "#shorthand";

/// How the id of the class ends under which some ontologies keep their obsolete terms.
const OBSOLETE_CLASS: &str = "oboInOwl#ObsoleteClass";

/// So many nodes of a graph with no edges are looked at to tell whether it is an ontology.
const SAMPLE_NODES: usize = 100;

/// The graphs of a value, if it is a document of OBO Graphs or one such graph.
pub(super) fn graphs_of(top: Value<'_>) -> Option<Vec<Value<'_>>> {
    let graphs: Vec<_> =
        top.get("graphs").map_or_else(|| vec![top], |it| it.one_or_all().collect());
    let is_ontology = |&graph: &Value<'_>| match items(graph, "edges").next() {
        Some(edge) => subject(edge).and(edge.get("obj")).is_some(),
        None => items(graph, "nodes").take(SAMPLE_NODES).any(|node| {
            let is_class = has_type(node, "CLASS");
            top.get("graphs").is_some() && (is_class || node.get("lbl").is_some())
        }),
    };
    graphs.iter().any(is_ontology).then_some(graphs)
}

fn items<'json>(
    object: Value<'json>,
    key: &str,
) -> impl Iterator<Item = Value<'json>> + use<'json> {
    object.get(key).filter(|list| list.is(Kind::List)).into_iter().flat_map(Value::one_or_all)
}

/// The type of a node, which is empty if it has none.
fn type_of(node: Value<'_>) -> &str {
    node.get("type").map_or("", |kind| kind.raw().trim())
}

fn has_type(node: Value<'_>, kind: &str) -> bool {
    type_of(node).eq_ignore_ascii_case(kind)
}

/// Early versions of the format have the longer key.
fn subject(edge: Value<'_>) -> Option<Value<'_>> {
    edge.get("sub").or_else(|| edge.get("subj"))
}

fn required<'json>(object: Value<'json>, key: &str) -> Result<Cow<'json, str>, ProblemAt> {
    let value = if key == "sub" { subject(object) } else { object.get(key) };
    let value = value.filter(|value| !value.raw().is_empty());
    value.ok_or_else(|| object.problem(format!("this object has no {key:?}")))?.label()
}

/// Tools add and drop the classes of OWL itself as they save, so those are no part of the hierarchy.
fn is_built_in(id: &str) -> bool {
    let name = id.strip_prefix("http://www.w3.org/2002/07/owl#").or(id.strip_prefix("owl:"));
    matches!(name, Some("Thing" | "Nothing")) || id.ends_with(OBSOLETE_CLASS)
}

pub(super) fn read(graphs: &[Value<'_>], context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let all = |key| graphs.iter().flat_map(move |&graph| items(graph, key));
    let mut reader = Reader::default();
    let has_types = all("nodes").any(|node| !type_of(node).is_empty());
    // Some tools put a property under another by `is_a`, as OBO does.
    let properties = all("nodes").filter(|&node| has_type(node, "PROPERTY"));
    let properties: HashSet<_> =
        properties.filter_map(|node| Some(node.get("id")?.raw())).collect();
    let is_of_class =
        |&edge: &Value<'_>| subject(edge).is_none_or(|id| !properties.contains(id.raw()));
    all("edges").filter(is_of_class).try_for_each(|edge| reader.add_edge(edge))?;
    all("logicalDefinitionAxioms").try_for_each(|axiom| reader.add_definition(axiom))?;
    for node in all("nodes") {
        context.count_rows(1);
        let id = required(node, "id")?;
        let is_linked = reader.is_in_hierarchy.contains(&reader.terms.named(id.clone())?);
        if is_built_in(&id) {
            context.leave_out(1, "classes of OWL itself");
        } else if is_linked || !has_types || has_type(node, "CLASS") {
            reader.add_class(node, id)?;
        } else {
            reader.add_property(node, id);
            let is_typed = !type_of(node).is_empty();
            context.leave_out(
                1,
                if is_typed { "properties and individuals" } else { "nodes without a type" },
            );
        }
    }
    // A class that no node declares is in the hierarchy as well, under the parent that it is given.
    reader.children.iter().for_each(|&child| reader.terms.raise(child, Standing::Defined));

    let columns = &context.options.columns;
    for (flag, given, own) in
        [(Flag::IdColumn, &columns.id, "id"), (Flag::NameColumn, &columns.name, "lbl")]
    {
        if given.as_deref() == Some(own) {
            context.uses(flag);
        }
    }
    reader.finish(context)
}

#[derive(Default)]
struct Reader<'json> {
    terms: Terms<'json>,
    /// The terms at either end of an `is_a` edge, and those at its lower end.
    is_in_hierarchy: HashSet<TermId>,
    children: Vec<TermId>,
    /// The children and parents that each other relation links.
    related: BTreeMap<Cow<'json, str>, Vec<(TermId, TermId)>>,
    /// The label and the short name of each relation.
    aliases: HashMap<Cow<'json, str>, Vec<Cow<'json, str>>>,
}

impl<'json> Reader<'json> {
    fn add_edge(&mut self, edge: Value<'json>) -> Result<(), ProblemAt> {
        let (child, parent) = (required(edge, "sub")?, required(edge, "obj")?);
        if is_built_in(&child) {
            return Ok(());
        }
        let (is_top, child) = (is_built_in(&parent), self.terms.named(child)?);
        if parent.ends_with(OBSOLETE_CLASS) {
            self.terms.raise(child, Standing::Obsolete);
        }
        let parent = self.terms.named(parent)?;
        let relation = edge.get("pred").map_or("is_a".into(), Value::text);
        if relation == "is_a" || relation.ends_with("subClassOf") {
            self.is_in_hierarchy.extend([child, parent]);
            push(&mut self.children, child)?;
            if !is_top {
                self.terms.link(child, parent)?;
            }
        } else if !is_top {
            push(self.related.entry(relation).or_default(), (child, parent))?;
        }
        Ok(())
    }

    /// A class that is defined as "a G that has R some F" is under the genus G, and related to F.
    fn add_definition(&mut self, axiom: Value<'json>) -> Result<(), ProblemAt> {
        let class = self.terms.named(required(axiom, "definedClassId")?)?;
        for genus in items(axiom, "genusIds").filter(|genus| genus.is(Kind::String)) {
            if !is_built_in(genus.raw()) {
                let genus = self.terms.named(genus.label()?)?;
                self.is_in_hierarchy.extend([class, genus]);
                self.terms.imply(class, genus)?;
            }
        }
        for restriction in items(axiom, "restrictions") {
            if let Some((relation, filler)) =
                restriction.get("propertyId").zip(restriction.get("fillerId"))
            {
                let filler = self.terms.named(filler.label()?)?;
                push(self.related.entry(relation.text()).or_default(), (class, filler))?;
            }
        }
        Ok(())
    }

    fn add_class(&mut self, node: Value<'json>, id: Cow<'json, str>) -> Result<(), ProblemAt> {
        let term = self.terms.named(id.clone())?;
        let flag = node.get("meta").and_then(|meta| meta.get("deprecated"));
        let is_obsolete = flag.is_some_and(|flag| flag.raw() == "true");
        self.terms.raise(term, if is_obsolete { Standing::Obsolete } else { Standing::Defined });
        // The first graph is the ontology itself, whose label counts before that of an import.
        if let Some(label) = node.get("lbl").filter(|_| self.terms.get(term).label.is_empty()) {
            self.terms.set_label(term, label.label()?)?;
        }
        for (property, value) in properties(node) {
            if property.ends_with(REPLACED_BY) {
                let new = self.terms.named(id_beside(value, &id))?;
                self.terms.replace(term, new, "replaced_by")?;
            } else if property.ends_with(ALTERNATIVE_ID) {
                let old = self.terms.named(id_beside(value, &id))?;
                self.terms.replace(old, term, "alt_id")?;
            }
        }
        Ok(())
    }

    fn add_property(&mut self, node: Value<'json>, id: Cow<'json, str>) {
        if self.related.contains_key(&id) {
            let short = properties(node).filter(|(name, _)| name.ends_with(SHORTHAND));
            let names = node.get("lbl").into_iter().chain(short.map(|(_, value)| value));
            self.aliases.entry(id).or_default().extend(names.map(Value::text));
        }
    }

    fn finish(self, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
        let Self { mut terms, mut related, aliases, .. } = self;
        for links in related.values_mut() {
            links.retain(|&(child, _)| terms.get(child).standing == Standing::Defined);
            links.sort_unstable();
            links.dedup();
        }
        related.retain(|_, links| !links.is_empty());
        let relations = related.iter().map(|(id, links)| {
            let mut names: Vec<_> = aliases.get(id).into_iter().flatten().map(|it| &**it).collect();
            names.extend([id.rsplit(['/', '#']).next().unwrap_or(id), id]);
            Relation { names, count: links.len() }
        });
        let relations: Vec<_> = relations.collect();
        let chosen = choose(&relations, "classes of OBO Graphs", &["is_a", "subClassOf"], context);
        for (links, _) in related.values().zip(chosen).filter(|&(_, is_chosen)| is_chosen) {
            links.iter().try_for_each(|&(child, parent)| terms.link(child, parent))?;
        }
        terms.finish(context)
    }
}

/// The names and values of a node's annotations.
fn properties(node: Value<'_>) -> impl Iterator<Item = (&str, Value<'_>)> {
    let all = node.get("meta").into_iter().flat_map(|meta| items(meta, "basicPropertyValues"));
    all.filter_map(|property| Some((property.get("pred")?.raw(), property.get("val")?)))
}

/// An id written like that of the node: beside an IRI, `GO:0001` stands for one ending in `GO_0001`.
fn id_beside<'json>(value: Value<'json>, node: &str) -> Cow<'json, str> {
    match node.rsplit_once('/') {
        Some((base, _)) if !value.raw().contains('/') => {
            format!("{base}/{}", value.text().replace(':', "_")).into()
        }
        _ => value.text(),
    }
}
