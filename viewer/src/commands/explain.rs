//! `treelapse explain`

use std::process::ExitCode;

#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub(crate) struct Explain {}

impl Explain {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        anyhow::bail!("this command is not written yet")
    }
}
