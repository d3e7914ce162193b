//! The tables of edges to read, and the rows of hierarchies over them.

use std::path::PathBuf;

use anyhow::ensure;
use treelapse::{
    explore::{GraphInput, RowInput},
    graph::GraphSequence,
    source::{EdgeOptions, InputFormat, load_graphs},
};

use super::input::ReadArgs;
use crate::progress::print_notices;

const GRAPH: &str = "Graph";

/// The reading flags that are about hierarchies, and so mean nothing where only edges are read.
const TREE_FLAGS: [&str; 15] = [
    "input",
    "git",
    "revisions",
    "commits",
    "scan",
    "prefix_tree",
    "top_words",
    "values",
    "path_column",
    "level_columns",
    "id_column",
    "parent_column",
    "name_column",
    "path_separator",
    "child_order",
];

#[derive(Clone, Debug, clap::Args)]
struct EdgeArgs {
    /// A table of source,target[,weight], with or without a step column, or a directory with a
    /// table for each step; may be repeated
    #[arg(long, value_name = "PATH", help_heading = GRAPH)]
    edges: Vec<PathBuf>,
    /// Count each edge in both directions
    #[arg(long, help_heading = GRAPH)]
    undirected: bool,
    /// The column where edges start
    #[arg(long, value_name = "COLUMN", help_heading = GRAPH)]
    source_column: Option<String>,
    /// The column where edges end; --value-column has their weights
    #[arg(long, value_name = "COLUMN", help_heading = GRAPH)]
    target_column: Option<String>,
}

impl EdgeArgs {
    fn apply_to(&self, options: &mut EdgeOptions) {
        options.undirected |= self.undirected;
        options.source_column = self.source_column.clone().or(options.source_column.take());
        options.target_column = self.target_column.clone().or(options.target_column.take());
    }
}

/// A changing graph, for commands that read nothing else.
#[derive(Clone, Debug, clap::Args)]
#[command(mut_args = |flag| match flag.get_id().as_str() {
    "edges" => flag.required(true),
    id if TREE_FLAGS.contains(&id) => flag.hide(true),
    _ => flag,
})]
pub(crate) struct GraphArgs {
    #[command(flatten)]
    edges: EdgeArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl GraphArgs {
    pub(crate) fn paths(&self) -> &[PathBuf] {
        &self.edges.edges
    }

    /// Reads the edges, with notices on standard error.
    pub(crate) fn load(&self) -> anyhow::Result<GraphSequence> {
        let (options, mut edges) = (self.read.options(), EdgeOptions::default());
        ensure!(
            matches!(options.format, InputFormat::Auto | InputFormat::Table),
            "edges are read from tables, and not as {}",
            options.format
        );
        self.edges.apply_to(&mut edges);
        let loaded = load_graphs(self.paths(), &options, &edges)?;
        print_notices(&loaded.notices);
        Ok(loaded.graphs)
    }
}

/// The data of the matrix view.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct MatrixArgs {
    #[command(flatten)]
    edges: EdgeArgs,
    /// A row of matrices; SOURCE is a path of hierarchies, cluster or cluster-stable; may be repeated
    #[arg(long, value_name = "NAME=SOURCE", help_heading = GRAPH)]
    row: Vec<RowInput>,
    /// The seed of the clustered rows
    #[arg(long, value_name = "N", help_heading = GRAPH)]
    seed: Option<u64>,
}

impl MatrixArgs {
    pub(crate) fn has_edges(&self) -> bool {
        !self.edges.edges.is_empty()
    }

    /// Lays what was given over the input of a saved view, or over an empty one.
    pub(crate) fn apply_to(&self, input: &mut GraphInput) -> anyhow::Result<()> {
        if self.has_edges() {
            input.edges.clone_from(&self.edges.edges);
        }
        if !self.row.is_empty() {
            input.rows.clone_from(&self.row);
        }
        self.edges.apply_to(&mut input.read);
        input.seed = self.seed.unwrap_or(input.seed);
        ensure!(
            !input.edges.is_empty() || *input == GraphInput::default(),
            "--row, --undirected and the other flags for graphs need --edges PATH"
        );
        Ok(())
    }
}
