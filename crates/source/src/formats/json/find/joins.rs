//! Proposing that the lists of an object are the levels of one hierarchy.

use foldhash::HashSet;

use super::{
    place::Place,
    proposal::{Proposal, Request, Shape},
    sample::SampleLinks,
};
use crate::{
    formats::json::{
        flat::NO_PARENT,
        joined::{Joined, Level},
        keys::{self, Telling, quoted},
        objects::{reference, references},
        survey::{Group, Member, Survey},
        value::{Entries, Value},
        words::{IDS, is_for_parents, is_upward_relation},
    },
    judge::Support,
    options::Columns,
    plan::Flag,
};

/// How many lists are compared, and how many records of each are looked at.
const MOST_LISTS: usize = 12;
const REACH: usize = 5000;

/// A list whose records have ids.
struct List<'survey, 'json> {
    holder: &'survey Member<'json>,
    lists: Vec<Entries<'json>>,
    group: Group<'json>,
    id_key: String,
    ids: HashSet<&'json str>,
}

/// `lists` are those of the place, each in its pieces.
pub(super) fn propose<'json>(
    place: &Place<'json>,
    lists: &[(&Member<'json>, Vec<Entries<'json>>)],
    request: &Request<'_>,
) -> Option<Proposal<'json>> {
    if lists.len() < 2
        || !request.columns.levels.is_empty()
        || Request::is_for_table(request.options)
    {
        return None;
    }
    let lists: Vec<_> = lists
        .iter()
        .take(MOST_LISTS)
        .filter_map(|(holder, pieces)| List::of(holder, pieces.clone()))
        .collect();
    let chains =
        lists.iter().map(|bottom| bottom.chain(&lists, request)).filter(|chain| chain.len() > 1);
    let chain =
        chains.max_by_key(|chain| chain.iter().map(|(list, _)| list.ids.len()).sum::<usize>())?;

    let (mut levels, mut link_keys) = (Vec::new(), Vec::new());
    for (list, upward) in chain.into_iter().rev() {
        let columns = Columns { id: Some(list.id_key.clone()), ..request.columns.clone() };
        let own = list.own_parent();
        let links: Vec<_> = upward.into_iter().chain(own).collect();
        let (mut keys, _) = keys::choose(
            &[&list.group],
            false,
            links.iter().map(|it| it.word.clone()).collect(),
            &columns,
        );
        (keys.children, keys.parent) = (Vec::new(), upward.map(|member| member.word.clone()));
        link_keys.extend(links.iter().map(|member| member.key.as_str()));
        let own_parent = own.map(|member| member.word.clone());
        levels.push(Level {
            name: list.holder.key.clone(),
            lists: list.lists.clone(),
            keys,
            own_parent,
        });
    }
    let names: Vec<_> = levels.iter().map(|level| format!("{:?}", level.name)).collect();
    let telling = Telling {
        words: format!(
            "the {} lists {}, with parents under {}",
            request.syntax,
            names.join(" > "),
            quoted(&link_keys)
        ),
        flags: vec![(Flag::ParentColumn, link_keys.join(","))],
        evidence: vec!["the records of each list name those of a shorter one".to_owned()],
        idle: Vec::new(),
    };
    let joined = Joined(levels);
    let graph = joined.collect(REACH, request.options.language.as_deref()).ok()?;
    let size = graph.nodes.len() as f64;
    let (sketch, _) = SampleLinks::of_graph(graph);
    Some(Proposal::new(place, Shape::Joined(joined), telling, (sketch, size), 1.0, Support::Proved))
}

impl<'survey, 'json> List<'survey, 'json> {
    fn of(holder: &'survey Member<'json>, lists: Vec<Entries<'json>>) -> Option<Self> {
        let group = Survey::of_records(&lists);
        let id = IDS
            .iter()
            .filter_map(|id| group.member(id))
            .find(|id| id.holder_count == group.object_count)?;
        let id_key = id.key.clone();
        let records = lists.iter().cloned().flatten().take(REACH);
        let ids = records
            .filter_map(|record| reference(record.value.get(&id_key)?))
            .map(Value::raw)
            .collect();
        Some(Self { holder, lists, group, id_key, ids })
    }

    /// This list and those above it, each with the key that names a record of the next.
    fn chain<'all>(
        &'all self,
        all: &'all [Self],
        request: &Request<'_>,
    ) -> Vec<(&'all Self, Option<&'all Member<'json>>)> {
        let is_allowed = |member: &Member<'_>| {
            let named = request.columns.parent.as_deref();
            named
                .is_none_or(|keys| keys.split(',').any(|key| key.eq_ignore_ascii_case(&member.key)))
        };
        let (mut chain, mut next) = (Vec::new(), Some(self));
        while let Some(list) = next {
            let shorter = all.iter().filter(|above| (2..list.ids.len()).contains(&above.ids.len()));
            let links = shorter.filter_map(|above| {
                let mut members = list.group.members.iter().filter(|member| is_allowed(member));
                Some((above, members.find(|member| list.leads_to(member, above))?))
            });
            // A town may name its country too, but its province is nearer.
            let nearest = links.max_by_key(|(above, _)| above.ids.len());
            chain.push((list, nearest.map(|(_, member)| member)));
            next = nearest.map(|(above, _)| above);
        }
        chain
    }

    /// Whether nearly all records that have no parent in this list name one or two in another.
    fn leads_to(&self, member: &Member<'_>, above: &Self) -> bool {
        /// How many letters of a list's key must start the key that refers to it: `cities`, `city_id`.
        const STEM: usize = 3;
        let stem: String = above.holder.last.chars().take(STEM).collect();
        let is_named_for_it =
            member.words().any(|word| word.starts_with(&stem) || is_for_parents(word));
        let own_count = self.own_parent().map_or(0, |own| own.holder_count);
        is_named_for_it
            && member.key != self.id_key
            && (member.holder_count + own_count) * 10 >= self.group.object_count * 9
            && self.own_parent().is_none_or(|own| own.word != member.word)
            && names_only(member, &above.ids)
    }

    fn own_parent(&self) -> Option<&Member<'json>> {
        self.group.members.iter().find(|member| {
            (is_for_parents(&member.word) || is_upward_relation(&member.word))
                && member.holder_count < self.group.object_count
                && names_only(member, &self.ids)
        })
    }
}

/// Whether a key names few records at a time, and nearly all that it names have one of these ids.
fn names_only(member: &Member<'_>, ids: &HashSet<&str>) -> bool {
    let named = member.values.iter().flat_map(|&value| references(value));
    let named: Vec<_> = named.filter(|id| !NO_PARENT.contains(&&**id)).take(REACH).collect();
    let found_count = named.iter().filter(|id| ids.contains(&***id)).count();
    found_count > 0
        && found_count * 20 >= named.len() * 19
        && named.len() <= member.holder_count * 2
}
