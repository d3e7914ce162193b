//! Renames: those that come with another event, those that follow a pattern, and the rest.

use std::{cmp::Reverse, collections::BTreeMap};

use foldhash::HashMap;
use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    hot_spots,
    patterns::{self, NAMING_ANCESTORS, Pattern},
    tally,
};
use crate::{
    finding::FindingKind,
    ledger::{Event, EventId, Ledger},
    pair::{Pair, Row},
    wording::list,
};

/// Two renames may be alike by chance.
const LEAST_IN_PATTERN: usize = 3;
/// The rename of a node that moved belongs to that move, unless this many are alike.
const LEAST_IF_MOVED: usize = 10;
/// So few renames of leaves are each worth a sentence.
const MOST_TOLD_SINGLY: usize = 3;

#[derive(Clone, Copy, Debug)]
struct Rename {
    row: Row,
    old: NodeId,
    new: NodeId,
}

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let renames = pair.rows(ChangeKind::Renamed).filter(|&(row, _)| ledger.is_free(row));
    let renames = renames
        .filter_map(|(row, change)| Some(Rename { row, old: change.old?, new: change.new? }));
    let (followers, own): (Vec<_>, Vec<_>) =
        renames.partition(|&rename| leader(pair, rename).is_some());

    let mut along = BTreeMap::<EventId, Vec<Rename>>::new();
    let mut leaves = Vec::new();
    let unlike = claim_patterns(pair, ledger, &own);
    // In preorder, so that a group has its event before the members that follow it look for it.
    let mut rest = [unlike, followers].concat();
    rest.sort_by_key(|rename| rename.row);
    for rename in rest {
        let cause = pair.row(rename.new, ChangeKind::Moved).or_else(|| leader(pair, rename));
        if let Some(event) = cause.and_then(|row| ledger.owner(row)) {
            ledger.claim(event, [rename.row]);
            along.entry(event).or_default().push(rename);
        } else if pair.new.tree.is_leaf(rename.new) {
            leaves.push(rename);
        } else {
            ledger.enter(single(pair, rename), [rename.row]);
        }
    }
    for (event, renames) in along {
        mention(pair, ledger.event(event), &renames);
    }
    claim_leaves(pair, ledger, &leaves);
}

/// The rename or move that brought this rename about, if the node is named after its group.
fn leader(pair: &Pair<'_>, rename: Rename) -> Option<Row> {
    let (old, new) = (pair.old.tree, pair.new.tree);
    let labels = [old.label(rename.old), new.label(rename.new)];
    let mut groups =
        old.ancestors(rename.old).zip(new.ancestors(rename.new)).take(NAMING_ANCESTORS);
    let (_, group) = groups.find(|&(was, is)| {
        old.label(was) != new.label(is)
            && patterns::follows(labels, [old.label(was), new.label(is)])
    })?;
    pair.row(rename.new, ChangeKind::Moved).or_else(|| pair.row(group, ChangeKind::Renamed))
}

/// Makes an event of each pattern that enough renames follow, and returns the other renames.
fn claim_patterns(pair: &Pair<'_>, ledger: &mut Ledger<'_>, renames: &[Rename]) -> Vec<Rename> {
    let fitting =
        |rename: &Rename| Pattern::all(pair.old.tree.label(rename.old), pair.new.tree, rename.new);
    let fitting: Vec<_> = renames.iter().map(fitting).collect();
    let mut counts = HashMap::<Pattern<'_>, usize>::default();
    for &pattern in fitting.iter().flatten() {
        *counts.entry(pattern).or_default() += 1;
    }
    let mut by_pattern = BTreeMap::<Option<Pattern<'_>>, Vec<Rename>>::new();
    for (&rename, patterns) in renames.iter().zip(&fitting) {
        let commonest = patterns.iter().min_by_key(|&pattern| Reverse(counts[pattern]));
        by_pattern.entry(commonest.copied()).or_default().push(rename);
    }
    let mut unlike = Vec::new();
    for (pattern, renames) in by_pattern {
        let in_place = renames.iter().filter(|one| pair.row(one.new, ChangeKind::Moved).is_none());
        let is_pattern = in_place.count() >= LEAST_IN_PATTERN || renames.len() >= LEAST_IF_MOVED;
        let Some(pattern) = pattern.filter(|_| is_pattern) else {
            unlike.extend(renames);
            continue;
        };
        let nodes = pair.new.largest_first(renames.iter().map(|rename| rename.new));
        let how = pattern.describe(pair.new.tree, &nodes);
        let headline = format!("{}{} were renamed", pair.new.count(&nodes), extent(pair, &nodes));
        let particulars = format!(" {how}, as {}", from_and_to(pair, nodes[0]));
        ledger.enter(event(pair, headline, particulars, &nodes), renames.iter().map(|one| one.row));
    }
    unlike
}

/// Such as ` in Lyssavirus` or ` in 40 genera`.
fn extent(pair: &Pair<'_>, nodes: &[NodeId]) -> String {
    let parents = tally(nodes.iter().filter_map(|&node| pair.new.tree.parent(node)));
    let are_leaves = nodes.iter().all(|&node| pair.new.tree.is_leaf(node));
    match parents.iter().map(|parent| parent.0).collect::<Vec<_>>()[..] {
        [only] => pair.new.place("in", Some(only)),
        ref several if are_leaves && several.len() < nodes.len() => {
            format!(" in {}", pair.new.count(several))
        }
        _ => String::new(),
    }
}

/// Sums up the leaves that have nothing in common but where they are.
fn claim_leaves(pair: &Pair<'_>, ledger: &mut Ledger<'_>, renames: &[Rename]) {
    let nodes: Vec<_> = renames.iter().map(|rename| rename.new).collect();
    for spot in hot_spots::find(pair.new.tree, &nodes) {
        let renames = spot.members.iter().map(|&member| renames[member]);
        if renames.len() <= MOST_TOLD_SINGLY {
            renames.for_each(|rename| _ = ledger.enter(single(pair, rename), [rename.row]));
            continue;
        }
        let nodes: Vec<_> = renames.clone().map(|rename| rename.new).collect();
        let headline = spot.headline(&pair.new, &nodes, [&pair.new.count(&nodes), "renamed", "in"]);
        let examples = list(nodes.iter().map(|&node| from_and_to(pair, node)));
        let event =
            event(pair, headline, format!(": {examples}{}", spot.caveat(&pair.new)), &nodes);
        ledger.enter(event, renames.map(|rename| rename.row));
    }
}

fn single(pair: &Pair<'_>, Rename { old, new, .. }: Rename) -> Event {
    let headline = match (pair.old.is_unnamed(old), pair.new.is_unnamed(new)) {
        (true, false) => format!("{} was named {}", pair.old.title(old), pair.new.title(new)),
        (false, true) => format!("{} lost its name", pair.old.title(old)),
        _ => format!("{} was renamed to {}", pair.old.title(old), pair.new.title(new)),
    };
    event(pair, headline, pair.new.place_of(new), &[new])
}

fn event(pair: &Pair<'_>, headline: String, particulars: String, nodes: &[NodeId]) -> Event {
    Event::new(FindingKind::Renamed, headline, particulars)
        .about(nodes.iter().filter_map(|&node| pair.old_of(node)), nodes.iter().copied())
}

fn from_and_to(pair: &Pair<'_>, new: NodeId) -> String {
    let old = pair.old_of(new).map(|old| pair.old.title(old));
    format!("{} to {}", old.unwrap_or_default(), pair.new.title(new))
}

/// Adds to an event's sentence the renames that came with it.
fn mention(pair: &Pair<'_>, event: &mut Event, renames: &[Rename]) {
    let nodes = pair.new.largest_first(renames.iter().map(|rename| rename.new));
    event.particulars += &match *renames {
        [Rename { old, new, .. }]
            if event.kind == FindingKind::Moved && event.sources[1..] == [old] =>
        {
            format!(" and was renamed to {}", pair.new.title(new))
        }
        [Rename { old, new, .. }] => {
            format!("; {} was renamed to {}", pair.old.title(old), pair.new.title(new))
        }
        _ => {
            let (count, example) = (pair.new.count(&nodes), from_and_to(pair, nodes[0]));
            format!("; with that, {count} were renamed, as {example}")
        }
    };
}
