//! `treelapse similarity`: each node's best match in another hierarchy.

use std::{path::PathBuf, process::ExitCode};

use crate::{
    args::input::{HistoryFlags, Measuring},
    table::{FormatArgs, Table},
};

/// Find for each node the node of another hierarchy with the most similar leaves
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse similarity testdata/flights/routes/by-airline.csv \
                        testdata/flights/routes/by-destination.csv")]
pub(crate) struct Similarity {
    /// The hierarchy whose nodes are listed
    primary: PathBuf,
    /// The hierarchy that is searched; leave it out if PRIMARY holds both
    secondary: Option<PathBuf>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    flags: HistoryFlags<Measuring>,
}

impl Similarity {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let paths: Vec<_> = [Some(self.primary), self.secondary].into_iter().flatten().collect();
        Table::write(self.output.format, self.flags.history(&paths)?.similarity()?.rows())?;
        Ok(ExitCode::SUCCESS)
    }
}
