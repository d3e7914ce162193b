//! How long each branch of a phylogram is drawn.
//!
//! One fast lineage or a distant outgroup can squeeze all other branches into a few pixels. As in
//! print, such a branch is then drawn short, with a break in it and its length beside it.

use treelapse_tree::{NodeId, Tree};

/// Branches are broken only if half the inner ones are under this share of the tree's depth.
const CRAMPED: f64 = 0.02;
/// No more are broken than this, and each must widen the rest by this factor on average.
const MOST_BREAKS: usize = 5;
const GAIN_PER_BREAK: f64 = 1.12;
/// A broken branch is drawn at least this share of the tree's depth long, to hold its mark.
const BROKEN_SHARE: f64 = 0.09;
/// Tips this nearly level are dated, and a break would put them out of line.
const LEVEL: f64 = 0.95;
/// Among more branches than this, a break could not be seen.
const MOST_BRANCHES: usize = 2000;

/// The branches of a tree, parents first, and how long each is drawn.
pub(super) struct Lengths<'tree> {
    tree: &'tree Tree,
    branches: Vec<NodeId>,
    /// By node.
    drawn: Vec<f64>,
}

impl<'tree> Lengths<'tree> {
    /// `None` if most of the branches have no length.
    pub(super) fn new(tree: &'tree Tree, branches: Vec<NodeId>) -> Option<Self> {
        let measured = branches.iter().filter(|&&node| tree.length(node).is_some()).count();
        // Neighbour joining can give a branch a length a little below zero.
        let drawn = tree.nodes().map(|node| tree.length(node).unwrap_or(0.0).max(0.0));
        (2 * measured >= branches.len()).then(|| Self { tree, branches, drawn: drawn.collect() })
    }

    /// For each node, its distance from the top.
    pub(super) fn distances(&self) -> Vec<f64> {
        let mut distances = vec![0.0; self.drawn.len()];
        for &node in &self.branches {
            let above = self.tree.parent(node).map_or(0.0, |parent| distances[parent.index()]);
            distances[node.index()] = above + self.drawn[node.index()];
        }
        distances
    }

    /// Shortens the few branches that cramp the others, and returns them.
    pub(super) fn break_longest(&mut self) -> Vec<NodeId> {
        let Some((_, whole)) = self.farthest().filter(|&(_, depth)| self.is_cramped(depth)) else {
            return Vec::new();
        };
        let (true_lengths, mut tried) = (self.drawn.clone(), Vec::new());
        // How many breaks are best so far, the depth that they leave, and that with their price.
        let mut best = (0, whole, whole);
        while let Some((tip, _)) = self.farthest().filter(|_| tried.len() < MOST_BREAKS) {
            let path = self.tree.ancestors(tip).take_while(|above| *above >= self.branches[0]);
            let longest = path.fold(tip, |longest, node| {
                if self.drawn[node.index()] > self.drawn[longest.index()] { node } else { longest }
            });
            self.drawn[longest.index()] = 0.0;
            tried.push(longest);
            let depth = self.farthest().map_or(0.0, |(_, depth)| depth);
            let priced = depth * GAIN_PER_BREAK.powi(tried.len() as i32);
            if 0.0 < priced && priced < best.2 {
                best = (tried.len(), depth, priced);
            }
        }
        let stub = BROKEN_SHARE * best.1;
        tried.truncate(best.0);
        tried.retain(|node| true_lengths[node.index()] > 2.0 * stub);
        self.drawn = true_lengths;
        tried.iter().for_each(|node| self.drawn[node.index()] = stub);
        self.fill_room(&mut tried);
        tried.retain(|&node| Some(self.drawn[node.index()]) < self.tree.length(node));
        tried
    }

    /// Lets each broken branch grow as far as the tree's depth allows, so that it still looks long.
    fn fill_room(&mut self, broken: &mut [NodeId]) {
        broken.sort_unstable();
        for &node in broken.iter().rev() {
            let distances = self.distances();
            let reach = |top| {
                self.tree.subtree(top).map(|below| distances[below.index()]).fold(0.0, f64::max)
            };
            let grown = self.drawn[node.index()] + reach(NodeId::ROOT) - reach(node);
            self.drawn[node.index()] = grown.min(self.tree.length(node).unwrap_or(0.0));
        }
    }

    fn farthest(&self) -> Option<(NodeId, f64)> {
        let distances = Some(self).filter(|_| self.branches.len() <= MOST_BRANCHES)?.distances();
        let nodes = self.branches.iter().map(|&node| (node, distances[node.index()]));
        nodes.max_by(|left, right| left.1.total_cmp(&right.1))
    }

    fn is_cramped(&self, depth: f64) -> bool {
        let distances = self.distances();
        let (tips, inner): (Vec<NodeId>, Vec<_>) =
            self.branches.iter().partition(|&&node| self.tree.is_leaf(node));
        let short = inner.iter().filter(|node| self.drawn[node.index()] < CRAMPED * depth).count();
        2 * short > inner.len() && tips.iter().any(|tip| distances[tip.index()] < LEVEL * depth)
    }
}
