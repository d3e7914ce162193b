//! Taking a node's label, id, value and relatives from the members of its object.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{
    value::{Entry, Kind, Value},
    words::{self, Fate, word},
};
use crate::error::ProblemAt;

/// So many different keys have their roles remembered. More are data, and do not recur.
const REMEMBERED_KEYS: usize = 4096;

/// Which keys hold what, each as a [`word`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Keys {
    /// The children themselves, or in a flat list their ids.
    pub(super) children: Vec<String>,
    pub(super) parent: Option<String>,
    /// Of these and of the values, an object's first counts.
    pub(super) labels: Vec<String>,
    pub(super) values: Vec<String>,
    pub(super) id: Option<String>,
    /// An object whose members count as those of the node, as in `{"data": {"name": "a"}}`.
    pub(super) wrapper: Option<String>,
}

/// What one key holds.
#[derive(Clone, Copy, Debug)]
struct Role {
    label_rank: Option<usize>,
    value_rank: Option<usize>,
    /// Whether text in place of a number is an error. A `size` may well be `"large"`.
    needs_number: bool,
    is_id: bool,
    is_parent: bool,
    is_children: bool,
    is_wrapper: bool,
    is_remark: bool,
    fate: Option<Fate>,
}

impl Role {
    fn of(key: &str, keys: &Keys) -> Self {
        let word = word(key);
        let rank = |among: &[String]| among.iter().position(|known| *known == word);
        let is = |known: &Option<String>| known.as_ref() == Some(&word);
        Self {
            label_rank: rank(&keys.labels),
            value_rank: rank(&keys.values),
            needs_number: word != "size",
            is_id: is(&keys.id),
            is_parent: is(&keys.parent),
            is_children: rank(&keys.children).is_some(),
            is_wrapper: is(&keys.wrapper),
            is_remark: words::is_for_remarks(&word),
            fate: Fate::of(&word),
        }
    }
}

/// What one object says.
#[derive(Debug, Default)]
pub(super) struct Fields<'json> {
    pub(super) label: Option<Value<'json>>,
    pub(super) id: Option<Value<'json>>,
    pub(super) value: Option<f64>,
    pub(super) parents: Option<Value<'json>>,
    pub(super) children: Vec<Value<'json>>,
    pub(super) is_obsolete: bool,
    /// With the keys that they stand under.
    pub(super) successors: Option<(&'json str, Value<'json>)>,
    pub(super) predecessors: Option<(&'json str, Value<'json>)>,
    label_rank: usize,
    value_rank: usize,
}

/// Reads objects by one choice of keys.
#[derive(Debug)]
pub(super) struct Reader<'json> {
    keys: Keys,
    language: Option<String>,
    roles: HashMap<&'json str, Role>,
    /// Those of the last object. They are kept here so that their list of children is made only once.
    fields: Fields<'json>,
    /// Whether any label came in several languages.
    pub(super) has_languages: bool,
    /// The first key with a list of objects that was not read.
    pub(super) passed_over: Option<&'json str>,
}

impl<'json> Reader<'json> {
    pub(super) fn new(keys: Keys, language: Option<String>) -> Self {
        let (roles, fields) = Default::default();
        Self { keys, language, roles, fields, has_languages: false, passed_over: None }
    }

    /// A single value is a label, or the value of its key. A key stands in for a missing label.
    pub(super) fn read(&mut self, entry: Entry<'json>) -> Result<&Fields<'json>, ProblemAt> {
        let Entry { key, value } = named_by_key(entry.value).unwrap_or(entry);
        let mut children = std::mem::take(&mut self.fields.children);
        children.clear();
        self.fields = Fields { children, ..Fields::default() };
        match value.kind() {
            Kind::Object => self.read_members(value, true)?,
            Kind::List => self.fields.children.push(value),
            Kind::Number if key.is_some() => self.fields.value = value.number()?,
            _ => self.fields.label = key.or(Some(value)),
        }
        self.fields.label = self.fields.label.or(key);
        Ok(&self.fields)
    }

    fn read_members(&mut self, object: Value<'json>, may_unwrap: bool) -> Result<(), ProblemAt> {
        for (key, value) in object.members() {
            let (role, kind) = (self.role(key), value.kind());
            if kind == Kind::Null {
                continue;
            } else if role.is_children {
                self.fields.children.push(value);
                continue;
            } else if role.is_wrapper && may_unwrap && kind == Kind::Object {
                self.read_members(value, false)?;
                continue;
            }
            if let Some(rank) = role.label_rank
                && (self.fields.label.is_none() || rank < self.fields.label_rank)
                && let Some(label) = self.in_language(value)
            {
                (self.fields.label, self.fields.label_rank) = (Some(label), rank);
            }
            let fields = &mut self.fields;
            if let Some(rank) = role.value_rank
                && (fields.value.is_none() || rank < fields.value_rank)
            {
                let number = if role.needs_number {
                    value.number()?
                } else {
                    value.raw().trim().parse().ok()
                };
                (fields.value, fields.value_rank) = (number.or(fields.value), rank);
            }
            if role.is_id && fields.id.is_none() {
                fields.id = reference(value);
            }
            if role.is_parent {
                fields.parents = Some(value);
            }
            match role.fate {
                Some(Fate::Obsolete) => fields.is_obsolete |= value.raw() == "true",
                Some(Fate::Status) => fields.is_obsolete |= words::says_obsolete(value.raw()),
                Some(Fate::Successors) => fields.successors = Some((key, value)),
                Some(Fate::Predecessors) => fields.predecessors = Some((key, value)),
                None => {}
            }
            if kind == Kind::List
                && !role.is_remark
                && !role.is_parent
                && role.label_rank.is_none()
                && holds_objects(value)
            {
                self.passed_over.get_or_insert(key);
            }
        }
        Ok(())
    }

    #[inline]
    fn role(&mut self, key: &'json str) -> Role {
        if let Some(&role) = self.roles.get(key) {
            return role;
        }
        let role = Role::of(key, &self.keys);
        if self.roles.len() < REMEMBERED_KEYS {
            self.roles.insert(key, role);
        }
        role
    }

    /// A label, which may be one of several: `{"en": "a"}`, `[{"@language": "en", "@value": "a"}]`.
    #[inline]
    fn in_language(&mut self, label: Value<'json>) -> Option<Value<'json>> {
        if !label.is_nested() {
            return (!label.is(Kind::Boolean)).then_some(label);
        }
        self.has_languages = true;
        let tagged = |text: Value<'json>| {
            let language = text.get("@language").map_or("", Value::raw);
            (language, text.get("@value").unwrap_or(text))
        };
        let texts: Vec<_> = match label.is(Kind::Object) && label.get("@value").is_none() {
            true => label.members().collect(),
            false => label.one_or_all().map(tagged).collect(),
        };
        let texts = texts.into_iter().filter(|(_, text)| text.is(Kind::String));
        let is_in = |tag: &str, wanted: &str| {
            tag.split('-').next().is_some_and(|main| main.eq_ignore_ascii_case(wanted))
                || tag.eq_ignore_ascii_case(wanted)
        };
        let wanted = self.language.as_deref().unwrap_or("en");
        let rank = |tag: &'json str| (!is_in(tag, wanted), !is_in(tag, "en"), tag);
        texts.min_by_key(|&(tag, _)| rank(tag)).map(|(_, text)| text)
    }
}

/// The one member of an object such as `{"Fruit": {"children": []}}`, whose key is all the label it has.
#[inline]
pub(super) fn named_by_key(object: Value<'_>) -> Option<Entry<'_>> {
    let only = object.entries().next().filter(|first| first.value.size() + 2 == object.size())?;
    let keys = only.value.members().map(|(key, _)| key);
    let is_node = keys.clone().next().is_some()
        && keys.clone().all(|key| key == words::CHILDREN || key == "data");
    (is_node && !words::is_for_children(&word(only.key?.raw()))).then_some(only)
}

pub(super) fn holds_objects(list: Value<'_>) -> bool {
    list.entries().next().is_some_and(|first| first.value.is(Kind::Object))
}

/// The id that a value is, or that it has: `"a"`, `7`, `{"@id": "a"}`.
#[inline]
pub(super) fn reference(value: Value<'_>) -> Option<Value<'_>> {
    let id = match value.kind() {
        Kind::Object => ["@id", "id", "uri", "$oid"].into_iter().find_map(|key| value.get(key))?,
        _ => value,
    };
    (matches!(id.kind(), Kind::String | Kind::Number) && !id.raw().is_empty()).then_some(id)
}

/// The ids in a value that names one node or a list of them.
pub(super) fn references(value: Value<'_>) -> impl Iterator<Item = Cow<'_, str>> + Clone {
    value.one_or_all().filter_map(reference).map(Value::text)
}
