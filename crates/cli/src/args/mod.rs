//! The flags that several commands share.

pub(crate) mod edges;
mod flags;
pub(crate) mod input;
mod outgroup;
pub(crate) mod picture;
mod typos;

use std::ffi::OsString;

use clap::{
    CommandFactory as _, FromArgMatches as _, Parser as _, Subcommand as _,
    builder::{PossibleValuesParser, TypedValueParser},
};
use treelapse::tree::Choice;

use crate::commands::Command;

const HELP_WIDTH: usize = 110;

/// See how a hierarchy changed. With no command, it opens the paths in a window
#[derive(Debug, clap::Parser)]
#[command(
    name = "treelapse",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = HELP_WIDTH
)]
#[command(after_help = "Examples:
  treelapse releases/                        explore a directory with one tree a file
  treelapse render releases/ -o history.png  draw the same without a display
  treelapse diff releases/                   list what was added, removed, moved and renamed")]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: picture::PictureArgs,
}

/// A command line that starts with a command. Building the flags of the window and of all other
/// commands would take longer than most commands do on a small file.
#[derive(Debug, clap::Parser)]
#[command(name = "treelapse", max_term_width = HELP_WIDTH)]
struct CommandAlone {
    #[command(subcommand)]
    command: Command,
}

/// What the command line asks for.
pub(crate) enum Request {
    Command(Box<Command>),
    Window(Box<picture::PictureArgs>),
}

/// Reads the command line. Help, and a mistake in a flag, end the program.
pub(crate) fn parse(arguments: Vec<OsString>) -> anyhow::Result<Request> {
    let arguments = outgroup::spelt_out(arguments.into_iter());
    if let Some(first) = arguments.get(1).cloned() {
        if first.to_str().is_some_and(Command::has_subcommand) {
            let mut command = CommandAlone::parse_from(&arguments).command;
            if let Command::Report(report) = &mut command {
                report.typed = arguments[2..].to_vec();
            }
            return Ok(Request::Command(command.into()));
        }
        typos::check(&first)?;
    }
    let mut whole = Cli::command();
    // The commands describe themselves only once they are built.
    whole.build();
    let cli = Cli::from_arg_matches(&whole.get_matches_from(arguments))
        .unwrap_or_else(|error| error.exit());
    Ok(match cli.command {
        Some(command) => Request::Command(command.into()),
        None => Request::Window(cli.window.into()),
    })
}

/// Parses a flag's value as a [`Choice`], listing the names in the help.
pub(crate) fn choice<C: Choice + Send + Sync>() -> impl TypedValueParser<Value = C> {
    PossibleValuesParser::new(C::ALL.iter().map(|value| value.name()))
        .try_map(|name| C::from_name(&name))
}
