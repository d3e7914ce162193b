//! The status line.

use egui::{Align, Label, Layout, ProgressBar, RichText, Ui};
use treelapse_explore::ViewKind;
use treelapse_layout::numbers;

use crate::{commands, state::State};

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    ui.horizontal(|ui| {
        if let Some(progress) = state.bench.progress() {
            ui.label("Reading");
            let share = progress.done as f32 / progress.total.max(1) as f32;
            ui.add(ProgressBar::new(share).desired_width(180.0).desired_height(10.0));
            ui.weak(format!("{} of {}", progress.done, progress.total));
            if ui.small_button("Cancel").clicked() {
                state.bench.cancel();
            }
        } else if state.explorer().is_busy() {
            ui.label("Working…");
        } else if !state.memory.message.is_empty() {
            ui.label(&state.memory.message);
        } else if state.has_data() {
            let steps = state.explorer().data().sequence.steps();
            let nodes = steps.iter().map(|step| step.tree().node_count()).sum();
            let plural = if steps.len() == 1 { "" } else { "s" };
            ui.label(format!(
                "{} step{plural}, {} nodes",
                numbers::count(steps.len()),
                numbers::count(nodes)
            ));
        }
        notes(ui, state);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let gestures = match state.view().kind {
                _ if state.view().still => "Still mode: S turns it off",
                ViewKind::Iptp => "Wheel zooms · drag pans · Shift+drag magnifies",
                ViewKind::Tanglegram => {
                    "Wheel zooms · a click collapses · Shift+Right: the next pair"
                }
                ViewKind::Icicle => "Wheel zooms · a click pins the nested plot",
                _ => "Wheel zooms · drag pans · a click selects",
            };
            let hint = format!("{gestures} · right click for more · ? lists the keys");
            ui.add(Label::new(RichText::new(hint).weak()).truncate());
        });
    });
}

/// The way to how the input was read, and to what the reader passed over or assumed.
fn notes(ui: &mut Ui, state: &mut State<'_>) {
    let data = state.explorer().data();
    let text = match data.notices.len() {
        0 if data.plans.is_empty() => return,
        0 => commands::READING.title.to_owned(),
        count => format!("Notes on reading ({count})"),
    };
    if ui.selectable_label(state.memory.shows_plan, text).clicked() {
        state.commands.push(commands::READING);
    }
}
