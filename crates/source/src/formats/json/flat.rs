//! A list of objects that name their parents, or their children, by id.

use std::borrow::Cow;

use foldhash::HashSet;
use treelapse_tree::Tree;

use super::{
    fields::{Fields, Keys, Reader, reference, references},
    keys,
    linked::{Cycles, Linked, Node},
    record::OBSOLETE_TERMS,
    survey::{Group, Member, Survey},
    value::{Entries, Entry, Kind, Value},
    words::{IDS, LABELS, is_for_children, is_for_parents, word},
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    plan::Flag,
};

/// What stands for the parent of a root, unless it is an id.
const NO_PARENT: [&str; 10] =
    ["0", "-1", "#", "null", "NULL", "none", "None", "root", "Root", "ROOT"];

/// The keys that link the objects of a list.
#[derive(Clone, Copy, Debug)]
struct Links<'survey, 'json> {
    /// `None` if the objects are the members of another, and their keys are their ids.
    id: Option<&'survey Member<'json>>,
    relatives: &'survey Member<'json>,
    are_parents: bool,
}

/// `None` unless a usual key for relatives holds the ids of other objects.
pub(super) fn read(
    objects: &Entries<'_>,
    context: &mut Context<'_>,
) -> Result<Option<Tree>, ProblemAt> {
    let survey = Survey::of(objects.clone());
    let Some(links) = Links::find(&survey.top, objects, context) else { return Ok(None) };
    // Where labels stand for ids, a parent need not be listed. The reader of tables allows for that.
    let is_by_label = links.id.is_some_and(|id| LABELS.contains(&id.word.as_str()));
    if is_by_label && survey.top.members.iter().all(|member| member.count(Value::is_nested) == 0) {
        return Ok(None);
    }
    let (mut keys, words) = keys::choose(&[&survey.top], context)?;
    keys.id = links.id.map(|id| id.word.clone());
    let (what, key) =
        (if links.are_parents { "parents" } else { "children" }, &links.relatives.key);
    context.describe(format!("a flat JSON list with {what} under {key:?}{words}"));
    context.guessed(format!("the values under {key:?} are the ids of other objects"));
    if let Some(id) = links.id {
        context.set_flag(Flag::IdColumn, &id.key);
    }
    if links.are_parents {
        context.set_flag(Flag::ParentColumn, key);
        keys.parent = Some(links.relatives.word.clone());
    } else {
        keys.children.push(links.relatives.word.clone());
    }
    // Ontologies list parents or point to them, and may name those of another ontology.
    let is_ontology = links.relatives.count(Value::is_nested) > 0;
    build(objects, keys, is_ontology, context).map(Some)
}

impl<'survey, 'json> Links<'survey, 'json> {
    fn find(
        group: &'survey Group<'json>,
        objects: &Entries<'json>,
        context: &Context<'_>,
    ) -> Option<Self> {
        let columns = &context.options.columns;
        let ids: Vec<_> = match &columns.id {
            Some(key) => vec![Some(group.member(&word(key))?)],
            None => {
                let usual = IDS.iter().chain(&LABELS).filter_map(|word| group.member(word));
                usual.map(Some).chain(group.has_keys.then_some(None)).collect()
            }
        };
        let is_parent = |member: &&Member<'_>| {
            columns
                .parent
                .as_ref()
                .map_or_else(|| is_for_parents(&member.word), |key| word(key) == member.word)
        };
        let parents = group.members.iter().filter(is_parent).map(|member| (member, true));
        let is_child = |member: &&Member<'_>| {
            columns.parent.is_none()
                && is_for_children(&member.word)
                && member.mostly(|list| list.is(Kind::List))
// Objects with more than an id are the children themselves.
&& member.count(|list| list.entries().values().any(|child| child.members().nth(1).is_some())) == 0
        };
        let relatives =
            parents.chain(group.members.iter().filter(is_child).map(|member| (member, false)));
        let mut all = ids.into_iter().flat_map(|id| {
            relatives.clone().map(move |(relatives, are_parents)| Self {
                id,
                relatives,
                are_parents,
            })
        });
        all.find(|links| links.hold(objects))
    }

    /// Whether half the parents that the sample names are objects of the list, or all the children.
    fn hold(self, objects: &Entries<'json>) -> bool {
        let named = self.relatives.values.iter().flat_map(|&value| references(value));
        let mut wanted: HashSet<_> =
            named.filter(|id| !self.are_parents || !NO_PARENT.contains(&&**id)).collect();
        let has_only_markers =
            wanted.is_empty() && self.relatives.count(|value| reference(value).is_some()) > 1;
        if has_only_markers {
            wanted.extend(self.relatives.values.iter().flat_map(|&value| references(value)));
        }
        let may_lack = if self.are_parents { wanted.len() / 2 } else { 0 };
        let id_of = |entry: Entry<'json>| match self.id {
            Some(id) => entry.value.get(&id.key).and_then(reference),
            None => entry.key,
        };
        !wanted.is_empty()
            && objects
                .clone()
                .filter_map(id_of)
                .any(|id| wanted.remove(&id.text()) && wanted.len() <= may_lack)
    }
}

fn build<'json>(
    objects: &Entries<'json>,
    keys: Keys,
    is_ontology: bool,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let is_keyed = keys.id.as_ref().is_none_or(|id| !LABELS.contains(&id.as_str()));
    let has_own_ids = keys.id.is_some();
    let id_of = |entry: Entry<'json>, fields: &Fields<'json>| {
        let id = if has_own_ids { fields.id } else { entry.key };
        id.ok_or_else(|| entry.value.problem("the object has no id"))?.label()
    };
    let mut reader = Reader::new(keys, context.options.language.clone());
    let known = Known::of(objects, &mut reader, is_ontology, &id_of)?;
    let mut linked = Linked::new(is_keyed);
    let (mut first_stray, mut stray_count) = (None, 0);
    for entry in objects.clone() {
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
        linked.add(&node, fields.parents.into_iter().flat_map(references).filter(&mut is_node))?;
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
    linked.finish(if is_ontology { Cycles::Cut } else { Cycles::Refused }, context)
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
        objects: &Entries<'json>,
        reader: &mut Reader<'json>,
        is_ontology: bool,
        id_of: IdOf<'_, 'json>,
    ) -> Result<Self, ProblemAt> {
        let mut known = Self { has_all_ids: is_ontology, ..Self::default() };
        for entry in objects.clone() {
            let fields = reader.read(entry)?;
            known.has_all_ids |= fields.is_obsolete;
            if is_ontology && (fields.parents.is_some() || !fields.children.is_empty()) {
                known.types.extend(types(entry.value));
            }
            known.ids.extend(
                fields.id.or(entry.key).map(Value::text).filter(|id| NO_PARENT.contains(&&**id)),
            );
        }
        if known.has_all_ids {
            for entry in objects.clone() {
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

fn types(object: Value<'_>) -> impl Iterator<Item = &str> {
    object.get("@type").into_iter().flat_map(Value::one_or_all).map(Value::raw)
}
