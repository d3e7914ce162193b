//! The two side panels, which share one place where the window is narrow.

use egui::{Panel, Ui};

use crate::{
    changes, details, look, search, settings,
    state::{Side, State},
};

/// In a narrower window, two panels would leave the picture under two thirds of the width.
const ROOM_FOR_BOTH: f32 = 1400.0;

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    let frame = look::side(state.view().theme);
    let (has_settings, has_findings) = (!state.memory.hides_settings, !state.memory.hides_details);
    let is_shared = has_settings && has_findings && ui.available_width() < ROOM_FOR_BOTH;
    if has_settings && !is_shared {
        let panel = Panel::left("settings").default_size(250.0).size_range(220.0..=480.0);
        panel.frame(frame).show_inside(ui, |ui| content(ui, state, Side::Settings));
    }
    if has_findings {
        let panel = Panel::right("details").default_size(300.0).size_range(220.0..=700.0);
        panel.frame(frame).show_inside(ui, |ui| {
            let side = if is_shared { tabs(ui, &mut state.memory.front) } else { Side::Findings };
            content(ui, state, side);
        });
    }
}

fn tabs(ui: &mut Ui, front: &mut Side) -> Side {
    ui.horizontal(|ui| {
        ui.selectable_value(front, Side::Findings, "What happened");
        ui.selectable_value(front, Side::Settings, "Search and settings");
    });
    ui.separator();
    *front
}

fn content(ui: &mut Ui, state: &mut State<'_>, side: Side) {
    match side {
        Side::Settings => {
            search::show(ui, state);
            settings::show(ui, state);
        }
        Side::Findings => {
            details::show(ui, state);
            changes::show(ui, state);
        }
    }
}
