//! What the window says while nothing is open.

use egui::{Button, CentralPanel, Ui};

use crate::{commands, look, menus, request::Request, state::State};

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    CentralPanel::default().show_inside(ui, |ui| {
        ui.vertical_centered(|ui| {
            ui.set_max_width(520.0);
            ui.add_space(ui.available_height() * 0.26);
            ui.label(look::bold("Treelapse").size(28.0));
            ui.add_space(8.0);
            if state.bench.progress().is_some() || state.explorer().is_busy() {
                ui.weak("Reading…");
                return;
            }
            ui.label("See how a hierarchy changed.");
            ui.add_space(14.0);
            ui.label("Drop a folder here that has one file for each version, or a single file with all of them.");
            ui.weak("Tables, workbooks, lists, ontologies, archives, JSON, Newick and saved views are told apart by their content.");
            ui.add_space(18.0);
            let large = |text| Button::new(text).min_size(egui::vec2(240.0, 30.0));
            if ui.add(large("Open a folder or file…")).clicked() {
                state.commands.push(commands::OPEN);
            }
            if ui.add(large("Try the sample: a virus taxonomy")).clicked() {
                state.requests.push(Request::OpenSample);
            }
            if !state.memory.recent.is_empty() {
                ui.add_space(18.0);
                ui.weak("Recent");
                menus::recent(ui, state);
            }
        });
    });
}
