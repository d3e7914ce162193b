//! `treelapse nodes`: every node of every step.

use std::process::ExitCode;

use treelapse::history::rows::{NodeRow, Row as _};

use crate::{
    args::input::{InputArgs, Listing},
    table::{Format, FormatArgs, Table},
};

/// List the nodes of each step, in preorder
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse nodes testdata/mononegavirales --format csv")]
pub(crate) struct Nodes {
    #[command(flatten)]
    output: FormatArgs,
    /// Add the columns id, annotations and other_parents, which jsonl always has
    #[arg(long)]
    details: bool,
    #[command(flatten)]
    input: InputArgs<Listing>,
}

impl Nodes {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let sequence = self.input.history()?.load_as_written()?.sequence;
        let has_details = self.details || self.output.format == Format::Jsonl;
        let is_shown = |column: &&str| match *column {
            "id" | "annotations" => has_details,
            "other_parents" => {
                has_details || sequence.steps().iter().any(|step| step.tree().has_other_parents())
            }
            _ => true,
        };
        let columns: Vec<_> = NodeRow::FIELDS.iter().copied().filter(is_shown).collect();
        let mut table = Table::new(self.output.format, &columns);
        table.rows(sequence.steps().iter().flat_map(NodeRow::all))?;
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
