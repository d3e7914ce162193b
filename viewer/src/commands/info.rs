//! `treelapse info`: the size of each step.

use std::process::ExitCode;

use crate::{
    args::input::InputArgs,
    table::{FormatArgs, Table},
};

/// Count the nodes, leaves and levels of each step
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse info testdata/mononegavirales")]
pub(crate) struct Info {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl Info {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let mut table = Table::new(self.output.format, &["step", "nodes", "leaves", "depth"])?;
        self.input.as_written().each_step(|step| {
            let tree = step.tree();
            table.row(&[
                step.name().into(),
                tree.node_count().into(),
                tree.leaf_count().into(),
                tree.max_depth().into(),
            ])?;
            Ok(table.flush_after(&step)?)
        })?;
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
