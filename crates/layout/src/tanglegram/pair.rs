//! All that is known of two trees, however they are shown.

use std::{cmp::Reverse, sync::Arc};

use treelapse_diff::{
    BestMatch, DiffOptions, Matching, Similarity, Tangle, UntangleMethod, similarity,
};
use treelapse_phylo::Congruence;
use treelapse_tree::{NodeId, Order, Step, Tree};

use crate::Marks;

/// Two steps, compared and untangled. This is the dear part of a tanglegram: O(n log² n).
#[derive(Clone, Debug)]
pub struct Pair {
    pub(super) steps: [Step; 2],
    congruence: Congruence,
    pub(super) orders: [Order; 2],
    similarities: [Similarity; 2],
    /// The tips of each tree, by their ids.
    tips: [Marks; 2],
    /// The findings, a sentence each.
    pub(super) caption: Vec<String>,
}

impl Pair {
    /// Compares the left step with the right.
    pub fn new(steps: [&Step; 2], options: &DiffOptions) -> Self {
        let trees = steps.map(|step| &**step.tree());
        let matches = |side: usize| {
            let (own, other) = (trees[side], trees[1 - side]);
            similarity(own, other, &Matching::of_leaves(own, other, options))
        };
        let compare = || {
            let congruence = Congruence::new(steps.map(|step| Arc::clone(step.tree())), options);
            (untangled(trees, &congruence), congruence)
        };
        let ((orders, congruence), similarities) =
            rayon::join(compare, || rayon::join(|| matches(0), || matches(1)));
        let conflict = congruence.conflicts().first().map(|conflict| {
            format!("Best supported conflict: {}", congruence.describe_conflict(conflict))
        });
        let sentences = [Some(congruence.describe_splits()), congruence.describe_moves(), conflict];
        let caption = sentences.into_iter().flatten().map(|sentence| sentence + ".").collect();
        let tips = trees.map(|tree| tree.leaves().map(NodeId::get).collect());
        let (steps, similarities) = (steps.map(Step::clone), similarities.into());
        Self { steps, congruence, orders, similarities, tips, caption }
    }

    /// Where the trees agree and conflict.
    pub fn congruence(&self) -> &Congruence {
        &self.congruence
    }

    /// The node of the other tree whose tips are most like those of this one.
    pub fn best_match(&self, side: usize, node: NodeId) -> Option<BestMatch> {
        self.similarities[side].best(node)
    }

    /// How many tips a clade has. Constant time.
    pub fn tips_below(&self, side: usize, node: NodeId) -> usize {
        self.tips[side].count(self.tree(side).subtree(node).positions()) as usize
    }

    pub(super) fn tree(&self, side: usize) -> &Tree {
        self.steps[side].tree()
    }
}

/// The search starts from ladderized trees, so that what need not turn is drawn as is customary.
fn untangled(trees: [&Tree; 2], congruence: &Congruence) -> [Order; 2] {
    let mut tangle = Tangle::new(trees);
    tangle.link(0, 1, congruence.tips().map(|(pair, _)| pair.into()).collect());
    let ladders = trees.map(|tree| Order::by_key(tree, |node| Reverse(tree.subtree_size(node))));
    let mut orders = tangle.untangle_from(ladders.into(), UntangleMethod::Swaps).orders.into_iter();
    [(); 2].map(|()| orders.next().unwrap_or_default())
}
