//! What the window says while nothing is open.

use egui::{Button, CentralPanel, Ui};

use crate::{Request, commands, look, menus, panels::Desk};

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    CentralPanel::default().show_inside(ui, |ui| {
        ui.vertical_centered(|ui| {
            ui.set_max_width(520.0);
            ui.add_space(ui.available_height() * 0.26);
            ui.label(look::bold("Treelapse").size(28.0));
            ui.add_space(8.0);
            if desk.bench.progress().is_some() || desk.explorer().is_busy() {
                ui.weak("Reading…");
                return;
            }
            ui.label("See how a hierarchy changed.");
            ui.add_space(14.0);
            ui.label("Drop a folder here that has one tree for each step, or a single file with all of them.");
            ui.weak("Newick, NEXUS, path lists, tables, JSON and saved views are told apart by their content.");
            ui.add_space(18.0);
            let large = |text| Button::new(text).min_size(egui::vec2(240.0, 30.0));
            if ui.add(large("Open a folder or file…")).clicked() {
                desk.commands.push(commands::OPEN);
            }
            if ui.add(large("Try the sample: a virus taxonomy")).clicked() {
                desk.requests.push(Request::OpenSample);
            }
            if !desk.panels.recent.is_empty() {
                ui.add_space(18.0);
                ui.weak("Recent");
                menus::recent(ui, desk);
            }
        });
    });
}
