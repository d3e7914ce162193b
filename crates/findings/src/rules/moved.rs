//! Nodes that went from one group to one other.

use treelapse_tree::NodeId;

use crate::{
    finding::FindingKind,
    ledger::{Event, Ledger},
    pair::{Move, Pair},
    wording::Noun,
};

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let has_other_parent = |moved: &&Move| moved.from.or(moved.to).is_some();
    let moves = pair.moves.iter().filter(has_other_parent);
    let free: Vec<_> = moves.filter(|moved| ledger.is_free(moved.row)).copied().collect();
    for moves in free.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to)) {
        ledger.enter(event(pair, moves), moves.iter().map(|moved| moved.row));
    }
}

fn event(pair: &Pair<'_>, moves: &[Move]) -> Event {
    let Move { old, new, from, to, .. } = moves[0];
    let nodes = pair.old.largest_first(moves.iter().map(|moved| moved.old));
    let (who, which) = match nodes.len() {
        ..=2 => (pair.old.titles(&nodes), String::new()),
        _ => (pair.old.count(&nodes), format!(": {}", pair.old.titles(&nodes))),
    };
    let source = from.map(|from| pair.old.name(from));
    let target = to.map(|to| {
        let name = pair.new.name(to);
        if pair.is_added(to) {
            format!("the new {} {name}", Noun::of(pair.new.tree, &[to]).form(1))
        } else if source.as_ref() == Some(&name) {
            format!("another {name}")
        } else {
            name.into_owned()
        }
    });
    let headline = match (source, target) {
        (Some(source), Some(target)) => format!("{who} moved from {source} to {target}"),
        (None, Some(target)) if old == NodeId::ROOT => format!("{who} moved below {target}"),
        (None, Some(target)) => format!("{who} gained {target} as a further parent"),
        (Some(source), None) if new != NodeId::ROOT => format!("{who} lost {source} as a parent"),
        _ => format!("{who} moved to the top"),
    };
    let partners = nodes.iter().filter_map(|&node| pair.new_of(node));
    Event::new(FindingKind::Moved, headline, which)
        .about(from.into_iter().chain(nodes.iter().copied()), to.into_iter().chain(partners))
}
