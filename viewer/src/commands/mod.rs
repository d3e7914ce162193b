//! The commands, one module each.

mod info;
mod nodes;

use std::process::ExitCode;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Info(info::Info),
    Nodes(nodes::Nodes),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Info(command) => command.run(),
            Self::Nodes(command) => command.run(),
        }
    }
}
