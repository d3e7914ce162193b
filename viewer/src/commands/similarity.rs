//! `treelapse similarity`: each node's best match in another hierarchy.

use std::{path::PathBuf, process::ExitCode};

use anyhow::bail;
use treelapse::diff::{Matching, similarity};

use crate::{
    args::{input::ReadArgs, matching::MatchArgs},
    table::{FormatArgs, Table, printable},
};

const COLUMNS: [&str; 5] = ["index", "label", "best_index", "best_label", "jaccard"];

/// Find for each node the node of another hierarchy with the most similar leaves
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse similarity testdata/flights/routes/by-airline.csv \
                        testdata/flights/routes/by-destination.csv")]
pub(crate) struct Similarity {
    /// The hierarchy whose nodes are listed
    primary: PathBuf,
    /// The hierarchy that is searched; leave it out if PRIMARY holds both
    secondary: Option<PathBuf>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Similarity {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let paths: Vec<_> = [Some(self.primary), self.secondary].into_iter().flatten().collect();
        let sequence = self.read.of(paths).matched(&self.matching).load()?;
        let [first, second] = sequence.steps() else {
            bail!(
                "similarity compares exactly two hierarchies, but the input has {}",
                sequence.len()
            );
        };
        self.matching.warn_of_idle_flags(&sequence);
        let (primary, secondary) = (first.tree(), second.tree());
        let found = similarity(
            primary,
            secondary,
            &Matching::new(primary, secondary, &self.matching.options()),
        );
        if found.is_disjoint() {
            let [first, second] = [first, second].map(|step| printable(step.name()));
            eprintln!(
                "warning: {first} and {second} have no leaf in common, so every similarity is 0"
            );
        }
        let mut table = Table::new(self.output.format, &COLUMNS)?;
        for node in primary.nodes() {
            let best = found.best(node).map(|best| best.node);
            table.row(&[
                primary.written_position(node).into(),
                primary.label(node).into(),
                best.and_then(|best| secondary.written_position(best)).into(),
                best.map(|best| secondary.label(best)).into(),
                found.jaccard(node).into(),
            ])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
