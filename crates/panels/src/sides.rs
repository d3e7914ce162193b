//! The two side panels, which share one place where the window is narrow.

use egui::{Panel, Ui};

use crate::{
    changes, details, findings, look, search, settings,
    state::{Side, State},
};

/// In a narrower window, two panels would leave the picture under two thirds of the width.
const ROOM_FOR_BOTH: f32 = 1400.0;

/// The height of the findings and of the details. It is fixed, so that the lists hold still while the pointer moves.
const SHARES: [f32; 2] = [0.44, 0.2];
const SHARES_WITH_SELECTION: [f32; 2] = [0.2, 0.46];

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
            let has_selection = state.explorer().report().selection.is_some();
            let shares = if has_selection { SHARES_WITH_SELECTION } else { SHARES };
            let [of_findings, of_details] = shares.map(|share| share * ui.available_height());
            findings::show(ui, state, of_findings);
            details::show(ui, state, of_details);
            changes::show(ui, state);
        }
    }
}
