//! The dialogs. At most one is open, besides the large bar chart.

mod chart;
mod export;
mod help;
mod open;
mod outcome;
mod path_field;

use std::path::{Path, PathBuf};

use egui::{Id, Modal, Ui};
use treelapse_explore::Workbench;

use self::{export::Export, open::Open, outcome::Outcome, path_field::PathField};
use crate::{
    lists, look,
    state::{Ask, List, State},
};

#[derive(Debug)]
pub(crate) enum Dialog {
    Open(Box<Open>),
    Locate(PathField),
    Export(Export),
    SaveView(PathField),
    SaveList(PathField, List),
    Help,
}

impl Dialog {
    fn new(ask: Ask, state: &State<'_>) -> Self {
        match ask {
            Ask::Open => Self::Open(Box::default()),
            Ask::Amend => {
                Self::Open(Box::new(state.latest_input().map(Open::amending).unwrap_or_default()))
            }
            Ask::Locate => {
                let missing = state.latest_input().and_then(|input| input.missing());
                Self::Locate(PathField::new(missing.unwrap_or_default().to_string_lossy()))
            }
            Ask::Export => Self::Export(Export::new(state.explorer())),
            Ask::SaveView => Self::SaveView(PathField::new("view.json")),
            Ask::SaveList(list) => Self::SaveList(PathField::new("list.csv"), list),
            Ask::Help => Self::Help,
        }
    }

    fn show(&mut self, ui: &mut Ui, state: &mut State<'_>) -> Outcome {
        let title = match self {
            Self::Open(_) => "Open",
            Self::Locate(_) => "Where is it now?",
            Self::Export(_) => "Export the picture",
            Self::SaveView(_) => "Save the view",
            Self::SaveList(..) => "Save the list",
            Self::Help => "Keys and pointer",
        };
        ui.label(look::bold(title).size(15.0));
        ui.add_space(6.0);
        match self {
            Self::Open(open) => open.show(ui, state),
            Self::Locate(field) => {
                field.show_source(ui, state, "the file or folder");
                field.confirm(ui, "Open", |path| locate(&path, state.bench))
            }
            Self::Export(export) => export.show(ui, state),
            Self::SaveView(field) => save_view(ui, state, field),
            Self::SaveList(field, list) => save_list(ui, state, field, *list),
            Self::Help => help::show(ui),
        }
    }

    /// Takes at least one path from the system's file dialog. Returns itself if it stays open.
    pub(crate) fn browsed(mut self, paths: Vec<PathBuf>, bench: &mut Workbench) -> Option<Self> {
        match &mut self {
            Self::Open(open) => open.start(paths, bench),
            Self::Locate(_) => locate(&paths[0], bench),
            Self::Export(Export { target: field, .. })
            | Self::SaveView(field)
            | Self::SaveList(field, _) => {
                *field = PathField::new(paths[0].to_string_lossy());
            }
            Self::Help => {}
        }
        Some(self).filter(|dialog| !matches!(dialog, Self::Open(_) | Self::Locate(_)))
    }
}

pub(crate) fn show(context: &egui::Context, open: &mut Option<Dialog>, state: &mut State<'_>) {
    chart::show(context, state);
    if let Some(ask) = state.asked.take() {
        *open = Some(Dialog::new(ask, state));
    }
    let Some(dialog) = open else { return };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(16);
    let modal = Modal::new(Id::new(std::mem::discriminant(dialog)))
        .frame(frame)
        .show(context, |ui| dialog.show(ui, state));
    if modal.inner == Outcome::Done || modal.should_close() {
        *open = None;
        context.request_repaint();
    }
}

fn locate(found: &Path, bench: &mut Workbench) {
    if let Some(mut input) = bench.refused().map(|(input, _)| input.clone()) {
        input.locate(found);
        bench.amend(input);
    }
}

fn save_view(ui: &mut Ui, state: &mut State<'_>, field: &mut PathField) -> Outcome {
    ui.label(
        "A small JSON file with the paths and every setting. The window and render both open it.",
    );
    field.show_target(ui, state);
    field.confirm(ui, "Save", |path| match state.bench.save_view_as_seen(&path) {
        Ok(()) => state.say(format!("Saved {}", path.display())),
        Err(error) => state.bench.set_error(Some(error.to_string())),
    })
}

fn save_list(ui: &mut Ui, state: &mut State<'_>, field: &mut PathField, list: List) -> Outcome {
    field.show_target(ui, state);
    field.confirm(ui, "Save", |path| match lists::save(&path, state.explorer(), list) {
        Ok(()) => state.say(format!("Saved {}", path.display())),
        Err(error) => state.bench.set_error(Some(format!("{}: {error}", path.display()))),
    })
}
