//! `treelapse untangle`: orders of children under which few leaves cross.

use std::{path::PathBuf, process::ExitCode};

use treelapse::{
    diff::{Diff, UntangleMethod, untangle},
    explore::Dataset,
    source::OutputFormat,
    tree::{Sequence, Step},
};

use super::convert::write_steps;
use crate::{
    args::{choice, input::InputArgs, matching::MatchArgs},
    table::{FormatArgs, Table},
};

/// Reorder children so that the lines from each leaf to itself in the next step cross least
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse untangle testdata/mononegavirales -o untangled")]
pub(crate) struct Untangle {
    /// Write the reordered trees to this directory, as STEP.nwk
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Stop after the barycentre sweeps, or go on with swaps of siblings
    #[arg(long, default_value_t, value_parser = choice::<UntangleMethod>())]
    method: UntangleMethod,
    #[command(flatten)]
    table: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Untangle {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let Dataset { sequence, files, .. } =
            self.input.as_written().matched(&self.matching).read()?;
        let diffs = self.matching.compare(&sequence);
        let result = untangle(&sequence, diffs.iter().map(Diff::matching), self.method);
        if let Some(folder) = &self.output {
            let steps = sequence.steps().iter().zip(&result.orders);
            let reordered: Sequence = steps
                .map(|(step, order)| Step::new(step.name(), step.tree().reordered(order)))
                .collect();
            write_steps(&reordered, OutputFormat::Newick, folder, &files)?;
        }
        let mut table = Table::new(self.table.format, &["crossings_before", "crossings_after"])?;
        table.row(&[result.crossings_before.into(), result.crossings_after.into()])?;
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
