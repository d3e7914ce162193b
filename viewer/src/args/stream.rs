//! Going through the steps of the inputs without keeping them all in memory.

use std::{
    collections::HashSet,
    io::{self, IsTerminal},
    ops::ControlFlow,
};

use rayon::prelude::*;
use treelapse::{
    phylo::{arrange_after, is_phylogeny, on_shared_tips},
    source::load_in_batches,
    tree::{Sequence, Step},
};

use super::input::InputArgs;
use crate::progress::{Progress, print_message, print_notices};

impl InputArgs {
    /// Hands over each step in order, while the next are read. An error of `take` ends the reading.
    pub(crate) fn each_step(
        &self,
        mut take: impl FnMut(Step) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        // The tips that all steps share are known only once all are read.
        if self.phylo().shared_leaves && !self.purpose.keeps_all_tips {
            return self.load()?.steps().iter().cloned().try_for_each(take);
        }
        self.each_batch(&mut |steps| steps.iter().cloned().try_for_each(&mut take))
    }

    /// Compares each step with the next on all cores, and hands over the outcomes in order.
    ///
    /// With `--shared-leaves`, each pair has the tips that those two share. Returns how many steps
    /// there were.
    pub(crate) fn each_pair<Outcome: Send>(
        &self,
        compare: impl Fn(&Step, &Step) -> Outcome + Sync,
        mut take: impl FnMut(&Step, &Step, Outcome) -> anyhow::Result<()>,
    ) -> anyhow::Result<usize> {
        let (mut last, mut count) = (None, 0);
        let matching = &self.purpose.matching;
        let is_pruned = self.phylo().shared_leaves && !self.purpose.keeps_all_tips;
        let compare = |pair: &[Step]| {
            let pruned =
                is_pruned.then(|| on_shared_tips([&pair[0], &pair[1]], matching)).transpose()?;
            let pair = pruned.as_ref().map_or(pair, Sequence::steps);
            anyhow::Ok((compare(&pair[0], &pair[1]), pruned))
        };
        self.with_all_tips().each_batch(&mut |batch| {
            count += batch.len();
            let mut steps: Vec<_> = last.take().into_iter().chain(batch.iter().cloned()).collect();
            let outcomes: Vec<_> = steps.par_windows(2).map(compare).collect();
            for (pair, outcome) in steps.windows(2).zip(outcomes) {
                let (outcome, pruned) = outcome?;
                let pair = pruned.as_ref().map_or(pair, Sequence::steps);
                take(&pair[0], &pair[1], outcome)?;
            }
            last = steps.pop();
            Ok(())
        })?;
        Ok(count)
    }

    /// Hands over the steps as they are read, rooted and collapsed but with all their tips.
    pub(crate) fn each_batch(
        &self,
        take: &mut dyn FnMut(&[Step]) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let input = self.input();
        let (progress, mut outcome) = (Progress::start("reading"), Ok(()));
        let (mut previous, mut said) = (None, HashSet::new());
        let mut arrange_and_take = |batch: &Sequence| {
            let arranged =
                arrange_after(previous.as_ref(), batch, &input.phylo, &self.purpose.matching)?;
            for (level, sentences) in [("note", arranged.notes), ("warning", arranged.warnings)] {
                for sentence in
                    sentences.into_iter().filter(|sentence| said.insert(sentence.clone()))
                {
                    progress.hide();
                    print_message(level, sentence);
                }
            }
            let steps = arranged.sequence.steps();
            // A named hierarchy is no model for a tree, and may be large to keep.
            previous = steps
                .last()
                .or(previous.as_ref())
                .filter(|step| is_phylogeny(step.tree()))
                .cloned();
            take(steps)
        };
        load_in_batches(&input.paths, &input.read, &progress, &mut |batch| {
            if io::stdout().is_terminal() || !batch.plans.is_empty() {
                progress.hide();
            }
            print_notices(&batch.notices);
            outcome = arrange_and_take(&batch.sequence);
            if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        outcome
    }
}
