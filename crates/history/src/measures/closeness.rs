//! How much the leaves' closeness to each other changed from one step to another.

use treelapse_diff::{DiffOptions, Dissimilarity, Matching, Mismatch, StandIn};
use treelapse_tree::Step;

use crate::{
    History, HistoryError, Remark, RemarkKind,
    remarks::of_mismatch,
    rows::{DissimilarityRow, LeafRow},
};

/// The dissimilarity of two steps, for each leaf and as their mean.
#[derive(Debug)]
pub struct Closeness {
    steps: [Step; 2],
    result: Dissimilarity,
    mismatch: Option<Mismatch>,
}

impl Closeness {
    /// The mean over the leaves.
    pub fn row(&self) -> DissimilarityRow<'_> {
        let [from, to] = self.steps.each_ref().map(Step::name);
        DissimilarityRow { from, to, value: self.result.mean() }
    }

    /// A row for each leaf.
    pub fn leaves(&self) -> impl ExactSizeIterator<Item = LeafRow<'_>> {
        let [from, to] = &self.steps;
        self.result.leaves().iter().map(|leaf| {
            let later = leaf.new.map(|new| to.tree().label(new));
            let label = later.or(leaf.old.map(|old| from.tree().label(old)));
            LeafRow { from: from.name(), to: to.name(), label, value: leaf.value }
        })
    }

    fn note_of_sample(&self) -> Option<Remark> {
        let ([from, to], size) =
            (self.steps.each_ref().map(Step::name), self.result.sample_size()?);
        let text = format!(
            "{from} to {to}: the leaves have over {} pairs of parents, so a sample of {size} was \
             measured; the mean is an estimate, and the other leaves have no value",
            Dissimilarity::EXACT_CLASSES
        );
        Some(Remark::note(RemarkKind::Inexact, text))
    }
}

impl History {
    /// The dissimilarity of each step from each of the `reach` steps after it. With a reach of 1 that
    /// is the next step, and with `usize::MAX` every later one. All steps are held in memory.
    ///
    /// # Errors
    /// As [`load`](Self::load). A pair is an error if it is to be pruned and shares no tip.
    pub fn dissimilarities(
        &self,
        stand_in: StandIn,
        reach: usize,
    ) -> Result<impl Iterator<Item = Result<Closeness, HistoryError>> + Send + use<>, HistoryError>
    {
        let mut has_warned = false;
        let measure = move |steps: [Step; 2], options: &DiffOptions| {
            let [old, new] = steps.each_ref().map(Step::tree);
            let matching = Matching::new(old, new, options);
            let mismatch = Mismatch::find(old, new, &matching, options);
            Closeness { result: Dissimilarity::new(old, new, &matching, stand_in), mismatch, steps }
        };
        self.measure_pairs(reach, measure, move |closeness| {
            let ([from, to], mismatch) = (&closeness.steps, closeness.mismatch.as_ref());
            let mismatch = mismatch.filter(|_| !std::mem::replace(&mut has_warned, true));
            let warning = mismatch.map(|mismatch| of_mismatch(from, to, mismatch));
            warning.into_iter().chain(closeness.note_of_sample()).collect()
        })
    }
}
