//! The values of a tree as they are within a part of it.

use treelapse_diff::Part;
use treelapse_findings::values_add_up;
use treelapse_tree::{NodeId, Tree};

/// A group's value and the sum of its members' may differ by this share and still be one amount.
/// Sums that were added up in another order do.
const ROUNDING: f64 = 1e-12;

/// A copy of the tree in which only the part's nodes have values, and those outside it that `crosses`
/// names: their partners are inside, and have to be compared with something. If the values add up, a
/// group's no longer includes what is excluded below it.
pub(crate) fn with_values_of_part(
    tree: &Tree,
    part: &Part,
    crosses: impl Fn(NodeId) -> bool,
) -> Tree {
    let mut copy = tree.clone();
    if !tree.has_values() {
        return copy;
    }
    let adds_up = part.left_out().len() > 0 && values_add_up(tree);
    let mut has_lost = vec![false; tree.node_count()];
    let sum_below =
        |tree: &Tree, node| tree.children(node).filter_map(|child| tree.value(child)).sum::<f64>();
    // Children come before their parents.
    for node in tree.nodes().rev() {
        let is_dropped = !part.contains(node) && !crosses(node);
        match tree.value(node) {
            Some(_) if is_dropped => copy.set_value(node, f64::NAN),
            Some(value) if adds_up && has_lost[node.index()] && part.contains(node) => {
                let own = Some(value - sum_below(tree, node))
                    .filter(|own| own.abs() > ROUNDING * value.abs());
                copy.set_value(node, own.unwrap_or(0.0) + sum_below(&copy, node));
            }
            _ => {}
        }
        if let Some(parent) = tree.parent(node) {
            has_lost[parent.index()] |= is_dropped || has_lost[node.index()];
        }
    }
    copy
}
