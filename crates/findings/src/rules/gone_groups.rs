//! Nodes that are gone but live on: dissolved, merged, split or replaced.

use std::collections::BTreeMap;

use foldhash::HashSet;
use treelapse_diff::{ChangeKind, Successor};
use treelapse_tree::NodeId;

use super::{
    fates::{self, Fate, is_stated},
    tally,
};
use crate::{
    finding::FindingKind,
    ledger::{Event, Ledger},
    pair::{Pair, Row},
    wording::{Noun, list, number, was},
};

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let gone = pair.rows(ChangeKind::Removed).filter_map(|(_, change)| change.old);
    let mut fates: Vec<_> = gone.map(|node| (node, fates::of(pair, node))).collect();
    fates.retain(|&(_, fate)| fate != Fate::Removed);
    let dissolved: HashSet<_> =
        fates.iter().filter(|fate| fate.1 == Fate::Dissolved).map(|fate| fate.0).collect();

    let mut joining = BTreeMap::<NodeId, Vec<NodeId>>::new();
    for &(node, fate) in &fates {
        match fate {
            Fate::Into(heir) => joining.entry(heir).or_default().push(node),
            Fate::Split => split(pair, ledger, node),
            Fate::Dissolved => dissolve(pair, ledger, node, &dissolved),
            Fate::Removed | Fate::Wrapper(_) => {}
        }
    }
    for node in lasting_but_split(pair) {
        split(pair, ledger, node);
    }
    for (heir, nodes) in joining {
        match nodes[..] {
            [node] if pair.is_added(heir) && pair.successors.predecessors(heir).count() == 1 => {
                replace(pair, ledger, node, heir);
            }
            _ => merge(pair, ledger, &nodes, heir),
        }
    }
    for &(node, fate) in fates.iter().rev() {
        if let Fate::Wrapper(child) = fate
            && let Some(event) = pair.removal(child).and_then(|row| ledger.owner(row))
        {
            ledger.claim(event, pair.removal(node));
            ledger.event(event).sources.push(node);
        }
    }
}

/// The nodes that go on, and of which the record says that a new node continues them too.
fn lasting_but_split(pair: &Pair<'_>) -> Vec<NodeId> {
    let added = pair.rows(ChangeKind::Added).filter_map(|(_, change)| change.new);
    let mut nodes: Vec<_> = added.flat_map(|node| pair.successors.predecessors(node)).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes.retain(|&node| {
        let is_recorded =
            |heir: Successor| is_stated(&heir) && Some(heir.node) != pair.new_of(node);
        pair.new_of(node).is_some() && pair.successors.of(node).any(is_recorded)
    });
    nodes
}

/// The removal of a node, and the moves of its members: all of them, or where the record names its
/// successors, those that lead there.
fn rows_of(pair: &Pair<'_>, node: NodeId) -> Vec<Row> {
    let stated: HashSet<_> =
        pair.successors.of(node).filter(is_stated).map(|heir| heir.node).collect();
    let moves = pair.moves_from(node).iter();
    let following =
        moves.filter(|moved| stated.is_empty() || moved.to.is_some_and(|to| stated.contains(&to)));
    following.map(|moved| moved.row).chain(pair.removal(node)).collect()
}

/// Where a node's successors are, each with how many of its members went there unless the record
/// names it. For a node without successors, these are the places to which its members moved.
fn destinations(pair: &Pair<'_>, node: NodeId) -> Vec<(NodeId, Option<usize>)> {
    let survivors = fates::survivors(pair, node).len() as f64;
    let members =
        |heir: Successor| (!is_stated(&heir)).then(|| (heir.share * survivors).round() as usize);
    let heirs: Vec<_> = pair.successors.of(node).map(|heir| (heir.node, members(heir))).collect();
    if !heirs.is_empty() {
        return heirs;
    }
    let places = pair.moves_from(node).iter().filter_map(|moved| pair.new.tree.parent(moved.new));
    tally(places).into_iter().map(|(place, members)| (place, Some(members))).collect()
}

fn counted(pair: &Pair<'_>, &(place, members): &(NodeId, Option<usize>)) -> String {
    let members = members.map(|members| format!(" ({})", number(members)));
    format!("{}{}", pair.new.name(place), members.unwrap_or_default())
}

fn dissolve(pair: &Pair<'_>, ledger: &mut Ledger<'_>, group: NodeId, dissolved: &HashSet<NodeId>) {
    let heirs = destinations(pair, group);
    let members: Vec<_> = pair.old.tree.children(group).collect();
    let places: Vec<_> = heirs.iter().map(|heir| heir.0).collect();
    let went = fates::survivors(pair, group).len();
    let all = Noun::of_members(pair.old.tree, &members).counted(members.len());
    let who = match members[..] {
        [only] => pair.old.title(only).into_owned(),
        _ if went >= members.len() => format!("its {all}"),
        _ => format!("{} of its {all}", number(went)),
    };
    let whither = match &heirs[..] {
        [] => "the top".to_owned(),
        [only] => pair.new.name(only.0).into_owned(),
        [main, others @ ..] if others.len() > 2 => {
            let new = match others.iter().filter(|heir| pair.is_added(heir.0)).count() {
                0 => String::new(),
                new if new == others.len() => ", all new".to_owned(),
                new => format!(", {} of them new", number(new)),
            };
            let noun = Noun::of(pair.new.tree, &places[1..]).form(others.len());
            format!("{} and to {} other {noun}{new}", counted(pair, main), number(others.len()))
        }
        _ => list(heirs.iter().map(|heir| counted(pair, heir))),
    };
    let inner = pair.old.largest_first(members.into_iter().filter(|node| dissolved.contains(node)));
    let particulars = match inner.len() {
        0 => format!(": {who} went to {whither}"),
        count => {
            let (was, inner) = (was(count), pair.old.titles(&inner));
            format!(
                ", as {was} {inner} within it: what it held went to {}",
                pair.new.names(&places)
            )
        }
    };
    let headline = format!("{} was dissolved", pair.old.name(group));
    let event = Event::new(FindingKind::Dissolved, headline, particulars).about([group], places);
    ledger.enter(event, rows_of(pair, group));
}

fn split(pair: &Pair<'_>, ledger: &mut Ledger<'_>, node: NodeId) {
    let heirs = destinations(pair, node);
    let name = pair.old.name(node);
    let (headline, parts) = match &heirs[..] {
        [main, inner @ ..] if inner.iter().all(|heir| pair.new.tree.is_within(heir.0, main.0)) => {
            (format!("{name} became {}, and part of it was split", pair.new.name(main.0)), inner)
        }
        all => (format!("{name} was split"), all),
    };
    let parts = list(parts.iter().map(|heir| counted(pair, heir)));
    let event = Event::new(FindingKind::Split, headline, format!(" into {parts}"))
        .about([node], heirs.iter().map(|heir| heir.0));
    let additions = heirs.iter().filter_map(|heir| pair.row(heir.0, ChangeKind::Added));
    ledger.enter(
        event,
        rows_of(pair, node).into_iter().chain(additions).chain(pair.loose_rename(node)),
    );
}

fn merge(pair: &Pair<'_>, ledger: &mut Ledger<'_>, gone: &[NodeId], heir: NodeId) {
    let partner = pair.old_of(heir);
    let rename = partner.and_then(|partner| pair.loose_rename(partner));
    let ended = pair.old.largest_first(gone.iter().copied().chain(rename.and(partner)));
    let (names, into) = (pair.old.names(&ended), pair.new.name(heir));
    let headline = format!("{names} {} merged into {into}", was(ended.len()));

    let members: Vec<_> = ended.iter().flat_map(|&node| pair.old.tree.children(node)).collect();
    let moves = gone.iter().flat_map(|&node| pair.moves_from(node));
    let strays = moves.filter(|moved| moved.to != Some(heir)).count();
    let all = Noun::of_members(pair.old.tree, &members).counted(members.len());
    let whose = if ended.len() == 1 { "its" } else { "their" };
    let is_lost = |&&member: &&NodeId| !fates::lives_on(pair, member);
    let lost = members.iter().filter(is_lost).count();
    let particulars = match (strays, lost) {
        _ if members.len() < 2 => String::new(),
        (0, 0) => format!(", with {whose} {all}"),
        (0, _) if lost == members.len() => format!(", without {whose} {all}"),
        (0, _) => format!(", with {} of {whose} {all}", number(members.len() - lost)),
        _ if strays >= members.len() => format!(", though {whose} {all} went elsewhere"),
        _ => format!(", though {} of {whose} {all} went elsewhere", number(strays)),
    };
    let lasting = partner.filter(|_| rename.is_none());
    let event = Event::new(FindingKind::Merged, headline, particulars)
        .about(ended.into_iter().chain(lasting), [heir]);
    let rows = gone.iter().flat_map(|&node| rows_of(pair, node));
    ledger.enter(event, rows.chain(rename).chain(pair.row(heir, ChangeKind::Added)));
}

/// One node goes on as one new node that the matching may not pair it with, as under another id.
fn replace(pair: &Pair<'_>, ledger: &mut Ledger<'_>, node: NodeId, heir: NodeId) {
    let (old, new) = (pair.old.tree, pair.new.tree);
    let rows = rows_of(pair, node).into_iter().chain(pair.row(heir, ChangeKind::Added));
    let (from, to) = (old.parent(node), new.parent(heir));
    let is_namesake = old.label(node) == new.label(heir);
    let above = from.and_then(|from| ledger.owner(pair.removal(from)?));
    if let Some(event) = above
        && is_namesake
        && above == to.and_then(|to| ledger.owner(pair.row(to, ChangeKind::Added)?))
    {
        return ledger.claim(event, rows);
    }
    let name = pair.old.name(node);
    let (kind, headline) = match (from, to, old.key(node).zip(new.key(heir))) {
        _ if !is_namesake => {
            (FindingKind::Renamed, format!("{name} was replaced by {}", pair.new.name(heir)))
        }
        (Some(from), Some(to), _) if pair.new_of(from) != Some(to) => {
            let (from, to) = (pair.old.name(from), pair.new.name(to));
            (FindingKind::Moved, format!("{} moved from {from} to {to}", pair.old.title(node)))
        }
        (_, _, Some((was, is))) => {
            (FindingKind::Renamed, format!("{name} changed its id from {was} to {is}"))
        }
        _ => (FindingKind::Renamed, format!("{name} was replaced by a node of the same name")),
    };
    ledger.enter(Event::new(kind, headline, String::new()).about([node], [heir]), rows);
}
