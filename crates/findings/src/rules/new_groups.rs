//! New groups that hold nodes which existed: where those came from, and groups that were split off.

use std::collections::BTreeMap;

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    levels::{self, Level},
    tally,
};
use crate::{
    finding::FindingKind,
    ledger::{Event, Ledger},
    pair::{Move, Pair},
    wording::{Noun, list, number},
};

/// Where the members of a new group came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Origin {
    /// From above it, or from several places.
    Gathered,
    /// Mostly from this group beside it.
    Beside(NodeId),
    /// Mostly from one group far away, or it has one member only. That is just a move.
    Afar,
}

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let mut arrivals = BTreeMap::<NodeId, Vec<Move>>::new();
    for &moved in pair.moves.iter().filter(|moved| ledger.is_free(moved.row)) {
        let addition = moved.to.and_then(|to| Some((to, pair.row(to, ChangeKind::Added)?)));
        if let Some((group, _)) = addition.filter(|&(_, row)| ledger.is_free(row)) {
            arrivals.entry(group).or_default().push(moved);
        }
    }
    let mut split_off = BTreeMap::<NodeId, Vec<Move>>::new();
    let mut levels = Vec::new();
    for (group, moves) in arrivals {
        match origin(pair, group, &moves) {
            Origin::Beside(source) => {
                let moves = moves.into_iter().filter(|moved| moved.from == Some(source));
                split_off.entry(source).or_default().extend(moves);
            }
            origin => levels.push(Level { group, moves, is_gathered: origin == Origin::Gathered }),
        }
    }
    for (source, moves) in split_off {
        split(pair, ledger, source, &moves);
    }
    levels::claim(pair, ledger, &levels);
}

fn origin(pair: &Pair<'_>, group: NodeId, moves: &[Move]) -> Origin {
    let new = pair.new.tree;
    let is_from_above = |moved: &&Move| {
        moved.from.and_then(|from| pair.old_anchor(from)).is_none_or(|at| new.is_within(group, at))
    };
    if 2 * moves.iter().filter(is_from_above).count() >= moves.len() {
        return Origin::Gathered;
    }
    let sources = tally(moves.iter().filter_map(|moved| moved.from));
    let Some(&(source, count)) = sources.first().filter(|main| 3 * main.1 >= 2 * moves.len())
    else {
        return Origin::Gathered;
    };
    let is_beside = pair.new_of(source).is_some_and(|kept| {
        let is_near = pair.new_anchor(group).is_none_or(|place| new.is_within(kept, place));
        is_near && new.depth(kept) == new.depth(group)
    });
    let is_part = count > 1 || pair.loose_rename(source).is_some();
    if is_beside && is_part { Origin::Beside(source) } else { Origin::Afar }
}

/// A group goes on, but has given members to new groups beside it.
fn split(pair: &Pair<'_>, ledger: &mut Ledger<'_>, source: NodeId, moves: &[Move]) {
    let mut parts = tally(moves.iter().filter_map(|moved| moved.to));
    let members: Vec<_> = pair.old.tree.children(source).collect();
    let (name, kept) = (pair.old.name(source), pair.new_of(source));
    let rename = pair.loose_rename(source);
    let counted =
        |&(part, count): &(NodeId, usize)| format!("{} ({})", pair.new.name(part), number(count));
    let particulars = if let Some(kept) = kept.filter(|_| rename.is_some()) {
        let stayed = members.iter().filter_map(|&member| pair.new_of(member));
        parts.insert(0, (kept, stayed.filter(|&now| pair.new.tree.is_within(now, kept)).count()));
        format!(" into {}", list(parts.iter().map(counted)))
    } else {
        let all = Noun::of_members(pair.old.tree, &members).counted(members.len());
        let whither = match parts[..] {
            [(only, _)] => pair.new.name(only).into_owned(),
            _ => list(parts.iter().map(counted)),
        };
        format!(": {} of its {all} went to the new {whither}", number(moves.len()))
    };
    let lasting = kept.filter(|_| rename.is_none());
    let event = Event::new(FindingKind::Split, format!("{name} was split"), particulars)
        .about([source], lasting.into_iter().chain(parts.iter().map(|part| part.0)));
    let additions = parts.iter().filter_map(|part| pair.row(part.0, ChangeKind::Added));
    ledger.enter(event, moves.iter().map(|moved| moved.row).chain(additions).chain(rename));
}

/// Gives each new group that is still free, but holds a node of some event, to that event.
pub(super) fn claim_levels_left(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let new = pair.new.tree;
    let groups = pair.rows(ChangeKind::Added).filter_map(|(row, change)| Some((row, change.new?)));
    for (row, group) in groups.rev() {
        let event = new.children(group).find_map(|child| {
            let kind = if pair.is_added(child) { ChangeKind::Added } else { ChangeKind::Moved };
            ledger.owner(pair.row(child, kind)?)
        });
        if let Some(event) = event {
            ledger.claim(event, [row]);
        }
    }
}
