//! The dialogs. At most one is open, besides the large bar chart.

mod chart;
mod export;
mod help;
mod open;
mod path_field;

use std::path::PathBuf;

use egui::{Id, Modal, Ui};
use treelapse_explore::{Explorer, Workbench};

use self::{export::Export, open::Open, path_field::PathField};
use crate::{Panels, look, panels::Desk};

#[derive(Debug)]
pub(crate) enum Dialog {
    Open(Box<Open>),
    Export(Export),
    SaveView(PathField),
    Help,
}

/// Whether a dialog has done its job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Pending,
    Done,
}

impl Dialog {
    pub(crate) fn open() -> Self {
        Self::Open(Box::default())
    }

    pub(crate) fn export(explorer: &Explorer) -> Self {
        Self::Export(Export::new(explorer.canvas()))
    }

    pub(crate) fn save_view() -> Self {
        Self::SaveView(PathField::new("view.json"))
    }

    fn show(&mut self, ui: &mut Ui, desk: &mut Desk<'_>) -> Outcome {
        let title = match self {
            Self::Open(_) => "Open",
            Self::Export(_) => "Export the picture",
            Self::SaveView(_) => "Save the view",
            Self::Help => "Keys and pointer",
        };
        ui.label(look::bold(title).size(15.0));
        ui.add_space(6.0);
        match self {
            Self::Open(open) => open.show(ui, desk),
            Self::Export(export) => export.show(ui, desk),
            Self::SaveView(field) => save_view(ui, desk, field),
            Self::Help => help::show(ui),
        }
    }
}

pub(crate) fn show(context: &egui::Context, desk: &mut Desk<'_>) {
    chart::show(context, desk);
    let Some(mut dialog) = desk.panels.dialog.take() else { return };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(16);
    let modal = Modal::new(Id::new(std::mem::discriminant(&dialog)))
        .frame(frame)
        .show(context, |ui| dialog.show(ui, desk));
    if modal.inner == Outcome::Pending && !modal.should_close() {
        desk.panels.dialog = Some(dialog);
    } else {
        context.request_repaint();
    }
}

pub(crate) fn browsed(panels: &mut Panels, mut paths: Vec<PathBuf>, bench: &mut Workbench) {
    match &mut panels.dialog {
        _ if paths.is_empty() => {
            panels.say("Nothing was chosen. Where the system has no file dialog, type the path.")
        }
        Some(Dialog::Open(open)) => {
            open.start(paths, bench);
            panels.dialog = None;
        }
        Some(Dialog::Export(Export { target: field, .. }) | Dialog::SaveView(field)) => {
            *field = PathField::new(paths.swap_remove(0).to_string_lossy());
        }
        Some(Dialog::Help) | None => {}
    }
}

fn save_view(ui: &mut Ui, desk: &mut Desk<'_>, field: &mut PathField) -> Outcome {
    ui.label(
        "A small JSON file with the paths and every setting. The window and render both open it.",
    );
    field.show_target(ui, desk);
    field.confirm(ui, "Save", |path| match desk.bench.save_view(&path) {
        Ok(()) => desk.panels.say(format!("Saved {}", path.display())),
        Err(error) => desk.bench.set_error(Some(error.to_string())),
    })
}
