//! `treelapse support`

use std::process::ExitCode;

#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub(crate) struct Support {}

impl Support {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        anyhow::bail!("this command is not written yet")
    }
}
