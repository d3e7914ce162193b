//! Opening by a typed path or the system's file dialog.

use std::{num::NonZeroUsize, path::PathBuf};

use egui::{CollapsingHeader, ComboBox, DragValue, Grid, TextEdit, Ui};
use treelapse_explore::{Input, Workbench};
use treelapse_source::InputFormat;
use treelapse_tree::Choice as _;

use super::{
    Outcome,
    path_field::{PathField, typed_path},
};
use crate::{Browse, Request, panels::Desk};

#[derive(Debug, Default)]
pub(crate) struct Open {
    source: PathField,
    /// The options for reading, without paths.
    options: Input,
    values: String,
    edges: String,
}

impl Open {
    pub(super) fn show(&mut self, ui: &mut Ui, desk: &mut Desk<'_>) -> Outcome {
        self.source.show(ui, "a folder, a file or a saved view");
        ui.horizontal(|ui| {
            for (text, browse) in
                [("Choose a folder…", Browse::Folder), ("Choose files…", Browse::Files)]
            {
                if ui.button(text).clicked() {
                    desk.requests.push(Request::Browse(browse));
                }
            }
        });
        CollapsingHeader::new("How to read it").show(ui, |ui| {
            Grid::new("options").show(ui, |ui| self.options(ui));
            ui.weak("The command line has more: treelapse --help");
        });
        self.source.confirm(ui, "Open", |path| self.start(vec![path], desk.bench))
    }

    fn options(&mut self, ui: &mut Ui) {
        let read = &mut self.options.read;
        ui.label("Form");
        ComboBox::from_id_salt("form").selected_text(read.format.name()).height(400.0).show_ui(
            ui,
            |ui| {
                for &format in InputFormat::ALL {
                    ui.selectable_value(&mut read.format, format, format.name());
                }
            },
        );
        ui.end_row();
        ui.label("Steps");
        ui.horizontal(|ui| {
            ui.add(DragValue::new(&mut read.skip).prefix("skip "));
            let mut every = read.every.map_or(1, NonZeroUsize::get);
            ui.add(DragValue::new(&mut every).range(1..=1_000_000).prefix("then one in "));
            read.every = NonZeroUsize::new(every).filter(|_| every > 1);
            ui.checkbox(&mut read.skip_bad, "pass over broken files");
        });
        ui.end_row();
        let paths = [
            ("Values", &mut self.values, "a file of labels and values"),
            ("Edges", &mut self.edges, "source,target tables, for the matrices"),
        ];
        for (title, text, hint) in paths {
            ui.label(title);
            ui.add(TextEdit::singleline(text).hint_text(hint).min_size(egui::vec2(340.0, 0.0)));
            ui.end_row();
        }
        ui.label("");
        ui.checkbox(&mut self.options.graph.read.undirected, "the edges are undirected");
    }

    pub(super) fn start(&self, paths: Vec<PathBuf>, bench: &mut Workbench) {
        let given = |text: &str| (!text.trim().is_empty()).then(|| typed_path(text));
        let mut input = self.options.clone();
        input.read.values = given(&self.values);
        input.graph.edges.extend(given(&self.edges));
        if input == Input::default() {
            return bench.open_paths(paths);
        }
        if !input.graph.edges.is_empty() {
            input.graph.rows.extend("Clusters=cluster".parse());
        }
        input.paths = paths;
        bench.open_afresh(input);
    }
}
