//! Each node's best match in another hierarchy, and the union of all steps.

use treelapse_diff::{Matching, Similarity, UnionTree, similarity};
use treelapse_tree::Step;

use crate::{
    History, HistoryError, Remark, RemarkKind, remarks::of_idle_options, rows::SimilarityRow,
};

/// For each node of one hierarchy, the node of another with the most similar leaves.
#[derive(Debug)]
pub struct Likeness {
    steps: [Step; 2],
    found: Similarity,
}

impl Likeness {
    /// A row for each node of the first hierarchy, in preorder.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = SimilarityRow<'_>> {
        let [primary, secondary] = self.steps.each_ref().map(Step::tree);
        primary.nodes().map(|node| {
            let best = self.found.best(node).map(|best| best.node);
            SimilarityRow {
                index: primary.written_position(node),
                label: primary.label(node),
                best_index: best.and_then(|best| secondary.written_position(best)),
                best_label: best.map(|best| secondary.label(best)),
                jaccard: self.found.jaccard(node),
            }
        })
    }
}

impl History {
    /// Finds the best match in the second step for each node of the first.
    ///
    /// # Errors
    /// As [`load`](Self::load), or if there are not exactly two steps.
    pub fn similarity(&self) -> Result<Likeness, HistoryError> {
        let (sequence, options) = (self.load()?.sequence, &self.options.matching);
        let [first, second] = sequence.steps() else {
            return Err(HistoryError::NotTwoSteps(sequence.len()));
        };
        self.tell(of_idle_options(sequence.steps(), options));
        let (primary, secondary) = (first.tree(), second.tree());
        let found = similarity(primary, secondary, &Matching::new(primary, secondary, options));
        if found.is_disjoint() {
            let [first, second] = [first.name(), second.name()];
            let text =
                format!("{first} and {second} have no leaf in common, so every similarity is 0");
            self.tell([Remark::warning(RemarkKind::StepsDiffer, text)]);
        }
        Ok(Likeness { steps: [first.clone(), second.clone()], found })
    }

    /// One tree with every path that any step has. [`UnionRow::all`](crate::rows::UnionRow::all) gives
    /// its rows.
    ///
    /// # Errors
    /// As [`load`](Self::load), or if that tree would be too large.
    pub fn union(&self) -> Result<UnionTree, HistoryError> {
        Ok(UnionTree::new(&self.load()?.sequence, &self.options.matching)?)
    }
}
