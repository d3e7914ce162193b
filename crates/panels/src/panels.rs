//! The frame of the window, and what its parts share.

use std::{collections::HashMap, path::PathBuf};

use egui::{Panel, Ui};
use treelapse_explore::{Action, Details, Explorer, Input, MenuItem, View, Workbench};
use treelapse_layout::{Mode, Rect, Scene};

use crate::{
    banner, canvas, changes,
    commands::Command,
    details,
    dialogs::{self, Dialog},
    keys, look, menus, search, settings, status, welcome,
};

/// What the host's file dialog should ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Browse {
    /// A folder to open.
    Folder,
    /// Files to open.
    Files,
    /// A file to write.
    Target,
}

/// Something that only the host can do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Request {
    /// Show the system's file dialog, and pass the answer to [`Panels::browsed`].
    Browse(Browse),
    /// Save this picture, and say how it went through [`Panels::say`] or the workbench's error.
    Export(PathBuf, Scene),
    /// Show the bundled sample.
    OpenSample,
    /// Close the window.
    Quit,
}

/// What one frame of the panels leaves to the host.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// Where to put the explorer's scene, in egui's points and under its shapes.
    pub canvas: Option<Rect>,
    /// What to do.
    pub requests: Vec<Request>,
}

/// The state of the panels that is no part of a view: what is open, and what is half typed.
#[derive(Debug, Default)]
pub struct Panels {
    pub(crate) hides_settings: bool,
    pub(crate) hides_details: bool,
    pub(crate) dialog: Option<Dialog>,
    pub(crate) context_menu: Vec<MenuItem>,
    /// Text being typed into a setting, by flag.
    pub(crate) drafts: HashMap<&'static str, String>,
    pub(crate) recent: Vec<Input>,
    pub(crate) message: String,
    /// The details under the pointer, and the explorer's revision when they were looked up.
    pub(crate) hovered: (u64, Option<Details>),
    mode: Option<Mode>,
}

/// What the widgets of one frame work with.
pub(crate) struct Desk<'frame> {
    pub(crate) panels: &'frame mut Panels,
    pub(crate) bench: &'frame mut Workbench,
    pub(crate) requests: Vec<Request>,
    /// Held back until the widgets are drawn, so that they all show one state.
    pub(crate) actions: Vec<Action>,
    pub(crate) commands: Vec<Command>,
}

impl Desk<'_> {
    pub(crate) fn explorer(&self) -> &Explorer {
        self.bench.explorer()
    }

    pub(crate) fn view(&self) -> &View {
        self.explorer().view()
    }

    pub(crate) fn has_data(&self) -> bool {
        !self.explorer().data().sequence.is_empty()
    }

    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut View)) {
        let mut view = self.view().clone();
        change(&mut view);
        self.actions.push(Action::Replace(Box::new(view)));
    }

    /// Carries out what was held back. Returns whether there was anything.
    fn settle(&mut self, context: &egui::Context) -> bool {
        let had_work = !self.commands.is_empty() || !self.actions.is_empty();
        for command in std::mem::take(&mut self.commands).into_iter().map(Some).chain([None]) {
            self.actions.drain(..).for_each(|action| self.bench.apply(action));
            if let Some(command) = command {
                command.run(self, context);
            }
        }
        had_work
    }
}

impl Panels {
    /// New panels. This sets the context's fonts.
    pub fn new(context: &egui::Context) -> Self {
        look::install_fonts(context);
        Self::default()
    }

    /// Sets the inputs that are offered as recent, the latest first.
    pub fn set_recent(&mut self, recent: Vec<Input>) {
        self.recent = recent;
    }

    /// Puts a sentence in the status line.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.message = sentence.into();
    }

    /// Takes the answer of the file dialog, which is empty if it was cancelled or is unavailable.
    pub fn browsed(&mut self, paths: Vec<PathBuf>, bench: &mut Workbench) {
        dialogs::browsed(self, paths, bench);
    }

    /// Lays out one frame in the whole of `ui`, and applies what the user did.
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Output {
        let context = ui.ctx().clone();
        let mut desk = Desk {
            panels: self,
            bench,
            requests: Vec::new(),
            actions: Vec::new(),
            commands: Vec::new(),
        };
        // Input comes first, so that this very frame shows its effect.
        keys::read(&context, &mut desk);
        canvas::read(&context, &mut desk);
        desk.settle(&context);
        canvas::refresh_hover(&mut desk);
        let theme = desk.view().theme;
        if desk.panels.mode.replace(theme.mode) != Some(theme.mode) {
            look::install_theme(&context, theme);
            ui.set_style(context.global_style());
        }

        let bar = look::bar(theme);
        Panel::top("menus").frame(bar).show_inside(ui, |ui| menus::show(ui, &mut desk));
        Panel::bottom("status").frame(bar).show_inside(ui, |ui| status::show(ui, &mut desk));
        if desk.has_data() && !desk.panels.hides_settings {
            Panel::left("settings")
                .frame(look::side(theme))
                .default_size(250.0)
                .size_range(220.0..=480.0)
                .show_inside(ui, |ui| {
                    search::show(ui, &mut desk);
                    settings::show(ui, &mut desk);
                });
        }
        if desk.has_data() && !desk.panels.hides_details {
            Panel::right("details")
                .frame(look::side(theme))
                .default_size(300.0)
                .size_range(220.0..=700.0)
                .show_inside(ui, |ui| {
                    details::show(ui, &mut desk);
                    changes::show(ui, &mut desk);
                });
        }
        let free = ui.available_rect_before_wrap();
        let canvas = if desk.has_data() {
            Some(canvas::show(ui, &mut desk))
        } else {
            welcome::show(ui, &mut desk);
            None
        };
        banner::show(&context, free, &mut desk);
        dialogs::show(&context, &mut desk);
        keys::remember_focus(&context);
        if desk.settle(&context) {
            context.request_repaint();
        }
        Output { canvas, requests: desk.requests }
    }
}
