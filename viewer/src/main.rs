//! The `treelapse` command.

mod args;
mod commands;
mod progress;
mod remarks;
mod table;
#[cfg(feature = "window")]
mod window;

use std::{io, process::ExitCode};

use args::Request;

fn main() -> ExitCode {
    match run() {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            use treelapse::{
                explore::InputError,
                source::{LoadError, command_line},
            };
            let load = match error.downcast_ref() {
                Some(InputError::Load(load)) => Some(load),
                _ => error.downcast_ref::<LoadError>(),
            };
            let text = load.map_or(error.to_string(), |load| {
                let ways = load.candidates().into_iter();
                let ways = ways
                    .map(|way| format!("\n  {}\n      {}", way.words, command_line(&way.flags)));
                load.summary() + &progress::as_flags(&load.remedies()) + &ways.collect::<String>()
            });
            progress::print_message("error", text);
            ExitCode::from(2)
        }
    }
}

fn run() -> anyhow::Result<ExitCode> {
    let picture = match args::parse()? {
        Request::Command(command) => return command.run(),
        Request::Window(picture) => picture,
    };
    // A window that opens only to say this would be in the way.
    let mut paths = picture.paths.iter().filter(|path| path.as_os_str() != "-");
    if let Some(missing) = paths.find(|path| !path.exists()) {
        anyhow::bail!("{}: there is no such file or directory", missing.display());
    }
    window::run(&picture).map(|()| ExitCode::SUCCESS)
}

#[cfg(not(feature = "window"))]
mod window {
    pub(crate) fn run(_: &crate::args::picture::PictureArgs) -> anyhow::Result<()> {
        anyhow::bail!(
            "this build has no window; draw with `treelapse render PATH... -o picture.png`"
        )
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
