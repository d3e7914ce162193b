//! The paths to read, and the flags that say how.

use std::path::PathBuf;

use treelapse::{
    source::{self, LoadOptions},
    tree::Sequence,
};

/// The paths of a sequence, and how to read them.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct InputArgs {
    /// Files and directories, in order; - is standard input
    #[arg(value_name = "PATH", required = true)]
    pub(crate) paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
}

impl InputArgs {
    pub(crate) fn options(&self) -> LoadOptions {
        self.read.options()
    }

    /// Reads the paths, with notices and progress on standard error.
    pub(crate) fn load(&self) -> anyhow::Result<Sequence> {
        self.read.load(&self.paths)
    }
}

/// How to read, for commands that name their paths in their own way.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct ReadArgs {
    /// Leave out the first N steps
    #[arg(long, value_name = "N", default_value_t)]
    skip: usize,
}

impl ReadArgs {
    pub(crate) fn options(&self) -> LoadOptions {
        let mut options = LoadOptions::default();
        options.skip = self.skip;
        options
    }

    /// Reads the paths, with notices and progress on standard error.
    pub(crate) fn load(&self, paths: &[PathBuf]) -> anyhow::Result<Sequence> {
        let loaded = source::load(paths, &self.options())?;
        for notice in &loaded.notices {
            eprintln!("note: {notice}");
        }
        Ok(loaded.sequence)
    }
}
