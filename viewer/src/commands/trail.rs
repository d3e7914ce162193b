//! `treelapse trail`: one node's history.

mod offers;
mod rows;
mod search;

use std::{io, process::ExitCode};

use treelapse::diff::DiffOptions;

use self::{
    rows::Rows,
    search::{Found, Search},
};
use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    table::FormatArgs,
};

/// Follow one node through all steps, across moves, renames, merges and splits
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse trail 'Zaire ebolavirus' testdata/mononegavirales")]
pub(crate) struct Trail {
    /// The node's label or id in any step; PARENT/LABEL picks one of several
    label: String,
    /// Look the label up in this step, and not in the first that has it
    #[arg(long, value_name = "STEP")]
    at: Option<String>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

/// How far a reading of the input has come.
enum Stage<'options> {
    Searching,
    Writing(Box<Rows<'options>>),
    /// The node's history begins in a step that was let go.
    Missed(Found),
}

impl Trail {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let options = self.matching.options();
        let can_reread = self.input.paths.iter().all(|path| path.is_file() || path.is_dir());
        let mut search = Search::new(&self.label, self.at.as_deref(), &options, can_reread);
        let mut stage = Stage::Searching;
        self.input.matched(&self.matching).each_step(|step| {
            match &mut stage {
                Stage::Searching => {
                    if let Some(found) = search.see(step) {
                        stage = self.catch_up(&mut search, found, &options)?;
                    }
                }
                Stage::Writing(rows) => rows.write(step)?,
                Stage::Missed(_) => {}
            }
            Ok(())
        })?;
        if matches!(stage, Stage::Searching) {
            let found = search.finish()?;
            stage = self.catch_up(&mut search, found, &options)?;
        }
        match stage {
            Stage::Searching => {}
            Stage::Writing(rows) => rows.finish()?,
            Stage::Missed(found) => {
                let mut rows = Rows::new(self.output.format, &options, found)?;
                self.input.matched(&self.matching).each_step(|step| Ok(rows.write(step)?))?;
                rows.finish()?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// Writes the rows of the steps so far, if those that it takes are still held.
    fn catch_up<'options>(
        &self,
        search: &mut Search<'_>,
        found: Found,
        options: &'options DiffOptions,
    ) -> io::Result<Stage<'options>> {
        let held = search.take_held();
        let let_go = search.names_let_go().len();
        if let_go > 0 && found.origin.position <= let_go {
            return Ok(Stage::Missed(found));
        }
        let mut rows = Rows::new(self.output.format, options, found)?;
        search.names_let_go().try_for_each(|name| rows.pass(name))?;
        held.into_iter().try_for_each(|step| rows.write(step))?;
        Ok(Stage::Writing(Box::new(rows)))
    }
}
