//! Dividing many like changes among the few groups in which they crowd.
//!
//! This is the tree-based scan statistic of Kulldorff, Fang and Walsh (2003): of all subtrees, take
//! the one whose density of changes is least likely to be that of the rest, and repeat. Changes
//! that are spread evenly over a group therefore stay together, however many subgroups it has.

use std::ops::Range;

use treelapse_tree::{NodeId, Tree};

use crate::{
    side::Side,
    wording::{number, was},
};

/// A group holds "nearly all" of some nodes with this share of them.
const NEARLY_ALL: f64 = 0.9;
/// More spots would be a list again. This also bounds the time.
const MOST_SPOTS: usize = 12;
/// A spot needs this share of all the changes, and this many.
const LEAST_SHARE: f64 = 0.02;
const LEAST_CHANGES: usize = 3;
/// The logarithm of the likelihood ratio that a spot needs. Chance seldom reaches it.
const LEAST_SURPRISE: f64 = 8.0;
/// A spot in which not nearly everything changed must be this many times as dense in changes as
/// the whole tree. If it has `MAJOR_SHARE` of them, being that much denser than the rest will do.
const LEAST_CONTRAST: f64 = 4.0;
const MAJOR_SHARE: f64 = 0.15;

/// Some of the changed nodes, which are told together.
#[derive(Clone, Debug)]
pub(super) struct Spot {
    /// Their positions among all the changed nodes, ascending.
    pub(super) members: Vec<usize>,
    /// The most specific node that holds nearly all of them. It may be one of them.
    pub(super) holder: NodeId,
    /// The holders of the other spots within it, of which these are only the rest.
    pub(super) apart: Vec<NodeId>,
}

impl Spot {
    /// Such as `12 leaves were added to conifer`, from `12 leaves`, `added` and `to`. `nodes` are
    /// those that were counted first.
    pub(super) fn headline(
        &self,
        side: &Side<'_>,
        nodes: &[NodeId],
        [count, verb, preposition]: [&str; 3],
    ) -> String {
        let place = side.place(preposition, Some(self.holder));
        let inside = within(side.tree, nodes, self.holder).len();
        let part = if inside < nodes.len() {
            format!(", {} of them", number(inside))
        } else {
            String::new()
        };
        format!("{count} {} {verb}{part}{place}", was(self.members.len()))
    }

    /// Such as ` (not counting conifer)`, or nothing if the spot has all that its holder has.
    pub(super) fn caveat(&self, side: &Side<'_>) -> String {
        match self.apart[..] {
            [] => String::new(),
            _ => format!(" (not counting {})", side.names(&self.apart)),
        }
    }
}

/// Divides nodes that are in preorder. Each is in exactly one spot.
pub(super) fn find(tree: &Tree, nodes: &[NodeId]) -> Vec<Spot> {
    let least = LEAST_CHANGES.max((LEAST_SHARE * nodes.len() as f64) as usize);
    let mut candidates = branchings(tree, nodes);
    candidates.retain(|&group| within(tree, nodes, group).len() >= least);

    let whole = Density { changed: nodes.len() as f64, room: tree.node_count() as f64 };
    let (mut spots, mut taken) = (Vec::new(), Vec::<NodeId>::new());
    let mut members: Vec<_> = (0..nodes.len()).collect();
    while !members.is_empty() {
        let rest: Vec<_> = members.iter().map(|&member| nodes[member]).collect();
        // The nodes of a subtree that no spot has yet.
        let room = |group| {
            let inside = taken.iter().filter(|&&spot| tree.is_within(spot, group));
            tree.subtree_size(group) - inside.map(|&spot| tree.subtree_size(spot)).sum::<u32>()
        };
        let rest_of_tree = Density { changed: rest.len() as f64, room: room(NodeId::ROOT).into() };
        let scored = candidates.iter().filter_map(|&group| {
            let changed = Some(within(tree, &rest, group).len()).filter(|&count| count >= least)?;
            let inside = Density { changed: changed as f64, room: room(group).into() };
            Some((group, inside.surprise(rest_of_tree, whole)?))
        });
        let best = scored.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| spots.len() < MOST_SPOTS);
        let group = best.map_or(NodeId::ROOT, |(group, _)| group);
        let range = within(tree, &rest, group);
        let holder = holder(tree, &rest[range.clone()]);
        let apart = spots.iter().map(|spot: &Spot| spot.holder);
        let apart = apart.filter(|&other| tree.is_within(other, holder)).collect();
        spots.push(Spot { members: members.drain(range).collect(), holder, apart });
        taken.retain(|&spot| !tree.is_within(spot, group));
        taken.push(group);
    }
    spots
}

#[derive(Clone, Copy, Debug)]
struct Density {
    changed: f64,
    room: f64,
}

impl Density {
    /// The log-likelihood of the changes, if each node had the same chance of one.
    fn likelihood(self) -> f64 {
        let term = |count: f64| if count > 0.0 { count * (count / self.room).ln() } else { 0.0 };
        term(self.changed) + term(self.room - self.changed)
    }

    fn is_denser_than(self, other: Self) -> bool {
        self.changed * other.room >= LEAST_CONTRAST * other.changed * self.room
    }

    /// How much better a density of its own explains this part of what is `left` of the `whole`
    /// tree, if that makes it a spot.
    fn surprise(self, left: Self, whole: Self) -> Option<f64> {
        let outside = Self { changed: left.changed - self.changed, room: left.room - self.room };
        let stands_out = self.changed >= NEARLY_ALL * self.room
            || self.is_denser_than(whole)
            || self.is_denser_than(outside) && self.changed >= MAJOR_SHARE * whole.changed;
        let surprise = self.likelihood() + outside.likelihood() - left.likelihood();
        (stands_out && surprise >= LEAST_SURPRISE).then_some(surprise)
    }
}

/// Which of the nodes, in preorder, lie in a subtree.
pub(super) fn within(tree: &Tree, nodes: &[NodeId], top: NodeId) -> Range<usize> {
    let Range { start, end } = tree.subtree(top).positions();
    nodes.partition_point(|node| node.get() < start)..nodes.partition_point(|node| node.get() < end)
}

/// The common ancestors of neighbours in preorder, which are those of all pairs. The climbs never
/// pass the same node twice.
fn branchings(tree: &Tree, nodes: &[NodeId]) -> Vec<NodeId> {
    let common =
        |pair: &[NodeId]| tree.ancestors(pair[1]).find(|&above| tree.is_within(pair[0], above));
    let mut found: Vec<_> = nodes.windows(2).filter_map(common).collect();
    found.sort_unstable();
    found.dedup();
    found
}

/// The most specific node that holds nearly all of some nodes in preorder.
pub(super) fn holder(tree: &Tree, nodes: &[NodeId]) -> NodeId {
    // Whatever holds more than half of them holds the middle one.
    let Some(&middle) = nodes.get(nodes.len() / 2) else { return NodeId::ROOT };
    let holds = |&group: &NodeId| {
        within(tree, nodes, group).len() as f64 >= NEARLY_ALL * nodes.len() as f64
    };
    std::iter::once(middle).chain(tree.ancestors(middle)).find(holds).unwrap_or(NodeId::ROOT)
}
