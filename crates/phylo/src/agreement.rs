//! Hanging an unrooted tree so that it agrees best with another.
//!
//! The best place is one from which the most clades are the other tree's. Where the trees conflict
//! near the root, several places are equal in that. Of those, the one wins from which the tips lie
//! most nearly as deep as in the other tree, since a tip that moved changes the depth of few others.

use std::ops::{Add, Sub};

use treelapse_diff::{DiffOptions, Matching};
use treelapse_tree::{BuildError, NodeId, Tree};

use crate::{
    rebuild::{Rebuilder, Rebuilt},
    reroot::{Part, Place, hang, top, two_children},
    rootedness::Mark,
    shared_tips::{Side, tip_pairs},
};

/// Over some tips: how many they are, and the sums of their differences in depth and of the squares.
#[derive(Clone, Copy, Debug, Default)]
struct Misfit {
    tips: f64,
    sum: f64,
    squares: f64,
}

impl Misfit {
    /// The squares around the mean, so that a tree that is shallower throughout is not pulled down.
    fn spread(self) -> f64 {
        self.squares * self.tips - self.sum * self.sum
    }

    /// The same tips, seen from one branch farther away.
    fn deeper(self) -> Self {
        let Self { tips, sum, squares } = self;
        Self { tips, sum: sum + tips, squares: squares + 2.0 * sum + tips }
    }
}

impl Add for Misfit {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let squares = self.squares + other.squares;
        Self { tips: self.tips + other.tips, sum: self.sum + other.sum, squares }
    }
}

impl Sub for Misfit {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { tips: -other.tips, sum: -other.sum, squares: -other.squares }
    }
}

/// The tree as an unrooted one, hung and ordered like the model, or without one much as it is written.
pub(crate) fn hang_like(
    tree: &Tree,
    model: Option<&Tree>,
    matching: &DiffOptions,
) -> Result<Rebuilt, BuildError> {
    let new = Rebuilder::new(tree, matching.inner_labels, Some(Mark::Unrooted));
    let pairs =
        model.map(|model| tip_pairs(model, tree, &Matching::of_leaves(model, tree, matching)));
    let mut hung = match model.zip(pairs).filter(|(_, pairs)| !pairs.is_empty()) {
        None => hang(new, Place::Node(first_fork(tree)), |_| 0.0)?,
        Some((model, pairs)) => {
            let [model, own] = Side::both([model, tree], &pairs);
            hang(new, best_place(&own, &model, &pairs), mean_rank(&own))?
        }
    };
    hung.tree.declare_unordered();
    Ok(hung)
}

/// The first node that is still one when the root is forgotten.
fn first_fork(tree: &Tree) -> NodeId {
    let top = top(tree);
    let halves = two_children(tree, top).into_iter().flatten();
    halves.into_iter().find(|&half| !tree.is_leaf(half)).unwrap_or(top)
}

/// The mean rank of a part's tips in the other tree. A part without shared tips comes last.
fn mean_rank(own: &Side<'_>) -> impl Fn(Part) -> f64 {
    let mut sums = vec![0_u64];
    for (position, &rank) in own.other_ranks.iter().enumerate() {
        sums.push(sums[position] + u64::from(rank));
    }
    move |part| {
        let (Part::Below(node) | Part::Outside(node)) = part;
        let run = own.run(node);
        let below = sums[run.end as usize] - sums[run.start as usize];
        let (sum, count) = match part {
            Part::Below(_) => (below, run.len()),
            Part::Outside(_) => (sums[own.count() as usize] - below, own.count() - run.len()),
        };
        if count == 0 { f64::INFINITY } else { sum as f64 / f64::from(count) }
    }
}

/// Scores every place in two passes. A model whose root has two children is met on a branch, and
/// any other at a node.
fn best_place(own: &Side<'_>, model: &Side<'_>, pairs: &[[NodeId; 2]]) -> Place {
    let (tree, top, model_top) = (own.tree, top(own.tree), top(model.tree));
    let wants_branch = two_children(model.tree, model_top).is_some();
    let halves = two_children(tree, top);
    let found = own.find_in(model);

    let mut below = vec![Misfit::default(); tree.node_count()];
    for &[partner, tip] in pairs {
        let depth = f64::from(model.tree.depth(partner) - model.tree.depth(model_top));
        below[tip.index()] = Misfit { tips: 1.0, sum: -depth, squares: depth * depth };
    }
    for node in tree.subtree(top).skip(1).rev() {
        let Some(parent) = tree.parent(node) else { continue };
        below[parent.index()] = below[parent.index()] + below[node.index()].deeper();
    }

    // By depth, for the node last seen there: the clades gained by hanging the tree from it rather
    // than from the top, and the misfit of all tips.
    let mut above = vec![(0_i64, below[top.index()]); tree.max_depth() as usize + 1];
    let mut best = None;
    let mut offer = |place, gain: i64, misfit: Misfit| {
        let score = (gain, -misfit.spread(), -misfit.squares);
        if best.is_none_or(|(best, _)| score > best) {
            best = Some((score, place));
        }
    };
    if halves.is_none() && !wants_branch {
        offer(Place::Node(top), 0, below[top.index()]);
    }
    for node in tree.subtree(top).skip(1) {
        let depth = tree.depth(node) as usize;
        let ((gain, whole), inside) = (above[depth - 1], below[node.index()]);
        let (outside, found) = (whole - inside.deeper(), found[node.index()]);
        // A top of two children is no node of the unrooted tree, and adds no branch to a path.
        let is_half = halves.is_some_and(|halves| halves.contains(&node));
        let beyond = if is_half { outside } else { outside.deeper() };
        let on_branch = gain + i64::from(found.outside && !is_half);
        let at_node = on_branch - i64::from(found.below);
        above[depth] = (at_node, inside + beyond);
        if wants_branch {
            offer(Place::Branch(node), on_branch, inside.deeper() + beyond);
        } else if !tree.is_leaf(node) {
            offer(Place::Node(node), at_node, inside + beyond);
        }
    }
    best.map_or(Place::Node(top), |(_, place)| place)
}
