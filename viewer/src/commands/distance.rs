//! `treelapse distance`: how far apart the steps are. Each metric writes its rows in a module.

mod robinson_foulds;

use std::process::ExitCode;

use treelapse::{
    diff::Rooting,
    tree::{Sequence, StepId},
};

use crate::{
    args::{choice, input::InputArgs, matching::MatchArgs},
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
    }
}

/// Measure how far each step is from the next
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  treelapse distance --metric rf --all-pairs testdata/mononegavirales"
)]
pub(crate) struct Distance {
    /// rf is the Robinson-Foulds distance over the shared leaves; rf-rooted counts clades
    #[arg(long, default_value_t, value_parser = choice::<Metric>())]
    metric: Metric,
    /// Compare each step with every later one
    #[arg(long)]
    all_pairs: bool,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Distance {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let sequence = self.input.load()?;
        if sequence.len() < 2 {
            eprintln!("warning: there is only one step, and so nothing to compare");
        }
        self.matching.warn_of_idle_flags(&sequence);
        match self.metric {
            Metric::Rf => robinson_foulds::write(&self, &sequence, Rooting::Unrooted)?,
            Metric::RfRooted => robinson_foulds::write(&self, &sequence, Rooting::Rooted)?,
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
