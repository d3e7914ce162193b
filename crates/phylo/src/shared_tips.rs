//! Two trees seen through the tips that both have, and the clades that they then share.
//!
//! In a tree's own order, the shared tips below a node are a run of ranks. A set of tips is a clade
//! of the other tree exactly if its ranks there are unbroken and some node has that run (Day 1985).

use treelapse_diff::Matching;
use treelapse_tree::{NodeId, Tree};

/// Consecutive ranks, from `start` up to but not including `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Run {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Run {
    pub(crate) const NONE: Self = Self { start: u32::MAX, end: 0 };

    pub(crate) fn len(self) -> u32 {
        self.end.saturating_sub(self.start)
    }

    pub(crate) fn contains(self, rank: u32) -> bool {
        (self.start..self.end).contains(&rank)
    }

    pub(crate) fn around(rank: u32) -> Self {
        Self { start: rank, end: rank + 1 }
    }

    pub(crate) fn cover(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// One of the two trees.
#[derive(Debug)]
pub(crate) struct Side<'tree> {
    pub(crate) tree: &'tree Tree,
    /// How many shared tips come before each node, and at the end how many there are.
    before: Vec<u32>,
    /// For each shared tip in this tree's order, its rank in the other's.
    pub(crate) other_ranks: Vec<u32>,
}

/// Whether the tips on either side of a node's branch are a clade of the other tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Found {
    pub(crate) below: bool,
    pub(crate) outside: bool,
}

/// The tips of an earlier tree that are tips of a later one too, with their partners.
pub(crate) fn tip_pairs(old: &Tree, new: &Tree, matching: &Matching) -> Vec<[NodeId; 2]> {
    let pairs = old.leaves().filter_map(|tip| Some([tip, matching.new_of(tip)?]));
    pairs.filter(|&[tip, partner]| new.is_leaf(partner) && !old.label(tip).is_empty()).collect()
}

impl<'tree> Side<'tree> {
    /// Both sides, from pairs of tips in any order.
    pub(crate) fn both(trees: [&'tree Tree; 2], pairs: &[[NodeId; 2]]) -> [Self; 2] {
        let mut sides = [0, 1].map(|side| {
            let mut before = vec![0; trees[side].node_count() + 1];
            for pair in pairs {
                before[pair[side].index() + 1] = 1;
            }
            let mut count = 0;
            for entry in &mut before {
                count += *entry;
                *entry = count;
            }
            Self { tree: trees[side], before, other_ranks: vec![0; pairs.len()] }
        });
        for pair in pairs {
            let ranks = [0, 1].map(|side| sides[side].before[pair[side].index()]);
            sides[0].other_ranks[ranks[0] as usize] = ranks[1];
            sides[1].other_ranks[ranks[1] as usize] = ranks[0];
        }
        sides
    }

    /// How many tips are shared.
    pub(crate) fn count(&self) -> u32 {
        self.other_ranks.len() as u32
    }

    /// The shared tips below a node.
    #[inline]
    pub(crate) fn run(&self, node: NodeId) -> Run {
        let nodes = self.tree.subtree(node).positions();
        Run { start: self.before[nodes.start as usize], end: self.before[nodes.end as usize] }
    }

    /// The shared tips, in order.
    pub(crate) fn tips(&self) -> impl Iterator<Item = NodeId> {
        self.tree.leaves().filter(|&tip| self.run(tip).len() == 1)
    }

    /// For each node, which sides of its branch are clades of the other tree. Linear.
    pub(crate) fn find_in(&self, other: &Self) -> Vec<Found> {
        let clades = Clades::of(other);
        let covers = |ranks: &mut dyn Iterator<Item = &u32>| {
            let mut covers = Vec::with_capacity(self.other_ranks.len() + 1);
            covers.push(Run::NONE);
            let mut cover = Run::NONE;
            for &rank in ranks {
                cover = cover.cover(Run::around(rank));
                covers.push(cover);
            }
            covers
        };
        let of_first = covers(&mut self.other_ranks.iter());
        let of_last = covers(&mut self.other_ranks.iter().rev());

        let mut found = vec![Found::default(); self.tree.node_count()];
        // By depth: the cover of the nodes there whose parent is still to come.
        let mut waiting = vec![Run::NONE; self.tree.max_depth() as usize + 2];
        for node in self.tree.nodes().rev() {
            let (run, depth) = (self.run(node), self.tree.depth(node) as usize);
            let mut below = std::mem::replace(&mut waiting[depth + 1], Run::NONE);
            if run.len() == 1 {
                below = Run::around(self.other_ranks[run.start as usize]);
            }
            waiting[depth] = waiting[depth].cover(below);
            let after = (self.count() - run.end) as usize;
            let outside = of_first[run.start as usize].cover(of_last[after]);
            found[node.index()] = Found {
                below: below.len() == run.len() && clades.has(below),
                outside: outside.len() == self.count() - run.len() && clades.has(outside),
            };
        }
        found
    }
}

/// The runs of a tree's nodes, to be looked up in constant time.
///
/// Runs are nested or apart. So a run is the longest that starts where it does, or else the
/// longest that ends where it does, unless it lies strictly within its parent's, and then it is both.
struct Clades {
    longest_from: Vec<u32>,
    longest_to: Vec<u32>,
}

impl Clades {
    fn of(side: &Side<'_>) -> Self {
        let ranks = side.count() as usize + 1;
        let (mut longest_from, mut longest_to) = (vec![0; ranks], vec![u32::MAX; ranks]);
        for Run { start, end } in side.tree.nodes().map(|node| side.run(node)) {
            longest_from[start as usize] = end.max(longest_from[start as usize]);
            longest_to[end as usize] = start.min(longest_to[end as usize]);
        }
        Self { longest_from, longest_to }
    }

    #[inline]
    fn has(&self, run: Run) -> bool {
        run.len() > 0
            && (self.longest_from[run.start as usize] == run.end
                || self.longest_to[run.end as usize] == run.start)
    }
}
