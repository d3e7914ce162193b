//! `treelapse diff`: what changed from each step to the next.

mod change_log;

use std::{io, process::ExitCode};

use treelapse::{
    diff::{ChangeKind, Diff as StepDiff},
    tree::{Choice, NodeId, Step, Tree},
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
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

/// Two consecutive steps and what changed between them.
struct Pair<'sequence> {
    from: &'sequence Step,
    to: &'sequence Step,
    diff: &'sequence StepDiff,
}

impl Diff {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let sequence = self.input.load()?;
        if sequence.len() < 2 {
            print_message("warning", "there is only one step, and so nothing to compare");
        }
        let diffs = self.matching.compare(&sequence);
        let pairs = sequence.steps().windows(2).zip(&diffs);
        let pairs = pairs.map(|(steps, diff)| Pair { from: &steps[0], to: &steps[1], diff });
        let written = match self.output.format {
            format if self.summary => write_summaries(pairs, format),
            Format::Text => change_log::write(pairs),
            format => write_changes(pairs, format),
        };
        match written {
            // The status must hold even if the reader did not want all the rows.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => {
                let has_changes = diffs.iter().any(|diff| !diff.changes().is_empty());
                Ok(ExitCode::from(u8::from(self.exit_code && has_changes)))
            }
        }
    }
}

/// The kinds in the order in which they are counted and listed.
const KINDS: [ChangeKind; ChangeKind::ALL.len()] = [
    ChangeKind::Added,
    ChangeKind::Removed,
    ChangeKind::Moved,
    ChangeKind::Exchanged,
    ChangeKind::Reordered,
    ChangeKind::Renamed,
];

fn write_summaries<'sequence>(
    pairs: impl Iterator<Item = Pair<'sequence>>,
    format: Format,
) -> io::Result<()> {
    let columns = [&["from", "to", "nodes_from", "nodes_to"][..], &KINDS.map(Choice::name)];
    let mut table = Table::new(format, &columns.concat())?;
    for Pair { from, to, diff } in pairs {
        let summary = diff.summary();
        let mut cells = vec![from.name().into(), to.name().into()];
        cells.extend([summary.old_nodes.into(), summary.new_nodes.into()]);
        cells.extend(KINDS.map(|kind| summary.count(kind).into()));
        table.row(&cells)?;
    }
    table.finish()
}

fn write_changes<'sequence>(
    pairs: impl Iterator<Item = Pair<'sequence>>,
    format: Format,
) -> io::Result<()> {
    let columns = [
        "from",
        "to",
        "kind",
        "label",
        "old_label",
        "old_index",
        "new_index",
        "old_parent",
        "new_parent",
        "guessed",
    ];
    let mut table = Table::new(format, &columns)?;
    for Pair { from, to, diff } in pairs {
        for change in diff.changes() {
            let (old_label, old_parent) = labels(from.tree(), change.old);
            let (new_label, new_parent) = labels(to.tree(), change.new);
            table.row(&[
                from.name().into(),
                to.name().into(),
                change.kind.name().into(),
                new_label.or(old_label).into(),
                old_label.into(),
                change.old.into(),
                change.new.into(),
                old_parent.into(),
                new_parent.into(),
                change.guessed.into(),
            ])?;
        }
    }
    table.finish()
}

/// The labels of a node and of its parent.
fn labels(tree: &Tree, node: Option<NodeId>) -> (Option<&str>, Option<&str>) {
    let label = |node| tree.label(node);
    (node.map(label), node.and_then(|node| tree.parent(node)).map(label))
}
