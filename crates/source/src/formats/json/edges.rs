//! Objects that are nodes, beside objects that are the edges between them.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use treelapse_tree::Tree;

use super::{
    fields::{Keys, Reader},
    linked::{Cycles, Linked, Node, skipping_bad_links},
    objects::{reference, references},
    record::OBSOLETE_TERMS,
    value::{Entries, Entry, Value},
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
};

/// The key that gives the type of a node, where nodes of several types are listed together.
pub(super) const TYPE: &str = "type";

/// Which objects are nodes and edges. The keys of an edge are as they are written.
#[derive(Clone, Debug)]
pub(super) struct Edges<'json> {
    pub(super) objects: Vec<Entries<'json>>,
    pub(super) child: String,
    pub(super) parent: String,
    /// The key that names an edge's relation, and the relation that nests.
    pub(super) relation: Option<(String, &'json str)>,
    /// The types of the objects that are nodes. It is empty if all are.
    pub(super) types: HashSet<&'json str>,
    /// The keys of a node. A node that no edge gives a parent may name some itself.
    pub(super) keys: Keys,
    /// The key, as it is written, under which those parents have what they are named by.
    pub(super) handle: Option<String>,
}

impl<'json> Edges<'json> {
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'json>> + Clone {
        self.objects.iter().cloned().flatten()
    }

    pub(super) fn is_edge(&self, object: Value<'_>) -> bool {
        object.get(&self.child).is_some() && object.get(&self.parent).is_some()
    }

    pub(super) fn is_node(&self, object: Value<'_>) -> bool {
        let has_type = || object.get(TYPE).is_some_and(|name| self.types.contains(name.raw()));
        !self.is_edge(object) && (self.types.is_empty() || has_type())
    }

    /// The ids of the child and the parent, if the object is an edge that nests.
    pub(super) fn ends(&self, object: Value<'json>) -> Option<(Cow<'json, str>, Cow<'json, str>)> {
        let has =
            |(key, name): &(String, &str)| object.get(key).is_some_and(|it| it.raw() == *name);
        let end = |key| Some(reference(object.get(key)?)?.text());
        end(&self.child).zip(end(&self.parent)).filter(|_| self.relation.as_ref().is_none_or(has))
    }

    /// The nodes and the links among the first objects.
    pub(super) fn collect(
        &self,
        most: usize,
        language: Option<String>,
    ) -> Result<Graph<'json>, ProblemAt> {
        let mut reader = Reader::new(self.keys.clone(), language);
        let mut graph = Graph::default();
        let (mut named_parents, mut handles) = (Vec::new(), HashMap::default());
        for entry in self.entries().take(most) {
            let handle = self.handle.as_ref().and_then(|key| entry.value.get(key));
            let ends = self.ends(entry.value);
            if ends.is_none() && handle.is_none() && !self.is_node(entry.value) {
                graph.other_count += usize::from(!self.is_edge(entry.value));
                continue;
            }
            let fields = reader.read(entry)?;
            if let Some((child, parent)) = ends {
                graph.links.extend((!fields.is_obsolete).then_some((entry.value, child, parent)));
                continue;
            }
            let id = fields
                .id
                .or(fields.label)
                .ok_or_else(|| entry.value.problem("the node has no id"))?
                .label()?;
            if fields.is_obsolete {
                graph.obsolete.insert(id);
                continue;
            }
            handles.extend(handle.map(|handle| (handle.text(), id.clone())));
            let names = fields.parents.iter().flat_map(|&value| references(value));
            named_parents.extend(names.map(|name| (entry.value, id.clone(), name)));
            let label = fields.label.map(Value::label).transpose()?;
            graph.nodes.push(Node { object: entry.value, id, label, value: fields.value });
        }
        let Graph { links, obsolete, .. } = &mut graph;
        links.retain(|(_, child, parent)| !obsolete.contains(child) && !obsolete.contains(parent));
        let children: HashSet<_> = links.iter().map(|(_, child, _)| child.clone()).collect();
        for (object, child, name) in
            named_parents.into_iter().filter(|(_, id, _)| !children.contains(id))
        {
            links.extend(handles.get(&name).map(|parent| (object, child, parent.clone())));
        }
        graph.resolve_positions();
        Ok(graph)
    }

    pub(super) fn read(&self, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
        let graph = self.collect(usize::MAX, context.options.language.clone())?;
        graph.build(self.keys.id.is_some(), context)
    }
}

/// Nodes, and the links between them.
#[derive(Debug, Default)]
pub(super) struct Graph<'json> {
    pub(super) nodes: Vec<Node<'json>>,
    /// The object that gives a link, and the ids of the child and of the parent.
    pub(super) links: Vec<(Value<'json>, Cow<'json, str>, Cow<'json, str>)>,
    obsolete: HashSet<Cow<'json, str>>,
    other_count: usize,
}

impl Graph<'_> {
    /// `has_ids` says whether the ids are more than labels.
    pub(super) fn build(
        &self,
        has_ids: bool,
        context: &mut Context<'_>,
    ) -> Result<Tree, ProblemAt> {
        context.count_rows(self.nodes.len() + self.obsolete.len() + self.other_count);
        context.leave_out(self.obsolete.len(), OBSOLETE_TERMS);
        context.leave_out(self.other_count, "objects of other types");
        let mut linked = Linked::new(has_ids);
        self.nodes.iter().try_for_each(|node| linked.add(node, std::iter::empty()))?;
        let ids: HashSet<_> = self.nodes.iter().map(|node| &node.id).collect();
        for (edge, child, parent) in &self.links {
            match [parent, child].into_iter().find(|id| !ids.contains(id)) {
                None => linked.link(*edge, child, parent)?,
                Some(_) if context.options.skip_bad => {
                    context.leave_out(1, "links to unknown nodes")
                }
                Some(id) => {
                    let problem = edge.problem(format!("no node has the id {:?}", excerpt(id)));
                    return Err(problem.offering(skipping_bad_links()));
                }
            }
        }
        linked.finish(Cycles::Cut, context)
    }

    /// Where no id is a number, an edge of d3 names its ends by their positions among the nodes.
    fn resolve_positions(&mut self) {
        if self.obsolete.is_empty()
            && self.nodes.iter().all(|node| node.id.parse::<usize>().is_err())
        {
            for end in self.links.iter_mut().flat_map(|(_, child, parent)| [child, parent]) {
                if let Some(node) =
                    end.parse().ok().and_then(|position: usize| self.nodes.get(position))
                {
                    *end = node.id.clone();
                }
            }
        }
    }
}
