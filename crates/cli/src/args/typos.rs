//! A mistyped command would otherwise be taken for a path to open.

use std::{ffi::OsStr, path::Path};

use clap::CommandFactory as _;

use super::Cli;

/// Fails if the first argument is no flag, command or existing path, but is close to a command.
pub(crate) fn check(first: &OsStr) -> anyhow::Result<()> {
    let Some(word) =
        first.to_str().filter(|word| !word.starts_with('-') && !Path::new(word).exists())
    else {
        return Ok(());
    };
    let cli = Cli::command();
    let names = cli.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    let lower = word.to_lowercase();
    let distance = |name: &str| {
        if lower.len() > 2 && name.starts_with(&lower) {
            0
        } else {
            strsim::damerau_levenshtein(&lower, name)
        }
    };
    match names.min_by_key(|&name| distance(name)) {
        Some(name) if name != word && distance(name) <= name.len().div_ceil(4).max(1) => {
            anyhow::bail!("there is no command or file {word:?}; did you mean `treelapse {name}`?")
        }
        _ => Ok(()),
    }
}
