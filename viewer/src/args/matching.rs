//! The flags that say which node became which.

use treelapse::{
    diff::{Diff, DiffOptions, MatchBy, Mismatch, diff},
    explore::{Group, Setting, View, settings},
    tree::{Sequence, Step},
};

use super::flags::{Flags, Scope};
use crate::progress::{map_with_progress, print_message};

/// How many pairs of steps get a warning of their own.
const MOST_WARNINGS: usize = 3;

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

    /// Compares each step with the next, with warnings on standard error.
    pub(crate) fn compare(&self, sequence: &Sequence) -> Vec<Diff> {
        self.warn_of_idle_flags(sequence);
        let options = self.options();
        let pairs: Vec<_> = sequence.steps().windows(2).collect();
        let diffs = map_with_progress("comparing", &pairs, |pair| {
            diff(pair[0].tree(), pair[1].tree(), &options)
        });
        let pairs = pairs.into_iter().zip(&diffs);
        let mut warnings = pairs.filter_map(|(pair, diff)| Some((pair, diff.warning()?)));
        for (pair, warning) in warnings.by_ref().take(MOST_WARNINGS) {
            warn_of_mismatch(&pair[0], &pair[1], warning);
        }
        if let more @ 1.. = warnings.count() {
            print_message(
                "warning",
                format!("further pairs of steps that share hardly any labels: {more}"),
            );
        }
        diffs
    }

    /// Says so if a flag was given that cannot apply to these steps.
    pub(crate) fn warn_of_idle_flags(&self, sequence: &Sequence) {
        let options = self.options();
        let without_ids = sequence.steps().iter().find(|step| !step.tree().has_keys());
        if let (MatchBy::Id, Some(step)) = (options.matching, without_ids) {
            print_message(
                "warning",
                format!("step {} has no ids, so its nodes are matched by label", step.name()),
            );
        }
        if options.guess_renames && (options.matching != MatchBy::Auto || without_ids.is_none()) {
            print_message(
                "warning",
                "--guess-renames applies only to --match auto on steps without ids",
            );
        }
    }
}

pub(crate) fn warn_of_mismatch(from: &Step, to: &Step, warning: &Mismatch) {
    print_message("warning", format!("{} to {}: {warning}", from.name(), to.name()));
}
