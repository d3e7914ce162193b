//! The `@context` of a JSON-LD document, which says what its keys and ids are short for.

use std::borrow::Cow;

use foldhash::HashMap;

use crate::formats::json::{Kind, Value};

/// A term may be defined by another, and so on, so many times.
const MOST_HOPS: usize = 8;

/// How a context says that the values of a key are to be taken.
#[derive(Clone, Debug, Default)]
pub(super) struct Definition<'json> {
    /// What the term is short for. It is empty if the term is to be passed over.
    id: Cow<'json, str>,
    /// Whether the key's values are the subjects, and not the objects.
    pub(super) is_reverse: bool,
    /// `@id` or `@vocab`, if a string is a reference.
    pub(super) kind: &'json str,
    /// `@language` or `@index`, if an object is a map of values.
    pub(super) container: &'json str,
    pub(super) language: Option<&'json str>,
}

#[derive(Debug, Default)]
pub(super) struct Context<'json> {
    terms: HashMap<&'json str, Definition<'json>>,
    vocabulary: Cow<'json, str>,
    base: Cow<'json, str>,
    pub(super) language: &'json str,
}

impl<'json> Context<'json> {
    /// `None` if it refers to another file, or changes within the document.
    pub(super) fn of(contexts: Option<Value<'json>>) -> Option<Self> {
        let mut context = Self::default();
        for part in contexts.into_iter().flat_map(Value::one_or_all) {
            if part.is(Kind::String) {
                return None;
            }
            for (key, value) in part.members() {
                match key {
                    "@vocab" => context.vocabulary = value.text(),
                    "@base" => context.base = value.text(),
                    "@language" => context.language = value.raw(),
                    "@import" => return None,
                    _ if key.starts_with('@') => {}
                    _ => _ = context.terms.insert(key, Definition::of(key, value)?),
                }
            }
        }
        Some(context)
    }

    pub(super) fn definition(&self, key: &str) -> Option<&Definition<'json>> {
        self.terms.get(key)
    }

    /// The IRI or the keyword that a key or a type stands for.
    pub(super) fn expand_term(&self, term: &str) -> String {
        let mut name = term;
        for _ in 0..MOST_HOPS {
            name = self.terms.get(name).map_or(name, |definition| &definition.id);
        }
        if name.is_empty() || name.starts_with('@') {
            name.into()
        } else {
            self.expand(name, &self.vocabulary)
        }
    }

    /// The IRI that an id stands for. Ids are only compared, so `..` in one is not resolved.
    pub(super) fn expand_id(&self, id: &str) -> String {
        let folder = self.base.rfind('/').filter(|_| !id.starts_with('#') && !id.is_empty());
        self.expand(id, folder.map_or(&self.base, |slash| &self.base[..=slash]))
    }

    fn expand(&self, name: &str, start: &str) -> String {
        let mut iri = if name.contains(':') { name.to_owned() } else { format!("{start}{name}") };
        for _ in 0..MOST_HOPS {
            let parts = iri.split_once(':').filter(|(_, rest)| !rest.starts_with("//"));
            let Some((prefix, rest)) =
                parts.and_then(|(it, rest)| Some((self.terms.get(it)?, rest)))
            else {
                break;
            };
            iri = format!("{}{rest}", prefix.id);
        }
        iri
    }
}

impl<'json> Definition<'json> {
    fn of(term: &'json str, value: Value<'json>) -> Option<Self> {
        if !value.is(Kind::Object) {
            return Some(Self { id: value.text(), ..Self::default() });
        }
        let containers = value.get("@container").into_iter().flat_map(Value::one_or_all);
        let container = containers.map(Value::raw).find(|it| !matches!(*it, "@set" | "@list"));
        if value.get("@context").is_some()
            || !matches!(container, None | Some("@language" | "@index"))
        {
            return None;
        }
        Some(Self {
            id: value.get("@id").or(value.get("@reverse")).map_or(term.into(), Value::text),
            is_reverse: value.get("@reverse").is_some(),
            kind: value.get("@type").map_or("", Value::raw),
            container: container.unwrap_or_default(),
            language: value.get("@language").map(Value::raw),
        })
    }
}
