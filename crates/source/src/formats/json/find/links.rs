//! Proposing records that name their parents, or their children, by id.

use foldhash::HashSet;

use super::{
    place::Place,
    proposal::{FIRM, Proposal, Request, Shape},
    sample::SampleLinks,
};
use crate::{
    error::excerpt,
    formats::json::{
        fields::{Keys, Reader},
        flat::{NO_PARENT, Records},
        keys,
        objects::{is_xml, reference, references},
        survey::{Group, Member},
        value::{Entries, Kind, Value},
        words::{
            IDS, LABELS, is_for_ancestors, is_for_children, is_for_parents, is_for_remarks,
            is_upward_relation, word,
        },
    },
    judge::{Sketch, Support},
    options::Columns,
    plan::Flag,
};

/// How many records are searched for the ids that the sample names. If the key is named for
/// relatives, all are.
const REACH: usize = 20_000;

/// How many records are carried out, and how many links of the sample are looked up.
const SAMPLE_RECORDS: usize = 3000;

/// How many keys are tried as the id, and how many as the relatives.
const MOST_IDS: usize = 4;
const MOST_RELATIVES: usize = 8;

/// A key that may hold the ids of relatives.
#[derive(Clone, Debug)]
struct Relatives<'survey, 'json> {
    member: &'survey Member<'json>,
    are_parents: bool,
    /// What the objects on its path must say, as it is written.
    relation: Option<&'json str>,
    trust: f64,
}

pub(super) fn propose<'json>(
    place: &Place<'json>,
    group: &Group<'json>,
    request: &Request<'_>,
) -> Vec<Proposal<'json>> {
    let mut relatives: Vec<_> =
        group.members.iter().filter_map(|member| Relatives::of(member, group, request)).collect();
    if relatives.is_empty() || Request::is_for_table(request.options) {
        return Vec::new();
    }
    relatives.sort_by(|one, other| other.trust.total_cmp(&one.trust));
    let lists = place.records();
    let mut proposals: Vec<Proposal<'json>> = Vec::new();
    for mut relatives in relatives.into_iter().take(MOST_RELATIVES) {
        let linking = ids(group, request)
            .into_iter()
            .filter(|id| id.is_none_or(|id| id.word != relatives.member.word));
        let Some((id, resolved)) = linking
            .filter_map(|id| Some((id, relatives.resolved(id, &lists)?)))
            .min_by(|one, other| other.1.total_cmp(&one.1))
        else {
            continue;
        };
        // The reader of tables knows more about plain columns: any headers, and parents that are not listed.
        let is_plain =
            relatives.member.path_length == 1 && relatives.member.count(Value::is_nested) == 0;
        let has_usual_id = id.is_none_or(|id| IDS.contains(&id.word.as_str()));
        let is_table =
            lists.len() == 1 && group.members.iter().all(|it| it.count(Value::is_nested) == 0);
        if is_plain && (request.options.skip_bad || (is_table && !has_usual_id)) {
            continue;
        }
        // A second statement of the same links is no rival.
        if proposals.iter().any(|first| first.is_linked() && first.facts.broken < 0.05) {
            relatives.trust *= FIRM * 0.8;
        }
        proposals.push(relatives.proposal(id, resolved, place, group, request));
    }
    proposals
}

/// The keys that may hold the ids. `None` stands for the keys of a map.
fn ids<'survey, 'json>(
    group: &'survey Group<'json>,
    request: &Request<'_>,
) -> Vec<Option<&'survey Member<'json>>> {
    if let Some(key) = &request.columns.id {
        return group.named(key).into_iter().map(Some).collect();
    }
    let is_unique = |member: &&Member<'_>| {
        let ids: HashSet<_> =
            member.values.iter().filter_map(|&id| reference(id)).map(Value::raw).collect();
        member.values.len() == member.holder_count && ids.len() * 10 >= group.object_count * 9
    };
    let usual = IDS.iter().filter_map(|word| group.member(word)).map(Some);
    let labels = LABELS.iter().filter_map(|word| group.member(word)).take(1).map(Some);
    let is_other = |member: &&Member<'_>| {
        !IDS.contains(&member.word.as_str())
            && !LABELS.contains(&member.word.as_str())
            && member.path_length < 3
    };
    let others = group.members.iter().filter(is_other).filter(is_unique).take(MOST_IDS).map(Some);
    usual
        .take(MOST_IDS)
        .chain(labels)
        .chain((!group.keys.is_empty()).then_some(None))
        .chain(others)
        .collect()
}

impl<'survey, 'json> Relatives<'survey, 'json> {
    fn of(
        member: &'survey Member<'json>,
        group: &Group<'json>,
        request: &Request<'_>,
    ) -> Option<Self> {
        let is_named =
            |name: &String| group.named(name).is_some_and(|named| named.word == member.word);
        let is_list = member.values.len() > member.holder_count
            || member.is_in_list
            || member.mostly(|it| it.is(Kind::List));
        let first = member.word.split('.').next().unwrap_or_default();
        let has_nodes = has_nodes(member);
        let relation = relation_beside(member, group, request);
        let (are_parents, trust) = match (&request.columns.parent, &request.columns.levels[..]) {
            (Some(parent), _) => (true, is_named(parent).then_some(1.0)?),
            (None, [children]) if !has_nodes => (false, is_named(children).then_some(1.0)?),
            (None, [_, ..]) => return None,
            // An object with an `id` stands for that id, so the path to the object is enough.
            _ if member.path_length > 1
                && relation.is_none()
                && [".id", ".@id", ".uri", ".#text"]
                    .iter()
                    .any(|end| member.key.ends_with(end)) =>
            {
                return None;
            }
            _ if member.words().any(is_for_parents) => (true, if is_list { 0.99 } else { 1.0 }),
            _ if relation.is_some() => (true, 0.95),
            _ if member.words().any(is_for_ancestors) => (true, 0.9),
            _ if has_nodes || !is_list || member.words().any(is_for_remarks) => return None,
            _ if is_for_children(first) || is_for_children(&member.last) => (false, 0.95),
            _ if first.starts_with("depend") || first == "requires" => (false, FIRM),
            // Under a key that says nothing, only a list that names no record twice holds children.
            _ => {
                let named: Vec<_> = member
                    .values
                    .iter()
                    .flat_map(|&list| references(list))
                    .take(SAMPLE_RECORDS)
                    .collect();
                let distinct_count = named.iter().collect::<HashSet<_>>().len();
                (
                    false,
                    (distinct_count * 20 >= named.len() * 19
                        && named.len() * 2 >= group.object_count)
                        .then_some(FIRM)?,
                )
            }
        };
        Some(Self { member, are_parents, relation, trust })
    }

    /// The share of the ids that the sample names which are those of records, if it is at least half.
    fn resolved(&self, id: Option<&Member<'_>>, lists: &[Entries<'json>]) -> Option<f64> {
        let named =
            || self.member.values.iter().flat_map(|&value| references(value)).take(SAMPLE_RECORDS);
        let mut wanted: HashSet<_> =
            named().filter(|id| !self.are_parents || !NO_PARENT.contains(&&**id)).collect();
        if wanted.is_empty() && named().count() > 1 {
            wanted.extend(named());
        }
        let (count, is_usual) = (wanted.len(), id.is_none_or(|id| IDS.contains(&id.word.as_str())));
        let keys = Keys { id: id.map(|id| id.word.clone()), ..Keys::default() };
        let mut reader = Reader::new(keys, None);
        let reach = if self.trust > FIRM && is_usual { usize::MAX } else { REACH };
        for (position, entry) in lists.iter().cloned().flatten().take(reach).enumerate() {
            if wanted.is_empty() || (position > REACH && wanted.len() * 2 < count) {
                wanted.clear();
                break;
            }
            let own = if id.is_some() {
                reader.read(entry).ok().and_then(|fields| fields.id)
            } else {
                entry.key
            };
            if let Some(own) = own {
                wanted.remove(&own.text());
            }
        }
        let share = (count - wanted.len()) as f64 / count.max(1) as f64;
        // Numbers are found among other numbers by chance.
        let is_by_chance =
            !is_usual && self.trust <= FIRM && named().all(|id| id.parse::<f64>().is_ok());
        (share >= if self.are_parents { 0.5 } else { 0.8 } && !is_by_chance).then_some(share)
    }

    fn proposal(
        &self,
        id: Option<&Member<'_>>,
        resolved: f64,
        place: &Place<'json>,
        group: &Group<'json>,
        request: &Request<'_>,
    ) -> Proposal<'json> {
        let Member { key, word: path, .. } = self.member;
        let mut columns = request.columns.clone();
        columns.id = id.map(|id| id.key.clone()).or(Some(Columns::NONE.to_owned()));
        let (mut keys, mut telling) = keys::choose(&[group], false, vec![path.clone()], &columns);
        let (what, flag) = if self.are_parents {
            ("parents", Flag::ParentColumn)
        } else {
            ("children", Flag::LevelColumns)
        };
        if self.are_parents {
            (keys.parent, keys.relation) = (keys.children.pop(), self.relation.map(word));
        }
        let key_in_words = excerpt(key);
        telling.words = format!(
            "a flat {} list with {what} under {key_in_words:?}{}",
            request.syntax, telling.words
        );
        telling
            .evidence
            .push(format!("the values under {key_in_words:?} are the ids of other objects"));
        telling.flags.push((flag, key.clone()));
        telling.flags.extend(self.relation.map(|relation| (Flag::Relations, relation.to_owned())));
        // Ontologies list parents or point to them, and may name those of another ontology.
        let is_list =
            |value: Value<'_>| value.is(Kind::List) || (value.is_nested() && !is_xml(value));
        let is_ontology = self.member.is_in_list || self.member.count(is_list) > 0;
        let records = Records { lists: place.records(), keys, is_ontology };

        let count = records.entries().take(REACH).count();
        let (sketch, cyclic_share) = sample_of(&records, request);
        let support = if self.trust > FIRM { Support::Declared } else { Support::Proved };
        let mut proposal = Proposal::new(
            place,
            Shape::Linked(records),
            telling,
            (sketch, count as f64),
            self.trust,
            support,
        );
        // A small list with one bad link is still that list, and its reader names the link.
        let unresolved = if is_ontology { (1.0 - resolved) / 2.0 } else { 0.0 };
        proposal.facts.broken = unresolved.max(cyclic_share / 2.0);
        proposal.facts.has_gaps = count > SAMPLE_RECORDS;
        proposal
    }
}

/// Whether a member holds objects with more than an id, which are the nodes themselves.
fn has_nodes(member: &Member<'_>) -> bool {
    member.count(|list| list.one_or_all().any(|child| child.members().nth(1).is_some())) > 0
}

/// The relation to a parent that the objects on a member's path name, as `Nature="ChildOf"` does.
fn relation_beside<'json>(
    member: &Member<'json>,
    group: &Group<'json>,
    request: &Request<'_>,
) -> Option<&'json str> {
    let (around, _) = member.word.rsplit_once('.')?;
    let is_beside = |other: &&Member<'_>| {
        other.word != member.word && other.word.rsplit_once('.').is_some_and(|(it, _)| it == around)
    };
    let is_wanted = |text: &&str| match &request.options.relations[..] {
        [] => text.len() < 20 && is_upward_relation(&word(text)),
        wanted => wanted.iter().any(|relation| word(relation) == word(text)),
    };
    let texts =
        group.members.iter().filter(is_beside).flat_map(|other| other.values.iter().take(20));
    texts.map(|text| text.raw()).find(is_wanted)
}

/// The tree of the first records, and the share of them that lie on or below a cycle.
fn sample_of(records: &Records<'_>, request: &Request<'_>) -> (Sketch, f64) {
    let mut reader = Reader::new(records.keys.clone(), request.language());
    let mut tree = SampleLinks::default();
    let mut links = Vec::new();
    for entry in records.entries().take(SAMPLE_RECORDS) {
        let Ok(fields) = reader.read(entry) else { continue };
        let Some(id) = fields.id.or(entry.key).or(fields.label).map(Value::text) else { continue };
        tree.add(id.clone(), fields.label.map(Value::text));
        let parents = fields.parents.iter().flat_map(|&value| references(value));
        links.extend(
            parents
                .take(1)
                .filter(|id| !NO_PARENT.contains(&&**id))
                .map(|parent| (id.clone(), parent)),
        );
        let children = fields.children.iter().flat_map(|&value| references(value));
        links.extend(
            children
                .take(SAMPLE_RECORDS.saturating_sub(links.len()))
                .map(|child| (child, id.clone())),
        );
    }
    tree.finish(links)
}
