//! Several lists, in each of which the records name their parents in the next: towns that name
//! their provinces, beside provinces that name their countries.

use std::borrow::Cow;

use foldhash::HashSet;
use treelapse_tree::Tree;

use super::{
    edges::Graph,
    fields::{Keys, Reader},
    flat::NO_PARENT,
    linked::Node,
    objects::references,
    value::{Entries, Value},
};
use crate::{context::Context, error::ProblemAt};

/// One of the lists.
#[derive(Clone, Debug)]
pub(super) struct Level<'json> {
    /// The key of the list, as it is written.
    pub(super) name: String,
    pub(super) lists: Vec<Entries<'json>>,
    /// Their `parent` names a record of the level above.
    pub(super) keys: Keys,
    /// A key that names a record of the same list. Where a record has it, that one is its parent.
    pub(super) own_parent: Option<String>,
}

/// The lists from the top level down.
#[derive(Clone, Debug)]
pub(super) struct Joined<'json>(pub(super) Vec<Level<'json>>);

impl<'json> Joined<'json> {
    /// The nodes and the links among the first records of each list.
    pub(super) fn collect(
        &self,
        most: usize,
        language: Option<&str>,
    ) -> Result<Graph<'json>, ProblemAt> {
        // Each list often numbers its records from 1. An id then gets the name of its list before it.
        let shares_ids = self.shares_ids(most)?;
        let id_in = |level: &Level<'_>, id: Cow<'json, str>| match shares_ids {
            true => format!("{}.{id}", level.name).into(),
            false => id,
        };
        let mut graph = Graph::default();
        for (position, level) in self.0.iter().enumerate() {
            let mut reader = Reader::new(level.keys.clone(), language.map(str::to_owned));
            let mut own_reader =
                Reader::new(Keys { parent: level.own_parent.clone(), ..Keys::default() }, None);
            for entry in level.lists.iter().cloned().flatten().take(most) {
                let named = |values: &[Value<'json>]| -> Vec<_> {
                    let ids = values.iter().flat_map(|&value| references(value));
                    ids.filter(|id| !NO_PARENT.contains(&&**id)).collect()
                };
                let (own_parents, fields) =
                    (named(&own_reader.read(entry)?.parents), reader.read(entry)?);
                let id = fields.id.ok_or_else(|| entry.value.problem("the object has no id"))?;
                let id = id_in(level, id.label()?);
                let (parents, holder) = match own_parents.is_empty() {
                    true => (named(&fields.parents), &self.0[position.saturating_sub(1)]),
                    false => (own_parents, level),
                };
                graph.links.extend(
                    parents.into_iter().map(|it| (entry.value, id.clone(), id_in(holder, it))),
                );
                let label = fields.label.map(Value::label).transpose()?;
                graph.nodes.push(Node { object: entry.value, id, label, value: fields.value });
            }
        }
        Ok(graph)
    }

    fn shares_ids(&self, most: usize) -> Result<bool, ProblemAt> {
        let mut earlier = HashSet::default();
        for level in &self.0 {
            let mut reader =
                Reader::new(Keys { id: level.keys.id.clone(), ..Keys::default() }, None);
            let mut own = Vec::new();
            for entry in level.lists.iter().cloned().flatten().take(most) {
                own.extend(reader.read(entry)?.id.map(Value::raw));
            }
            if own.iter().any(|id| earlier.contains(id)) {
                return Ok(true);
            }
            earlier.extend(own);
        }
        Ok(false)
    }

    pub(super) fn read(&self, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
        self.collect(usize::MAX, context.options.language.as_deref())?.build(true, context)
    }
}
