//! Taking a node's label, id, value and relatives from the members of its object.

use foldhash::HashMap;

use super::{
    objects::{holds_objects, is_xml, named_by_key, only_member, reference, text_in},
    value::{Entries, Entry, Kind, Value},
    words::{self, Fate, is_field_name, word},
};
use crate::error::ProblemAt;

/// So many different keys have their roles remembered. More are data, and do not recur.
const REMEMBERED_KEYS: usize = 4096;

/// Stands among the keys of labels for the key that an object itself stands under.
pub(super) const KEY_AS_LABEL: &str = "*";

/// Which keys hold what. Each is a [`word`], or a path of words that are joined by dots.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Keys {
    /// The children themselves, or in a flat list their ids.
    pub(super) children: Vec<String>,
    pub(super) parent: Option<String>,
    /// What an inner object on the path of the parent must say, such as `childof`.
    pub(super) relation: Option<String>,
    /// Of these and of the values, an object's first counts.
    pub(super) labels: Vec<String>,
    pub(super) values: Vec<String>,
    pub(super) id: Option<String>,
}

impl Keys {
    fn all(&self) -> impl Iterator<Item = &String> {
        self.children
            .iter()
            .chain(&self.parent)
            .chain(&self.labels)
            .chain(&self.values)
            .chain(&self.id)
    }
}

/// What one key holds.
#[derive(Clone, Copy, Debug)]
struct Role {
    label_rank: Option<u16>,
    value_rank: Option<u16>,
    /// The scope of the keys within it, if a path leads through it.
    inner: Option<u16>,
    /// Whether text in place of a number is an error. A `size` may well be `"large"`.
    needs_number: bool,
    is_id: bool,
    is_parent: bool,
    is_children: bool,
    is_remark: bool,
    fate: Option<Fate>,
}

/// The objects that lie at the end of one path from a node's own, and the roles of their keys.
#[derive(Debug)]
struct Scope<'json> {
    /// The words of that path, each followed by a dot.
    prefix: String,
    has_labels: bool,
    has_parents: bool,
    roles: HashMap<&'json str, Role>,
}

/// What one object says.
#[derive(Debug, Default)]
pub(super) struct Fields<'json> {
    pub(super) label: Option<Value<'json>>,
    pub(super) id: Option<Value<'json>>,
    /// Whether it has the key of ids, be it null.
    pub(super) has_id_key: bool,
    pub(super) value: Option<f64>,
    pub(super) parents: Vec<Value<'json>>,
    pub(super) children: Vec<Value<'json>>,
    pub(super) is_obsolete: bool,
    /// With the keys that they stand under.
    pub(super) successors: Option<(&'json str, Value<'json>)>,
    pub(super) predecessors: Option<(&'json str, Value<'json>)>,
    label_rank: u16,
    value_rank: u16,
}

/// Reads objects by one choice of keys.
#[derive(Debug)]
pub(super) struct Reader<'json> {
    keys: Keys,
    language: Option<String>,
    /// The first is that of a node's own object.
    scopes: Vec<Scope<'json>>,
    prefers_keys: bool,
    /// Those of the last object. They are kept here so that their lists are made only once.
    fields: Fields<'json>,
    /// Whether any label came in several languages.
    pub(super) has_languages: bool,
    /// The first key with a list of objects that was not read.
    pub(super) passed_over: Option<&'json str>,
}

impl<'json> Reader<'json> {
    pub(super) fn new(keys: Keys, language: Option<String>) -> Self {
        let mut prefixes = vec![""];
        for path in keys.all() {
            for (end, _) in path.match_indices('.') {
                prefixes.extend(Some(&path[..=end]).filter(|prefix| !prefixes.contains(prefix)));
            }
        }
        let scope = |prefix: &str| Scope {
            prefix: prefix.to_owned(),
            has_labels: keys.labels.iter().any(|path| path.starts_with(prefix)),
            has_parents: keys.parent.iter().any(|path| path.starts_with(prefix)),
            roles: HashMap::default(),
        };
        Self {
            scopes: prefixes.into_iter().map(scope).collect(),
            prefers_keys: keys.labels.first().is_some_and(|first| first == KEY_AS_LABEL),
            keys,
            language,
            fields: Fields::default(),
            has_languages: false,
            passed_over: None,
        }
    }

    /// A single value is a label, or the value of its key. A key stands in for a missing label.
    pub(super) fn read(&mut self, entry: Entry<'json>) -> Result<&Fields<'json>, ProblemAt> {
        let Entry { key, value } = named_by_key(entry.value).unwrap_or(entry);
        self.read_value(key, value)?;
        // An item such as `{"Home": "index.md"}` has its label as its only key.
        if self.fields.label.is_none()
            && self.fields.children.is_empty()
            && let Some(only) = only_member(value)
            && only.key.is_some_and(|key| !is_field_name(key.raw()) && !is_xml(key))
        {
            self.read_value(only.key, only.value)?;
        }
        Ok(&self.fields)
    }

    #[inline]
    fn read_value(
        &mut self,
        key: Option<Value<'json>>,
        value: Value<'json>,
    ) -> Result<(), ProblemAt> {
        let (mut parents, mut children) =
            (std::mem::take(&mut self.fields.parents), std::mem::take(&mut self.fields.children));
        parents.clear();
        children.clear();
        self.fields = Fields { parents, children, ..Fields::default() };
        match value.kind() {
            Kind::Object => self.read_members(value, 0)?,
            Kind::List => self.fields.children.push(value),
            Kind::Number if key.is_some() => self.fields.value = value.number()?,
            _ => self.fields.label = key.or(Some(value)),
        }
        self.fields.label =
            if self.prefers_keys { key.or(self.fields.label) } else { self.fields.label.or(key) };
        Ok(())
    }

    /// This recurses only as deep as a path is long.
    fn read_members(&mut self, object: Value<'json>, scope: usize) -> Result<(), ProblemAt> {
        for (key, value) in object.members() {
            let (role, kind) = (self.role(key, scope), value.kind());
            self.fields.has_id_key |= role.is_id;
            if kind == Kind::Null {
                continue;
            } else if role.is_children {
                self.fields.children.push(value);
                continue;
            } else if let Some(inner) = role.inner {
                self.read_inner(value, usize::from(inner))?;
            }
            if let Some(rank) = role.label_rank
                && (self.fields.label.is_none() || rank < self.fields.label_rank)
                && let Some(label) = text_in(value, self.language.as_deref())
            {
                self.has_languages |= value.is_nested();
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
                fields.parents.push(value);
            }
            match role.fate {
                Some(Fate::Obsolete) => fields.is_obsolete |= value.raw() == "true",
                Some(Fate::Status) => fields.is_obsolete |= words::says_obsolete(value.raw()),
                Some(Fate::Successors) => fields.successors = Some((key, value)),
                Some(Fate::Predecessors) => fields.predecessors = Some((key, value)),
                None => {}
            }
            if kind == Kind::List && !role.is_remark && holds_objects(value) {
                self.passed_over.get_or_insert(key);
            }
        }
        Ok(())
    }

    /// Reads the object that a path leads through, or each object of a list.
    fn read_inner(&mut self, value: Value<'json>, scope: usize) -> Result<(), ProblemAt> {
        let says = |object: Value<'_>, wanted: &str| {
            object
                .entries()
                .values()
                .any(|text| text.raw().len() < 40 && word(text.raw()) == wanted)
        };
        let Scope { has_labels, has_parents, .. } = self.scopes[scope];
        // Of several labels, the one in the right language or the preferred one comes first.
        if has_labels && value.is(Kind::List) && value.entries().nth(1).is_some() {
            self.has_languages = true;
            let language = word(self.language.as_deref().unwrap_or("en"));
            let rank = |&item: &Value<'_>| (!says(item, &language), !says(item, "preferred"));
            return value
                .one_or_all()
                .min_by_key(rank)
                .map_or(Ok(()), |best| self.read_members(best, scope));
        }
        for object in value.one_or_all() {
            if !has_parents
                || self.keys.relation.as_deref().is_none_or(|relation| says(object, relation))
            {
                self.read_members(object, scope)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn role(&mut self, key: &'json str, scope: usize) -> Role {
        match self.scopes[scope].roles.get(key) {
            Some(&role) => role,
            None => self.new_role(key, scope),
        }
    }

    fn new_role(&mut self, key: &'json str, scope: usize) -> Role {
        let (keys, word) = (&self.keys, word(key));
        let path = format!("{}{word}", self.scopes[scope].prefix);
        let rank = |among: &[String]| {
            among.iter().position(|known| *known == path).map(|rank| rank as u16)
        };
        let is = |known: &Option<String>| known.as_ref() == Some(&path);
        let inner = self.scopes.iter().position(|it| it.prefix.strip_suffix('.') == Some(&path));
        let role = Role {
            label_rank: rank(&keys.labels),
            value_rank: rank(&keys.values),
            inner: inner.map(|scope| scope as u16),
            needs_number: word != "size",
            is_id: is(&keys.id),
            is_parent: is(&keys.parent),
            is_children: rank(&keys.children).is_some(),
            is_remark: words::is_for_remarks(&word)
                || inner.is_some()
                || keys.all().any(|known| *known == path),
            fate: Fate::of(&word).filter(|_| scope == 0),
        };
        let roles = &mut self.scopes[scope].roles;
        if roles.len() < REMEMBERED_KEYS {
            roles.insert(key, role);
        }
        role
    }
}

/// The nodes in what stands under a key of children.
#[inline]
pub(super) fn children_in<'json>(
    value: Value<'json>,
    keys: &Keys,
) -> Result<Option<Entries<'json>>, ProblemAt> {
    let is_own = |(key, text): (&str, Value<'_>)| {
        let word = word(key);
        (text.is(Kind::String) && keys.labels.contains(&word))
            || (text.is_nested() && keys.children.contains(&word))
    };
    Ok(match value.kind() {
        Kind::List => Some(value.entries()),
        // One child need not stand in a list, and an element of XML is never a map.
        _ if is_xml(value) => Some(value.alone()),
        Kind::Object if value.members().any(is_own) => Some(value.alone()),
        Kind::Object => Some(value.entries()),
        // Widgets say so whether there are children to be fetched, and YAML often has "" for none.
        Kind::Boolean => None,
        Kind::String if value.raw().is_empty() => None,
        _ => return Err(value.problem("expected a list of children")),
    })
}
