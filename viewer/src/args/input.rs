//! The paths to read, and the flags that say how.

use std::path::PathBuf;

use treelapse::{
    explore::{Dataset, Group, Input, Setting, input_settings},
    source::LoadOptions,
    tree::Sequence,
};

use super::flags::{Flags, Scope};
use crate::progress::{Progress, print_notices};

/// The settings for reading hierarchies.
#[derive(Clone, Debug)]
pub(crate) struct Hierarchies;

impl Scope for Hierarchies {
    type Target = Input;

    fn settings() -> impl Iterator<Item = &'static Setting<Input>> {
        input_settings()
            .iter()
            .filter(|setting| !matches!(setting.group(), Group::Edges | Group::Rows))
    }
}

/// How to read, for commands that name their paths in their own way.
pub(crate) type ReadArgs = Flags<Hierarchies>;

impl ReadArgs {
    pub(crate) fn input(&self, paths: &[PathBuf]) -> Input {
        let mut input = self.value();
        input.paths = paths.to_vec();
        self.warn_of_needs(&input);
        input
    }

    /// Reads the paths, with notices and progress on standard error.
    pub(crate) fn load(&self, paths: &[PathBuf]) -> anyhow::Result<Sequence> {
        Ok(read(&self.input(paths))?.sequence)
    }
}

/// Reads an input, with notices and progress on standard error.
pub(crate) fn read(input: &Input) -> anyhow::Result<Dataset> {
    let data = input.load(&Progress::start("reading"))?;
    print_notices(&data.notices);
    Ok(data)
}

/// The paths of a sequence, and how to read them.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct InputArgs {
    /// Files and directories, in order; - is standard input
    #[arg(value_name = "PATH", required = true)]
    pub(crate) paths: Vec<PathBuf>,
    #[command(flatten)]
    flags: ReadArgs,
}

impl InputArgs {
    pub(crate) fn options(&self) -> LoadOptions {
        self.flags.value().read
    }

    /// What to read, with a warning for each flag that lacks another.
    pub(super) fn input(&self) -> Input {
        self.flags.input(&self.paths)
    }

    /// The steps, with how they were read and from which files.
    pub(crate) fn read(&self) -> anyhow::Result<Dataset> {
        read(&self.input())
    }

    /// The steps alone.
    pub(crate) fn load(&self) -> anyhow::Result<Sequence> {
        Ok(self.read()?.sequence)
    }
}
