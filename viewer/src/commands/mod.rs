//! The commands, one module each.

mod diff;
mod distance;
mod info;
mod nodes;
mod trail;

use std::process::ExitCode;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Info(info::Info),
    Nodes(nodes::Nodes),
    Diff(diff::Diff),
    Trail(trail::Trail),
    Distance(distance::Distance),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Info(command) => command.run(),
            Self::Nodes(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Trail(command) => command.run(),
            Self::Distance(command) => command.run(),
        }
    }
}
