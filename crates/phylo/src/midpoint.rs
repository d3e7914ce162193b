//! The point halfway between the two tips that are farthest apart.

use treelapse_tree::{NodeId, Step};

use crate::{
    error::PhyloError,
    reroot::{Place, top},
};

/// A midpoint within this share of the longest path from a node is at that node.
const ROUNDING: f64 = 1e-12;

/// Where the step's tree has its midpoint. Linear.
pub(crate) fn midpoint(step: &Step) -> Result<Place, PhyloError> {
    let tree = step.tree();
    let top = top(tree);
    let branches = || tree.subtree(top).skip(1);
    let refusal = |branches| PhyloError::NoLengths { step: step.name().to_owned(), branches };
    if let missing @ 1.. = branches().filter(|&node| tree.length(node).is_none()).count() {
        return Err(refusal(missing));
    }
    // Neighbour joining can give a branch a length a little below zero.
    let length = |node| tree.length(node).unwrap_or(0.0).max(0.0);

    // For each node, the distance to its farthest tip and the child that leads there.
    let mut farthest: Vec<Option<(f64, NodeId)>> = vec![None; tree.node_count()];
    let reach = |way: Option<(f64, NodeId)>| way.map_or(0.0, |(distance, _)| distance);
    let (mut longest, mut apex) = (0.0, top);
    for node in branches().rev() {
        let Some(parent) = tree.parent(node) else { continue };
        let own = reach(farthest[node.index()]) + length(node);
        let other = farthest[parent.index()];
        if other.is_some() && own + reach(other) > longest {
            (longest, apex) = (own + reach(other), parent);
        }
        if other.is_none() || own >= reach(other) {
            farthest[parent.index()] = Some((own, node));
        }
    }
    if longest == 0.0 && !tree.is_leaf(top) {
        return Err(refusal(branches().len()));
    }

    // The midpoint lies on the longer of the path's two arms.
    let (half, slack) = (longest / 2.0, longest * ROUNDING);
    let mut node = apex;
    while let Some((distance, child)) = farthest[node.index()] {
        let rest = reach(farthest[child.index()]);
        if distance <= half + slack {
            break;
        } else if rest < half - slack {
            return Ok(Place::Above(child, half - rest));
        }
        node = child;
    }
    Ok(Place::Node(node))
}
