//! `treelapse union`: every path that any step has.

use std::process::ExitCode;

use treelapse::history::rows::UnionRow;

use crate::{
    args::input::{InputArgs, Measuring},
    table::{FormatArgs, Table},
};

/// Merge the steps by path, and count the steps that have each node
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse union testdata/flights/counts.csv.gz")]
pub(crate) struct Union {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Measuring>,
}

impl Union {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let union = self.input.history()?.union()?;
        Table::write(self.output.format, UnionRow::all(&union))?;
        Ok(ExitCode::SUCCESS)
    }
}
