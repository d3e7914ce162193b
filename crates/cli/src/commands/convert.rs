//! `treelapse convert`: any input to one file per step.

use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};

use treelapse::{
    source::{OutputFormat, save},
    tree::Sequence,
};

use crate::{
    args::{
        choice,
        input::{InputArgs, Listing},
    },
    messages::print_notices,
    table::{FormatArgs, Table},
};

/// Write each step as a file of Newick, CSV or JSON, and list the files
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse convert testdata/dialects/50-translate.nex -o steps")]
pub(crate) struct Convert {
    /// The folder for the files, such as STEP.nwk
    #[arg(short = 'o', long = "output", value_name = "DIR")]
    folder: PathBuf,
    /// Newick with everything in comments, bare Newick, NHX for ETE, an id,parent,name,value table, or d3's JSON
    #[arg(long = "as", value_name = "FORM", default_value_t, value_parser = choice::<OutputFormat>())]
    form: OutputFormat,
    #[command(flatten)]
    listing: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Listing>,
}

impl Convert {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let data = self.input.history()?.load_as_written()?;
        let files = write_steps(&data.sequence, self.form, &self.folder, &data.files)?;
        let mut table = Table::new(self.listing.format, &["step", "file"]);
        for (step, file) in data.sequence.steps().iter().zip(files) {
            table.row(&[step.name().into(), file.display().to_string().into()])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}

/// Writes a file for each step, with notices on standard error, and returns the files.
pub(super) fn write_steps(
    sequence: &Sequence,
    form: OutputFormat,
    folder: &Path,
    inputs: &[PathBuf],
) -> anyhow::Result<Vec<PathBuf>> {
    let saved = save(sequence, form, folder, inputs)?;
    print_notices(&saved.notices);
    Ok(saved.files)
}
