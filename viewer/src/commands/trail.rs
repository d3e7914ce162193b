//! `treelapse trail`: one node's history.

use std::process::ExitCode;

use anyhow::{anyhow, bail};
use treelapse::{
    diff::{Change, DiffOptions, Trail as NodeTrail},
    tree::{Choice, NodeId, Sequence, StepId, Tree},
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
    table::{Cell, FormatArgs, Table},
};

/// How many other nodes or labels a message offers.
const MOST_OFFERS: usize = 3;

/// How many labels are read in search of similar ones, so that a typing mistake costs little time.
const MOST_LABELS_READ: usize = 3_000_000;

/// Follow one node through all steps, across moves and renames
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse trail 'Zaire ebolavirus' testdata/mononegavirales")]
pub(crate) struct Trail {
    /// The node's label in any step; PARENT/LABEL picks one of several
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

impl Trail {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let sequence = self.input.load()?;
        let (start, node) = self.find_start(&sequence)?;
        let diffs = self.matching.compare(&sequence);
        let trail = NodeTrail::follow(&sequence, &diffs, start, node);

        let columns = ["step", "present", "label", "changes", "guessed", "index", "path"];
        let mut table = Table::new(self.output.format, &columns)?;
        for step in sequence.ids() {
            let (tree, node) = (sequence[step].tree(), trail.node_at(step));
            let changes: Vec<Change> = trail.changes_into(step, &diffs).collect();
            let path =
                |node| Cell::List(tree.path(node).into_iter().map(Into::into).collect(), "/");
            table.row(&[
                sequence[step].name().into(),
                node.is_some().into(),
                node.map(|node| tree.label(node)).into(),
                changes.iter().map(|change| change.kind.name()).collect::<Vec<_>>().into(),
                changes.iter().any(|change| change.guessed).into(),
                node.into(),
                node.map(path).into(),
            ])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }

    /// The first node that the label names, with a warning if its step has more.
    fn find_start(&self, sequence: &Sequence) -> anyhow::Result<(StepId, NodeId)> {
        let steps: Vec<_> = match &self.at {
            Some(name) => vec![sequence.find(name).ok_or_else(|| {
                anyhow!("no step is called {name:?}; `treelapse info` lists the steps")
            })?],
            None => sequence.ids().collect(),
        };
        let options = self.matching.options();
        for &step in &steps {
            let tree = sequence[step].tree();
            let found = nodes_called(&self.label, tree, &options);
            if found.len() > 1 {
                warn_of_namesakes(&found, tree, sequence[step].name());
            }
            if let Some(&node) = found.first() {
                return Ok((step, node));
            }
        }
        let trees = steps.iter().map(|&step| &**sequence[step].tree());
        let similar = similar_labels(&self.label, trees);
        let hint = if similar.is_empty() { String::new() } else { format!("; similar: {similar}") };
        bail!("no node is labelled {:?}{hint}", self.label)
    }
}

/// The nodes with this label, or else those whose path ends in it.
fn nodes_called(query: &str, tree: &Tree, options: &DiffOptions) -> Vec<NodeId> {
    let ending_in = |labels: &[&str]| -> Vec<_> {
        let names: Vec<_> = labels.iter().rev().map(|label| options.name_of(label)).collect();
        let fits = |&node: &NodeId| {
            let mut path = [node].into_iter().chain(tree.ancestors(node));
            names
                .iter()
                .all(|name| path.next().is_some_and(|at| options.name_of(tree.label(at)) == *name))
        };
        tree.nodes().filter(fits).collect()
    };
    let found = ending_in(&[query]);
    if found.is_empty() && query.contains('/') {
        return ending_in(&query.split('/').collect::<Vec<_>>());
    }
    found
}

fn warn_of_namesakes(nodes: &[NodeId], tree: &Tree, step: &str) {
    let short_path = |&node: &NodeId| {
        let parent = tree.parent(node).map(|parent| format!("{}/", tree.label(parent)));
        format!("{:?}", parent.unwrap_or_default() + tree.label(node))
    };
    let others: Vec<_> = nodes[1..].iter().take(MOST_OFFERS).map(short_path).collect();
    let (count, first, others) = (nodes.len(), short_path(&nodes[0]), others.join(" or "));
    print_message(
        "warning",
        format!(
            "{count} nodes of step {step} have this label; following {first}. \
             Name another by its path, such as {others}"
        ),
    );
}

fn similar_labels<'tree>(query: &str, trees: impl Iterator<Item = &'tree Tree>) -> String {
    let query = query.to_lowercase();
    let most_edits = 1 + query.len() / 6;
    let mut similar: Vec<_> = trees
        .flat_map(|tree| tree.nodes().map(|node| tree.label(node)))
        .take(MOST_LABELS_READ)
        .filter(|label| !label.is_empty() && label.len().abs_diff(query.len()) <= most_edits)
        .map(|label| (strsim::osa_distance(&label.to_lowercase(), &query), label))
        .filter(|&(edits, _)| edits <= most_edits)
        .collect();
    similar.sort_unstable();
    similar.dedup();
    let quoted = similar.iter().take(MOST_OFFERS).map(|(_, label)| format!("{label:?}"));
    quoted.collect::<Vec<_>>().join(", ")
}
