//! Siblings that changed their order, which is all that the other rules leave.

use std::collections::BTreeMap;

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use crate::{
    finding::FindingKind,
    ledger::{Event, Ledger},
    pair::{Pair, Row},
};

/// With the order changed in more groups than this, the file was sorted anew: that is one event.
const MOST_GROUPS: usize = 5;

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let mut by_parent = BTreeMap::<NodeId, Vec<(Row, NodeId)>>::new();
    for (change, row) in pair.diff.changes().iter().zip(0..) {
        let Some(node) = change.new.filter(|_| ledger.is_free(row)) else { continue };
        let parent = pair.new.tree.parent(node).unwrap_or(NodeId::ROOT);
        // By the positional rule, all that lies below a node whose depth changed has moved too.
        let is_carried =
            change.old.is_some_and(|old| pair.old.tree.depth(old) != pair.new.tree.depth(node));
        let carrier = pair.row(parent, ChangeKind::Moved).and_then(|row| ledger.owner(row));
        match carrier.filter(|_| is_carried && change.kind == ChangeKind::Moved) {
            Some(event) => ledger.claim(event, [row]),
            None => by_parent.entry(parent).or_default().push((row, node)),
        }
    }
    if by_parent.len() > MOST_GROUPS {
        let groups = pair.new.largest_first(by_parent.keys().copied());
        let headline = format!("The order changed within {}", pair.new.count(&groups));
        let event = event(pair, headline, &groups, pair.new.names(&groups));
        ledger.enter(event, by_parent.values().flatten().map(|member| member.0));
        return;
    }
    for (parent, members) in by_parent {
        let nodes: Vec<_> = members.iter().map(|member| member.1).collect();
        let headline = format!("The order changed within {}", pair.new.name(parent));
        let event = event(pair, headline, &[parent], pair.new.titles(&nodes));
        ledger.enter(event, members.iter().map(|member| member.0));
    }
}

fn event(pair: &Pair<'_>, headline: String, groups: &[NodeId], named: String) -> Event {
    Event::new(FindingKind::Reordered, headline, format!(": {named}"))
        .about(groups.iter().filter_map(|&group| pair.old_of(group)), groups.iter().copied())
}
