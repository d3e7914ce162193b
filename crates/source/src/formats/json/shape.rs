//! Finding the hierarchy within a JSON value, and choosing its reader.

use super::{
    adjacency,
    fields::holds_objects,
    fields::named_by_key,
    flat,
    graph::Graph,
    keyed, nested, rows,
    survey::{Survey, is_collection},
    value::{Entries, Kind, Value},
    walk::Top,
    words::{CHILDREN, LABELS, is_for_children, is_for_remarks, word},
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    formats::found::Found,
    steps::{StepKind, sort_by_name},
};

/// How many objects may be wrapped around the hierarchy, as in `{"data": {"result": ...}}`.
const MOST_WRAPPERS: usize = 8;

pub(super) fn read(
    mut value: Value<'_>,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let only = |tree: treelapse_tree::Tree| vec![Found::from(tree)];
    for _ in 0..MOST_WRAPPERS {
        let entries = value.entries();
        if value.is(Kind::List) {
            return match read_flat(&entries, context)? {
                Some(trees) => Ok(trees),
                None => nested::read(&Top::Several(entries), value, context).map(only),
            };
        }
        let has = |passes: &dyn Fn(&str, Value<'_>) -> bool| {
            value.members().any(|(key, member)| passes(&word(key), member))
        };
        if has(&|word, _| word == CHILDREN) || named_by_key(value).is_some() {
            break;
        }
        if let Some(graph) = Graph::of(value) {
            return graph.read(context).map(only);
        }
        if adjacency::is_adjacency(value) {
            return adjacency::read(value, context).map(only);
        }
        if keyed::is_keyed(value) {
            return keyed::read(value, context).map(only);
        }
        if has_steps(value) {
            return read_steps(value, context);
        }
        let is_node = has(&|word, member| LABELS.contains(&word) && member.is(Kind::String));
        let Some((key, largest)) = value
            .members()
            .filter(|(key, _)| !is_for_remarks(&word(key)))
            .max_by_key(|(_, member)| member.size())
        else {
            break;
        };
        if largest.is(Kind::List) {
            // Objects that have the texts of the one around them are its children, and no rows.
            let first = largest.entries().values().take(1).flat_map(Value::members);
            let shared = first
                .filter(|(_, text)| text.is(Kind::String))
                .map(|(key, _)| (key, value.get(key).is_some()));
            let is_like_first = shared.clone().all(|(_, is_shared)| is_shared)
                || shared
                    .clone()
                    .any(|(key, is_shared)| is_shared && LABELS.contains(&word(key).as_str()));
            let trees = match is_like_first && holds_objects(largest)
                || is_node && !holds_objects(largest)
            {
                true => flat::read(&largest.entries(), context)?.map(only),
                false => read_flat(&largest.entries(), context)?,
            };
            let Some(trees) = trees else { break };
            note_others(value, key, context);
            return Ok(trees);
        }
        if is_map_of_nodes(value) {
            return match flat::read(&entries, context)? {
                Some(tree) => Ok(only(tree)),
                None => nested::read(&Top::Several(entries), value, context).map(only),
            };
        }
        let holds_nodes = is_for_children(&word(key))
            || largest.entries().values().any(|inner| inner.get(key).is_some());
        if !largest.is(Kind::Object) || (is_node && (holds_nodes || !holds_lists(largest))) {
            break;
        }
        context.guessed(format!(
            "the hierarchy is under {:?}, which holds most of the file",
            excerpt(key)
        ));
        note_others(value, key, context);
        value = largest;
    }
    nested::read(&Top::Root(value.alone()), value, context).map(only)
}

/// The trees of a list whose objects hold no children, if they are linked or make a table.
pub(super) fn read_flat(
    items: &Entries<'_>,
    context: &mut Context<'_>,
) -> Result<Option<Vec<Found>>, ProblemAt> {
    if let Some(tree) = flat::read(items, context)? {
        return Ok(Some(vec![tree.into()]));
    }
    let survey = Survey::of(items.clone());
    let lists = survey.top.members.iter().filter(|member| {
        member.word == CHILDREN
            || (!is_for_remarks(&member.word) && (member.lists_objects() || member.lists_texts()))
    });
    match lists.collect::<Vec<_>>()[..] {
        _ if items.is_empty() => Ok(None),
        [] => rows::read(items, context),
        // Numbers such as postal codes are members only where the rows have no hierarchy of their own.
        [list] if list.lists_numerals() && !is_for_children(&list.word) => {
            let trees = rows::read(items, context).ok().flatten();
            if trees.is_some() {
                context.note(format!("passed over the numbers under {:?}", list.key));
            }
            Ok(trees)
        }
        _ => Ok(None),
    }
}

/// Whether all members are objects with much the same keys, unlike a `meta` beside a `data`.
fn is_map_of_nodes(object: Value<'_>) -> bool {
    let group = Survey::of(object.entries()).top;
    let is_shared = |count: usize| count > 1 && count * 2 > group.object_count;
    is_collection(object) && group.members.iter().any(|member| is_shared(member.values.len()))
}

/// Whether an object has a list of objects, itself or in one of its members.
fn holds_lists(object: Value<'_>) -> bool {
    let members = object.entries().values();
    members
        .clone()
        .chain(members.flat_map(|member| member.entries().values()))
        .any(|value| value.is(Kind::List) && is_collection(value))
}

fn note_others(object: Value<'_>, taken: &str, context: &mut Context<'_>) {
    let is_lost = |&(key, member): &(&str, Value<'_>)| {
        key != taken
            && !key.starts_with('@')
            && !is_for_remarks(&word(key))
            && (member.is(Kind::List) && is_collection(member) || holds_lists(member))
    };
    if let Some((key, _)) = object.members().find(is_lost) {
        context.note(format!("passed over the objects under {:?}", excerpt(key)));
    }
}

/// Whether each key is a year or a date, and holds a tree.
fn has_steps(object: Value<'_>) -> bool {
    let is_step = |(key, tree): (&str, Value<'_>)| {
        StepKind::of(key) == Some(StepKind::Date)
            && (tree.is(Kind::List) || tree.members().any(|(_, member)| is_collection(member)))
    };
    object.members().count() > 1 && object.members().all(is_step)
}

fn read_steps(object: Value<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let mut steps: Vec<_> = object.members().collect();
    sort_by_name(&mut steps, |(name, _)| name, context.options.date_order)?;
    context.guessed("the keys at the top are dates, so each is a step");
    let step = |(name, value): (&str, Value<'_>)| {
        let is_list = value.is(Kind::List);
        let linked = if is_list { flat::read(&value.entries(), context)? } else { None };
        let top = if is_list { Top::Several(value.entries()) } else { Top::Root(value.alone()) };
        let tree = linked.map_or_else(|| nested::read(&top, value, context), Ok)?;
        Ok(Found { name: Some(name.to_owned()), tree })
    };
    steps.into_iter().map(step).collect()
}
