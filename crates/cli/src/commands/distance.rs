//! `treelapse distance`: how far apart the steps are.

use std::process::ExitCode;

use treelapse::{
    History,
    diff::{BranchDistance, Rooting, StandIn},
    history::rows::{BranchDistanceRow, DissimilarityRow, DistanceRow, LeafRow},
};

use super::all_pairs;
use crate::{
    args::{
        choice,
        input::{InputArgs, Measuring},
    },
    table::{FormatArgs, Table},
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
        /// The sum of the differences in length over all splits.
        RfWeighted = "rf-weighted",
        /// The root of the sum of their squares.
        BranchScore = "branch-score",
    }
}

/// Measure how far each step is from the next
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  treelapse distance --metric rf --all-pairs testdata/mononegavirales"
)]
pub(crate) struct Distance {
    /// rf is the Robinson-Foulds distance over the shared leaves; rf-rooted counts clades;
    /// rf-weighted and branch-score sum up how much the branch lengths differ;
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
    input: InputArgs<Measuring>,
}

impl Distance {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        for (flag, is_given) in [("per-leaf", self.per_leaf), ("stand-in", self.stand_in.is_some())]
        {
            let applies = self.metric == Metric::Dissimilarity;
            anyhow::ensure!(applies || !is_given, "--{flag} needs --metric dissimilarity");
        }
        let history = self.input.history()?;
        match self.metric {
            Metric::Rf => self.write_splits(&history, Rooting::Unrooted)?,
            Metric::RfRooted => self.write_splits(&history, Rooting::Rooted)?,
            Metric::Dissimilarity => self.write_dissimilarities(&history)?,
            Metric::RfWeighted => self.write_lengths(&history, |it| it.weighted_rf)?,
            Metric::BranchScore => self.write_lengths(&history, |it| it.branch_score)?,
        }
        Ok(ExitCode::SUCCESS)
    }

    fn write_splits(&self, history: &History, rooting: Rooting) -> anyhow::Result<()> {
        if self.all_pairs {
            return Ok(all_pairs::write(&history.all_distances(rooting)?, self.output.format)?);
        }
        let mut table = Table::of::<DistanceRow>(self.output.format);
        for row in history.distances(rooting) {
            table.rows([row?])?;
        }
        Ok(table.finish()?)
    }

    fn write_lengths(
        &self,
        history: &History,
        value: fn(BranchDistance) -> f64,
    ) -> anyhow::Result<()> {
        let mut table = Table::of::<BranchDistanceRow>(self.output.format);
        for row in history.branch_distances(value, self.reach())? {
            table.rows([row?])?;
        }
        Ok(table.finish()?)
    }

    /// With how many later steps each step is compared.
    fn reach(&self) -> usize {
        if self.all_pairs { usize::MAX } else { 1 }
    }

    fn write_dissimilarities(&self, history: &History) -> anyhow::Result<()> {
        let mut table = match self.per_leaf {
            true => Table::of::<LeafRow<'_>>(self.output.format),
            false => Table::of::<DissimilarityRow<'_>>(self.output.format),
        };
        for closeness in history.dissimilarities(self.stand_in.unwrap_or_default(), self.reach())? {
            let closeness = closeness?;
            if self.per_leaf {
                table.rows(closeness.leaves())
            } else {
                table.rows([closeness.row()])
            }?;
        }
        Ok(table.finish()?)
    }
}
