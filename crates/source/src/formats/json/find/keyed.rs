//! Proposing that keys are the labels.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::{
    children::slots,
    place::Place,
    proposal::{FAIR, Proposal, Request, Shape},
    sample,
};
use crate::{
    formats::json::{
        fields::Keys,
        keyed::{KeyNodes, KeyReader, Part},
        keys::{self, Telling},
        objects::{has_label, is_xml},
        survey::Survey,
        value::{Entries, Kind, Value},
        walk::Top,
        words::{CHILDREN, LABELS, VALUES, is_field_name, is_for_children, word},
    },
    judge::Support,
    options::Columns,
    plan::Flag,
};

/// How many entries are looked at, and how many of them from one object or list.
const SAMPLE_ENTRIES: usize = 3000;
const SAMPLE_SIBLINGS: usize = 200;

/// A reading with less trust is not proposed.
const LEAST_TRUST: f64 = 0.15;

pub(super) fn propose<'json>(place: &Place<'json>, request: &Request<'_>) -> Vec<Proposal<'json>> {
    let stated = request.key_nodes();
    let top = place.value();
    if !request.allows_nesting()
        || (stated.is_none() && !request.columns.levels.is_empty())
        || (is_xml(top) && top.is(Kind::List))
    {
        return Vec::new();
    }
    let census = Census::of(top);
    let is_named = request.options.within.is_some() && place.is_start;
    if !is_named && !census.is_pure() && is_envelope(top)
        || census.holders.is_empty() && stated.is_none()
    {
        return Vec::new();
    }
    let (keys, telling) = record_keys(&census.records, request);
    let (trust, field_share) = (census.trust(top), census.field_share());
    let choices = match stated {
        Some(nodes) => vec![(nodes, 1.0)],
        None if census.singles.is_empty() && !census.is_pure() => vec![(KeyNodes::Holders, trust)],
        None => {
            let most = field_share.max(1.0 - field_share);
            vec![
                (KeyNodes::All, trust * (1.0 - field_share) / most),
                (KeyNodes::Holders, trust * field_share / most),
            ]
        }
    };
    let proposal = |(nodes, trust): (KeyNodes, f64)| {
        let mut reader = KeyReader::new(nodes, &keys, request.language());
        let sampled = sample::of_nested(&Top::Several(vec![top.entries()]), |entry, children| {
            reader.read(entry, children).ok()?.map(|(label, _)| label)
        });
        let mut telling = telling.clone();
        let (syntax, of_records) = (request.syntax, &telling.words);
        telling.words = match nodes {
            KeyNodes::Holders if !census.singles.is_empty() => format!(
                "nested {syntax} whose keys are the labels, unless they hold a single value{of_records}"
            ),
            _ => format!("nested {syntax} whose keys are the labels{of_records}"),
        };
        telling.flags.push((Flag::LevelColumns, nodes.sign().to_owned()));
        telling.evidence.extend(
            stated
                .is_none()
                .then(|| "the keys differ from one object to the next, as names do".to_owned()),
        );
        let support = if trust < FAIR { Support::Assumed } else { Support::Consistent };
        let is_deep = stated.is_some() || sample::height(&sampled.0) > 1;
        let shape = Shape::Keyed { nodes, keys: keys.clone() };
        let mut proposal = Proposal::new(place, shape, telling, sampled, trust, support);
        proposal.facts.disagreement = census.share_listed_below(top);
        is_deep.then_some(proposal)
    };
    choices.into_iter().filter(|&(_, trust)| trust >= LEAST_TRUST).filter_map(proposal).collect()
}

/// Whether an object describes the file and holds the hierarchy in a member, as
/// `{"version": "2", "tree": {...}}` does.
fn is_envelope(object: Value<'_>) -> bool {
    let members: Vec<_> = object.members().take(SAMPLE_SIBLINGS).collect();
    let has_field_names =
        members.iter().filter(|(key, _)| is_field_name(key)).count() * 5 >= members.len() * 3;
    let has_text = members.iter().any(|(_, member)| member.is(Kind::String));
    let has_bulk = members.iter().any(|(_, member)| member.size() / 3 >= object.size() / 5);
    let has_described_bulk = has_bulk
        && members.iter().any(|(key, member)| member.is(Kind::String) && is_field_name(key))
        && members.iter().filter(|(_, member)| member.is_nested()).count() == 1;
    !members.is_empty()
        && (has_label(object) || has_described_bulk || (has_field_names && (has_text || has_bulk)))
}

/// The keys of the records that the keys hold.
fn record_keys<'json>(records: &[Entries<'json>], request: &Request<'_>) -> (Keys, Telling) {
    let survey = Survey::of(records);
    let (mut groups, mut children, mut next) = (vec![&survey.top], Vec::new(), 0);
    while let Some(&group) = groups.get(next) {
        for slot in slots(group, &survey) {
            if slot.is_taken() && !children.contains(&slot.member.word) {
                children.push(slot.member.word.clone());
                groups.extend(survey.below(slot.member));
            }
        }
        next += 1;
    }
    groups.reverse();
    // The keys above the records have no ids, so theirs would identify only some nodes.
    let columns = Columns { id: Some(Columns::NONE.to_owned()), ..request.columns.clone() };
    keys::choose(&groups, false, children, &columns)
}

/// What the first entries of a value are, if every key is taken for a node.
#[derive(Debug, Default)]
struct Census<'json> {
    /// How often each key holds an object, a list or nothing, or is the one key of an item.
    holders: HashMap<&'json str, usize>,
    /// How often each other key holds a single value, and whether that was ever no number.
    singles: HashMap<&'json str, (usize, bool)>,
    /// How many objects have such keys.
    object_count: usize,
    has_texts: bool,
    number_count: usize,
    leaf_count: usize,
    records: Vec<Entries<'json>>,
}

impl<'json> Census<'json> {
    fn of(top: Value<'json>) -> Self {
        let (mut census, mut left) = (Self::default(), SAMPLE_ENTRIES);
        let mut pending = VecDeque::from([top]);
        while let Some(value) = pending.pop_front().filter(|_| left > 0) {
            let mut has_singles = false;
            for entry in value.entries().take(SAMPLE_SIBLINGS.min(left)) {
                left -= 1;
                match Part::of(entry, KeyNodes::All) {
                    Part::Key(key, held) => {
                        census.has_texts |= held.is(Kind::String) && !held.raw().is_empty();
                        if entry.key.is_some() && !held.is_nested() && !held.is(Kind::Null) {
                            let (count, has_text) = census.singles.entry(key.raw()).or_default();
                            (*count, *has_text) = (*count + 1, *has_text || !held.is(Kind::Number));
                            has_singles = true;
                        } else {
                            *census.holders.entry(key.raw()).or_default() += 1;
                            pending.push_back(held);
                        }
                    }
                    Part::Leaf(leaf) => {
                        census.leaf_count += 1;
                        census.number_count += usize::from(leaf.is(Kind::Number));
                    }
                    Part::Record => census.records.push(entry.alone()),
                    Part::Bundle => pending.push_back(entry.value),
                    Part::Field => {}
                }
            }
            census.object_count += usize::from(has_singles);
        }
        census
    }

    /// Whether no key holds a text or a record, as those of settings and of records would.
    fn is_pure(&self) -> bool {
        !self.has_texts && self.records.is_empty()
    }

    /// The share of the holders that are spelt like the fields of a program.
    fn field_name_share(&self) -> f64 {
        let count = self.holders.keys().filter(|key| is_field_name(key)).count();
        count as f64 / self.holders.len().max(1) as f64
    }

    /// How far the keys that hold others are like labels. Fields recur, and labels seldom do.
    fn trust(&self, top: Value<'_>) -> f64 {
        let total: usize = self.holders.values().sum();
        let is_field = |key: &str, count: usize| {
            let is_frequent = count >= 2 && count * 8 >= total;
            is_frequent && (is_field_name(key) || is_for_children(&word(key)) || is_xml(top))
        };
        let field_count: usize = self
            .holders
            .iter()
            .filter(|&(key, &count)| is_field(key, count))
            .map(|(_, count)| count)
            .sum();
        let by_recurrence = (1.0 - 2.5 * field_count as f64 / total.max(1) as f64).max(0.0);
        let has_children_key = self.holders.iter().any(|(key, &count)| {
            *key == CHILDREN || (count > 1 && is_field_name(key) && is_for_children(&word(key)))
        });
        let by_spelling = if self.is_pure() { 0.9 } else { 0.95 - 0.6 * self.field_name_share() };
        let by_lists =
            if has_children_key || self.number_count * 2 > self.leaf_count { 0.3 } else { 1.0 };
        let by_syntax =
            if is_xml(top) && (!self.is_pure() || self.leaf_count > 0) { 0.5 } else { 1.0 };
        by_spelling
            * by_lists
            * by_syntax
            * if self.is_pure() { by_recurrence.max(0.6) } else { by_recurrence }
    }

    /// The share of the keys at the top that stand below another key too. If most do, the top
    /// lists each group beside its parent, and nesting by keys would miss that.
    fn share_listed_below(&self, top: Value<'_>) -> f64 {
        let keys: Vec<_> = top.members().take(SAMPLE_SIBLINGS).map(|(key, _)| key).collect();
        let is_below = |key: &&&str| {
            self.singles.contains_key(**key)
                || self.holders.get(**key).is_some_and(|&count| count > 1)
        };
        keys.iter().filter(is_below).count() as f64 / keys.len().max(SAMPLE_SIBLINGS / 20) as f64
    }

    /// The share of the single values whose keys are fields, and no leaves.
    fn field_share(&self) -> f64 {
        let is_unlike_holders = self.field_name_share() < 0.3;
        let is_field = |key: &str, count: usize, has_text: bool| {
            let is_usual = VALUES.contains(&key) || LABELS.contains(&key);
            let is_everywhere = count >= 3 && count * 2 >= self.object_count;
            let is_spelt_so = is_field_name(key)
                && (count >= 2 || (is_unlike_holders && self.singles.len() <= self.holders.len()));
            is_usual || ((has_text || self.has_texts) && (is_everywhere || is_spelt_so))
        };
        let counts = self
            .singles
            .iter()
            .map(|(key, &(count, has_text))| (count, is_field(key, count, has_text)));
        let (fields, all) = counts.fold((0, 0), |(fields, all), (count, is_field)| {
            (fields + count * usize::from(is_field), all + count)
        });
        fields as f64 / all.max(1) as f64
    }
}
