//! The command line of Treelapse: its arguments, and its text for terminals.
//!
//! Every answer comes from the `treelapse` crate, which is the one for a program to depend on. This
//! crate serves the programs that install the `treelapse` command, and promises nothing to others.

mod args;
mod commands;
mod messages;
mod progress;
mod table;

use std::{ffi::OsString, io, process::ExitCode};

use treelapse::explore::SavedView;

use crate::args::Request;
pub use crate::messages::print_message;

/// What a command line without a command asks the window to open.
#[doc(hidden)]
#[derive(Debug)]
pub struct Opening {
    pub saved: SavedView,
    /// Whether a flag or a saved view says which theme to use.
    pub names_theme: bool,
}

/// Carries out a command line, whose first argument is the program, and gives its exit status.
/// `open_window` is called if it names no command. Help, and a mistake in a flag, end the process.
#[doc(hidden)]
pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    open_window: impl FnOnce(Opening) -> anyhow::Result<()>,
) -> ExitCode {
    let outcome = args::parse(arguments.into_iter().collect()).and_then(|request| match request {
        Request::Command(command) => command.run(),
        Request::Window(picture) => open_window(picture.opening()?).map(|()| ExitCode::SUCCESS),
    });
    progress::wipe();
    messages::count_unshown_notes();
    match outcome {
        Ok(status) => status,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            messages::print_error(&error);
            ExitCode::from(2)
        }
    }
}

/// Whether the error only says that whoever read the output wanted no more of it.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
