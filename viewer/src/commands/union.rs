//! `treelapse union`: every path that any step has.

use std::process::ExitCode;

use treelapse::diff::UnionTree;

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    table::{FormatArgs, Table},
};

/// Merge the steps by path, and count the steps that have each node
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse union testdata/flights/counts.csv.gz")]
pub(crate) struct Union {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Union {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let union =
            UnionTree::new(&self.input.matched(&self.matching).load()?, &self.matching.options())?;
        let tree = union.tree();
        let mut table = Table::new(self.output.format, &["index", "depth", "label", "present_in"])?;
        for node in tree.nodes() {
            table.row(&[
                node.into(),
                tree.depth(node).into(),
                tree.label(node).into(),
                union.present_in(node).into(),
            ])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
