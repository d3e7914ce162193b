//! A list of objects that name their parents, or their children, by id.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use treelapse_tree::Tree;

use super::{
    fields::{Fields, Keys, Reader},
    linked::{Cycles, Linked, Node},
    objects::references,
    record::OBSOLETE_TERMS,
    value::{Entries, Entry, Value},
    words::LABELS,
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    plan::Flag,
};

/// What stands for the parent of a root, unless it is an id.
pub(super) const NO_PARENT: [&str; 10] =
    ["0", "-1", "#", "null", "NULL", "none", "None", "root", "Root", "ROOT"];

/// Objects, and the keys that link them. Without a key of ids, the keys of their map are the ids.
#[derive(Clone, Debug)]
pub(super) struct Records<'json> {
    pub(super) lists: Vec<Entries<'json>>,
    pub(super) keys: Keys,
    /// Whether the objects list their relatives or point to them. Like the terms of an ontology,
    /// they may then name objects of another file.
    pub(super) is_ontology: bool,
}

impl<'json> Records<'json> {
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'json>> + Clone {
        self.lists.iter().cloned().flatten()
    }
}

pub(super) fn read<'json>(
    records: &Records<'json>,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let Records { keys, is_ontology, .. } = records;
    let is_keyed = keys.id.as_ref().is_none_or(|id| !LABELS.contains(&id.as_str()));
    let has_own_ids = keys.id.is_some();
    let id_of = |entry: Entry<'json>, fields: &Fields<'json>| {
        if let Some(id) = if has_own_ids { fields.id } else { entry.key } {
            return id.label();
        }
        // Some files give an id only to the objects that have children.
        let label =
            fields.label.ok_or_else(|| entry.value.problem("the object has no id"))?.label()?;
        Ok(match fields.parents.iter().flat_map(|&value| references(value)).next() {
            Some(parent) => format!("{parent}/{label}").into(),
            None => label,
        })
    };
    let mut reader = Reader::new(keys.clone(), context.options.language.clone());
    let known = Known::of(records, &mut reader, &id_of)?;
    let ancestry = Ancestry::of(records, &mut reader, &id_of)?;
    if ancestry.is_some() {
        context.guessed("each object lists all its ancestors, of which the nearest is its parent");
    }
    if keys.relation.is_some() {
        context.uses(Flag::Relations);
    }
    let mut linked = Linked::new(is_keyed);
    let (mut first_stray, mut stray_count) = (None, 0);
    for entry in records.entries() {
        let fields = reader.read(entry)?;
        context.count_rows(1);
        linked.record.add_fields(fields, fields.is_obsolete);
        if let Some(reason) = known.reason_against(entry.value, fields) {
            context.leave_out(1, reason);
            continue;
        }
        let label = fields.label.map(Value::label).transpose()?;
        let node =
            Node { object: entry.value, id: id_of(entry, fields)?, label, value: fields.value };
        let mut is_node = |id: &Cow<'json, str>| {
            let (is_listed, is_marker) = (known.ids.contains(id), NO_PARENT.contains(&&**id));
            if known.has_all_ids && !is_listed && !is_marker {
                stray_count += 1;
                first_stray.get_or_insert_with(|| excerpt(id));
            }
            is_listed || !(known.has_all_ids || is_marker)
        };
        let parents =
            fields.parents.iter().flat_map(|&value| references(value)).filter(&mut is_node);
        match &ancestry {
            Some(ancestry) => {
                linked.add(&node, ancestry.nearest(&node.id, parents.collect()).into_iter())?
            }
            None => linked.add(&node, parents)?,
        }
        for child in fields.children.iter().flat_map(|&list| references(list)).filter(is_node) {
            linked.link(entry.value, &child, &node.id)?;
        }
    }
    if let Some(id) = first_stray {
        context.note(format!(
            "passed over links to {id:?} and the like, which are no nodes (links: {stray_count})"
        ));
    }
    if reader.has_languages {
        context.uses(Flag::Language);
    }
    linked.finish(if *is_ontology { Cycles::Cut } else { Cycles::Refused }, context)
}

/// What must be known of all the objects before any is linked.
#[derive(Debug, Default)]
struct Known<'json> {
    /// The ids of all nodes, or only those that look like [`NO_PARENT`].
    ids: HashSet<Cow<'json, str>>,
    has_all_ids: bool,
    /// The types of JSON-LD that objects with relatives have. Its graphs list properties and the like too.
    types: HashSet<&'json str>,
}

type IdOf<'call, 'json> =
    &'call dyn Fn(Entry<'json>, &Fields<'json>) -> Result<Cow<'json, str>, ProblemAt>;

impl<'json> Known<'json> {
    fn of(
        records: &Records<'json>,
        reader: &mut Reader<'json>,
        id_of: IdOf<'_, 'json>,
    ) -> Result<Self, ProblemAt> {
        let is_ontology = records.is_ontology;
        let mut known = Self { has_all_ids: is_ontology, ..Self::default() };
        for entry in records.entries() {
            let fields = reader.read(entry)?;
            known.has_all_ids |= fields.is_obsolete;
            if is_ontology && (!fields.parents.is_empty() || !fields.children.is_empty()) {
                known.types.extend(types(entry.value));
            }
            known.ids.extend(
                fields.id.or(entry.key).map(Value::text).filter(|id| NO_PARENT.contains(&&**id)),
            );
        }
        if known.has_all_ids {
            for entry in records.entries() {
                let fields = reader.read(entry)?;
                if known.reason_against(entry.value, fields).is_none() {
                    known.ids.insert(id_of(entry, fields)?);
                }
            }
        }
        Ok(known)
    }

    /// Why an object is no node, if it is none.
    fn reason_against(&self, object: Value<'json>, fields: &Fields<'json>) -> Option<&'static str> {
        if fields.is_obsolete {
            return Some(OBSOLETE_TERMS);
        }
        let is_of_other_type =
            !self.types.is_empty() && !types(object).any(|name| self.types.contains(name));
        is_of_other_type.then_some("objects of other types")
    }
}

/// The ancestors of each object, where the lists of parents hold all of those.
#[derive(Debug)]
struct Ancestry<'json>(HashMap<Cow<'json, str>, Vec<Cow<'json, str>>>);

impl<'json> Ancestry<'json> {
    /// A list is compared with those of so many of its ids. That keeps the time linear.
    const LONGEST: usize = 64;

    /// `None` unless nearly all objects that have grandparents list one.
    fn of(
        records: &Records<'json>,
        reader: &mut Reader<'json>,
        id_of: IdOf<'_, 'json>,
    ) -> Result<Option<Self>, ProblemAt> {
        if !records.is_ontology || records.keys.parent.is_none() {
            return Ok(None);
        }
        let mut lists = HashMap::default();
        for entry in records.entries() {
            let fields = reader.read(entry)?;
            let Ok(own) = id_of(entry, fields) else { continue };
            let ids = fields.parents.iter().flat_map(|&value| references(value));
            let others: Vec<_> = ids.filter(|id| *id != own).collect();
            lists.insert(own, others);
        }
        let (mut deep_count, mut closed_count) = (0, 0);
        for list in lists.values().map(|list| &list[..list.len().min(Self::LONGEST)]) {
            let mut further = list.iter().filter_map(|id| lists.get(id)?.first()).peekable();
            deep_count += usize::from(further.peek().is_some());
            closed_count += usize::from(further.any(|id| list.contains(id)));
        }
        Ok((closed_count > 0 && closed_count * 10 >= deep_count * 9).then_some(Self(lists)))
    }

    /// The ancestors of an object, less those that another of them lists.
    fn nearest(&self, own: &str, mut ancestors: Vec<Cow<'json, str>>) -> Vec<Cow<'json, str>> {
        let list_of = |id: &Cow<'json, str>| self.0.get(id).map_or(&[][..], Vec::as_slice);
        ancestors.retain(|id| id != own);
        ancestors.sort_by_key(|id| std::cmp::Reverse(list_of(id).len()));
        let further: HashSet<_> = ancestors
            .iter()
            .take(Self::LONGEST)
            .flat_map(|id| list_of(id).iter().take(Self::LONGEST * 16))
            .collect();
        let nearest = ancestors
            .iter()
            .enumerate()
            .filter(|(position, id)| *position == 0 || !further.contains(id));
        nearest.map(|(_, id)| id.clone()).collect()
    }
}

fn types(object: Value<'_>) -> impl Iterator<Item = &str> {
    object.get("@type").into_iter().flat_map(Value::one_or_all).map(Value::raw)
}
