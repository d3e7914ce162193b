//! `treelapse growth`: the nodes whose value changed from each step to the next.

use std::{io, process::ExitCode};

use treelapse::{
    diff::Diff,
    findings::{Growth as NodeGrowth, growth},
    tree::Step,
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
    table::{FormatArgs, Table, path_cell},
};

const COLUMNS: [&str; 7] = ["from", "to", "label", "path", "old_value", "new_value", "difference"];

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
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Growth {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let mut table = Table::new(self.output.format, &COLUMNS)?;
        let top = self.top.unwrap_or(usize::MAX);
        let work = |from: &Step, to: &Step, diff: &Diff| {
            let mut changed = growth(from.tree(), to.tree(), diff);
            changed.truncate(top);
            changed.shrink_to_fit();
            changed
        };
        let mut without_values = None;
        self.matching.each_diff(&self.input, work, |from, to, _, changed| {
            if let Some(step) = [from, to].into_iter().find(|step| !step.tree().has_values()) {
                without_values.get_or_insert_with(|| step.name().to_owned());
            }
            write_rows(&mut table, [from, to], &changed)?;
            Ok(table.flush_after(to)?)
        })?;
        table.finish()?;
        if let Some(step) = without_values {
            let advice = "--value-column or --values may say where they are";
            print_message("warning", format!("step {step} has no values to compare; {advice}"));
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn write_rows(table: &mut Table, [from, to]: [&Step; 2], changed: &[NodeGrowth]) -> io::Result<()> {
    for growth in changed {
        let (tree, node) = growth.node(from.tree(), to.tree());
        table.row(&[
            from.name().into(),
            to.name().into(),
            tree.label(node).into(),
            path_cell(tree, node),
            growth.old_value.into(),
            growth.new_value.into(),
            growth.difference.into(),
        ])?;
    }
    Ok(())
}
