//! Going through the steps of the inputs without keeping them all in memory.

use std::{
    io::{self, IsTerminal},
    ops::ControlFlow,
};

use rayon::prelude::*;
use treelapse::{source::load_in_batches, tree::Step};

use super::input::InputArgs;
use crate::progress::{Progress, print_notices};

impl InputArgs {
    /// Hands over each step in order, while the next are read. An error of `take` ends the reading.
    pub(crate) fn each_step(
        &self,
        mut take: impl FnMut(Step) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        self.each_batch(&mut |steps| steps.iter().cloned().try_for_each(&mut take))
    }

    /// Compares each step with the next on all cores, and hands over the outcomes in order.
    ///
    /// Returns how many steps there were.
    pub(crate) fn each_pair<Outcome: Send>(
        &self,
        compare: impl Fn(&Step, &Step) -> Outcome + Sync,
        mut take: impl FnMut(&Step, &Step, Outcome) -> anyhow::Result<()>,
    ) -> anyhow::Result<usize> {
        let (mut last, mut count) = (None, 0);
        self.each_batch(&mut |batch| {
            count += batch.len();
            let mut steps: Vec<_> = last.take().into_iter().chain(batch.iter().cloned()).collect();
            let outcomes: Vec<_> =
                steps.par_windows(2).map(|pair| compare(&pair[0], &pair[1])).collect();
            for (pair, outcome) in steps.windows(2).zip(outcomes) {
                take(&pair[0], &pair[1], outcome)?;
            }
            last = steps.pop();
            Ok(())
        })?;
        Ok(count)
    }

    fn each_batch(
        &self,
        take: &mut dyn FnMut(&[Step]) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let input = self.input();
        let (progress, mut outcome) = (Progress::start("reading"), Ok(()));
        load_in_batches(&input.paths, &input.read, &progress, &mut |batch| {
            if io::stdout().is_terminal() || !batch.plans.is_empty() {
                progress.hide();
            }
            print_notices(&batch.notices);
            outcome = take(batch.sequence.steps());
            if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        outcome
    }
}
