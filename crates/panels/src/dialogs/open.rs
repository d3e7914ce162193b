//! Opening by a typed path or the system's file dialog.

use std::path::PathBuf;

use egui::Ui;
use treelapse_explore::Workbench;

use super::{Outcome, path_field::PathField};
use crate::{Browse, Request, panels::Desk};

#[derive(Debug, Default)]
pub(crate) struct Open {
    source: PathField,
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
        self.source.confirm(ui, "Open", |path| self.start(vec![path], desk.bench))
    }

    pub(super) fn start(&self, paths: Vec<PathBuf>, bench: &mut Workbench) {
        bench.open_paths(paths);
    }
}
