//! `treelapse info`: the size of each step.

use std::process::ExitCode;

use treelapse::history::rows::{InfoRow, Row as _};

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
        let mut steps = self.input.history()?.steps().peekable();
        let has_dates = matches!(steps.peek(), Some(Ok(first)) if first.commit().is_some());
        let columns: Vec<_> =
            InfoRow::FIELDS.iter().copied().chain(has_dates.then_some("date")).collect();
        let mut table = Table::new(self.output.format, &columns);
        for step in steps {
            let step = step?;
            table.rows([InfoRow::from(&step)])?;
            table.flush_after(&step)?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
