//! A list of nodes beside a list of edges, as OBO Graphs, NetworkX and d3 have them.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use treelapse_tree::Tree;

use super::{
    fields::{Reader, reference},
    keys,
    linked::{Cycles, Linked, Node},
    record::OBSOLETE_TERMS,
    survey::Survey,
    value::{Kind, Value},
    words::word,
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    plan::Flag,
};

/// The keys of an edge's two ends. The first is the parent, unless the edges show otherwise.
const ENDS: [(&str, &str); 4] =
    [("obj", "sub"), ("parent", "child"), ("source", "target"), ("from", "to")];

/// How OBO Graphs end the names of the properties that give a successor and a former id.
const REPLACED_BY: &str = "IAO_0100001";
const ALTERNATIVE_ID: &str = "hasAlternativeId";

#[derive(Clone, Copy, Debug)]
pub(super) struct Graph<'json> {
    nodes: Value<'json>,
    edges: Value<'json>,
    /// The keys of the parent and of the child.
    ends: (&'static str, &'static str),
}

impl<'json> Graph<'json> {
    /// The graph that an object is, or the only one that it lists.
    pub(super) fn of(object: Value<'json>) -> Option<Self> {
        let only = |list: Value<'json>| {
            list.entries().values().next().filter(|_| list.entries().count() == 1)
        };
        let object = object.get("graphs").map_or(Some(object), only)?;
        let nodes = object.get("nodes").filter(|nodes| nodes.is(Kind::List))?;
        let edges = object.get("edges").or_else(|| object.get("links"))?;
        let first = edges.entries().next()?.value;
        let ends =
            ENDS.into_iter().find(|(one, other)| first.get(one).and(first.get(other)).is_some())?;
        Some(Self { nodes, edges, ends })
    }

    pub(super) fn read(mut self, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
        let is_ontology = self.ends == ENDS[0];
        if !is_ontology && self.ends != ENDS[1] {
            self.orient()?;
        }
        let survey = Survey::of(self.nodes.entries());
        let (mut keys, words) = keys::choose(&[&survey.top], context)?;
        keys.wrapper = keys.wrapper.or(is_ontology.then(|| "meta".to_owned()));
        let (parent, child) = self.ends;
        context.describe(format!(
            "JSON nodes, and edges from a parent under {parent:?} to a child under {child:?}{words}"
        ));

        let mut linked = Linked::new(keys.id.is_some());
        let mut reader = Reader::new(keys, context.options.language.clone());
        let (mut ids, mut relations) = (HashSet::default(), HashMap::default());
        for entry in self.nodes.entries() {
            let fields = reader.read(entry)?;
            let id = fields
                .id
                .or(fields.label)
                .ok_or_else(|| entry.value.problem("the node has no id"))?
                .label()?;
            let node = Node {
                object: entry.value,
                id,
                label: fields.label.map(Value::label).transpose()?,
                value: fields.value,
            };
            context.count_rows(1);
            let has_successor = add_properties(&node, &mut linked);
            linked.record.add_fields(fields, fields.is_obsolete && !has_successor);
            if is_ontology && entry.value.get("type").is_some_and(|kind| kind.raw() != "CLASS") {
                relations.insert(node.id, node.label);
                context.leave_out(1, "properties and individuals");
            } else if fields.is_obsolete {
                context.leave_out(1, OBSOLETE_TERMS);
            } else {
                linked.add(&node, std::iter::empty())?;
                ids.insert(node.id);
            }
        }

        let wanted: Vec<_> = context.options.relations.iter().map(|name| word(name)).collect();
        let nests = |relation: Cow<'json, str>| {
            let label = relations.get(&relation).and_then(Option::as_deref).unwrap_or_default();
            let last_part = relation.rsplit(['/', '#']).next().unwrap_or_default();
            relation == "is_a"
                || (!wanted.is_empty()
                    && [label, last_part].iter().any(|name| wanted.contains(&word(name))))
        };
        for edge in self
            .edges
            .entries()
            .values()
            .filter(|edge| edge.get("pred").is_none_or(|relation| nests(relation.text())))
        {
            let (parent, child) = (end(edge, parent)?, end(edge, child)?);
            match [&parent, &child].into_iter().find(|id| !ids.contains(*id)) {
                None => linked.link(edge, &child, &parent)?,
                Some(_) if is_ontology => {}
                Some(id) => {
                    return Err(edge.problem(format!("no node has the id {:?}", excerpt(id))));
                }
            }
        }
        if is_ontology {
            context.uses(Flag::Relations);
        }
        linked.finish(Cycles::Cut, context)
    }

    /// Makes the end that never repeats the child. A graph with no such end may be any network.
    fn orient(&mut self) -> Result<(), ProblemAt> {
        let never_repeats = |key| {
            let mut seen = HashSet::default();
            self.edges
                .entries()
                .values()
                .all(|edge| seen.insert(edge.get(key).and_then(reference).map(Value::raw)))
        };
        let (from, to) = self.ends;
        self.ends = match (never_repeats(to), never_repeats(from)) {
            (true, _) => (from, to),
            (_, true) => (to, from),
            _ => return Err(self.edges.problem("these edges make a network, not a hierarchy; call their ends \"parent\" and \"child\" if they are that")),
        };
        Ok(())
    }
}

fn end<'json>(edge: Value<'json>, key: &str) -> Result<Cow<'json, str>, ProblemAt> {
    edge.get(key)
        .and_then(reference)
        .ok_or_else(|| edge.problem(format!("the edge has no {key:?}")))?
        .label()
}

/// Adds what the properties of a term in OBO Graphs say of its successors and former ids, and
/// tells whether it has a successor.
fn add_properties<'json>(node: &Node<'json>, linked: &mut Linked<'json>) -> bool {
    let mut has_successor = false;
    let properties = node.object.get("meta").and_then(|meta| meta.get("basicPropertyValues"));
    for property in properties.into_iter().flat_map(Value::one_or_all) {
        let (Some(name), Some(value)) = (property.get("pred"), property.get("val")) else {
            continue;
        };
        // `GO:0001` is short for an address that ends in `GO_0001`.
        let other = match node.id.rsplit_once('/') {
            Some((base, _)) if !value.raw().contains('/') => {
                format!("{base}/{}", value.text().replace(':', "_")).into()
            }
            _ => value.text(),
        };
        if name.raw().ends_with(REPLACED_BY) {
            linked.record.add(node.id.clone(), Some(other), "replaced_by");
            has_successor = true;
        } else if name.raw().ends_with(ALTERNATIVE_ID) {
            linked.record.add(other, Some(node.id.clone()), "alt_id");
        }
    }
    has_successor
}
