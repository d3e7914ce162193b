//! `treelapse graph`: the size of each graph, and how many edges came and went.

use std::process::ExitCode;

use treelapse::graph::EdgeChanges;

use crate::{
    args::edges::GraphArgs,
    table::{FormatArgs, Table},
};

/// Count the vertices and edges of each step of a changing graph
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse graph --edges testdata/werkzeug/imports.csv")]
pub(crate) struct Graph {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: GraphArgs,
}

impl Graph {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let graphs = self.input.load()?;
        let fields = ["step", "vertices", "edges", "edges_added", "edges_removed"];
        let mut table = Table::new(self.output.format, &fields);
        let mut previous = None;
        for step in graphs.steps() {
            let graph = &**step.graph();
            let changes = previous.replace(graph).map(|old| EdgeChanges::between(old, graph));
            table.row(&[
                step.name().into(),
                graph.vertex_count().into(),
                graph.edge_count().into(),
                changes.as_ref().map(|changes| changes.added().len()).into(),
                changes.as_ref().map(|changes| changes.removed().len()).into(),
            ])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
