//! A tree that can be edited, for making a later version with known changes.

use fastrand::Rng;
use treelapse_tree::{Tree, TreeBuilder};

/// An editable tree. Nodes are numbered by their preorder position in the original, and added ones
/// after those. Edits are plain and slow: they cost the depth and the number of siblings.
#[derive(Clone, Debug)]
pub struct Draft {
    /// The label of each node.
    pub labels: Vec<String>,
    /// The children of each node, which may be rearranged.
    pub children: Vec<Vec<usize>>,
    parents: Vec<Option<usize>>,
}

impl Draft {
    /// A copy of a tree's shape and labels.
    pub fn of(tree: &Tree) -> Self {
        let children = |node| tree.children(node).map(|child| child.index()).collect();
        Self {
            labels: tree.nodes().map(|node| tree.label(node).to_owned()).collect(),
            children: tree.nodes().map(children).collect(),
            parents: tree.nodes().map(|node| Some(tree.parent(node)?.index())).collect(),
        }
    }

    /// The node above this one. The root and detached nodes have none.
    pub fn parent(&self, node: usize) -> Option<usize> {
        self.parents[node]
    }

    /// Whether `node` is `top` or lies below it.
    pub fn is_within(&self, node: usize, top: usize) -> bool {
        std::iter::successors(Some(node), |&at| self.parents[at]).any(|at| at == top)
    }

    /// Adds a leaf as the last child of `parent`.
    pub fn add(&mut self, parent: usize, label: &str) -> usize {
        let node = self.labels.len();
        self.labels.push(label.to_owned());
        self.children.push(Vec::new());
        self.parents.push(None);
        self.move_under(node, parent);
        node
    }

    /// Takes a subtree out of the tree.
    pub fn detach(&mut self, node: usize) {
        if let Some(parent) = self.parents[node].take() {
            self.children[parent].retain(|&child| child != node);
        }
    }

    /// Makes a subtree the last child of `parent`.
    pub fn move_under(&mut self, node: usize, parent: usize) {
        self.detach(node);
        self.parents[node] = Some(parent);
        self.children[parent].push(node);
    }

    /// Puts a subtree in the place of another, which is detached and must not be the root.
    pub fn replace(&mut self, node: usize, by: usize) {
        self.detach(by);
        let parent = self.parents[node].take().expect("the root has no place to take");
        self.parents[by] = Some(parent);
        let place = self.children[parent].iter_mut().find(|child| **child == node);
        *place.expect("a node is among its parent's children") = by;
    }

    /// In a binary tree, prunes a random clade with its joint and grafts them onto another branch.
    /// Returns whether the two random picks allowed that.
    pub fn regraft(&mut self, rng: &mut Rng) -> bool {
        let (clade, target) = (rng.usize(1..self.labels.len()), rng.usize(1..self.labels.len()));
        let joint = self.parents[clade].unwrap_or(0);
        let sibling = self.children[joint].iter().copied().find(|&child| child != clade);
        let is_possible = joint != 0 && target != joint && !self.is_within(target, clade);
        let Some(sibling) = sibling.filter(|&sibling| is_possible && sibling != target) else {
            return false;
        };
        self.replace(joint, sibling);
        self.replace(target, joint);
        self.move_under(target, joint);
        true
    }

    /// Adds, removes, moves or renames so many random nodes. Only leaves are removed.
    pub fn edit(&mut self, rng: &mut Rng, edits: usize) {
        for _ in 0..edits {
            let (node, other) = (rng.usize(..self.labels.len()), rng.usize(..self.labels.len()));
            match rng.u8(..4) {
                0 => _ = self.add(node, &format!("new{}", rng.u32(..))),
                1 if self.children[node].is_empty() => self.detach(node),
                2 if self.is_within(other, 0) && !self.is_within(other, node) => {
                    self.move_under(node, other);
                }
                3 => self.labels[node].push('x'),
                _ => {}
            }
        }
    }

    /// The nodes that are still in the tree, in preorder, each with its depth.
    pub fn preorder(&self) -> Vec<(usize, u32)> {
        let (mut order, mut pending) = (Vec::new(), vec![(0, 0)]);
        while let Some((node, depth)) = pending.pop() {
            order.push((node, depth));
            pending.extend(self.children[node].iter().rev().map(|&child| (child, depth + 1)));
        }
        order
    }

    /// The tree as it now is.
    pub fn tree(&self) -> Tree {
        let mut builder = TreeBuilder::new();
        for (node, depth) in self.preorder() {
            builder.close_to(depth);
            builder.open(&self.labels[node]);
        }
        crate::shapes::finish(builder)
    }
}
