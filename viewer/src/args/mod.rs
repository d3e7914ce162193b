//! The flags that several commands share.

pub(crate) mod edges;
pub(crate) mod input;
pub(crate) mod matching;
pub(crate) mod picture;
mod view;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use treelapse::tree::Choice;

use crate::commands::Command;

/// See how a hierarchy changed
#[derive(Debug, clap::Parser)]
#[command(name = "treelapse", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

/// Parses a flag's value as a [`Choice`], listing the names in the help.
pub(crate) fn choice<C: Choice + Send + Sync>() -> impl TypedValueParser<Value = C> {
    PossibleValuesParser::new(C::ALL.iter().map(|value| value.name()))
        .try_map(|name| C::from_name(&name))
}
