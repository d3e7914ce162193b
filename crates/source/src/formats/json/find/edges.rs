//! Proposing that some objects are the edges between the others.

use foldhash::{HashMap, HashSet};

use super::{
    place::Place,
    proposal::{FIRM, Proposal, Request, Shape},
    sample::SampleLinks,
};
use crate::{
    error::{ProblemAt, excerpt},
    formats::json::{
        edges::{Edges, TYPE},
        fields::Keys,
        keys,
        objects::{reference, references},
        survey::{Group, Member, Survey},
        value::{Entries, Entry, Kind, Value},
        words::{IDS, LABELS, is_downward_relation, is_upward_relation, word},
    },
    judge::Support,
    options::Columns,
    plan::Flag,
};

/// How the keys of an edge's two ends start. The first pairs say which is the child.
const ENDS: [(&str, &str); 7] = [
    ("child", "parent"),
    ("narrower", "broader"),
    ("source", "target"),
    ("src", "dst"),
    ("from", "to"),
    ("subject", "object"),
    ("sub", "obj"),
];
const TELLING_ENDS: usize = 2;

/// What may follow those starts.
const END_ENDINGS: [&str; 7] = ["", "id", "ref", "key", "code", "node", "uri"];

/// The words in a key that names an edge's relation, the better first.
const RELATION_WORDS: [&str; 5] = ["rel", "pred", "type", "kind", "label"];

/// How many objects are looked at, and how many relations are tried.
const REACH: usize = 20_000;
const MOST_RELATIONS: usize = 12;

/// Each of the `lists` is given in its pieces.
pub(super) fn propose<'json>(
    place: &Place<'json>,
    lists: &[Vec<Entries<'json>>],
    request: &Request<'_>,
) -> Result<Vec<Proposal<'json>>, ProblemAt> {
    if !request.columns.levels.is_empty() || Request::is_for_table(request.options) {
        return Ok(Vec::new());
    }
    let sample = |list: &Vec<Entries<'json>>| {
        list.clone().into_iter().flatten().take(REACH / lists.len().clamp(1, 4))
    };
    let objects: Vec<_> = lists.iter().flat_map(sample).take(REACH).collect();
    let Some((ends, is_told)) = find_ends(&objects, request) else { return Ok(Vec::new()) };
    let is_edge = |object: Value<'_>| ends.iter().all(|key| object.get(key).is_some());
    let (edges, others): (Vec<Entry<'json>>, Vec<_>) =
        objects.into_iter().partition(|entry| is_edge(entry.value));
    // Of the lists of a root, only those of the edges and of what they name take part.
    let named: HashSet<_> =
        edges.iter().flat_map(|edge| ends.map(|key| end(edge.value, key))).collect();
    let is_named = |object: Value<'_>| {
        object
            .members()
            .any(|(key, id)| !id.is_nested() && named.contains(id.raw()) && is_for_ids(key))
    };
    let takes_part = |list: &&Vec<Entries<'json>>| {
        lists.len() <= 2 || sample(list).any(|it| is_edge(it.value) || is_named(it.value))
    };
    let lists: Vec<_> = lists.iter().filter(takes_part).cloned().collect();
    if others.is_empty() {
        return Ok(Vec::new());
    }

    let relation_key = relation_key(&edges);
    let mut relations: Vec<(Option<&'json str>, Vec<Value<'json>>)> = Vec::new();
    for edge in &edges {
        let name = relation_key.and_then(|key| edge.value.get(key)).map(Value::raw);
        match relations.iter().position(|(known, _)| *known == name) {
            Some(position) => relations[position].1.push(edge.value),
            None => relations.push((name, vec![edge.value])),
        }
    }
    let wanted = &request.options.relations;
    relations.retain(|(name, _)| {
        wanted.is_empty() || wanted.iter().any(|it| Some(word(it)) == name.map(word))
    });
    let graph = Graph {
        place,
        request,
        lists,
        others,
        ends,
        is_told,
        relation_key,
        is_only: relations.len() == 1,
    };
    let proposals: Vec<_> = relations
        .iter()
        .take(MOST_RELATIONS)
        .filter_map(|(name, edges)| graph.proposal(*name, edges))
        .collect();
    match edges.first() {
        Some(edge) if proposals.is_empty() && graph.others.iter().any(|it| is_named(it.value)) => Err(edge.value.problem(
            "these edges make a network, not a hierarchy; call their ends \"parent\" and \"child\" if they are that",
        )),
        _ => Ok(proposals),
    }
}

fn is_for_ids(key: &str) -> bool {
    let word = word(key);
    IDS.contains(&word.as_str()) || LABELS.contains(&word.as_str())
}

fn end<'json>(edge: Value<'json>, key: &str) -> &'json str {
    edge.get(key).and_then(reference).map_or("", Value::raw)
}

/// The keys of the ends of the first edge, and whether the first is known to be the child's.
fn find_ends<'json>(
    objects: &[Entry<'json>],
    request: &Request<'_>,
) -> Option<([&'json str; 2], bool)> {
    let Columns { id, parent, .. } = request.columns;
    let stated =
        id.as_deref().zip(parent.as_deref()).map(|(child, parent)| (word(child), word(parent)));
    let pairs = match &stated {
        Some((child, parent)) => vec![(child.as_str(), parent.as_str())],
        None if parent.is_some() => return None,
        None => ENDS.to_vec(),
    };
    // Each key is looked at once, since most objects have the same few.
    let mut sides = HashMap::default();
    let side_of = |key: &str| {
        let word = word(key);
        let is =
            |start: &str| word.strip_prefix(start).is_some_and(|rest| END_ENDINGS.contains(&rest));
        pairs.iter().enumerate().find_map(|(pair, (one, other))| {
            is(one).then_some((pair, 0)).or(is(other).then_some((pair, 1)))
        })
    };
    objects.iter().find_map(|object| {
        let singles = object.value.members().take(64).filter(|(_, value)| !value.is_nested());
        let found: Vec<_> = singles
            .filter_map(|(key, _)| {
                Some((key, (*sides.entry(key).or_insert_with(|| side_of(key)))?))
            })
            .collect();
        found.iter().filter(|(_, (_, side))| *side == 0).find_map(|&(one, (pair, _))| {
            let (other, _) = found.iter().find(|(_, side)| *side == (pair, 1))?;
            Some(([one, *other], pair < TELLING_ENDS))
        })
    })
}

/// The key that names the relation of an edge, if there is one and its names repeat.
fn relation_key<'json>(edges: &[Entry<'json>]) -> Option<&'json str> {
    let first = edges.first()?.value;
    let repeats = |key: &&str| {
        let names: HashSet<_> =
            edges.iter().filter_map(|edge| edge.value.get(key)).map(Value::raw).collect();
        names.len() <= MOST_RELATIONS * 4 && names.len() * 2 <= edges.len() + 3
    };
    RELATION_WORDS.iter().find_map(|part| {
        let texts =
            first.members().filter(|(key, name)| name.is(Kind::String) && word(key).contains(part));
        texts.map(|(key, _)| key).find(repeats)
    })
}

struct Graph<'call, 'json> {
    place: &'call Place<'json>,
    request: &'call Request<'call>,
    lists: Vec<Vec<Entries<'json>>>,
    /// The objects of the sample that are no edges.
    others: Vec<Entry<'json>>,
    ends: [&'json str; 2],
    is_told: bool,
    relation_key: Option<&'json str>,
    /// Whether the edges have only one relation.
    is_only: bool,
}

impl<'json> Graph<'_, 'json> {
    /// The keys of the child and of the parent, and the trust in them. Unless the words say which
    /// end is the child, it is the one that never repeats. With no such end, this is any network.
    fn orient(
        &self,
        relation: Option<&str>,
        edges: &[Value<'json>],
    ) -> Option<([&'json str; 2], f64)> {
        let [from, to] = self.ends;
        let never_repeats = |key| {
            edges.iter().map(|&edge| end(edge, key)).collect::<HashSet<_>>().len() == edges.len()
        };
        let by_counts = if self.is_only { 0.9 } else { 0.4 };
        match relation.map(word).unwrap_or_default() {
            _ if self.is_told => Some(([from, to], if self.is_only { 1.0 } else { FIRM })),
            name if is_upward_relation(&name) => Some(([from, to], 0.95)),
            name if is_downward_relation(&name) => Some(([to, from], 0.95)),
            _ if never_repeats(to) => Some(([to, from], by_counts)),
            _ => never_repeats(from).then_some(([from, to], by_counts)),
        }
    }

    fn proposal(
        &self,
        relation: Option<&'json str>,
        links: &[Value<'json>],
    ) -> Option<Proposal<'json>> {
        let ([child, parent], trust) = self.orient(relation, links)?;
        let named: HashSet<_> =
            links.iter().flat_map(|&edge| [end(edge, child), end(edge, parent)]).collect();
        let is_named =
            |node: &&Entry<'_>| node.value.get(IDS[0]).is_some_and(|id| named.contains(id.raw()));
        let types = self.others.iter().filter(is_named).filter_map(|node| node.value.get(TYPE));
        let mut edges = Edges {
            objects: self.lists.concat(),
            child: child.to_owned(),
            parent: parent.to_owned(),
            relation: self.relation_key.map(str::to_owned).zip(relation),
            // Nodes that have a list of their own are all nodes, whatever their types.
            types: if self.lists.len() == 1 {
                types.map(Value::raw).collect()
            } else {
                HashSet::default()
            },
            keys: Keys::default(),
            handle: None,
        };
        let nodes: Vec<_> =
            self.others.iter().filter(|it| edges.is_node(it.value)).map(|it| it.alone()).collect();
        let group = Survey::of_records(&nodes);
        let columns = Columns {
            id: self.request.columns.id.clone().filter(|_| self.request.columns.parent.is_none()),
            ..self.request.columns.clone()
        };
        let (keys, mut telling) = keys::choose(&[&group], false, Vec::new(), &columns);
        edges.keys = keys;
        let of_relation = relation
            .filter(|_| !self.is_only)
            .map(|name| format!(" of the relation {:?}", excerpt(name)))
            .unwrap_or_default();
        let (syntax, of_nodes) = (self.request.syntax, &telling.words);
        telling.words = format!(
            "{syntax} nodes, and edges{of_relation} from a parent under {parent:?} to a child under {child:?}{of_nodes}"
        );
        telling.evidence.push(format!("some objects name others under {child:?} and {parent:?}"));
        telling.flags.retain(|(flag, _)| *flag != Flag::IdColumn);
        telling
            .flags
            .extend([(Flag::IdColumn, child.to_owned()), (Flag::ParentColumn, parent.to_owned())]);
        telling.flags.extend(relation.map(|name| (Flag::Relations, name.to_owned())));
        if let Some((member, handle)) = self.further_parents(&group, &edges) {
            telling.evidence.push(format!(
                "the nodes at the top name other objects under {:?}, by their {handle:?}",
                excerpt(&member.key)
            ));
            (edges.keys.parent, edges.handle) =
                (Some(member.word.clone()), Some(handle.to_owned()));
        }

        let graph = edges.collect(REACH, self.request.language()).ok()?;
        let size = graph.nodes.len() as f64;
        let ids: HashSet<_> = graph.nodes.iter().map(|node| &node.id).collect();
        let found_count = graph
            .links
            .iter()
            .filter(|(_, child, parent)| ids.contains(child) && ids.contains(parent))
            .count();
        let has_gaps = edges.entries().nth(REACH).is_some();
        if !has_gaps && found_count * 2 <= graph.links.len() {
            return None;
        }
        let (sketch, cyclic_share) = SampleLinks::of_graph(graph);
        let support = if trust < FIRM {
            Support::Assumed
        } else if has_gaps {
            Support::Declared
        } else {
            Support::Proved
        };
        let mut proposal =
            Proposal::new(self.place, Shape::Edges(edges), telling, (sketch, size), trust, support);
        (proposal.facts.broken, proposal.facts.has_gaps) = (cyclic_share / 2.0, has_gaps);
        Some(proposal)
    }

    /// A key under which nearly all nodes name some of the objects that are no nodes, and the key
    /// under which those objects have that name. A key that names only one, such as an author, is none.
    fn further_parents<'survey>(
        &self,
        nodes: &'survey Group<'json>,
        edges: &Edges<'json>,
    ) -> Option<(&'survey Member<'json>, &'json str)> {
        let mut handles = HashMap::default();
        for other in self.others.iter().filter(|other| !edges.is_node(other.value)) {
            for (key, text) in other.value.members().filter(|(_, text)| text.is(Kind::String)) {
                // A text that several objects have names none of them.
                handles.entry(text.raw()).and_modify(|known| *known = None).or_insert(Some(key));
            }
        }
        let is_usual = |member: &&Member<'_>| {
            member.holder_count * 10 >= nodes.object_count * 9 && !handles.is_empty()
        };
        nodes.members.iter().filter(is_usual).find_map(|member| {
            let names: HashSet<_> =
                member.values.iter().flat_map(|&value| references(value)).collect();
            let keys: Vec<_> = names.iter().filter_map(|name| *handles.get(&**name)?).collect();
            let key = *keys.iter().min()?;
            let is_own_key = nodes.member(&word(key)).is_some();
            let found_count = keys.iter().filter(|&&other| other == key).count();
            (found_count > 2 && found_count * 10 >= names.len() * 9 && !is_own_key)
                .then_some((member, key))
        })
    }
}
