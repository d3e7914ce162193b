//! Which nodes explain a change of values that add up, such as money or bytes.
//!
//! Each node's own part of its value is compared with its partner's, and those differences are
//! summed up the later tree. So what only moved is no growth of the group that it came to.

use treelapse_diff::ChangeKind;
use treelapse_tree::{NodeId, Tree};

use super::{Told, growth::difference, totals::Totals};
use crate::{
    pair::Pair,
    wording::{amount, list},
};

/// A member with this share of the movement explains it, and its group does not.
const NEARLY_ALL: f64 = 0.9;
/// A group in which less than this share of the movement is left over only has members that offset
/// each other.
const LEAST_NET: f64 = 1.0 / 3.0;
/// A group with this share of all leaves is as good as the root, and tells the reader nothing.
const AS_THE_ROOT: f64 = 0.75;
/// A member that went against its group by this share of the group's difference is mentioned.
const NOTABLE: f64 = 0.2;

/// What happened to the values in a subtree.
#[derive(Clone, Copy, Debug, Default)]
struct Movement {
    /// The difference in the node's own part, if it existed before.
    own: f64,
    /// The sum of all differences.
    net: f64,
    /// The sum of their sizes.
    gross: f64,
    /// The part of `gross` that is in nodes which neither came nor went.
    lasting: f64,
    /// How many nodes have a difference.
    changed: u32,
}

impl Movement {
    fn add(&mut self, other: Self) {
        self.net += other.net;
        self.gross += other.gross;
        self.lasting += other.lasting;
        self.changed += other.changed;
    }

    fn of(net: f64) -> Self {
        Self { net, gross: net.abs(), changed: u32::from(net != 0.0), ..Self::default() }
    }
}

pub(super) fn tell(pair: &Pair<'_>, totals: &[Totals<'_>; 2]) -> Vec<Told> {
    let (tree, movements) = (pair.new.tree, movements(pair, totals));
    let mut told = Vec::new();
    let mut nodes = tree.nodes();
    while let Some(node) = nodes.next() {
        let Movement { own, net, .. } = movements[node.index()];
        if !tree.is_leaf(node) && explains(pair, &movements, node) {
            told.push(Told { node, difference: net, particulars: parts(pair, &movements, node) });
            nodes.nth(tree.subtree_size(node) as usize - 2);
        } else if own != 0.0 {
            told.push(Told { node, difference: own, particulars: String::new() });
        }
    }
    told
}

/// The movement in each subtree of the later tree.
fn movements(pair: &Pair<'_>, [olds, news]: &[Totals<'_>; 2]) -> Vec<Movement> {
    let new = news.tree;
    let mut movements = vec![Movement::default(); new.node_count()];
    let mut before: Vec<_> = new.nodes().map(|node| Some(olds.own(pair.old_of(node)?))).collect();
    for gone in pair.rows(ChangeKind::Removed).filter_map(|(_, change)| change.old) {
        let (value, mut heirs) = (olds.own(gone), pair.successors.of(gone));
        if let (Some(heir), None, true) = (heirs.next(), heirs.next(), value != 0.0) {
            *before[heir.node.index()].get_or_insert(0.0) += value;
        } else if let Some(place) = pair.old_anchor(gone) {
            movements[place.index()].add(Movement::of(-value));
        }
    }
    for node in new.nodes().rev() {
        let before = before[node.index()];
        let change = difference(before.unwrap_or(0.0), news.own(node));
        let own = if before.is_some() { change } else { 0.0 };
        let movement = &mut movements[node.index()];
        movement.add(Movement { lasting: own.abs(), ..Movement::of(change) });
        movement.own = own;
        let movement = *movement;
        if let Some(parent) = new.parent(node) {
            movements[parent.index()].add(movement);
        }
    }
    movements
}

/// Whether a group's change is its own: widely shared among its members, and mostly one way.
fn explains(pair: &Pair<'_>, movements: &[Movement], group: NodeId) -> bool {
    let (tree, all) = (pair.new.tree, movements[group.index()]);
    // What came or went is told with its value in its own finding.
    if 2.0 * all.lasting <= all.gross || pair.is_added(group) {
        return false;
    }
    let members = tree.children(group).map(|child| movements[child.index()]);
    let has_one_cause = members.clone().any(|member| member.gross >= NEARLY_ALL * all.gross);
    let is_wide = 2 * all.changed as usize > pair.new.leaves(group);
    let is_one_way =
        all.net.abs() >= LEAST_NET * members.map(|member| member.net.abs()).sum::<f64>();
    let is_as_root = pair.new.leaves(group) as f64 >= AS_THE_ROOT * pair.leaf_counts[1] as f64;
    !has_one_cause
        && is_wide
        && is_one_way
        && all.net != 0.0
        && (!is_as_root || is_in_proportion(tree, movements, group))
}

/// Whether the members all changed at nearly the group's rate, as they do with a change of unit.
fn is_in_proportion(tree: &Tree, movements: &[Movement], group: NodeId) -> bool {
    let value = |node| tree.value(node).unwrap_or(0.0);
    let net = movements[group.index()].net;
    let expected = |member| net * value(member) / value(group);
    let off =
        tree.children(group).map(|member| (movements[member.index()].net - expected(member)).abs());
    off.sum::<f64>() <= (1.0 - NEARLY_ALL) * net.abs()
}

/// The members that gave most to a group's difference, and the one that went most against it.
fn parts(pair: &Pair<'_>, movements: &[Movement], group: NodeId) -> String {
    let whole = movements[group.index()].net;
    let part = |node: NodeId| movements[node.index()].net / whole;
    let mut members: Vec<_> = pair.new.tree.children(group).collect();
    members.sort_by(|&a, &b| part(b).total_cmp(&part(a)));
    let told = |&node: &NodeId| {
        let net = movements[node.index()].net;
        format!("{} ({}{})", pair.new.title(node), if net > 0.0 { "+" } else { "" }, amount(net))
    };
    let mut text = match members[..] {
        [first, ..] if part(first) > 1.0 => format!(", driven by {}", told(&first)),
        [first, ..] if part(first) > 0.5 => format!(", most of it in {}", told(&first)),
        [first, second, ..] if part(second) > 0.0 => {
            let lead = if part(first) + part(second) > 0.5 { "most of it in" } else { "led by" };
            format!(", {lead} {}", list([first, second].iter().map(told)))
        }
        _ => String::new(),
    };
    if let Some(against) = members.last().filter(|&&last| part(last) <= -NOTABLE) {
        text += &format!(", despite {}", told(against));
    }
    text
}
