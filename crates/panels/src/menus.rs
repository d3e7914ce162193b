//! The menu bar and the tool bar.

use egui::{Button, Slider, Ui, containers::menu::SubMenuButton};
use treelapse_explore::{Action, Directions, Input, ViewKind};

use crate::{
    commands::{self, MENUS},
    keys,
    state::{Command, State},
};

const VIEWS: [(ViewKind, &str); 5] = [
    (ViewKind::Iptp, "Plots"),
    (ViewKind::Barcode, "Barcodes"),
    (ViewKind::Icicle, "Icicles"),
    (ViewKind::Matrix, "Matrices"),
    (ViewKind::Tanglegram, "Tanglegram"),
];

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    egui::MenuBar::new().ui(ui, |ui| {
        for &(title, commands) in MENUS {
            ui.menu_button(title, |ui| {
                for &command in commands {
                    let button = Button::new(command.title)
                        .shortcut_text(keys::label(ui.ctx(), command.keys[0]));
                    if ui.add_enabled(command.is_enabled(state), button).clicked() {
                        state.commands.push(command);
                    }
                    if command.title == commands::OPEN.title && !state.memory.recent.is_empty() {
                        // The font lacks the arrow that egui would put here.
                        let button = Button::new("Open recent").right_text("▸");
                        SubMenuButton::from_button(button).ui(ui, |ui| recent(ui, state));
                    }
                }
            });
        }
    });
    ui.horizontal(|ui| tools(ui, state));
}

/// A button for each recent input.
pub(crate) fn recent(ui: &mut Ui, state: &mut State<'_>) {
    let clicked = |input: &&Input| ui.add(Button::new(input.to_string()).truncate()).clicked();
    if let Some(input) = state.memory.recent.iter().filter(clicked).last() {
        state.bench.open_afresh(input.clone());
    }
}

fn tools(ui: &mut Ui, state: &mut State<'_>) {
    let groups: [&[(&str, Command)]; 3] = [
        &[("New", commands::NEW), ("Open", commands::OPEN), ("Export", commands::EXPORT)],
        &[("↶", commands::UNDO), ("↷", commands::REDO)],
        &[("Compare", commands::COMPARE), ("Clear", commands::CLEAR)],
    ];
    for group in groups {
        group.iter().for_each(|&(text, command)| tool(ui, state, text, command));
        ui.separator();
    }
    if state.has_data() {
        let offers_tanglegram =
            state.explorer().report().has_phylogenies || state.view().kind == ViewKind::Tanglegram;
        let is_offered = |view: &(ViewKind, _)| view.0 != ViewKind::Tanglegram || offers_tanglegram;
        for (kind, title) in VIEWS.into_iter().filter(is_offered) {
            if ui.selectable_label(state.view().kind == kind, title).clicked() {
                state.edit(|view| view.kind = kind);
            }
        }
        ui.separator();
        zoom_sliders(ui, state);
    }
    tool(ui, state, "?", commands::HELP);
}

fn tool(ui: &mut Ui, state: &mut State<'_>, text: &str, command: Command) {
    let response = ui.add_enabled(command.is_enabled(state), Button::new(text));
    let keys = keys::label(ui.ctx(), command.keys[0]);
    if response.on_hover_text(format!("{} ({keys})", command.title)).clicked() {
        state.commands.push(command);
    }
}

fn zoom_sliders(ui: &mut Ui, state: &mut State<'_>) {
    let Some(camera) = state.view().camera() else { return };
    let [across, down] = state.explorer().zoom_limits();
    let names =
        if state.view().kind == ViewKind::Iptp { ["Rows", "Time"] } else { ["Down", "Across"] };
    let axes =
        [(camera.y.zoom(), down, Directions::Down), (camera.x.zoom(), across, Directions::Across)];
    for (name, (zoom, limit, directions)) in names.into_iter().zip(axes) {
        ui.weak(name);
        let mut wanted = zoom;
        let slider = Slider::new(&mut wanted, 1.0..=limit.max(zoom).max(1.001))
            .logarithmic(true)
            .smart_aim(false)
            .show_value(false);
        if ui.add_enabled(limit > 1.0 && !state.view().still, slider).changed() {
            state.actions.push(Action::Zoom(None, wanted / zoom, directions));
        }
    }
    tool(ui, state, "Fit", commands::FIT);
    ui.separator();
}
