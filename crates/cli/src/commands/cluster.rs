//! `treelapse cluster`: a hierarchy for each graph.

use std::{path::PathBuf, process::ExitCode};

use treelapse::{
    graph::{ClusterOptions, cluster_sequence, modularity},
    source::{LoadedGraphs, OutputFormat},
    tree::{NodeId, Sequence, Step},
};

use super::convert::write_steps;
use crate::{
    args::edges::GraphArgs,
    table::{FormatArgs, Table},
};

/// Group the vertices of each graph into a hierarchy, and write it as STEP.nwk
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  treelapse cluster --edges testdata/werkzeug/imports.csv -o clusters --stabilise"
)]
pub(crate) struct Cluster {
    /// The directory to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Pull each hierarchy towards the one before
    #[arg(long, alias = "stabilize")]
    stabilise: bool,
    /// The same seed gives the same hierarchies
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// The most levels of groups below the root
    #[arg(long, value_name = "N", default_value_t = ClusterOptions::default().levels)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    group_levels: u32,
    #[command(flatten)]
    table: FormatArgs,
    #[command(flatten)]
    input: GraphArgs,
}

impl Cluster {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let LoadedGraphs { graphs, files, .. } = self.input.read()?;
        let mut options = ClusterOptions::default();
        (options.seed, options.levels) = (self.seed, self.group_levels);
        let options = if self.stabilise { options.stabilised() } else { options };
        let groupings = cluster_sequence(&graphs, &options);
        let steps = || graphs.steps().iter().zip(&groupings);
        let sequence: Sequence = steps()
            .map(|(step, grouping)| Step::new(step.name(), grouping.tree().clone()))
            .collect();
        write_steps(&sequence, OutputFormat::Newick, &self.output, &files)?;

        let mut table = Table::new(self.table.format, &["step", "groups", "modularity"]);
        for (step, grouping) in steps() {
            let groups = grouping.tree().children(NodeId::ROOT).count();
            table.row(&[
                step.name().into(),
                groups.into(),
                modularity(step.graph(), grouping).into(),
            ])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
