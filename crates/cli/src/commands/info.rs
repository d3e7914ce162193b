//! `treelapse info`: the size of each step.

use std::process::ExitCode;

use treelapse::history::rows::InfoRow;

use crate::{
    args::input::{InputArgs, Listing},
    table::{FormatArgs, Table},
};

/// Count the nodes, leaves and levels of each step
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse info testdata/mononegavirales")]
pub(crate) struct Info {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Listing>,
}

impl Info {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let (history, mut table) =
            (self.input.history()?, Table::of::<InfoRow<'_>>(self.output.format));
        for step in history.steps() {
            let step = step?;
            table.rows([InfoRow::from(&step)])?;
            table.flush_after(&step)?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
