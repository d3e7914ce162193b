//! `treelapse diff`: what changed from each step to the next.

use std::process::ExitCode;

use treelapse::{
    Comparison, RemarkKind,
    history::{
        SomePairs,
        rows::{ChangeRow, SummaryRow},
    },
};

use super::change_log::ChangeLog;
use crate::{
    args::input::{Comparing, InputArgs},
    is_closed_pipe,
    messages::print_remark,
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
    input: InputArgs<Comparing>,
}

/// Where the pairs of steps are written as they come.
enum Output {
    Log(ChangeLog),
    Summaries(Table),
    Changes(Table),
}

impl Diff {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let history = self.input.history()?;
        let mut output = match self.output.format {
            format if self.summary => Output::Summaries(Table::of::<SummaryRow<'_>>(format)),
            Format::Text => Output::Log(ChangeLog::default()),
            format => Output::Changes(Table::of::<ChangeRow<'_>>(format)),
        };
        let (mut has_changes, mut only_values) = (false, SomePairs::default());
        let mut compared = history.compare_with(|one| (one.differs_only_in_values(), one));
        let written = compared.try_for_each(|one| {
            let (differs_only_in_values, comparison) = one?;
            has_changes |= !comparison.diff().changes().is_empty();
            if differs_only_in_values {
                only_values.add(comparison.from(), comparison.to());
            }
            match output.write(&comparison) {
                // The status must hold even if the reader did not want all the rows.
                Err(error) if is_closed_pipe(&error) && self.exit_code && !has_changes => Ok(()),
                written => written,
            }
        });
        match written.and_then(|()| output.finish()) {
            Err(error) if !is_closed_pipe(&error) => Err(error),
            _ => {
                let text = "only values changed; `treelapse growth` lists them";
                only_values.note(RemarkKind::Nothing, text).iter().for_each(print_remark);
                Ok(ExitCode::from(u8::from(self.exit_code && has_changes)))
            }
        }
    }
}

impl Output {
    fn write(&mut self, comparison: &Comparison) -> anyhow::Result<()> {
        let table = match self {
            Self::Log(log) => return Ok(log.write(comparison)?),
            Self::Summaries(table) => table.rows([comparison.summary()]).map(|()| table),
            Self::Changes(table) => table.rows(comparison.changes()).map(|()| table),
        };
        Ok(table?.flush_after(comparison.to())?)
    }

    fn finish(self) -> anyhow::Result<()> {
        match self {
            Self::Log(_) => Ok(()),
            Self::Summaries(table) | Self::Changes(table) => Ok(table.finish()?),
        }
    }
}
