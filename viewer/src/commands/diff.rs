//! `treelapse diff`: what changed from each step to the next.

mod change_log;
mod pair;
mod rows;

use std::{io, process::ExitCode};

use self::{change_log::ChangeLog, pair::Pair};
use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    remarks::SomePairs,
    table::{Format, FormatArgs, Table},
};

/// List what changed from each step to the next
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse diff --summary testdata/mononegavirales")]
pub(crate) struct Diff {
    /// Only count the changes of each kind
    #[arg(long)]
    summary: bool,
    /// Exit with status 1 if anything changed
    #[arg(long)]
    exit_code: bool,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

/// Where the pairs of steps are written as they come.
enum Output {
    Log(ChangeLog),
    Summaries(Table),
    Changes(Table),
}

impl Diff {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let mut output = match self.output.format {
            format if self.summary => Output::Summaries(rows::table_of_summaries(format)?),
            Format::Text => Output::Log(ChangeLog::new()),
            format => Output::Changes(rows::table_of_changes(format)?),
        };
        let (mut has_changes, mut only_values) = (false, SomePairs::default());
        let are_values_all =
            |from: &_, to: &_, diff: &_| Pair { from, to, diff }.differs_only_in_values();
        let compared =
            self.matching.each_diff(&self.input, are_values_all, |from, to, diff, are_all| {
                has_changes |= !diff.changes().is_empty();
                if are_all {
                    only_values.add(from, to);
                }
                match output.write(Pair { from, to, diff }) {
                    // The status must hold even if the reader did not want all the rows.
                    Err(error) if is_closed(&error) && self.exit_code && !has_changes => Ok(()),
                    written => Ok(written?),
                }
            });
        match compared.and_then(|()| Ok(output.finish()?)) {
            Err(error) if !error.downcast_ref().is_some_and(is_closed) => Err(error),
            _ => {
                only_values.note("only values changed; `treelapse growth` lists them");
                Ok(ExitCode::from(u8::from(self.exit_code && has_changes)))
            }
        }
    }
}

fn is_closed(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

impl Output {
    fn write(&mut self, pair: Pair<'_>) -> io::Result<()> {
        match self {
            Self::Log(log) => log.write(pair),
            Self::Summaries(table) => rows::write_summary(table, pair),
            Self::Changes(table) => rows::write_changes(table, pair),
        }
    }

    fn finish(self) -> io::Result<()> {
        match self {
            Self::Log(_) => Ok(()),
            Self::Summaries(table) | Self::Changes(table) => table.finish(),
        }
    }
}
