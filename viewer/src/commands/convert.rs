//! `treelapse convert`: any input to one Newick file per step.

use std::{path::PathBuf, process::ExitCode};

use treelapse::source::save_newick;

use crate::{
    args::input::InputArgs,
    table::{FormatArgs, Table},
};

/// Write each step as a Newick file, and list the files
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse convert testdata/dialects/50-translate.nex -o steps")]
pub(crate) struct Convert {
    /// The folder for the STEP.nwk files
    #[arg(short = 'o', long = "output", value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    listing: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl Convert {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let sequence = self.input.load()?;
        let files = save_newick(&sequence, &self.folder, &self.input.all_paths())?;
        let mut table = Table::new(self.listing.format, &["step", "file"])?;
        for (step, file) in sequence.steps().iter().zip(files) {
            table.row(&[step.name().into(), file.display().to_string().into()])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
