//! Where two phylogenies agree, where they conflict, and which few moves explain that.

mod branches;
mod conflicts;
mod knots;
mod moves;
mod nest;
mod search;
mod sentences;

use std::{ops::Deref, sync::Arc};

use treelapse_diff::{DiffOptions, Matching, Titles};
use treelapse_tree::{NodeId, Tree};

use self::branches::{Branches, judge, knot_of};
pub use self::{conflicts::Conflict, moves::Move, nest::Verdict};
use crate::{
    rootedness::is_unrooted,
    shared_tips::{Side, tip_pairs},
    supports::Supports,
};

/// Tracing a move to the splits that it breaks visits every tip. It stops after so many visits, but
/// not before so many moves are traced.
const TRACED_TIPS: usize = 100_000;
const FEWEST_TRACED: usize = 3;

/// Two trees compared by their splits, on the tips that both have.
///
/// If neither was [arranged](crate::arrange) as unrooted, a split is a clade. Wherever a method
/// takes a `side`, 0 is the first tree and 1 the second. The trees are held by reference or shared.
#[derive(Clone, Debug)]
pub struct Congruence<Held = Arc<Tree>> {
    trees: [Held; 2],
    titles: [Titles; 2],
    is_unrooted: bool,
    pairs: Vec<[NodeId; 2]>,
    branches: [Branches; 2],
    conflicts: Vec<Conflict>,
    moves: Vec<Move>,
    /// For each pair, the move that takes it along.
    movers: Vec<Option<u32>>,
    is_explained: bool,
}

impl<Held: Deref<Target = Tree> + Clone> Congruence<Held> {
    /// Compares two trees in O(n log n), and searches for moves for a bounded time.
    pub fn new(held: [Held; 2], options: &DiffOptions) -> Self {
        let trees = held.each_ref().map(|tree| &**tree);
        let matching = Matching::of_leaves(trees[0], trees[1], options);
        let congruence = Self {
            trees: held.clone(),
            titles: trees.map(|tree| Titles::new(tree, options.inner_labels)),
            is_unrooted: trees.iter().any(|tree| is_unrooted(tree)),
            pairs: tip_pairs(trees[0], trees[1], &matching),
            branches: Default::default(),
            conflicts: Vec::new(),
            moves: Vec::new(),
            movers: Vec::new(),
            is_explained: true,
        };
        if congruence.pairs.is_empty() {
            return congruence;
        }
        let sides = Side::both(trees, &congruence.pairs);
        let knot = knot_of(&sides, congruence.is_unrooted);
        let (branches, (units, is_explained)) =
            rayon::join(|| judge(&sides, &knot), || search::strays(&knot));
        let shares = [0, 1].map(|side| congruence.supports(side).shares());
        let conflicts =
            conflicts::best_supported(&sides, &branches, &shares, congruence.is_unrooted);
        let (moves, movers) = moves::locate(&units, &sides, &congruence.pairs);
        Self { branches, conflicts, moves, movers, is_explained, ..congruence }
    }

    /// The tips that both trees have, in the order of the first, each with the number of the
    /// innermost [move](Self::moves) that takes it along.
    pub fn tips(&self) -> impl ExactSizeIterator<Item = ([NodeId; 2], Option<usize>)> + Clone {
        let pairs = self.pairs.iter().zip(&self.movers);
        pairs.map(|(&pair, mover)| (pair, mover.map(|number| number as usize)))
    }

    /// What the other tree says to the branch above a node.
    #[inline]
    pub fn verdict(&self, side: usize, node: NodeId) -> Verdict {
        self.branches[side].verdicts.get(node.index()).copied().unwrap_or_default()
    }

    /// How many distinct splits of a tree have a verdict. Trivial ones are not counted.
    pub fn count(&self, side: usize, verdict: Verdict) -> usize {
        self.branches[side].counts[verdict as usize]
    }

    /// The supports and names of a tree's inner nodes.
    pub fn supports(&self, side: usize) -> Supports<'_> {
        Supports::with_titles(&self.trees[side], self.titles[side])
    }

    /// The few best supported pairs of conflicting splits, best first.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// Tips and clades whose moving explains the conflicts, those that explain the most first.
    ///
    /// They are few, but not always the fewest, and other moves may explain as much.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The innermost move that takes a tip of the first tree along. Logarithmic.
    pub fn move_of(&self, tip: NodeId) -> Option<&Move> {
        let rank = self.pairs.binary_search_by_key(&tip, |pair| pair[0]).ok()?;
        self.moves.get(self.movers[rank]? as usize)
    }

    /// Whether the moves leave no conflict. Large trees that differ throughout may keep some.
    pub fn is_explained(&self) -> bool {
        self.is_explained
    }

    /// For each node of either tree, the number of the move that ends the conflict of its branch,
    /// when the moves are undone in turn. In large trees only the first moves are traced.
    pub fn causes(&self) -> [Vec<Option<u32>>; 2] {
        let trees = self.trees.each_ref().map(|tree| &**tree);
        let mut causes = trees.map(|tree| vec![None; tree.node_count()]);
        let traced =
            (TRACED_TIPS / self.pairs.len().max(1)).max(FEWEST_TRACED).min(self.moves.len());
        let mut kept = vec![true; self.pairs.len()];
        // The small come first, so that a move within a clade is undone before that of the clade.
        let mut order: Vec<_> = (0..traced).collect();
        order.sort_by_key(|&number| self.moves[number].tips);
        for number in order {
            for (kept, (_, mover)) in kept.iter_mut().zip(self.tips()) {
                *kept &= mover != Some(number);
            }
            let pairs = self.pairs.iter().zip(&kept).filter(|pair| *pair.1).map(|pair| *pair.0);
            let sides = Side::both(trees, &pairs.collect::<Vec<_>>());
            let left = judge(&sides, &knot_of(&sides, self.is_unrooted));
            for (side, causes) in causes.iter_mut().enumerate() {
                for (node, cause) in trees[side].nodes().zip(causes) {
                    let is_ended = self.verdict(side, node) == Verdict::Conflicting
                        && left[side].verdicts[node.index()] != Verdict::Conflicting;
                    *cause = cause.or(is_ended.then_some(number as u32));
                }
            }
        }
        causes
    }
}
