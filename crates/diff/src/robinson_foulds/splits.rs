//! The distinct non-trivial splits of a tree, and how many two trees have in common.

use treelapse_tree::choice;

use crate::clusters::{Run, RunTable, spans};

choice! {
    /// Whether the place of the root matters to a [`SplitDistance`](super::SplitDistance).
    pub enum Rooting {
        /// It does not: the non-trivial splits of the leaves in two are compared.
        Unrooted = "unrooted",
        /// It does: the clades of at least two and not all leaves are compared.
        Rooted = "rooted",
    }
}

/// The splits of some of a tree's leaves, each as the run of the leaves on one of its sides.
#[derive(Debug)]
pub(super) struct Splits {
    /// Nested or apart, in preorder.
    pub(super) runs: Vec<Run>,
    pub(super) leaf_count: u32,
    rooting: Rooting,
}

impl Splits {
    /// Those of a tree's clades, on the leaves that are kept. `is_kept` has an entry for each leaf.
    pub(super) fn among(clades: &[Run], is_kept: &[bool], rooting: Rooting) -> Self {
        let mut before = Vec::with_capacity(is_kept.len() + 1);
        let mut count = 0;
        before.push(count);
        before.extend(is_kept.iter().map(|&is_kept| {
            count += u32::from(is_kept);
            count
        }));
        let narrowed =
            |run: &Run| Run { start: before[run.start as usize], end: before[run.end as usize] };
        let mut runs: Vec<_> = clades.iter().map(narrowed).filter(|run| run.len() > 1).collect();
        runs.dedup();
        Self::new(runs, count, rooting)
    }

    /// From the distinct clades of so many leaves, in preorder.
    pub(super) fn new(mut runs: Vec<Run>, leaf_count: u32, rooting: Rooting) -> Self {
        let least_outside = if rooting == Rooting::Rooted { 1 } else { 2 };
        runs.retain(|run| leaf_count - run.len() >= least_outside);
        // The two sides of a root with two children are one split.
        if rooting == Rooting::Unrooted
            && let Some(&Run { start: 0, end }) = runs.first()
        {
            runs.retain(|&run| run != Run { start: end, end: leaf_count });
        }
        Self { runs, leaf_count, rooting }
    }

    pub(super) fn len(&self) -> usize {
        self.runs.len()
    }

    /// Roots an unrooted tree at one leaf, so that each split is its side without that leaf. The
    /// order is turned to start there, which keeps those sides runs; `leaves` are turned with it.
    pub(super) fn root_at(&mut self, pivot: u32, leaves: &mut [u32]) {
        if self.rooting == Rooting::Rooted {
            return;
        }
        leaves.rotate_left(pivot as usize);
        let count = self.leaf_count;
        let turn = |rank: u32| if rank >= pivot { rank - pivot } else { rank + (count - pivot) };
        let turned = |start, length| Run { start: turn(start), end: turn(start) + length };

        // The runs that hold the pivot turn inside out, and the innermost becomes the outermost.
        // All of them start at or before it.
        let reaching = self.runs.partition_point(|run| run.start <= pivot);
        let (before, after) = self.runs.split_at(reaching);
        let holding = before.iter().rev().filter(|run| run.contains(pivot));
        let flipped = holding.map(|run| turned(run.end, count - run.len()));
        let kept = after.iter().chain(before.iter().filter(|run| !run.contains(pivot)));
        let mut kept = kept.map(|run| turned(run.start, run.len())).peekable();
        // Both are in preorder, and a flipped run holds any other that starts where it does.
        let mut runs = Vec::with_capacity(self.runs.len());
        for outer in flipped {
            runs.extend(std::iter::from_fn(|| kept.next_if(|run| run.start < outer.start)));
            runs.push(outer);
        }
        runs.extend(kept);
        self.runs = runs;
    }

    /// How many splits another tree of the same leaves has too. `ranks` are those that the other's
    /// leaves, in its order, have in this tree.
    pub(super) fn count_common(mut self, mut other: Self, mut ranks: Vec<u32>) -> usize {
        let Some(pivot) = ranks.iter().position(|&rank| rank == 0) else { return 0 };
        self.root_at(0, &mut []);
        other.root_at(pivot as u32, &mut ranks);
        let table = RunTable::new(self.runs.into_iter(), ranks.len());
        let spans = spans(other.runs.iter().copied(), &ranks);
        let unbroken = other.runs.iter().zip(spans).filter(|(run, span)| run.len() == span.len());
        unbroken.filter(|&(_, span)| table.find(span).is_some()).count()
    }
}
