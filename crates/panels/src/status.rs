//! The status line.

use egui::{Align, Label, Layout, ProgressBar, RichText, Ui};
use treelapse_explore::ViewKind;
use treelapse_layout::numbers;

use crate::panels::Desk;

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    ui.horizontal(|ui| {
        if let Some(progress) = desk.bench.progress() {
            ui.label("Reading");
            let share = progress.done as f32 / progress.total.max(1) as f32;
            ui.add(ProgressBar::new(share).desired_width(180.0).desired_height(10.0));
            ui.weak(format!("{} of {}", progress.done, progress.total));
            if ui.small_button("Cancel").clicked() {
                desk.bench.cancel();
            }
        } else if desk.explorer().is_busy() {
            ui.label("Working…");
        } else if !desk.panels.message.is_empty() {
            ui.label(&desk.panels.message);
        } else if desk.has_data() {
            let steps = desk.explorer().data().sequence.steps();
            let nodes = steps.iter().map(|step| step.tree().node_count()).sum();
            let plural = if steps.len() == 1 { "" } else { "s" };
            ui.label(format!(
                "{} step{plural}, {} nodes",
                numbers::count(steps.len()),
                numbers::count(nodes)
            ));
        }
        notes(ui, desk);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let gestures = match desk.view().kind {
                _ if desk.view().still => "Still mode: S turns it off",
                ViewKind::Iptp => "Wheel zooms · drag pans · Shift+drag magnifies",
                ViewKind::Icicle => "Wheel zooms · a click pins the nested plot",
                _ => "Wheel zooms · drag pans · a click selects",
            };
            let hint = format!("{gestures} · right click for more · ? lists the keys");
            ui.add(Label::new(RichText::new(hint).weak()).truncate());
        });
    });
}

/// What the reader passed over or assumed, behind a button.
fn notes(ui: &mut Ui, desk: &Desk<'_>) {
    let notices = &desk.explorer().data().notices;
    if !notices.is_empty() {
        ui.menu_button(format!("Notes on reading ({})", notices.len()), |ui| {
            ui.set_max_width(640.0);
            egui::ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                notices
                    .iter()
                    .take(200)
                    .for_each(|notice| _ = ui.add(Label::new(notice.to_string()).wrap()));
            });
        });
    }
}
