//! Opening by a typed path or the system's file dialog.

use std::path::PathBuf;

use egui::{ScrollArea, Ui};
use treelapse_explore::{Group, Input, Workbench};

use super::{outcome::Outcome, path_field::PathField};
use crate::{settings, state::State};

const SECTIONS: [(&str, &[Group]); 4] = [
    ("How to read it", &[Group::Reading, Group::Forms]),
    ("Tables and lists", &[Group::Tables, Group::Columns]),
    ("Phylogenies", &[Group::Phylogenies]),
    ("A graph, for the matrices", &[Group::Edges, Group::Rows]),
];

/// What the dialog needs around its settings, in points.
const MARGINS: f32 = 240.0;

#[derive(Debug, Default)]
pub(crate) struct Open {
    source: PathField,
    /// How to read. If it has paths, it is an input that is being amended.
    input: Input,
}

impl Open {
    /// Starts from an input, with its first path in the field.
    pub(super) fn amending(input: &Input) -> Self {
        let first = input.paths.first().map(|path| path.to_string_lossy());
        Self { source: PathField::new(first.unwrap_or_default()), input: input.clone() }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, state: &mut State<'_>) -> Outcome {
        self.source.show_source(ui, state, "a folder, a file or a saved view");
        ui.set_max_width(ui.min_rect().width());
        let room = ui.ctx().content_rect().height() - MARGINS;
        ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| {
            for (heading, groups) in SECTIONS {
                settings::of_input(ui, state, heading, groups, &mut self.input);
            }
        });
        self.source.confirm(ui, "Open", |path| self.start(vec![path], state.bench))
    }

    pub(super) fn start(&self, paths: Vec<PathBuf>, bench: &mut Workbench) {
        let mut input = self.input.clone();
        if input.paths.get(..1) == Some(&paths) {
            return bench.amend(input);
        }
        input.paths.clear();
        if input == Input::default() {
            return bench.open_paths(paths);
        }
        if !input.graph.edges.is_empty() && input.graph.rows.is_empty() {
            input.graph.rows.extend("Clusters=cluster".parse());
        }
        input.paths = paths;
        bench.open_afresh(input);
    }
}
