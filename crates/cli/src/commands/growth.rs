//! `treelapse growth`: the nodes whose value changed from each step to the next.

use std::process::ExitCode;

use treelapse::history::rows::GrowthRow;

use crate::{
    args::input::{Comparing, InputArgs},
    messages::print_remark,
    table::{FormatArgs, Table},
};

/// List the changes of value from each step to the next, the largest first
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse growth testdata/flights/counts.csv.gz --top 3")]
pub(crate) struct Growth {
    /// Show only the N largest differences of each pair
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Comparing>,
}

impl Growth {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let (history, top) = (self.input.history()?, self.top.unwrap_or(usize::MAX));
        let (mut table, mut lack) = (Table::of::<GrowthRow<'_>>(self.output.format), None);
        let with_largest = history.compare_with(move |comparison| {
            let mut changed = comparison.changes_of_value();
            changed.truncate(top);
            changed.shrink_to_fit();
            (comparison, changed)
        });
        for one in with_largest {
            let (comparison, changed) = one?;
            lack = lack.or_else(|| comparison.lack_of_values());
            // The paths of removed nodes are of the earlier tree, so each row is written by itself.
            comparison.rows_of_growth(changed).try_for_each(|row| table.rows([row]))?;
            table.flush_after(comparison.to())?;
        }
        table.finish()?;
        lack.iter().for_each(print_remark);
        Ok(ExitCode::SUCCESS)
    }
}
