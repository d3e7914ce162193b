//! Proposing that each key of an object is given its children, or its parent.

use foldhash::HashSet;

use super::{
    place::Place,
    proposal::{Proposal, Request, Shape},
    sample::SampleLinks,
};
use crate::{
    formats::json::{
        adjacency::lists_children,
        keys::Telling,
        objects::references,
        value::{Kind, Value},
    },
    judge::Support,
};

/// How many links are compared with the keys, and how many of them are carried out.
const REACH: usize = 20_000;
const SAMPLE_LINKS: usize = 3000;

/// Proposes an object whose values are labels, if many of its keys are among them.
pub(super) fn propose<'json>(
    place: &Place<'json>,
    request: &Request<'_>,
) -> Option<Proposal<'json>> {
    let object = place.value();
    let are_all = |passes: &dyn Fn(Value<'_>) -> bool| {
        object.entries().values().all(|value| value.is(Kind::Null) || passes(value))
    };
    let are_lists =
        are_all(&|list| list.is(Kind::List) && !list.entries().values().any(Value::is_nested));
    if Request::states_reading(request.options)
        || !(are_lists || are_all(&|parent| parent.is(Kind::String)))
    {
        return None;
    }
    let pairs = object.entries().filter_map(|entry| Some((entry.key?.text(), entry.value)));
    let pairs =
        pairs.flat_map(|(key, value)| references(value).map(move |named| (key.clone(), named)));
    let pairs: Vec<_> = pairs.filter(|(key, named)| key != named).take(REACH).collect();
    let named: HashSet<_> = pairs.iter().map(|(_, named)| named).collect();
    let linked_count = object
        .entries()
        .filter_map(|entry| entry.key)
        .filter(|key| named.contains(&key.text()))
        .count();
    // Those that have children are nearly all both keys and values.
    let group_count = if are_lists {
        pairs.iter().map(|(key, _)| key).collect::<HashSet<_>>().len()
    } else {
        named.len()
    };
    if linked_count == 0 || linked_count * 2 < group_count {
        return None;
    }
    let (size, has_children) = (pairs.len() as f64 + 1.0, lists_children(object));
    let links = pairs
        .into_iter()
        .take(SAMPLE_LINKS)
        .map(|(key, named)| if has_children { (named, key) } else { (key, named) });
    let (mut tree, links) = (SampleLinks::default(), links.collect::<Vec<_>>());
    for id in links.iter().flat_map(|(child, parent)| [parent, child]) {
        tree.add(id.clone(), None);
    }
    let (sketch, cyclic_share) = tree.finish(links);
    let relatives = if has_children { "children" } else { "parent" };
    let telling = Telling {
        words: format!("a {} object that gives each key its {relatives}", request.syntax),
        evidence: vec!["many of the keys are among the values".to_owned()],
        ..Telling::default()
    };
    let mut proposal =
        Proposal::new(place, Shape::Adjacency, telling, (sketch, size), 1.0, Support::Proved);
    proposal.facts.broken = cyclic_share / 2.0;
    Some(proposal)
}
