//! Where the members of a group went.

use std::cmp::Reverse;

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use crate::matching::Matching;

/// The later nodes that a group's children went to, each with their number, the largest first.
pub(super) type Destinations = Vec<(NodeId, u32)>;

/// The destinations of the groups that are gone or have lost a member.
///
/// `recorded` gives the main successor that the record has for a node without a partner.
pub(super) fn destinations(
    [old, new]: [&Tree; 2],
    matching: &Matching,
    recorded: impl Fn(NodeId) -> Option<NodeId>,
) -> HashMap<NodeId, Destinations> {
    let anchors = anchors(old, matching);
    let mut found = HashMap::<NodeId, Destinations>::default();
    // Children come first, since a child that is gone stands where most of its own members went.
    for group in unsettled_groups([old, new], matching).into_iter().rev() {
        let place_of = |child| {
            if let Some(partner) = matching.new_of(child) {
                return new.parent(partner);
            }
            let heir = recorded(child).or_else(|| Some(found.get(&child)?.first()?.0))?;
            // Members that went up to an ancestor have arrived: the group is no higher than that.
            let is_ancestor = anchors.get(&child).is_some_and(|&kept| new.is_within(kept, heir));
            if is_ancestor { Some(heir) } else { new.parent(heir) }
        };
        let mut places: Vec<_> = old.children(group).filter_map(place_of).collect();
        places.sort_unstable();
        let counts = places.chunk_by(NodeId::eq).map(|run| (run[0], run.len() as u32));
        let mut counts: Vec<_> = counts.collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        if !counts.is_empty() {
            found.insert(group, counts);
        }
    }
    found
}

/// The parents of the nodes that are gone or have another parent now, in preorder.
fn unsettled_groups([old, new]: [&Tree; 2], matching: &Matching) -> Vec<NodeId> {
    let left_behind = |node| {
        let parent = old.parent(node)?;
        let stayed = matching.new_of(node).is_some_and(|partner| {
            matching.new_of(parent).is_some_and(|kept| new.parent(partner) == Some(kept))
        });
        (!stayed).then_some(parent)
    };
    let mut groups: Vec<_> = old.nodes().filter_map(left_behind).collect();
    groups.sort_unstable();
    groups.dedup();
    groups
}

/// For each group that is gone, the partner of its nearest ancestor that has one.
fn anchors(old: &Tree, matching: &Matching) -> HashMap<NodeId, NodeId> {
    let mut anchors = HashMap::default();
    for node in old.nodes().filter(|&node| matching.new_of(node).is_none() && !old.is_leaf(node)) {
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
        all.iter().partition(|&&(place, _)| new.is_within(place, partner));
    places.insert(0, (partner, total(&inside)));
    places.sort_by_key(|&(_, count)| Reverse(count));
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
    let kept = places.iter().find(|place| place.0 == partner).map_or(0, |place| place.1);
    let has_lost_most = 2 * kept < total(all);
    places.retain(|&(place, _)| {
        let is_offshoot = has_lost_most || matching.old_of(place).is_none();
        place == partner || is_offshoot && !new.is_within(partner, place)
    });
    places
}

/// How many members went to all these places.
pub(super) fn total(destinations: &Destinations) -> u32 {
    destinations.iter().map(|&(_, count)| count).sum()
}
