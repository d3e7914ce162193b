//! The `treelapse` command: the command line of `treelapse-cli`, and a window for it to open.

#[cfg(feature = "window")]
mod window;

use std::process::ExitCode;

fn main() -> ExitCode {
    treelapse_cli::run(std::env::args_os(), window::run)
}

#[cfg(not(feature = "window"))]
mod window {
    pub(crate) fn run(_: treelapse_cli::Opening) -> anyhow::Result<()> {
        anyhow::bail!(
            "this build has no window; draw with `treelapse render PATH... -o picture.png`"
        )
    }
}
