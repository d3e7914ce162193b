//! What one value is by its looks: a label, a reference, a record, or a map of records.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{
    OWN_TEXT,
    value::{Entries, Entry, Kind, Value},
    words::{self, LABELS, is_field_name, is_for_children, word},
};
use crate::options::InputFormat;

/// How many items of a list are looked at, and how many keys of an object.
const MOST_ITEMS: usize = 600;
const MOST_KEYS: usize = 256;

/// The text that a value is, or the one in the language asked for, or else in English, among those
/// that it holds: `{"en": "a"}`, `[{"@language": "en", "@value": "a"}]`, `<name lang="en">a</name>`.
#[inline]
pub(super) fn text_in<'json>(label: Value<'json>, language: Option<&str>) -> Option<Value<'json>> {
    if !label.is_nested() {
        return (!label.is(Kind::Boolean)).then_some(label);
    }
    let first_of = |text: Value<'json>, keys: &[&str]| keys.iter().find_map(|key| text.get(key));
    let content = |text| first_of(text, &["@value", OWN_TEXT, "value"]);
    let tagged = |text: Value<'json>| {
        let tag = first_of(text, &["@language", "lang", "language"]).map_or("", Value::raw);
        (tag, content(text).unwrap_or(text))
    };
    let is_tag = |key: &str| {
        key == "default" || key.split(['-', '_']).next().is_some_and(|main| main.len() <= 3)
    };
    let texts: Vec<_> = match label.is(Kind::Object) && content(label).is_none() {
        true => {
            label.members().filter(|(key, _)| is_tag(key) || label.transcript().is_none()).collect()
        }
        false => label.one_or_all().map(tagged).collect(),
    };
    let is_in = |tag: &str, wanted: &str| {
        tag.split(['-', '_']).next().is_some_and(|main| main.eq_ignore_ascii_case(wanted))
            || tag.eq_ignore_ascii_case(wanted)
    };
    let wanted = language.unwrap_or("en");
    let rank = |tag: &'json str| (!is_in(tag, wanted), !is_in(tag, "en"), tag);
    let texts = texts.into_iter().filter(|(_, text)| text.is(Kind::String));
    texts.min_by_key(|&(tag, _)| rank(tag)).map(|(_, text)| text)
}

/// The member of an object that has just one.
#[inline]
pub(super) fn only_member(object: Value<'_>) -> Option<Entry<'_>> {
    object
        .entries()
        .next()
        .filter(|first| first.value.size() + 2 == object.size() && first.key.is_some())
}

/// The one member of an object such as `{"Fruit": {"children": []}}`, whose key is all the label it has.
#[inline]
pub(super) fn named_by_key(object: Value<'_>) -> Option<Entry<'_>> {
    let only = only_member(object)?;
    let keys = only.value.members().map(|(key, _)| key);
    let is_node = keys.clone().next().is_some()
        && keys.clone().all(|key| key == words::CHILDREN || key == "data");
    (is_node && !words::is_for_children(&word(only.key?.raw()))).then_some(only)
}

pub(super) fn holds_objects(list: Value<'_>) -> bool {
    list.entries().next().is_some_and(|first| first.value.is(Kind::Object))
}

/// The id that a value is, or that it has: `"a"`, `7`, `{"@id": "a"}`, `<parent ref="a"/>`.
#[inline]
pub(super) fn reference(value: Value<'_>) -> Option<Value<'_>> {
    let id = match value.kind() {
        Kind::Object => {
            ["@id", "id", "uri", "$oid", OWN_TEXT].into_iter().find_map(|key| value.get(key))?
        }
        _ => value,
    };
    (matches!(id.kind(), Kind::String | Kind::Number) && !id.raw().is_empty()).then_some(id)
}

/// The ids in a value that names one node, a list of them, or several lists.
pub(super) fn references(value: Value<'_>) -> impl Iterator<Item = Cow<'_, str>> + Clone {
    value.one_or_all().flat_map(Value::one_or_all).filter_map(reference).map(Value::text)
}

pub(super) fn first_object(value: Value<'_>) -> Option<Value<'_>> {
    value.one_or_all().take(MOST_ITEMS).find(|item| item.is(Kind::Object))
}

/// The entries of a value that might be nodes: the objects of a list or a map, or one child alone.
pub(super) fn nodes_in<'json>(
    key: &str,
    word: &str,
    value: Value<'json>,
) -> Option<Entries<'json>> {
    if value.is(Kind::List) {
        return first_object(value).map(|_| value.entries());
    }
    let is_named = is_for_children(word);
    let holds_own_key = |inner: Value<'_>| inner.get(key).is_some_and(Value::is_nested);
    let mut inner = value.entries().values().take(MOST_ITEMS);
    if (is_named && has_label(value)) || (holds_own_key(value) && value.members().nth(1).is_some())
    {
        return Some(value.alone());
    }
    let holds_nodes = !is_xml(value)
        && !value.entries().is_empty()
        && if is_named {
            !value
                .members()
                .take(MOST_KEYS)
                .any(|(key, list)| list.is(Kind::List) && is_field_name(key))
        } else {
            inner.clone().all(|it| it.is(Kind::Object))
                && inner.any(holds_own_key)
                && !holds_own_key(value)
        };
    (holds_nodes || is_map(value)).then(|| value.entries())
}

pub(super) fn is_xml(value: Value<'_>) -> bool {
    value.transcript().is_some_and(|transcript| transcript.form == InputFormat::Xml)
}

/// Whether an object has a text under a usual key for labels.
pub(super) fn has_label(object: Value<'_>) -> bool {
    object.members().take(MOST_KEYS).any(|(key, label)| match label.kind() {
        Kind::String => LABELS.contains(&word(key).as_str()),
        Kind::Object => {
            ["label", "name", "prefLabel", "title"].contains(&key) && text_in(label, None).is_some()
        }
        _ => false,
    })
}

/// Whether the keys of an object are data, because its members are objects or lists of one kind.
/// A `meta` beside a `data` is no map.
pub(super) fn is_map(object: Value<'_>) -> bool {
    /// So many members show what the others are like.
    const LOOKED_AT: usize = 12;
    /// An object seldom has more fields than this that are all lists of the same kind.
    const MOST_FIELDS: usize = 3;

    let members: Vec<_> = object.members().take(LOOKED_AT).collect();
    let are_all = |kind| members.iter().all(|(_, member)| member.is(kind));
    let has_data_keys =
        || members.len() > MOST_FIELDS || !members.iter().all(|(key, _)| is_field_name(key));
    if members.len() < 2
        || is_xml(object)
        || !(are_all(Kind::Object) || are_all(Kind::List) && has_data_keys())
    {
        return false;
    }
    let mut counts = HashMap::<&str, usize>::default();
    for record in members.iter().filter_map(|&(_, member)| first_object(member)) {
        let keys: HashSet<_> = record.members().take(MOST_KEYS).map(|(key, _)| key).collect();
        keys.into_iter().for_each(|key| *counts.entry(key).or_default() += 1);
    }
    counts.values().any(|&count| count > 1 && count * 2 > members.len())
}
