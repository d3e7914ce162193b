//! Which nodes explain a change of values that do not add up, such as means.

use treelapse_tree::NodeId;

use super::{Told, growth::difference};
use crate::pair::Pair;

/// A group explains its change if most of its members changed the same way, by at least half as
/// much. Below it, only a node that went the other way, or more than twice as far, is told again.
pub(super) fn tell(pair: &Pair<'_>) -> Vec<Told> {
    let tree = pair.new.tree;
    let change = |node: NodeId| {
        Some(difference(pair.old.tree.value(pair.old_of(node)?)?, tree.value(node)?))
    };
    let mut told = Vec::new();
    // For each node, the difference that was told at it or nearest above it.
    let mut explained = vec![0.0; tree.node_count()];
    for node in tree.nodes() {
        let above = tree.parent(node).map_or(0.0, |parent| explained[parent.index()]);
        explained[node.index()] = above;
        let Some(own) = change(node).filter(|&own| own != 0.0) else { continue };
        let members = tree.children(node).filter_map(change);
        let alike = members.clone().filter(|member| member / own >= 0.5).count();
        let is_general = 2 * alike > members.clone().count();
        let is_its_own = members.clone().all(|member| member == 0.0);
        if (is_general || is_its_own) && (own - above).abs() > above.abs() {
            explained[node.index()] = own;
            told.push(Told { node, difference: own, particulars: String::new() });
        }
    }
    told
}
