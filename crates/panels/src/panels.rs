//! The frame of the window.

use std::path::PathBuf;

use egui::{Panel, Ui};
use treelapse_explore::{Input, Workbench};
use treelapse_layout::Mode;

use crate::{
    banner, canvas,
    dialogs::{self, Dialog},
    fallback::Fallback,
    keys, look, menus,
    plan::PlanPanel,
    request::Output,
    rivals::DirectoryBar,
    sides,
    state::{Memory, State},
    status, welcome,
};

/// The state of the panels that is no part of a view: what is open, and what is half typed.
#[derive(Debug, Default)]
pub struct Panels {
    memory: Memory,
    dialog: Option<Dialog>,
    plan: PlanPanel,
    directory: DirectoryBar,
    fallback: Fallback,
    mode: Option<Mode>,
}

impl Panels {
    /// New panels. This sets the context's fonts.
    pub fn new(context: &egui::Context) -> Self {
        look::install_fonts(context);
        Self::default()
    }

    /// Sets the inputs that are offered as recent, the latest first.
    pub fn set_recent(&mut self, recent: Vec<Input>) {
        self.memory.recent = recent;
    }

    /// Puts a sentence in the status line.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.memory.message = sentence.into();
    }

    /// Takes the answer of the file dialog, which is empty if it was cancelled or is unavailable.
    pub fn browsed(&mut self, paths: Vec<PathBuf>, bench: &mut Workbench) {
        if paths.is_empty() {
            return self
                .say("Nothing was chosen. Where the system has no file dialog, type the path.");
        }
        self.dialog = self.dialog.take().and_then(|dialog| dialog.browsed(paths, bench));
    }

    /// Lays out one frame in the whole of `ui`, and applies what the user did.
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Output {
        let context = ui.ctx().clone();
        self.memory.has_dialog = self.dialog.is_some();
        let mut state = State::new(&mut self.memory, bench);
        // Input comes first, so that this very frame shows its effect.
        keys::read(&context, &mut state);
        canvas::read(&context, &mut state);
        state.settle(&context);
        canvas::refresh_hover(&mut state);
        let theme = state.view().theme;
        if self.mode.replace(theme.mode) != Some(theme.mode) {
            look::install_theme(&context, theme);
            ui.set_style(context.global_style());
        }

        let bar = look::bar(theme);
        Panel::top("menus").frame(bar).show_inside(ui, |ui| menus::show(ui, &mut state));
        Panel::bottom("status").frame(bar).show_inside(ui, |ui| status::show(ui, &mut state));
        self.directory.show(ui, &mut state);
        let shows_refusal = self.plan.show(ui, &mut state);
        if state.has_data() {
            sides::show(ui, &mut state);
        }
        let free = ui.available_rect_before_wrap();
        let canvas = if state.has_data() {
            Some(canvas::show(ui, &mut state))
        } else {
            welcome::show(ui, &mut state);
            None
        };
        if !shows_refusal {
            banner::show(&context, free, &mut state);
        }
        keys::remember_focus(&context);
        let had_work = state.settle(&context);
        dialogs::show(&context, &mut self.dialog, &mut state);
        if had_work | state.settle(&context) {
            context.request_repaint();
        }
        self.fallback.cover(&context);
        Output { canvas, requests: state.requests }
    }
}
