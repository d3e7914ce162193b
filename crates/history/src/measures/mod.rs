//! The questions that measure steps against each other, and make no diff. They heed the range of
//! steps that the options name, but neither the focus nor what is excluded.

mod branches;
mod closeness;
mod distance;
mod likeness;
mod support;

use rayon::prelude::*;
use treelapse_diff::DiffOptions;
use treelapse_phylo::on_shared_tips;
use treelapse_tree::Step;

pub use self::{
    closeness::Closeness, distance::AllDistances, likeness::Likeness, support::Support,
};
use crate::{History, HistoryError, Remark, remarks::of_idle_options, stream::Course};

impl History {
    /// The course of a measure for which the place of a root does not matter, or is the user's choice.
    fn course_as_written(&self) -> Result<Course, HistoryError> {
        Course::find(self, Self::with_all_tips(self.options.phylo.as_written_unless_asked()), None)
    }

    /// Measures each step against each of the `reach` steps after it, on all cores, and makes the
    /// remarks on each result. All steps are held in memory, but only a few results.
    fn measure_pairs<Outcome, Measure, Remarks>(
        &self,
        reach: usize,
        measure: Measure,
        mut remarks_on: Remarks,
    ) -> Result<
        impl Iterator<Item = Result<Outcome, HistoryError>> + Send + use<Outcome, Measure, Remarks>,
        HistoryError,
    >
    where
        Outcome: Send,
        Measure: Fn([Step; 2], &DiffOptions) -> Outcome + Send + Sync,
        Remarks: FnMut(&Outcome) -> Vec<Remark> + Send,
    {
        let (mut course, mut steps) = (self.course_as_written()?.of_pairs(), Vec::new());
        while let Some((_, batch)) = course.next_batch().transpose()? {
            steps.extend(batch);
        }
        self.tell(of_idle_options(&steps, &self.options.matching));
        let (history, count) = (self.clone(), steps.len());
        let mut pairs = (0..count)
            .flat_map(move |from| (from + 1..count).take(reach).map(move |to| [from, to]));
        let next_few = move || {
            let few: Vec<_> = pairs.by_ref().take(4 * rayon::current_num_threads()).collect();
            let of_pair = |pair: [usize; 2]| {
                let pair = history.pruned_if_asked(pair.map(|position| &steps[position]))?;
                Ok(measure(pair, &history.options.matching))
            };
            let results: Vec<_> = few.into_par_iter().map(of_pair).collect();
            results.iter().flatten().for_each(|outcome| history.tell(remarks_on(outcome)));
            Some(results).filter(|results| !results.is_empty())
        };
        Ok(std::iter::from_fn(next_few).flatten())
    }

    fn pruned_if_asked(&self, steps: [&Step; 2]) -> Result<[Step; 2], HistoryError> {
        if !self.options.phylo.shared_leaves {
            return Ok(steps.map(Step::clone));
        }
        let pruned = on_shared_tips(steps, &self.options.matching)?;
        Ok([0, 1].map(|side| pruned.steps()[side].clone()))
    }
}
