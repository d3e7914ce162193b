//! The tables of edges to read, for commands that read nothing else.

use std::path::PathBuf;

use anyhow::ensure;
use clap::Arg;
use treelapse::{
    explore::{Control, Group, Input, Setting, input_settings},
    graph::GraphSequence,
    source::{InputFormat, LoadedGraphs, load_graphs_with},
};

use super::{
    flags::{Flags, Scope, warn_of_idle},
    input::open_among,
};
use crate::{messages::print_notices, progress::Progress};

/// The settings for reading a changing graph.
#[derive(Clone, Debug)]
pub(crate) struct Edges;

impl Scope for Edges {
    type Target = Input;

    fn settings() -> impl Iterator<Item = &'static Setting<Input>> {
        input_settings()
            .iter()
            .filter(|setting| !matches!(setting.group(), Group::Rows | Group::Phylogenies))
    }

    fn adjust(setting: &Setting<Input>, argument: Arg) -> Arg {
        match setting.group() {
            // These are about hierarchies. They are taken all the same, as they always were.
            Group::Forms | Group::Columns => argument.hide(true),
            _ if setting.flag() == "edges" => argument.required_unless_present("paths"),
            _ => argument,
        }
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct GraphArgs {
    /// Tables of edges and directories of them, as with --edges, or a saved view
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    flags: Flags<Edges>,
}

impl GraphArgs {
    /// The graphs, with the files that they were read from. Notices go to standard error.
    pub(crate) fn read(&self) -> anyhow::Result<LoadedGraphs> {
        let mut input = open_among(&self.paths)?.input;
        self.flags.apply_to(&mut input);
        let Input { read, mut graph, paths, .. } = input;
        // The paths of a saved view are hierarchies, unless it has nothing else.
        if graph.edges.is_empty() || self.paths == paths {
            graph.edges.extend(paths);
        }
        ensure!(
            matches!(read.format, InputFormat::Auto | InputFormat::Table),
            "edges are read from tables, and not as {}",
            read.format
        );
        for setting in self.flags.given().filter(|setting| *setting.control() == Control::Path) {
            if setting.group() == Group::Forms {
                warn_of_idle(setting, "it is for hierarchies, and only edges are read");
            }
        }
        let loaded =
            load_graphs_with(&graph.edges, &read, &graph.read, &Progress::start("reading"))?;
        print_notices(&loaded.notices);
        Ok(loaded)
    }

    /// The graphs alone.
    pub(crate) fn load(&self) -> anyhow::Result<GraphSequence> {
        Ok(self.read()?.graphs)
    }
}
