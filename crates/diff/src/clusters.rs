//! The clades of a tree as runs of its leaves, and the table of Day (1985) that finds one by its run.

use treelapse_tree::{NodeId, Tree};

/// Consecutive leaves, by their rank in a tree's order: from `start` up to but not including `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Run {
    /// The run that changes nothing when it is [joined](Self::join) to another.
    pub(crate) const NOTHING: Self = Self { start: u32::MAX, end: 0 };

    pub(crate) fn of_one(rank: u32) -> Self {
        Self { start: rank, end: rank + 1 }
    }

    pub(crate) fn len(self) -> u32 {
        self.end.saturating_sub(self.start)
    }

    pub(crate) fn contains(self, rank: u32) -> bool {
        self.start <= rank && rank < self.end
    }

    pub(crate) fn indices(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The shortest run that covers both.
    pub(crate) fn join(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// The order of some of a tree's leaves.
#[derive(Debug)]
pub(crate) struct LeafRanks<'tree> {
    tree: &'tree Tree,
    /// How many of the leaves come before each node, and how many there are.
    before: Vec<u32>,
}

impl<'tree> LeafRanks<'tree> {
    /// Ranks the leaves that pass. The test is put to each leaf once, in preorder.
    pub(crate) fn new(tree: &'tree Tree, mut keep: impl FnMut(NodeId) -> bool) -> Self {
        let mut before = Vec::with_capacity(tree.node_count() + 1);
        let mut count = 0;
        before.push(count);
        before.extend(tree.nodes().map(|node| {
            count += u32::from(tree.is_leaf(node) && keep(node));
            count
        }));
        Self { tree, before }
    }

    /// The ranked leaves in a node's subtree.
    #[inline]
    pub(crate) fn below(&self, node: NodeId) -> Run {
        let nodes = self.tree.subtree(node).positions();
        Run { start: self.before[nodes.start as usize], end: self.before[nodes.end as usize] }
    }

    /// Each distinct clade of two or more ranked leaves with the lowest node that has it, in preorder.
    pub(crate) fn clades(&self) -> Vec<(Run, NodeId)> {
        let inner_nodes = self.tree.node_count() - self.tree.leaf_count();
        // Each node is written, and kept by counting it. A branch on its size would be mispredicted.
        let (mut clades, mut count) = (vec![(Run::default(), NodeId::ROOT); inner_nodes + 1], 0);
        let mut last = Run::default();
        for node in self.tree.nodes() {
            let run = self.below(node);
            let is_clade = run.len() > 1;
            count -= usize::from(is_clade & (run == last));
            clades[count] = (run, node);
            count += usize::from(is_clade);
            last = if is_clade { run } else { last };
        }
        clades.truncate(count);
        clades
    }
}

/// For nested runs in preorder, the span of the ranks that their leaves have in another order.
/// A run is a run in that order too exactly if its span is as long as itself. Linear.
pub(crate) fn spans(runs: impl DoubleEndedIterator<Item = Run>, other_ranks: &[u32]) -> Vec<Run> {
    let mut spans = Vec::new();
    // The outermost runs seen so far with their spans, the leftmost on top.
    let mut inner: Vec<(Run, Run)> = Vec::new();
    for run in runs.rev() {
        let (mut span, mut next) = (Run::NOTHING, run.start);
        while next < run.end {
            let (passed, covered) = inner
                .pop_if(|child| child.0.start == next)
                .unwrap_or_else(|| (Run::of_one(next), Run::of_one(other_ranks[next as usize])));
            (span, next) = (span.join(covered), passed.end);
        }
        inner.push((run, span));
        spans.push(span);
    }
    spans.reverse();
    spans
}

/// Finds a run among nested runs in constant time.
#[derive(Debug)]
pub(crate) struct RunTable {
    /// For each rank, the longest run that starts there, as its end and its position in the list.
    by_start: Vec<(u32, u32)>,
    /// The other runs by their end, as start and position. Each is a proper prefix of a longer run,
    /// so no two share an end.
    by_end: Vec<(u32, u32)>,
}

impl RunTable {
    const EMPTY: (u32, u32) = (u32::MAX, 0);

    /// Indexes distinct runs of so many leaves. Each run must come before those within it.
    pub(crate) fn new(runs: impl Iterator<Item = Run>, leaves: usize) -> Self {
        let (mut by_start, mut by_end) = (vec![Self::EMPTY; leaves], vec![Self::EMPTY; leaves + 1]);
        for (run, position) in runs.zip(0..) {
            match &mut by_start[run.start as usize] {
                slot @ &mut Self::EMPTY => *slot = (run.end, position),
                _ => by_end[run.end as usize] = (run.start, position),
            }
        }
        Self { by_start, by_end }
    }

    /// The position of a run in the list that was indexed.
    #[inline]
    pub(crate) fn find(&self, run: Run) -> Option<usize> {
        match (self.by_start[run.start as usize], self.by_end[run.end as usize]) {
            ((end, position), _) if end == run.end => Some(position as usize),
            (_, (start, position)) if start == run.start => Some(position as usize),
            _ => None,
        }
    }
}
