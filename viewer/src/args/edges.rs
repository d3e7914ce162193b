//! The tables of edges to read, for commands that read nothing else.

use anyhow::ensure;
use clap::Arg;
use treelapse::{
    explore::{Control, Group, Input, Setting, input_settings},
    graph::GraphSequence,
    source::{InputFormat, LoadedGraphs, load_graphs_with},
};

use super::flags::{Flags, Scope, warn_of_idle};
use crate::progress::{Progress, print_notices};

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
            _ => argument.required(setting.flag() == "edges"),
        }
    }
}

pub(crate) type GraphArgs = Flags<Edges>;

impl GraphArgs {
    /// The graphs, with the files that they were read from. Notices go to standard error.
    pub(crate) fn read(&self) -> anyhow::Result<LoadedGraphs> {
        let Input { read, graph, .. } = self.value();
        ensure!(
            matches!(read.format, InputFormat::Auto | InputFormat::Table),
            "edges are read from tables, and not as {}",
            read.format
        );
        for setting in self.given().filter(|setting| *setting.control() == Control::Path) {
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
