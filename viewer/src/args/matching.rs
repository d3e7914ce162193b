//! The flags that say which node became which.

use treelapse::{
    diff::{Diff, DiffOptions, InnerLabels, MatchBy, Mismatch, MoveRule, diff},
    tree::{Sequence, Step},
};

use super::choice;
use crate::progress::{map_with_progress, print_message};

/// How many pairs of steps get a warning of their own.
const MOST_WARNINGS: usize = 3;

/// How to match the nodes of two steps.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Matching")]
pub(crate) struct MatchArgs {
    /// What makes two nodes the same; auto uses ids if there are any, else labels and renames
    #[arg(long = "match", value_name = "BY", default_value_t, value_parser = choice::<MatchBy>())]
    matching: MatchBy,
    /// Whether inner labels are names, or support values that identify nothing
    #[arg(long, value_name = "KIND", default_value_t, value_parser = choice::<InnerLabels>())]
    inner_labels: InnerLabels,
    /// A node moved if its parent changed, or if its depth or position among its siblings did
    #[arg(long, value_name = "RULE", default_value_t, value_parser = choice::<MoveRule>())]
    moves: MoveRule,
    /// Do not report siblings that only changed their order
    #[arg(long)]
    ignore_order: bool,
    /// Also pair leftover nodes with similar labels, and mark them as guesses
    #[arg(long)]
    guess_renames: bool,
    /// Take upper and lower case as the same
    #[arg(long)]
    ignore_case: bool,
    /// Take underscores as spaces
    #[arg(long)]
    ignore_underscores: bool,
    /// Take labels without this prefix; may be repeated
    #[arg(long, value_name = "PREFIX")]
    strip_prefix: Vec<String>,
}

impl MatchArgs {
    pub(crate) fn options(&self) -> DiffOptions {
        let mut options = DiffOptions::default();
        options.matching = self.matching;
        options.inner_labels = self.inner_labels;
        options.moves = self.moves;
        options.ignore_order = self.ignore_order;
        options.guess_renames = self.guess_renames;
        options.ignore_case = self.ignore_case;
        options.ignore_underscores = self.ignore_underscores;
        options.strip_prefixes.clone_from(&self.strip_prefix);
        options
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
        let without_ids = sequence.steps().iter().find(|step| !step.tree().has_keys());
        if let (MatchBy::Id, Some(step)) = (self.matching, without_ids) {
            print_message(
                "warning",
                format!("step {} has no ids, so its nodes are matched by label", step.name()),
            );
        }
        if self.guess_renames && (self.matching != MatchBy::Auto || without_ids.is_none()) {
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
