//! Where the members of a group went.

use std::{cell::LazyCell, cmp::Reverse};

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use super::serials::relabelled;
use crate::{
    changes::{ParentChange, have_several},
    comparison::Diff,
    matching::Matching,
    options::MoveRule,
};

/// A later node that some of a group's children went to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Destination {
    pub(super) node: NodeId,
    pub(super) members: u32,
    /// That of the surest of them.
    pub(super) trace: Trace,
}

/// How a member is known to have gone somewhere, from the surest way down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trace {
    Known,
    SerialNumber,
    Guess,
}

/// The destinations of one group, the largest first.
pub(super) type Destinations = Vec<Destination>;

/// The destinations of the groups that are gone or have lost a member.
pub(super) fn destinations([old, new]: [&Tree; 2], diff: &Diff) -> HashMap<NodeId, Destinations> {
    let (matching, anchors) = (diff.matching(), anchors(old, diff));
    let relabelled = LazyCell::new(|| relabelled([old, new], diff));
    let mut found = HashMap::<NodeId, Destinations>::default();
    // Children come first, since a child that is gone stands where most of its own members went.
    for group in unsettled_groups([old, new], diff).into_iter().rev() {
        let place_of_kept = |child| {
            let partner = matching.new_of(child)?;
            let place = place_of_partner([old, new], matching, group, partner)?;
            let is_guessed = matching.guess(partner).is_some();
            Some((place, if is_guessed { Trace::Guess } else { Trace::Known }))
        };
        let mut places: Vec<_> = old.children(group).filter_map(place_of_kept).collect();
        places.sort_unstable();
        let place_of_gone = |child| {
            let (heir, trace) = match matching.record.of(child) {
                Some(entry) => (entry.main_heir()?, Trace::Known),
                None => found.get(&child)?.first().map(|main| (main.node, main.trace))?,
            };
            // Members that went up to an ancestor, or to where the group's own children went, have
            // arrived: the group is no higher than that.
            let is_ancestor = anchors.get(&child).is_some_and(|&kept| new.is_within(kept, heir));
            let is_shared = places.binary_search_by_key(&heir, |place| place.0).is_ok();
            Some((if is_ancestor || is_shared { heir } else { new.parent(heir)? }, trace))
        };
        let gone = old.children(group).filter(|&child| matching.new_of(child).is_none());
        let of_gone: Vec<_> = gone.filter_map(place_of_gone).collect();
        places.extend(of_gone);
        if places.is_empty() && matching.new_of(group).is_none() {
            let leaves = old.children(group).filter_map(|child| relabelled.get(&child));
            places
                .extend(leaves.filter_map(|&leaf| Some((new.parent(leaf)?, Trace::SerialNumber))));
        }
        places.sort_unstable();
        let counted = places.chunk_by(|first, next| first.0 == next.0).map(|run| Destination {
            node: run[0].0,
            members: run.len() as u32,
            trace: run[0].1,
        });
        let mut counted: Vec<_> = counted.collect();
        counted.sort_by_key(|place| Reverse(place.members));
        if !counted.is_empty() {
            found.insert(group, counted);
        }
    }
    found
}

/// The parent that has taken the group's place above a member. Of several parents, that is the
/// group's partner or one that the member gained, and not one that it had all along.
pub(super) fn place_of_partner(
    [old, new]: [&Tree; 2],
    matching: &Matching,
    group: NodeId,
    member: NodeId,
) -> Option<NodeId> {
    let was = matching.old_of(member)?;
    if !have_several([old, new], was, member) {
        return new.parent(member);
    }
    let change = ParentChange::new([old, new], matching, was, member);
    if change.lost.contains(&group) {
        change.gained.first().copied()
    } else {
        matching.new_of(group)
    }
}

/// The parents of the nodes that are gone or have another parent now, in preorder.
fn unsettled_groups([old, new]: [&Tree; 2], diff: &Diff) -> Vec<NodeId> {
    let matching = diff.matching();
    let left_behind = |node| {
        let parent = old.parent(node)?;
        let stayed = matching.new_of(node).is_some_and(|partner| {
            matching.new_of(parent).is_some_and(|kept| new.parent(partner) == Some(kept))
        });
        (!stayed).then_some(parent)
    };
    // Such a node is a change, unless moves go by position or it has several parents.
    let may_be_unlisted = diff.options().moves == MoveRule::Positional
        || old.has_other_parents()
        || new.has_other_parents();
    let mut groups: Vec<_> = if may_be_unlisted {
        old.nodes().filter_map(left_behind).collect()
    } else {
        diff.changes().iter().filter_map(|change| left_behind(change.old?)).collect()
    };
    groups.sort_unstable();
    groups.dedup();
    groups
}

/// For each group that is gone, the partner of its nearest ancestor that has one.
fn anchors(old: &Tree, diff: &Diff) -> HashMap<NodeId, NodeId> {
    let (matching, mut anchors) = (diff.matching(), HashMap::default());
    for node in diff.removed().filter(|&node| !old.is_leaf(node)) {
        let above = old.parent(node);
        let anchor = above.and_then(|up| matching.new_of(up).or_else(|| anchors.get(&up).copied()));
        anchors.extend(anchor.map(|anchor| (node, anchor)));
    }
    anchors
}

/// The destinations of a group that has a partner for its members' sake. Members under a level
/// that was inserted below the partner have not left it.
pub(super) fn of_renamed_group(new: &Tree, partner: NodeId, all: &Destinations) -> Destinations {
    let (inside, mut places): (Destinations, Destinations) =
        all.iter().partition(|place| new.is_within(place.node, partner));
    let trace = inside.iter().map(|place| place.trace).min().unwrap_or(Trace::Known);
    places.insert(0, Destination { node: partner, members: total(&inside), trace });
    places.sort_by_key(|place| Reverse(place.members));
    places
}

/// The destinations of a group that goes on under its own label or id.
///
/// It was split where members left to make a new group. Those that went to a group that existed
/// have only moved, unless they are most of its members. Those that went up to an ancestor have
/// made no group at all.
pub(super) fn of_lasting_group(
    new: &Tree,
    matching: &Matching,
    partner: NodeId,
    all: &Destinations,
) -> Destinations {
    let mut places = of_renamed_group(new, partner, all);
    let kept = places.iter().find(|place| place.node == partner).map_or(0, |place| place.members);
    let has_lost_most = 2 * kept < total(all);
    places.retain(|&Destination { node: place, .. }| {
        let is_offshoot = has_lost_most || matching.old_of(place).is_none();
        place == partner || is_offshoot && !new.is_within(partner, place)
    });
    places
}

/// How many members went to all these places.
pub(super) fn total(destinations: &Destinations) -> u32 {
    destinations.iter().map(|place| place.members).sum()
}
