//! What the keys of a sample of objects hold.
//!
//! Objects that are listed under the same key form a [`Group`], wherever the key stands. What they
//! have under one key, or under a short path of keys such as `data.name`, is a [`Member`].

use std::cell::OnceCell;

use foldhash::HashMap;

use super::{
    labels::Label,
    objects::{first_object, is_xml, named_by_key, nodes_in},
    value::{Entries, Entry, Kind, Value, unescaped},
    words::{is_for_children, is_for_remarks, word},
};

/// How many values are looked at in all, and how many levels from the top.
const SAMPLE_VALUES: usize = 150_000;
const SAMPLE_LEVELS: usize = 64;

/// How many objects are looked at in one group on one level. They are spread over the first
/// [`REACH`], so that the levels below a long list are sampled too.
const SAMPLE_OBJECTS: usize = 600;
const REACH: usize = 20_000;

/// How many keys are looked at in one object, how many members in one group, and how many groups.
const SAMPLE_KEYS: usize = 256;

/// How many keys a path may have, and into how many items of a list it is followed.
const LONGEST_PATH: usize = 3;
const INNER_ITEMS: usize = 4;

/// The objects that are listed under one key.
#[derive(Debug, Default)]
pub(super) struct Group<'json> {
    pub(super) object_count: usize,
    /// Whether the objects lie below others that are several too.
    pub(super) is_lower_level: bool,
    /// The keys that the objects stand under, if they are the members of a map.
    pub(super) keys: Vec<Value<'json>>,
    pub(super) members: Vec<Member<'json>>,
    /// The key that serves best for their labels. Many readings ask for it, so it is found once.
    pub(super) best_label: OnceCell<Option<Label>>,
    /// The position of each member, by that of the member around it and by its key as written.
    positions: HashMap<(Option<usize>, &'json str), usize>,
}

/// What the objects of a group have under one key, or under one path of keys.
#[derive(Debug, Default)]
pub(super) struct Member<'json> {
    /// The keys as they are first written, joined by dots.
    pub(super) key: String,
    /// Each of those keys as a [`word`], joined by dots, and the last of them.
    pub(super) word: String,
    pub(super) last: String,
    pub(super) path_length: usize,
    /// Whether the path leads through a list.
    pub(super) is_in_list: bool,
    /// The values that are not null.
    pub(super) values: Vec<Value<'json>>,
    /// How many objects have such a value, and how many times the value is null.
    pub(super) holder_count: usize,
    pub(super) null_count: usize,
    /// How many of the values hold objects that might be nodes. These are in the group of `last`.
    pub(super) collection_count: usize,
    latest_holder: usize,
}

impl<'json> Member<'json> {
    pub(super) fn count(&self, passes: impl Fn(Value<'json>) -> bool) -> usize {
        self.values.iter().filter(|&&value| passes(value)).count()
    }

    pub(super) fn mostly(&self, passes: impl Fn(Value<'json>) -> bool) -> bool {
        self.count(passes) * 2 > self.values.len()
    }

    /// The words of its path.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.word.split('.')
    }

    /// The single values that its lists hold.
    pub(super) fn listed_texts(&self) -> impl Iterator<Item = Value<'json>> + Clone {
        let lists = self.values.iter().filter(|value| value.is(Kind::List));
        let items = lists.flat_map(|list| list.entries().values().take(SAMPLE_OBJECTS));
        items.filter(|item| !item.is_nested()).take(REACH)
    }
}

impl<'json> Group<'json> {
    pub(super) fn member(&self, word: &str) -> Option<&Member<'json>> {
        self.members.iter().find(|member| member.word == word)
    }

    /// The member that a user names, in any case and with any punctuation.
    pub(super) fn named(&self, name: &str) -> Option<&Member<'json>> {
        let path: String = name.split('.').map(word).collect();
        let has_path = |member: &&Member<'_>| member.words().collect::<String>() == path;
        self.member(&word(name)).or_else(|| self.members.iter().find(has_path))
    }

    fn position(
        &mut self,
        around: Option<usize>,
        key: &'json str,
        is_in_list: bool,
    ) -> Option<usize> {
        if let Some(&position) = self.positions.get(&(around, key)) {
            return Some(position);
        } else if self.members.len() == SAMPLE_KEYS {
            return None;
        }
        let (written, last) = (unescaped(key), word(key));
        let (path, words, path_length) = match around.map(|around| &self.members[around]) {
            Some(it) => {
                (format!("{}.{written}", it.key), format!("{}.{last}", it.word), it.path_length + 1)
            }
            None => (written.into_owned(), last.clone(), 1),
        };
        let known = self.members.iter().position(|member| member.word == words);
        let position = known.unwrap_or(self.members.len());
        if known.is_none() {
            let member = Member {
                key: path,
                word: words,
                last,
                path_length,
                is_in_list,
                ..Member::default()
            };
            self.members.push(member);
        }
        self.positions.insert((around, key), position);
        Some(position)
    }
}

/// The groups of a sample, by the word of their key.
#[derive(Debug, Default)]
pub(super) struct Survey<'json> {
    pub(super) top: Group<'json>,
    groups: HashMap<String, Group<'json>>,
}

/// The lists of objects on one level, by the word of their key.
type Level<'json> = Vec<(String, Vec<Entries<'json>>)>;

impl<'json> Survey<'json> {
    /// Surveys these objects and all that they hold.
    pub(super) fn of(top: &[Entries<'json>]) -> Self {
        let mut survey = Self::default();
        let mut scan = Scan { next: Vec::new(), values_left: SAMPLE_VALUES };
        scan.add_objects(top, &mut survey.top);
        for level in 0..SAMPLE_LEVELS {
            let is_lower_level = level > 0 || survey.top.object_count > 1;
            for (word, lists) in std::mem::take(&mut scan.next) {
                if survey.groups.len() < SAMPLE_KEYS || survey.groups.contains_key(&word) {
                    let new = || Group { is_lower_level, ..Group::default() };
                    scan.add_objects(&lists, survey.groups.entry(word).or_insert_with(new));
                }
            }
        }
        survey
    }

    /// Surveys only these objects.
    pub(super) fn of_records(records: &[Entries<'json>]) -> Group<'json> {
        let mut group = Group::default();
        Scan { next: Vec::new(), values_left: SAMPLE_VALUES }.add_objects(records, &mut group);
        group
    }

    /// The objects that a member lists.
    pub(super) fn below(&self, member: &Member<'_>) -> Option<&Group<'json>> {
        self.groups.get(&member.last).filter(|_| member.collection_count > 0)
    }
}

struct Scan<'json> {
    next: Level<'json>,
    values_left: usize,
}

impl<'json> Scan<'json> {
    fn add_objects(&mut self, lists: &[Entries<'json>], group: &mut Group<'json>) {
        let entries = lists.iter().cloned().flatten().flat_map(|entry| match entry.value.kind() {
            Kind::List => entry.value.entries(),
            _ => entry.alone(),
        });
        let objects: Vec<_> =
            entries.take(REACH).filter(|entry| entry.value.is(Kind::Object)).collect();
        // A level gets only a part of what is left, so that wide objects leave some for the next.
        let stop = self.values_left * 2 / 3;
        for entry in spread(&objects, SAMPLE_OBJECTS) {
            if self.values_left <= stop {
                break;
            }
            let entry = named_by_key(entry.value).unwrap_or(entry);
            group.object_count += 1;
            group.keys.extend(entry.key);
            self.add_members(entry.value, None, false, group);
        }
    }

    /// This recurses only as deep as a path is long.
    fn add_members(
        &mut self,
        object: Value<'json>,
        around: Option<usize>,
        is_in_list: bool,
        group: &mut Group<'json>,
    ) {
        for (key, value) in object.members().take(SAMPLE_KEYS) {
            self.values_left = self.values_left.saturating_sub(1);
            let Some(position) = group.position(around, key, is_in_list) else { continue };
            let member = &mut group.members[position];
            if value.is(Kind::Null) {
                member.null_count += 1;
                continue;
            }
            member.values.push(value);
            member.holder_count += usize::from(member.latest_holder != group.object_count);
            member.latest_holder = group.object_count;
            if !value.is_nested() {
                continue;
            }
            let nodes = nodes_in(key, &member.last, value);
            let is_own_kind = first_object(value)
                .is_some_and(|first| first.get(key).is_some_and(Value::is_nested));
            let is_inner = match value.kind() {
                // Children with only a member or two may be pointers, as `<SubClass code="1"/>` is.
                Kind::List if is_for_children(&member.last) => {
                    is_xml(value) && first_object(value).is_some_and(|first| first.size() <= 5)
                }
                Kind::List => !is_own_kind,
                _ => nodes.is_none(),
            };
            if let Some(nodes) =
                nodes.filter(|_| !is_in_list && (is_own_kind || !is_for_remarks(&member.last)))
            {
                member.collection_count += 1;
                self.queue(&member.last, nodes);
            }
            if is_inner && member.path_length < LONGEST_PATH {
                for inner in value.one_or_all().take(INNER_ITEMS) {
                    self.add_members(
                        inner,
                        Some(position),
                        is_in_list || value.is(Kind::List),
                        group,
                    );
                }
            }
        }
    }

    fn queue(&mut self, word: &str, nodes: Entries<'json>) {
        match self.next.iter_mut().find(|(known, _)| known == word) {
            Some((_, lists)) => lists.push(nodes),
            None => self.next.push((word.to_owned(), vec![nodes])),
        }
    }
}

/// At most so many of the entries: the first half of that number, and the others from all the rest.
fn spread<'json>(entries: &[Entry<'json>], most: usize) -> impl Iterator<Item = Entry<'json>> {
    let (start, rest) = entries.split_at(entries.len().min(most / 2));
    let stride = rest.len().div_ceil(most / 2).max(1);
    start.iter().chain(rest.iter().step_by(stride)).copied()
}
