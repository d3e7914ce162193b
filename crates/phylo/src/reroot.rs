//! Hanging a tree from another place.

use treelapse_tree::{BuildError, NodeId, Tree};

use crate::rebuild::{Branch, Rebuilder, Rebuilt};

/// Where a tree is hung from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    /// An inner node.
    Node(NodeId),
    /// The middle of the branch above a node.
    Branch(NodeId),
    /// So far above a node, on its branch.
    Above(NodeId, f64),
}

/// The tips on one side of the branch above a node of the old tree.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    Below(NodeId),
    Outside(NodeId),
}

/// A node that waits to be added.
#[derive(Clone, Copy, Debug)]
struct Visit {
    node: NodeId,
    /// The neighbour that is now above it.
    from: Option<NodeId>,
    branch: Branch,
    part: Part,
    depth: u32,
}

/// The first node from the root down that has not just one child. The nodes above it part nothing,
/// and would be left dangling as tips if the root moved.
pub(crate) fn top(tree: &Tree) -> NodeId {
    let forks = |&node: &NodeId| tree.children(node).take(2).count() != 1;
    tree.nodes().find(forks).unwrap_or(NodeId::ROOT)
}

/// The node's children, if there are exactly two.
pub(crate) fn two_children(tree: &Tree, node: NodeId) -> Option<[NodeId; 2]> {
    let mut children = tree.children(node);
    let pair = [children.next()?, children.next()?];
    children.next().is_none().then_some(pair)
}

/// Hangs a tree from a place at or below its [`top`], with each node's children sorted by a key.
/// An old root of two is only a point on a branch, and goes.
pub(crate) fn hang(
    mut new: Rebuilder<'_>,
    place: Place,
    order: impl Fn(Part) -> f64,
) -> Result<Rebuilt, BuildError> {
    let tree = new.tree;
    let top = top(tree);
    let place = match place {
        // The tree is rooted on this branch already, and keeps the lengths of its two parts.
        Place::Branch(node) if two_children(tree, top).is_some_and(|two| two.contains(&node)) => {
            Place::Node(top)
        }
        other => other,
    };
    let halves = two_children(tree, top).filter(|_| place != Place::Node(top));
    let below = |node, from, depth| Visit {
        node,
        from,
        branch: Branch::above(tree, node),
        part: Part::Below(node),
        depth,
    };
    let across = |new: &Rebuilder<'_>, node: NodeId, depth| {
        let own = Branch::above(tree, node);
        let (beyond, branch) = match halves {
            Some([first, second]) if node == first || node == second => {
                let sibling = if node == first { second } else { first };
                (sibling, new.joined(own, Branch::above(tree, sibling)))
            }
            _ => (tree.parent(node).filter(|_| node != top)?, own),
        };
        Some(Visit { node: beyond, from: Some(node), branch, part: Part::Outside(node), depth })
    };

    let mut pending = Vec::new();
    let sort_from = |pending: &mut Vec<Visit>, first: usize| {
        pending[first..].sort_by(|left, right| order(left.part).total_cmp(&order(right.part)));
        pending[first..].reverse();
    };
    match place {
        Place::Node(node) if node == NodeId::ROOT => pending.push(below(node, None, 0)),
        Place::Node(node) => {
            pending.push(Visit { branch: Branch::default(), ..below(node, None, 0) })
        }
        Place::Branch(node) | Place::Above(node, _) => {
            let mut far = across(&new, node, 1).ok_or(BuildError::NotATree)?;
            let mut near = Visit { branch: far.branch, ..below(node, Some(far.node), 1) };
            let whole = far.branch.length;
            near.branch.length = match place {
                Place::Above(_, distance) => Some(distance),
                _ => whole.map(|length| length / 2.0),
            };
            far.branch.length = whole.zip(near.branch.length).map(|(whole, near)| whole - near);
            new.add(None, 0, Branch::default());
            pending.extend([near, far]);
            sort_from(&mut pending, 0);
        }
    }
    while let Some(Visit { node, from, branch, depth, .. }) = pending.pop() {
        new.add(Some(node), depth, branch);
        let first = pending.len();
        let children = tree.children(node).map(|child| below(child, Some(node), depth + 1));
        let neighbours = children.chain(across(&new, node, depth + 1));
        pending.extend(neighbours.filter(|visit| Some(visit.node) != from));
        sort_from(&mut pending, first);
    }
    if halves.is_some() || top != NodeId::ROOT {
        new.name_root_after(NodeId::ROOT);
    }
    new.finish()
}
