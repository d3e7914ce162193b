//! New levels above nodes that existed. Those under one group are one event, and so are those that
//! were put in alike under many groups.

use std::collections::BTreeMap;

use foldhash::HashSet;
use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::tally;
use crate::{
    finding::FindingKind,
    ledger::{Event, Ledger},
    pair::{Move, Pair},
    wording::{MOST_NAMED, Noun, number, starts_with_word, was},
};

/// In how many places a level must be put in alike for that to be one event.
const LEAST_PLACES: usize = 3;

/// A new group, and the moves that lead into it.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub(super) group: NodeId,
    pub(super) moves: Vec<Move>,
    /// Whether it is an event even on its own. If not, its members have only moved.
    pub(super) is_gathered: bool,
}

/// What new groups in different places may have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness<'tree> {
    /// Their labels start with their parents'.
    NamedAfterParent,
    /// Their parents are at this depth, and have only new groups as children.
    WholeLevel(u32),
    Label(&'tree str),
}

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>, levels: &[Level]) {
    let new = pair.new.tree;
    let parents = tally(levels.iter().filter_map(|level| new.parent(level.group)));
    let is_regrouped = |&parent: &NodeId| {
        !pair.is_added(parent) && new.children(parent).all(|child| pair.is_added(child))
    };
    let regrouped: HashSet<_> =
        parents.iter().map(|parent| parent.0).filter(is_regrouped).collect();
    let mut alike = BTreeMap::<Option<Likeness<'_>>, Vec<&Level>>::new();
    for level in levels {
        let label = new.label(level.group);
        let likeness = new.parent(level.group).and_then(|parent| match () {
            () if pair.new.is_unnamed(level.group) => None,
            () if starts_with_word(label, new.label(parent)) => Some(Likeness::NamedAfterParent),
            () if regrouped.contains(&parent) => Some(Likeness::WholeLevel(new.depth(parent))),
            () => Some(Likeness::Label(label)),
        });
        alike.entry(likeness).or_default().push(level);
    }

    let mut by_place = BTreeMap::<Option<NodeId>, Vec<Move>>::new();
    for (likeness, levels) in alike {
        let places = tally(levels.iter().filter_map(|level| pair.new_anchor(level.group))).len();
        if likeness.is_some() && places >= LEAST_PLACES {
            let moves: Vec<_> = levels.iter().flat_map(|level| level.moves.clone()).collect();
            enter(pair, ledger, &moves, |grouping| grouping.in_many_places(places));
            continue;
        }
        for level in levels.into_iter().filter(|level| level.is_gathered) {
            by_place.entry(pair.new_anchor(level.group)).or_default().extend(&level.moves);
        }
    }
    for (place, moves) in by_place {
        enter(pair, ledger, &moves, |grouping| grouping.in_one_place(place));
    }
}

/// The nodes of one event, each list with the largest first.
struct Grouping<'pair> {
    pair: &'pair Pair<'pair>,
    /// The earlier nodes that moved.
    members: Vec<NodeId>,
    /// The new groups that have no other above them.
    tops: Vec<NodeId>,
    /// The new groups between those and the members.
    lower: Vec<NodeId>,
}

/// Enters the moves, with all the free new groups above them.
fn enter(
    pair: &Pair<'_>,
    ledger: &mut Ledger<'_>,
    moves: &[Move],
    word: impl FnOnce(&Grouping<'_>) -> (String, String),
) {
    let new = pair.new.tree;
    let mut groups: HashSet<_> = moves.iter().filter_map(|moved| moved.to).collect();
    for group in groups.clone() {
        for above in new.ancestors(group) {
            let is_free = pair.row(above, ChangeKind::Added).is_some_and(|row| ledger.is_free(row));
            if !is_free || !groups.insert(above) {
                break;
            }
        }
    }
    let is_top = |&group: &NodeId| new.parent(group).is_none_or(|up| !groups.contains(&up));
    let (tops, lower): (Vec<_>, Vec<_>) = groups.iter().copied().partition(is_top);
    let grouping = Grouping {
        pair,
        members: pair.old.largest_first(moves.iter().map(|moved| moved.old)),
        tops: pair.new.largest_first(tops),
        lower: pair.new.largest_first(lower),
    };
    let (headline, particulars) = word(&grouping);
    let event = Event::new(FindingKind::Grouped, headline, particulars)
        .about(grouping.members, [grouping.tops, grouping.lower].concat());
    let additions = groups.iter().filter_map(|&group| pair.row(group, ChangeKind::Added));
    ledger.enter(event, moves.iter().map(|moved| moved.row).chain(additions));
}

impl Grouping<'_> {
    fn in_one_place(&self, place: Option<NodeId>) -> (String, String) {
        let Self { pair, members, tops, lower } = self;
        let who = if members.len() > MOST_NAMED {
            pair.old.count(members)
        } else {
            pair.old.titles(members)
        };
        let noun = |groups: &[NodeId]| Noun::of(pair.new.tree, groups).form(groups.len());
        let (within, was) = (pair.new.place("in", place), was(members.len()));
        let under = format!("the new {} {}", noun(tops), pair.new.titles(tops));
        let between = match lower.len() {
            0 => String::new(),
            1 | 2 => format!(", with {} in between", pair.new.titles(lower)),
            count => format!(", with {} new {} in between", number(count), noun(lower)),
        };
        (format!("{who}{within} {was} put under {under}"), between)
    }

    fn in_many_places(&self, places: usize) -> (String, String) {
        let Self { pair, members, tops, .. } = self;
        let (count, noun) = (number(tops.len()), Noun::of(pair.new.tree, tops).form(tops.len()));
        let parent = pair.new_of(members[0]).and_then(|member| pair.new.tree.parent(member));
        let under = pair.new.name(parent.unwrap_or(tops[0]));
        let (who, example) = (pair.old.count(members), pair.old.title(members[0]));
        let headline = format!("{who} were put under {count} new {noun}");
        (headline, format!(" in {} places, as {example} under {under}", number(places)))
    }
}
