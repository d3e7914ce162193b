//! What the keys of a sample of objects hold.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::{
    fields::{holds_objects, named_by_key},
    value::{Entries, Kind, Value, unescaped},
    words::{self, word},
};
use crate::error::excerpt;

/// How many objects are looked at, from the top down.
const SAMPLE_OBJECTS: usize = 20_000;

/// How many of them may come from one list, so that the levels below a long one are reached.
const SAMPLE_SIBLINGS: usize = 500;

/// How many keys are looked at in one group, and how many groups.
const SAMPLE_KEYS: usize = 128;

/// The objects that are listed under one key, wherever it stands.
#[derive(Debug, Default)]
pub(super) struct Group<'json> {
    pub(super) object_count: usize,
    /// Whether they are members of an object, so that their keys can label them.
    pub(super) has_keys: bool,
    pub(super) members: Vec<Member<'json>>,
}

/// What the objects of a group have under one key.
#[derive(Debug, Default)]
pub(super) struct Member<'json> {
    /// The key as it is first written, for messages, and as a [`word`].
    pub(super) key: String,
    pub(super) word: String,
    /// The values that are not null.
    pub(super) values: Vec<Value<'json>>,
}

impl<'json> Member<'json> {
    pub(super) fn count(&self, passes: impl Fn(Value<'json>) -> bool) -> usize {
        self.values.iter().filter(|&&value| passes(value)).count()
    }

    pub(super) fn mostly(&self, passes: impl Fn(Value<'json>) -> bool) -> bool {
        self.count(passes) * 2 > self.values.len()
    }

    pub(super) fn distinct_count(&self) -> usize {
        self.values.iter().map(|value| value.raw()).collect::<HashSet<_>>().len()
    }

    pub(super) fn lists_objects(&self) -> bool {
        self.values.iter().any(|&value| is_collection(value))
    }

    pub(super) fn lists_texts(&self) -> bool {
        let is_text = |list: Value<'_>| {
            list.is(Kind::List)
                && list.entries().values().next().is_some_and(|first| first.is(Kind::String))
        };
        self.count(is_text) > 0
    }

    /// Whether all that is listed is texts without a letter.
    pub(super) fn lists_numerals(&self) -> bool {
        let mut items = self.values.iter().flat_map(|list| list.entries().values());
        items.all(|item| !item.is_nested() && !item.raw().contains(char::is_alphabetic))
    }
}

impl<'json> Group<'json> {
    pub(super) fn member(&self, word: &str) -> Option<&Member<'json>> {
        self.members.iter().find(|member| member.word == word)
    }

    fn add(&mut self, key: &str, word: &str, value: Value<'json>) {
        let known = self.members.iter().position(|member| member.word == word);
        if known.is_none() && self.members.len() < SAMPLE_KEYS {
            self.members.push(Member {
                key: excerpt(&unescaped(key)),
                word: word.to_owned(),
                values: Vec::new(),
            });
        }
        if let Some(member) = self.members.iter_mut().find(|member| member.word == word) {
            member.values.extend((!value.is(Kind::Null)).then_some(value));
        }
    }
}

/// Whether a value is a list of objects, or an object that has nothing but objects.
pub(super) fn is_collection(value: Value<'_>) -> bool {
    match value.kind() {
        Kind::List => {
            value.entries().values().take(SAMPLE_SIBLINGS).any(|item| item.is(Kind::Object))
        }
        Kind::Object => {
            holds_objects(value)
                && value
                    .entries()
                    .values()
                    .take(SAMPLE_SIBLINGS)
                    .all(|member| member.is(Kind::Object))
        }
        _ => false,
    }
}

/// The groups of a sample, by the word of their key.
#[derive(Debug, Default)]
pub(super) struct Survey<'json> {
    pub(super) top: Group<'json>,
    groups: HashMap<String, Group<'json>>,
}

impl<'json> Survey<'json> {
    pub(super) fn of(top: Entries<'json>) -> Self {
        let mut survey = Self::default();
        let mut words = HashMap::default();
        let (mut pending, mut left) = (VecDeque::from([(None, top)]), SAMPLE_OBJECTS);
        while let Some((holder, entries)) = pending.pop_front().filter(|_| left > 0) {
            let is_full = survey.groups.len() == SAMPLE_KEYS;
            let group = match holder {
                Some(holder) if is_full && !survey.groups.contains_key(&holder) => continue,
                Some(holder) => survey.groups.entry(holder).or_default(),
                None => &mut survey.top,
            };
            for entry in
                entries.take(SAMPLE_SIBLINGS.min(left)).filter(|entry| entry.value.is(Kind::Object))
            {
                let entry = named_by_key(entry.value).unwrap_or(entry);
                left -= 1;
                group.object_count += 1;
                group.has_keys |= entry.key.is_some();
                for (key, value) in entry.value.members().take(SAMPLE_KEYS) {
                    let word: &String = words.entry(key).or_insert_with(|| word(key));
                    group.add(key, word, value);
                    if pending.len() < left && is_collection(value) && !words::is_for_remarks(word)
                    {
                        pending.push_back((Some(word.clone()), value.entries()));
                    }
                }
            }
        }
        survey
    }

    pub(super) fn group(&self, word: &str) -> Option<&Group<'json>> {
        self.groups.get(word)
    }
}
