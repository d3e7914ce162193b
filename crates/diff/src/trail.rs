//! One node's history through a sequence.

use std::{borrow::Borrow, sync::Arc};

use treelapse_tree::{NodeId, Sequence, StepId, Tree};

use crate::{changes::Change, comparison::Diff, matching::Matching};

/// What one node is in each step of a sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trail {
    nodes: Vec<Option<NodeId>>,
}

/// Follows one node through steps that come one at a time, as a [`Trail`] does through a sequence.
/// It holds only the tree in which the node was last seen.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Follower {
    tree: Arc<Tree>,
    node: NodeId,
    /// Whether that tree is the latest.
    is_present: bool,
}

/// Which way a trail is being followed.
#[derive(Clone, Copy)]
enum Direction {
    Later,
    Earlier,
}

impl Trail {
    /// Follows a node of one step to the first and the last step, through moves and renames.
    ///
    /// `diffs` are those of [`diff_sequence`](crate::diff_sequence); the trail ends where they do.
    /// A node that vanished is taken up again where a node of its label or key appears, if a direct
    /// comparison of the two steps makes them partners. The cost is constant for a step that has
    /// the node, linear in the changes for one that lacks it, and that comparison for a return.
    pub fn follow(
        sequence: &Sequence,
        diffs: &[impl Borrow<Diff>],
        step: StepId,
        node: NodeId,
    ) -> Self {
        let mut nodes = vec![None; sequence.len()];
        if sequence.get(step).is_none_or(|start| node.index() >= start.tree().node_count()) {
            return Self { nodes };
        }
        nodes[step.index()] = Some(node);
        let mut trail = Self { nodes };
        let known = sequence.ids().take(diffs.len() + 1);
        if step.index() <= diffs.len() {
            let later = known.clone().skip(step.index() + 1);
            let later = later.map(|next| (next, diffs[next.index() - 1].borrow()));
            trail.extend(sequence, (step, node), later, Direction::Later);
            let earlier = known.take(step.index()).rev();
            let earlier = earlier.map(|next| (next, diffs[next.index()].borrow()));
            trail.extend(sequence, (step, node), earlier, Direction::Earlier);
        }
        trail
    }

    /// The node in this step, or `None` where it is absent.
    pub fn node_at(&self, step: StepId) -> Option<NodeId> {
        self.nodes.get(step.index()).copied().flatten()
    }

    /// The steps that have the node, in order, with the node in each.
    pub fn stops(&self) -> impl DoubleEndedIterator<Item = (StepId, NodeId)> + Clone {
        let steps = self.nodes.iter().enumerate();
        steps.filter_map(|(step, &node)| Some((StepId::new(step as u32), node?)))
    }

    /// What happened to the node from the step before to this one, by the diffs that were followed.
    pub fn changes_into(
        &self,
        step: StepId,
        diffs: &[impl Borrow<Diff>],
    ) -> impl Iterator<Item = Change> {
        let before = step.index().checked_sub(1);
        let diff = before.and_then(|before| diffs.get(before)).map(Borrow::borrow);
        let was = before.and_then(|before| *self.nodes.get(before)?);
        let changes: Vec<_> = match (diff, was, self.node_at(step)) {
            (Some(diff), _, Some(node)) => diff.changes_of_new(node).collect(),
            (Some(diff), Some(was), None) => diff.changes_of_old(was).collect(),
            _ => Vec::new(),
        };
        changes.into_iter()
    }

    /// Walks away from the start over steps, each given with the diff that is crossed to reach it.
    fn extend<'diff>(
        &mut self,
        sequence: &Sequence,
        (start, node): (StepId, NodeId),
        steps: impl Iterator<Item = (StepId, &'diff Diff)>,
        direction: Direction,
    ) {
        let mut follower = Follower::new(sequence[start].tree(), node);
        for (step, diff) in steps {
            self.nodes[step.index()] = follower.cross(diff, sequence[step].tree(), direction);
        }
    }
}

impl Follower {
    /// Starts at a node of a tree.
    pub fn new(tree: &Arc<Tree>, node: NodeId) -> Self {
        Self { tree: Arc::clone(tree), node, is_present: true }
    }

    /// The node in the next tree, given the diff from the latest tree to that.
    pub fn advance(&mut self, diff: &Diff, next: &Arc<Tree>) -> Option<NodeId> {
        self.cross(diff, next, Direction::Later)
    }

    fn cross(&mut self, diff: &Diff, tree: &Arc<Tree>, direction: Direction) -> Option<NodeId> {
        let found = if self.is_present {
            direction.partner(diff.matching(), self.node)
        } else {
            find_return((&self.tree, self.node), tree, diff, direction)
        };
        match found {
            Some(node) => *self = Self::new(tree, node),
            None => self.is_present = false,
        }
        found
    }
}

impl Direction {
    fn partner(self, matching: &Matching, node: NodeId) -> Option<NodeId> {
        match self {
            Self::Later => matching.new_of(node),
            Self::Earlier => matching.old_of(node),
        }
    }
}

/// The node as which a vanished one comes back in `tree`, which is reached by crossing `diff`.
fn find_return(
    (last_tree, last_node): (&Tree, NodeId),
    tree: &Tree,
    diff: &Diff,
    direction: Direction,
) -> Option<NodeId> {
    let (options, supports) = (diff.options(), diff.matching().supports);
    let name = options.name_of(last_tree.label(last_node));
    let key = last_tree.key(last_node);
    let appearing = diff.changes().iter().filter_map(|change| match direction {
        Direction::Later => change.new.filter(|_| change.old.is_none()),
        Direction::Earlier => change.old.filter(|_| change.new.is_none()),
    });
    let candidates: Vec<_> = appearing
        .filter(|&node| match key {
            Some(key) if tree.key(node) == Some(key) => true,
            _ if supports.is_clade(last_tree, last_node) => {
                supports.is_clade(tree, node)
                    && tree.subtree_size(node) == last_tree.subtree_size(last_node)
            }
            _ => options.name_of(tree.label(node)) == name,
        })
        .collect();
    if candidates.is_empty() {
        return None;
    }
    let matching = match direction {
        Direction::Later => Matching::new(last_tree, tree, options),
        Direction::Earlier => Matching::new(tree, last_tree, options),
    };
    direction.partner(&matching, last_node).filter(|node| candidates.contains(node))
}
