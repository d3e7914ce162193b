//! The flags that several commands share.

pub(crate) mod edges;
mod flags;
pub(crate) mod input;
pub(crate) mod matching;
pub(crate) mod outgroup;
pub(crate) mod picture;
mod stream;
pub(crate) mod typos;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use treelapse::tree::Choice;

use crate::commands::Command;

/// See how a hierarchy changed. With no command, it opens the paths in a window
#[derive(Debug, clap::Parser)]
#[command(
    name = "treelapse",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 110
)]
#[command(after_help = "Examples:
  treelapse releases/                        explore a directory with one tree a file
  treelapse render releases/ -o history.png  draw the same without a display
  treelapse diff releases/                   list what was added, removed, moved and renamed")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) window: picture::PictureArgs,
}

/// Parses a flag's value as a [`Choice`], listing the names in the help.
pub(crate) fn choice<C: Choice + Send + Sync>() -> impl TypedValueParser<Value = C> {
    PossibleValuesParser::new(C::ALL.iter().map(|value| value.name()))
        .try_map(|name| C::from_name(&name))
}
