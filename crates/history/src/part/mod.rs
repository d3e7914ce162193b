//! The part of each step that is looked at: the subtree of the focus, less what is excluded.

mod exclusion;
mod values;

use foldhash::HashSet;
use treelapse_diff::Part;
use treelapse_tree::{NodeId, Tree};

pub use self::exclusion::{Excluded, Exclusion, Unmatched};
pub(crate) use self::values::with_values_of_part;

/// The same part in a copy of the tree that was pruned, and perhaps hung anew. It is the smallest
/// subtree that has all of the part's tips which are left, less the other tips.
pub(crate) fn carried_over(part: &Part, tree: &Tree, pruned: &Tree) -> Part {
    let written: HashSet<_> = part.nodes().map(|node| tree.written_position(node)).collect();
    let is_inside = |&tip: &NodeId| written.contains(&pruned.written_position(tip));
    let (inside, outside): (Vec<_>, Vec<_>) = pruned.leaves().partition(is_inside);
    let top = inside.first().zip(inside.last()).and_then(|(&first, &last)| {
        std::iter::once(first)
            .chain(pruned.ancestors(first))
            .find(|&top| pruned.is_within(last, top))
    });
    Part::new(pruned, top, &outside)
}

/// A copy of a tree without the excluded nodes and the groups that they leave empty, for a picture
/// that cannot leave rows out. It is `None` if nothing is left.
#[doc(hidden)]
pub fn without_excluded(tree: &Tree, excluded: &Excluded) -> Option<Tree> {
    let part = Part::new(tree, Some(NodeId::ROOT), excluded.nodes());
    let mut copy =
        with_values_of_part(tree, &part, |_| false).pruned(|leaf| part.contains(leaf))?;
    let mut is_kept = vec![false; tree.node_count()];
    for node in tree.nodes().rev() {
        is_kept[node.index()] = match tree.is_leaf(node) {
            true => part.contains(node),
            false => tree.children(node).any(|child| is_kept[child.index()]),
        };
    }
    let kept = tree.nodes().filter(|node| is_kept[node.index()]);
    copy.set_written_positions(kept.map(|node| tree.written_position(node)));
    Some(copy)
}
