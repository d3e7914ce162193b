//! The flags that say which node became which.

use treelapse::{
    diff::{Diff, DiffOptions, MatchBy},
    explore::{Group, Setting, View, settings},
    tree::{Sequence, Step},
};

use super::{
    flags::{Flags, Scope},
    input::InputArgs,
};
use crate::{
    progress::map_with_progress,
    remarks::{Compared, Remarks, warn_of_idle_guessing, warn_of_missing_ids, warn_of_one_step},
};

/// The settings of a view that say which node became which.
#[derive(Clone, Debug)]
pub(crate) struct Matching;

impl Scope for Matching {
    type Target = View;

    fn settings() -> impl Iterator<Item = &'static Setting> {
        settings().iter().filter(|setting| setting.group() == Group::Matching)
    }
}

/// How to match the nodes of two steps.
pub(crate) type MatchArgs = Flags<Matching>;

impl MatchArgs {
    pub(crate) fn options(&self) -> DiffOptions {
        self.value().matching
    }

    /// Compares each step with the next, with warnings and notes on standard error.
    pub(crate) fn compare(&self, sequence: &Sequence) -> Vec<Diff> {
        let options = self.options();
        let pairs: Vec<_> = sequence.steps().windows(2).collect();
        let compared = map_with_progress("comparing", &pairs, |pair| {
            Compared::new(&pair[0], &pair[1], &options)
        });
        let mut remarks = Remarks::default();
        let pairs = pairs.into_iter().zip(compared);
        let diffs =
            pairs.map(|(pair, compared)| remarks.see(&pair[0], &pair[1], compared)).collect();
        remarks.finish();
        diffs
    }

    /// As [`compare`](Self::compare), but keeps no diff and goes on reading meanwhile. `work` runs on
    /// all cores, and `take` gets its outcomes in order. It warns if there is only one step.
    pub(crate) fn each_diff<Outcome: Send>(
        &self,
        input: &InputArgs,
        work: impl Fn(&Step, &Step, &Diff) -> Outcome + Sync,
        mut take: impl FnMut(&Step, &Step, &Diff, Outcome) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let (options, mut remarks) = (self.options(), Remarks::default());
        let compare = |from: &Step, to: &Step| {
            let compared = Compared::new(from, to, &options);
            (work(from, to, &compared.diff), compared)
        };
        let steps = input.matched(self).each_pair(compare, |from, to, (outcome, compared)| {
            take(from, to, &remarks.see(from, to, compared), outcome)
        });
        remarks.finish();
        if steps? < 2 {
            warn_of_one_step();
        }
        Ok(())
    }

    /// Says so if a flag was given that cannot apply to these steps, for commands that make no diff.
    pub(crate) fn warn_of_idle_flags(&self, sequence: &Sequence) {
        let options = self.options();
        if options.matching == MatchBy::Id {
            warn_of_missing_ids(sequence.steps().iter());
        }
        let all_have_ids = sequence.steps().iter().all(|step| step.tree().has_keys());
        if options.guess_renames && (options.matching != MatchBy::Auto || all_have_ids) {
            warn_of_idle_guessing();
        }
    }
}
