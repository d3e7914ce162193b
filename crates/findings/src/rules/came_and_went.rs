//! Nodes that were added or removed, summed under the groups in which they crowd.

use std::cmp::Reverse;

use treelapse_diff::ChangeKind;
use treelapse_tree::{Choice, NodeId};

use super::hot_spots::{self, Spot};
use crate::{
    finding::FindingKind,
    ledger::{Event, Ledger},
    pair::Pair,
    side::Side,
    values,
    wording::{MOST_NAMED, amount, list, number},
};

/// With more subtrees than this, where they lie says more than a few of their names.
const MOST_LISTED: usize = 12;

/// Additions or removals: the same story, told of the later tree or of the earlier one.
struct Direction<'pair> {
    side: &'pair Side<'pair>,
    change: ChangeKind,
    kind: FindingKind,
    preposition: &'static str,
}

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let directions = [
        (&pair.new, ChangeKind::Added, FindingKind::Added, "to"),
        (&pair.old, ChangeKind::Removed, FindingKind::Removed, "from"),
    ];
    for (side, change, kind, preposition) in directions {
        let direction = Direction { side, change, kind, preposition };
        let free = pair.rows(direction.change).filter(|&(row, _)| ledger.is_free(row));
        let (rows, nodes): (Vec<_>, Vec<_>) =
            free.filter_map(|(row, change)| Some((row, change.new.or(change.old)?))).unzip();
        let has_amounts = !nodes.is_empty() && values::are_amounts(side.tree);
        for spot in hot_spots::find(side.tree, &nodes) {
            let nodes: Vec<_> = spot.members.iter().map(|&member| nodes[member]).collect();
            let whole = Some(pair.whole_value()).filter(|&whole| has_amounts && whole > 0.0);
            let rows: Vec<_> = spot.members.iter().map(|&member| rows[member]).collect();
            ledger.enter(direction.event(spot, &nodes, whole), rows);
        }
    }
}

impl Direction<'_> {
    /// `whole` is the root's value, if values add up.
    fn event(&self, mut spot: Spot, nodes: &[NodeId], whole: Option<f64>) -> Event {
        let (side, tree) = (self.side, self.side.tree);
        let is_among = |node: NodeId| nodes.binary_search(&node).is_ok();
        let (leaves, groups): (Vec<_>, Vec<_>) =
            nodes.iter().partition(|&&node| tree.is_leaf(node));
        let tops = nodes.iter().copied().filter(|&node| !tree.parent(node).is_some_and(is_among));
        let mut tops = side.largest_first(tops);
        let value_of = |&node: &NodeId| whole.and(tree.value(node)).unwrap_or(0.0);
        tops.sort_by(|a, b| value_of(b).abs().total_cmp(&value_of(a).abs()));

        let value: f64 = leaves.iter().map(value_of).sum();
        let value_share = whole.map_or(0.0, |whole| value.abs() / whole);

        let (verb, preposition) = (self.kind.name(), self.preposition);
        let (group, mut headline, mut particulars);
        if let [top] = tops[..] {
            group = tree.parent(top);
            headline = format!("{} was {verb}{}", side.title(top), side.place(preposition, group));
            particulars = match &groups[..] {
                [_, inner @ ..] if nodes.len() > 1 => {
                    format!(", with {}", self.count(&leaves, inner))
                }
                _ => String::new(),
            };
        } else {
            // The group must be one that is not itself among them.
            let mut around = std::iter::once(spot.holder).chain(tree.ancestors(spot.holder));
            spot.holder = around.find(|&node| !is_among(node)).unwrap_or(NodeId::ROOT);
            group = Some(spot.holder);
            let counted = if leaves.is_empty() { &groups } else { &leaves };
            headline =
                spot.headline(side, counted, [&self.count(&leaves, &groups), verb, preposition]);
            // Where the value is what matters, the reader wants the nodes that have it.
            let is_by_value = value_share > 2.0 * leaves.len() as f64 / tree.leaf_count() as f64;
            let is_listed = is_by_value || tops.len() <= MOST_LISTED;
            let subgroups = if is_listed { None } else { self.subgroups(spot.holder, counted) };
            particulars = match &subgroups {
                Some(parts) => format!(", including {}", list(parts.iter())),
                None => self.listed(spot.holder, &tops),
            };
            // A headline should say where, and the root goes without saying.
            if let Some([largest, ..]) =
                subgroups.as_deref().filter(|_| spot.holder == NodeId::ROOT)
            {
                headline.extend(particulars.drain(..", including ".len() + largest.len()));
            }
            particulars += &spot.caveat(side);
        }
        if value != 0.0 {
            particulars += &format!(", for a value of {}", amount(value));
        }
        let event = Event { value_share, ..Event::new(self.kind, headline, particulars) };
        let named = group.into_iter().chain(tops);
        match self.kind {
            FindingKind::Added => event.about([], named),
            _ => event.about(named, []),
        }
    }

    /// Such as `12 species and 2 genera`.
    fn count(&self, leaves: &[NodeId], groups: &[NodeId]) -> String {
        let sorts = [leaves, groups].into_iter().filter(|nodes| !nodes.is_empty());
        list(sorts.map(|nodes| self.side.count(nodes)).collect::<Vec<_>>().into_iter())
    }

    /// The first few subtrees, each with its parent where that is not the group.
    fn listed(&self, group: NodeId, tops: &[NodeId]) -> String {
        let named = tops.iter().map(|&top| {
            let is_inside = self.side.tree.parent(top) != Some(group);
            let place = if is_inside { self.side.place_of(top) } else { String::new() };
            format!("{}{place}", self.side.title(top))
        });
        format!(": {}", list(named))
    }

    /// The subgroups that have most of the nodes, unless they have too few to say much.
    fn subgroups(&self, group: NodeId, nodes: &[NodeId]) -> Option<Vec<String>> {
        let (side, tree) = (self.side, self.side.tree);
        let subgroups = tree.children(group).filter(|&child| !tree.is_leaf(child));
        let mut parts: Vec<_> = subgroups
            .map(|child| &nodes[hot_spots::within(tree, nodes, child)])
            .filter(|part| part.len() > 1)
            .collect();
        parts.sort_by_key(|part| Reverse(part.len()));
        parts.truncate(MOST_NAMED);
        let covered: usize = parts.iter().map(|part| part.len()).sum();
        let counted = parts.into_iter().map(|part| {
            let holder = hot_spots::holder(tree, part);
            let count = number(hot_spots::within(tree, part, holder).len());
            format!("{count} in {}", side.name(holder))
        });
        (4 * covered >= nodes.len()).then(|| counted.collect())
    }
}
