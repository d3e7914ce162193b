//! `treelapse distance`: how far apart the steps are. Each metric writes its rows in a module.

mod all_pairs;
mod dissimilarity;
mod robinson_foulds;

use std::process::ExitCode;

use treelapse::diff::{Rooting, StandIn};

use crate::{
    args::{choice, input::InputArgs, matching::MatchArgs},
    remarks::warn_of_one_step,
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
    /// For --metric dissimilarity: with both, only regrouping counts; with lacking, so do leaves
    /// that came or went [default: both]
    #[arg(long, value_name = "WHERE", value_parser = choice::<StandIn>())]
    stand_in: Option<StandIn>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Distance {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        for (flag, is_given) in [("per-leaf", self.per_leaf), ("stand-in", self.stand_in.is_some())]
        {
            let applies = self.metric == Metric::Dissimilarity;
            anyhow::ensure!(applies || !is_given, "--{flag} needs --metric dissimilarity");
        }
        let input = self.input.matched(&self.matching).as_written().with_all_tips();
        let write = if self.all_pairs { all_pairs::write } else { robinson_foulds::write };
        let steps = match self.metric {
            Metric::Rf => write(&input, &self.matching, Rooting::Unrooted, self.output.format),
            Metric::RfRooted => write(&input, &self.matching, Rooting::Rooted, self.output.format),
            Metric::Dissimilarity => dissimilarity::write(&self, &input.load()?),
        };
        if steps? < 2 {
            warn_of_one_step();
        }
        Ok(ExitCode::SUCCESS)
    }
}
