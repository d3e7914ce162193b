//! `treelapse untangle`: orders of children under which few leaves cross.

use std::{path::PathBuf, process::ExitCode};

use treelapse::{
    diff::{UntangleMethod, untangle},
    history::Steps,
    source::OutputFormat,
    tree::{Sequence, Step},
};

use super::convert::write_steps;
use crate::{
    args::{
        choice,
        input::{InputArgs, Measuring},
    },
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
    input: InputArgs<Measuring>,
}

impl Untangle {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let history = self.input.history()?;
        let Steps { sequence, files, .. } = history.load_as_written()?;
        let compared = history.compare_loaded(&sequence);
        let result =
            untangle(&sequence, compared.iter().map(|one| one.diff().matching()), self.method);
        if let Some(folder) = &self.output {
            let steps = sequence.steps().iter().zip(&result.orders);
            let reordered: Sequence = steps
                .map(|(step, order)| Step::new(step.name(), step.tree().reordered(order)))
                .collect();
            write_steps(&reordered, OutputFormat::Newick, folder, &files)?;
        }
        let mut table = Table::new(self.table.format, &["crossings_before", "crossings_after"]);
        table.row(&[result.crossings_before.into(), result.crossings_after.into()])?;
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
