//! The menu bar and the tool bar.

use egui::{Button, Slider, Ui};
use treelapse_explore::{Action, Directions, Input, ViewKind};

use crate::{
    commands::{self, Command, MENUS},
    panels::Desk,
};

const VIEWS: [(ViewKind, &str); 4] = [
    (ViewKind::Iptp, "Plots"),
    (ViewKind::Barcode, "Barcodes"),
    (ViewKind::Icicle, "Icicles"),
    (ViewKind::Matrix, "Matrices"),
];

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    egui::MenuBar::new().ui(ui, |ui| {
        for &(title, commands) in MENUS {
            ui.menu_button(title, |ui| {
                for &command in commands {
                    let button = Button::new(command.title).shortcut_text(command.keys[0]);
                    if ui.add_enabled(command.is_enabled(desk), button).clicked() {
                        desk.commands.push(command);
                    }
                    if command.title == commands::OPEN.title && !desk.panels.recent.is_empty() {
                        ui.menu_button("Open recent", |ui| recent(ui, desk));
                    }
                }
            });
        }
    });
    ui.horizontal(|ui| tools(ui, desk));
}

/// A button for each recent input.
pub(crate) fn recent(ui: &mut Ui, desk: &mut Desk<'_>) {
    let clicked = |input: &&Input| ui.add(Button::new(input.to_string()).truncate()).clicked();
    if let Some(input) = desk.panels.recent.iter().filter(clicked).last() {
        desk.bench.open_afresh(input.clone());
    }
}

fn tools(ui: &mut Ui, desk: &mut Desk<'_>) {
    let groups: [&[(&str, Command)]; 3] = [
        &[("New", commands::NEW), ("Open", commands::OPEN), ("Export", commands::EXPORT)],
        &[("↶", commands::UNDO), ("↷", commands::REDO)],
        &[("Compare", commands::COMPARE), ("Clear", commands::CLEAR)],
    ];
    for group in groups {
        group.iter().for_each(|&(text, command)| tool(ui, desk, text, command));
        ui.separator();
    }
    if desk.has_data() {
        for (kind, title) in VIEWS {
            if ui.selectable_label(desk.view().kind == kind, title).clicked() {
                desk.edit(|view| view.kind = kind);
            }
        }
        ui.separator();
        zoom_sliders(ui, desk);
    }
    tool(ui, desk, "?", commands::HELP);
}

fn tool(ui: &mut Ui, desk: &mut Desk<'_>, text: &str, command: Command) {
    let response = ui.add_enabled(command.is_enabled(desk), Button::new(text));
    if response.on_hover_text(format!("{} ({})", command.title, command.keys[0])).clicked() {
        desk.commands.push(command);
    }
}

fn zoom_sliders(ui: &mut Ui, desk: &mut Desk<'_>) {
    let Some(camera) = desk.view().camera() else { return };
    let [across, down] = desk.explorer().zoom_limits();
    let names =
        if desk.view().kind == ViewKind::Iptp { ["Rows", "Time"] } else { ["Down", "Across"] };
    let axes =
        [(camera.y.zoom(), down, Directions::Down), (camera.x.zoom(), across, Directions::Across)];
    for (name, (zoom, limit, directions)) in names.into_iter().zip(axes) {
        ui.weak(name);
        let mut wanted = zoom;
        let slider = Slider::new(&mut wanted, 1.0..=limit.max(zoom).max(1.001))
            .logarithmic(true)
            .smart_aim(false)
            .show_value(false);
        if ui.add_enabled(limit > 1.0 && !desk.view().still, slider).changed() {
            desk.actions.push(Action::Zoom(None, wanted / zoom, directions));
        }
    }
    tool(ui, desk, "Fit", commands::FIT);
    ui.separator();
}
