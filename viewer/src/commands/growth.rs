//! `treelapse growth`: the nodes whose value changed from each step to the next.

use std::{io, process::ExitCode};

use treelapse::{
    findings::{Growth as NodeGrowth, growth},
    tree::Step,
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    table::{FormatArgs, Table},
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
        let sequence = self.input.load()?;
        let diffs = self.matching.compare(&sequence);
        let mut table = Table::new(self.output.format, &COLUMNS)?;
        for (steps, diff) in sequence.steps().windows(2).zip(&diffs) {
            let (from, to) = (&steps[0], &steps[1]);
            let mut changed = growth(from.tree(), to.tree(), diff);
            changed.truncate(self.top.unwrap_or(usize::MAX));
            write_rows(&mut table, [from, to], &changed)?;
        }
        table.finish()?;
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
            tree.path(node).join("/").into(),
            growth.old_value.into(),
            growth.new_value.into(),
            growth.difference.into(),
        ])?;
    }
    Ok(())
}
