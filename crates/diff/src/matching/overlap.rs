//! Unnamed inner nodes whose leaves differ.
//!
//! Overlap of leaves alone misleads. When a large clade is regrafted, its old ancestors overlap
//! most with its new ones, and pairing those would move everything else that hangs on both paths.
//! So pairs are taken greedily by the branches that they keep intact, and then by their overlap.

use std::{cmp::Reverse, collections::BinaryHeap};

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::{matcher::Matcher, shared_leaves::SharedLeaves};

/// The case for pairing two nodes. Of two cases the greater is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Case {
    /// The children that they have in common, and one more if their parents are partners.
    branches: u32,
    /// Whether a common child was matched before this phase, and so on surer grounds.
    is_grounded: bool,
    /// The bits of the Jaccard index, which sort as the numbers do.
    overlap: u32,
}

struct Candidates<'leaves> {
    leaves: &'leaves SharedLeaves<'leaves>,
    /// The case of each pair so far, not counting the parents.
    cases: HashMap<(NodeId, NodeId), Case>,
    /// A pair is queued again whenever its case improves, and its best entry comes out first.
    queue: BinaryHeap<(Case, Reverse<(NodeId, NodeId)>)>,
}

/// Why a pair is put forward.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    EarlierChild,
    Child,
    Parent,
}

impl Matcher<'_> {
    /// Pairs the remaining unnamed nodes that have leaves in common. Each match of a node puts
    /// forward one pair of parents and a few pairs for each child, so this takes O(n log n).
    pub(super) fn pair_overlapping_clades(&mut self, leaves: &SharedLeaves) {
        let mut candidates =
            Candidates { leaves, cases: HashMap::default(), queue: BinaryHeap::new() };
        let mut matched_parents = Vec::new();
        for old in self.old.free().filter(|&node| self.old.is_free_clade(node)) {
            for new in self.old.destinations(old, &self.new) {
                candidates.offer(self, (old, new), Evidence::EarlierChild);
            }
            let parent = self.old.tree.parent(old);
            matched_parents
                .extend(parent.and_then(|above| Some((above, self.old.partner(above)?))));
        }
        matched_parents.sort_unstable();
        matched_parents.dedup();
        for parents in matched_parents {
            candidates.offer_children(self, parents);
        }

        let mut paired = Vec::new();
        while let Some((_, Reverse((old, new)))) = candidates.queue.pop() {
            if self.are_free(old, new) {
                self.link(old, new);
                paired.push((old, new));
                if let Some(parents) = self.old.tree.parent(old).zip(self.new.tree.parent(new)) {
                    candidates.offer(self, parents, Evidence::Child);
                }
                candidates.offer_children(self, (old, new));
            }
        }
        for (old, new) in paired {
            self.settle(old, new);
        }
    }
}

impl Candidates<'_> {
    fn offer(&mut self, matcher: &Matcher, (old, new): (NodeId, NodeId), evidence: Evidence) {
        if !matcher.old.is_free_clade(old) || !matcher.new.is_free_clade(new) {
            return;
        }
        let case = self.cases.entry((old, new)).or_insert_with(|| Case {
            branches: 0,
            is_grounded: evidence == Evidence::EarlierChild,
            overlap: self.leaves.overlap(old, new).to_bits(),
        });
        case.branches += u32::from(evidence != Evidence::Parent);
        let parent = matcher.old.tree.parent(old).and_then(|above| matcher.old.partner(above));
        let stayed = parent.is_some() && parent == matcher.new.tree.parent(new);
        let branches = case.branches + u32::from(stayed);
        self.queue.push((Case { branches, ..*case }, Reverse((old, new))));
    }

    /// Puts forward pairs of children of two partners: those with a common child, and those to
    /// which the first, middle and last leaf of each later child lead.
    fn offer_children(&mut self, matcher: &Matcher, (old_parent, new_parent): (NodeId, NodeId)) {
        let Matcher { old, new, .. } = matcher;
        let leaves = self.leaves;
        let olds: Vec<_> =
            old.tree.children(old_parent).filter(|&child| old.is_free_clade(child)).collect();
        if olds.is_empty() {
            return;
        }
        let mut sources = Vec::new();
        for child in new.tree.children(new_parent).filter(|&child| new.is_free_clade(child)) {
            let run = leaves.new.below(child);
            let probes =
                (run.len() > 0).then(|| [run.start, run.start.midpoint(run.end), run.end - 1]);
            sources.extend(probes.into_iter().flatten().filter_map(|probe| {
                let rank = leaves.old_ranks[probe as usize];
                let holder = olds.partition_point(|&node| leaves.old.below(node).end <= rank);
                olds.get(holder).copied().filter(|&node| leaves.old.below(node).contains(rank))
            }));
            let with_common_child = new.destinations(child, old);
            sources.extend(
                with_common_child.filter(|&node| old.tree.parent(node) == Some(old_parent)),
            );
            sources.sort_unstable();
            sources.dedup();
            for source in sources.drain(..) {
                self.offer(matcher, (source, child), Evidence::Parent);
            }
        }
    }
}
