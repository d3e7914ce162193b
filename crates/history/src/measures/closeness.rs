//! How much the leaves' closeness to each other changed from one step to another.

use rayon::prelude::*;
use treelapse_diff::{Dissimilarity, Matching, Mismatch, StandIn};
use treelapse_phylo::on_shared_tips;
use treelapse_tree::{Sequence, Step};

use crate::{
    History, HistoryError, Remark, RemarkKind,
    remarks::{of_idle_options, of_mismatch},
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
        let (mut course, mut sequence) = (self.course_as_written()?.of_pairs(), Sequence::new());
        while let Some((_, steps)) = course.next_batch().transpose()? {
            steps.into_iter().for_each(|step| _ = sequence.push(step));
        }
        self.tell(of_idle_options(sequence.steps(), &self.options.matching));
        let (history, count, mut has_warned) = (self.clone(), sequence.len(), false);
        let mut pairs = (0..count)
            .flat_map(move |from| (from + 1..count).take(reach).map(move |to| [from, to]));
        // A result has an entry for each leaf, so only a few are held at a time.
        let next_few = move || {
            let few: Vec<_> = pairs.by_ref().take(4 * rayon::current_num_threads()).collect();
            let measure = |pair: [usize; 2]| {
                history.closeness(pair.map(|at| &sequence.steps()[at]), stand_in)
            };
            let results: Vec<_> = few.into_par_iter().map(measure).collect();
            for closeness @ Closeness { steps: [from, to], mismatch, .. } in
                results.iter().flatten()
            {
                let mismatch =
                    mismatch.as_ref().filter(|_| !std::mem::replace(&mut has_warned, true));
                history.tell(mismatch.map(|mismatch| of_mismatch(from, to, mismatch)));
                history.tell(closeness.note_of_sample());
            }
            Some(results).filter(|results| !results.is_empty())
        };
        Ok(std::iter::from_fn(next_few).flatten())
    }

    fn closeness(&self, steps: [&Step; 2], stand_in: StandIn) -> Result<Closeness, HistoryError> {
        let options = &self.options.matching;
        let pruned =
            self.options.phylo.shared_leaves.then(|| on_shared_tips(steps, options)).transpose()?;
        let steps = [0, 1]
            .map(|side| pruned.as_ref().map_or(steps[side], |pair| &pair.steps()[side]).clone());
        let [old, new] = steps.each_ref().map(Step::tree);
        let matching = Matching::new(old, new, options);
        let mismatch = Mismatch::find(old, new, &matching, options);
        Ok(Closeness { result: Dissimilarity::new(old, new, &matching, stand_in), mismatch, steps })
    }
}
