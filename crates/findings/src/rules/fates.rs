//! What became of a node that is gone, judged by its successors.

use treelapse_diff::{Evidence, Successor};
use treelapse_tree::NodeId;

use crate::pair::Pair;

/// With this share of its members in one place, a group went there, and the others are strays.
const NEARLY_WHOLE: f64 = 0.8;
/// With this share of its members in new groups, a group was split and not scattered.
const MOSTLY: f64 = 2.0 / 3.0;
/// A group of which fewer members live on was removed, and those few were only saved from it.
const LEAST_SURVIVING: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// Nothing of it lives on, or too little to speak of.
    Removed,
    /// It only wrapped this child, which is gone too, and shares its fate.
    Wrapper(NodeId),
    /// It goes on within this later node.
    Into(NodeId),
    Split,
    Dissolved,
}

/// Whether the publisher says that this is a successor. If not, the members went there.
pub(super) fn is_stated(heir: &Successor) -> bool {
    heir.evidence == Evidence::Record
}

/// Whether an earlier node has a partner or another successor.
pub(super) fn lives_on(pair: &Pair<'_>, node: NodeId) -> bool {
    pair.new_of(node).is_some() || pair.successors.of(node).next().is_some()
}

/// The members of a group that [live on](lives_on).
pub(super) fn survivors(pair: &Pair<'_>, group: NodeId) -> Vec<NodeId> {
    pair.old.tree.children(group).filter(|&member| lives_on(pair, member)).collect()
}

pub(super) fn of(pair: &Pair<'_>, gone: NodeId) -> Fate {
    let heirs = pair.successors.of(gone);
    let main = heirs.clone().next();
    if let Some(main) = main.filter(is_stated) {
        return if heirs.count() == 1 { Fate::Into(main.node) } else { Fate::Split };
    }
    if main.is_none() && pair.moves_from(gone).is_empty() {
        return Fate::Removed;
    }
    let (members, surviving) = (pair.old.tree.children(gone), survivors(pair, gone));
    let surviving_leaves: usize = surviving.iter().map(|&member| pair.old.leaves(member)).sum();
    let is_few = |part: usize, whole: usize| (part as f64) < LEAST_SURVIVING * whole as f64;
    if is_few(surviving.len(), members.count()) && is_few(surviving_leaves, pair.old.leaves(gone)) {
        return Fate::Removed;
    }
    // Members may go on although the record gives their group no successor.
    let Some(main) = main else { return Fate::Dissolved };
    if let [only] = surviving[..]
        && pair.new_of(only).is_none()
    {
        return Fate::Wrapper(only);
    }
    let place = pair.old_anchor(gone);
    let went_up = place.map_or(main.node == NodeId::ROOT && !pair.is_added(main.node), |place| {
        pair.new.tree.is_within(place, main.node)
    });
    let in_new_groups: f64 =
        heirs.filter(|heir| pair.is_added(heir.node)).map(|heir| heir.share).sum();
    let is_only_new_group = in_new_groups <= main.share || !pair.is_added(main.node);
    match main.share {
        _ if went_up => Fate::Dissolved,
        NEARLY_WHOLE.. if is_only_new_group => Fate::Into(main.node),
        _ if in_new_groups >= MOSTLY && pair.successors.of(gone).count() > 1 => Fate::Split,
        _ => Fate::Dissolved,
    }
}
