//! The commands, one module each.

mod all_pairs;
mod change_log;
mod cluster;
mod completions;
mod convert;
mod diff;
mod distance;
mod explain;
mod findings;
mod graph;
mod growth;
mod info;
mod map;
mod nodes;
mod render;
mod report;
mod similarity;
mod support;
mod trail;
mod union;
mod untangle;

use std::process::ExitCode;

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Render(render::Render),
    Report(report::Report),
    Info(info::Info),
    Explain(explain::Explain),
    Nodes(nodes::Nodes),
    Diff(diff::Diff),
    Findings(findings::Findings),
    Growth(growth::Growth),
    Map(map::Map),
    Trail(trail::Trail),
    Union(union::Union),
    Similarity(similarity::Similarity),
    Distance(distance::Distance),
    Support(support::Support),
    Untangle(untangle::Untangle),
    Convert(convert::Convert),
    Graph(graph::Graph),
    Cluster(cluster::Cluster),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Render(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Nodes(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Findings(command) => command.run(),
            Self::Growth(command) => command.run(),
            Self::Map(command) => command.run(),
            Self::Trail(command) => command.run(),
            Self::Union(command) => command.run(),
            Self::Similarity(command) => command.run(),
            Self::Distance(command) => command.run(),
            Self::Support(command) => command.run(),
            Self::Untangle(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Graph(command) => command.run(),
            Self::Cluster(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
