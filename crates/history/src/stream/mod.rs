//! Going through the steps of a history without keeping them all in memory.
//!
//! A `Feed` gives the steps in batches as they are read. A lookout reads ahead until it knows
//! where the range and the focus are. [`Answers`] then hands each batch to a [`Job`], and yields what
//! the job makes of it.

mod batches;
mod comparing;
mod feed;
mod lookout;
mod way_back;

use std::ops::Range;

use treelapse_phylo::PhyloOptions;
use treelapse_tree::Step;

use self::feed::Feed;
pub(crate) use self::lookout::{Course, Query, Sightings};
use crate::{History, HistoryError, Remark, RemarkKind};

/// What a question does with the steps as they come.
pub(crate) trait Job {
    type Answer;

    /// Takes consecutive steps, of which the first is at this position in the whole history.
    fn take(
        &mut self,
        position: usize,
        steps: Vec<Step>,
    ) -> Vec<Result<Self::Answer, HistoryError>>;

    /// Makes the remarks that had to wait for the last step, or for the asker to stop.
    fn finish(&mut self) {}
}

/// The answers of a job, as an iterator that ends after its first error.
pub(crate) struct Answers<J: Job> {
    /// `None` once the job has finished.
    work: Option<(Course, J)>,
    ready: std::vec::IntoIter<Result<J::Answer, HistoryError>>,
}

impl<J: Job> Answers<J> {
    pub(crate) fn new(start: Result<(Course, J), HistoryError>) -> Self {
        match start {
            Ok(work) => Self { work: Some(work), ready: Vec::new().into_iter() },
            Err(error) => Self { work: None, ready: vec![Err(error)].into_iter() },
        }
    }

    fn finish(&mut self) {
        if let Some((_, mut job)) = self.work.take() {
            job.finish();
        }
    }
}

impl<J: Job> Iterator for Answers<J> {
    type Item = Result<J::Answer, HistoryError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.len() == 0 {
            let (course, job) = self.work.as_mut()?;
            match course.next_batch() {
                Some(Ok((position, steps))) => self.ready = job.take(position, steps).into_iter(),
                Some(Err(error)) => self.ready = vec![Err(error)].into_iter(),
                None => self.finish(),
            }
        }
        let answer = self.ready.next();
        if let Some(Err(_)) = answer {
            self.ready = Vec::new().into_iter();
            self.finish();
        }
        answer
    }
}

impl<J: Job> Drop for Answers<J> {
    fn drop(&mut self) {
        self.finish();
    }
}

/// Joins batches, so that the last step of one is compared with the first of the next.
#[derive(Debug, Default)]
pub(crate) struct Seam(Option<Step>);

impl Seam {
    /// The batch with the step before it in front, and the position of its new first step.
    pub(crate) fn join(&mut self, position: usize, mut steps: Vec<Step>) -> (usize, Vec<Step>) {
        let before = self.0.take();
        let position = position - usize::from(before.is_some());
        steps.splice(..0, before);
        self.0 = steps.last().cloned();
        (position, steps)
    }
}

struct EachStep;

impl Job for EachStep {
    type Answer = Step;

    fn take(&mut self, _: usize, steps: Vec<Step>) -> Vec<Result<Step, HistoryError>> {
        steps.into_iter().map(Ok).collect()
    }
}

impl History {
    /// The steps from the first to the last that the options name, one at a time while the next are
    /// read. No root moves unless the options ask for that. The iterator ends after an error.
    pub fn steps(&self) -> impl Iterator<Item = Result<Step, HistoryError>> + Send + use<> {
        let phylo = self.options.phylo.as_written_unless_asked();
        Answers::new(Course::find(self, phylo, None).map(|course| (course, EachStep)))
    }

    /// How phylogenies are arranged for a question that itself prunes each pair, if that is asked for.
    pub(crate) fn with_all_tips(mut phylo: PhyloOptions) -> PhyloOptions {
        phylo.shared_leaves = false;
        phylo
    }

    /// Warns if a question that compares steps found fewer than two.
    pub(crate) fn expect_pairs(&self, steps: &Range<usize>) {
        let text = "there is only one step, and so nothing to compare";
        self.tell((steps.len() == 1).then(|| Remark::warning(RemarkKind::Nothing, text)));
    }
}
