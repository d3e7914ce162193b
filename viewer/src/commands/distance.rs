//! `treelapse distance`: how far apart the steps are. Each metric writes its rows in a module.

mod dissimilarity;
mod robinson_foulds;

use std::process::ExitCode;

use treelapse::{
    diff::Rooting,
    tree::{Sequence, StepId},
};

use crate::{
    args::{choice, input::InputArgs, matching::MatchArgs},
    progress::print_message,
    table::FormatArgs,
};

treelapse::tree::choice! {
    /// What is measured.
    #[derive(Default)]
    enum Metric {
        /// The splits that one unrooted tree has and the other lacks.
        #[default]
        Rf = "rf",
        /// The clades that one rooted tree has and the other lacks.
        RfRooted = "rf-rooted",
        /// How much the leaves' closeness to each other changed, from 0 to 1.
        Dissimilarity = "dissimilarity",
    }
}

/// Measure how far each step is from the next
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  treelapse distance --metric rf --all-pairs testdata/mononegavirales"
)]
pub(crate) struct Distance {
    /// rf is the Robinson-Foulds distance over the shared leaves; rf-rooted counts clades;
    /// dissimilarity, from 0 to 1, is how much the leaves' closeness to each other changed
    #[arg(long, default_value_t, value_parser = choice::<Metric>())]
    metric: Metric,
    /// Compare each step with every later one
    #[arg(long)]
    all_pairs: bool,
    /// Give a row for each leaf; for --metric dissimilarity
    #[arg(long)]
    per_leaf: bool,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Distance {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        anyhow::ensure!(
            !self.per_leaf || self.metric == Metric::Dissimilarity,
            "--per-leaf needs --metric dissimilarity"
        );
        let sequence = self.input.load()?;
        if sequence.len() < 2 {
            print_message("warning", "there is only one step, and so nothing to compare");
        }
        self.matching.warn_of_idle_flags(&sequence);
        match self.metric {
            Metric::Rf => robinson_foulds::write(&self, &sequence, Rooting::Unrooted)?,
            Metric::RfRooted => robinson_foulds::write(&self, &sequence, Rooting::Rooted)?,
            Metric::Dissimilarity => dissimilarity::write(&self, &sequence)?,
        }
        Ok(ExitCode::SUCCESS)
    }

    /// The pairs of steps to compare, in the order of the rows.
    fn pairs(&self, sequence: &Sequence) -> Vec<(StepId, StepId)> {
        let reach = if self.all_pairs { usize::MAX } else { 1 };
        let later = |from: StepId| sequence.ids().skip(from.index() + 1).take(reach);
        sequence.ids().flat_map(|from| later(from).map(move |to| (from, to))).collect()
    }
}
