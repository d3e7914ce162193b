//! `treelapse nodes`: every node of every step.

use std::process::ExitCode;

use treelapse::tree::{NodeId, Tree};

use crate::{
    args::input::InputArgs,
    table::{Cell, Format, FormatArgs, Table},
};

const COLUMNS: [&str; 7] = ["step", "index", "depth", "label", "parent", "length", "value"];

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
    input: InputArgs,
}

impl Nodes {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let sequence = self.input.as_written().load()?;
        let mut columns = COLUMNS.to_vec();
        let has_details = self.details || self.output.format == Format::Jsonl;
        if has_details {
            columns.extend(["id", "annotations"]);
        }
        if has_details || sequence.steps().iter().any(|step| step.tree().has_other_parents()) {
            columns.push("other_parents");
        }
        let mut table = Table::new(self.output.format, &columns)?;
        for step in sequence.steps() {
            let tree = step.tree();
            for node in tree.nodes() {
                let mut cells = [
                    step.name().into(),
                    tree.written_position(node).into(),
                    tree.depth(node).into(),
                    tree.label(node).into(),
                    tree.parent(node).and_then(|parent| tree.written_position(parent)).into(),
                    tree.length(node).into(),
                    tree.value(node).into(),
                    tree.key(node).into(),
                    annotations(tree, node),
                    Cell::Nodes(tree.other_parents(node).collect()),
                ];
                if !has_details {
                    cells[COLUMNS.len()..].rotate_right(1);
                }
                table.row(&cells[..columns.len()])?;
            }
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}

fn annotations(tree: &Tree, node: NodeId) -> Cell<'_> {
    let items = tree.annotations(node).map(|(key, value)| {
        if value.is_empty() { key.into() } else { format!("{key}={value}").into() }
    });
    Cell::List(items.collect(), ", ")
}
