//! A typed path, and the buttons that end a dialog.

use std::path::PathBuf;

use egui::{
    Button, Key, TextEdit, Ui,
    text::{CCursor, CCursorRange},
};

use super::outcome::Outcome;
use crate::{
    request::{Browse, Request},
    state::State,
    widgets::typed_path,
};

const WIDTH: f32 = 460.0;

#[derive(Debug, Default)]
pub(crate) struct PathField {
    text: String,
    has_had_focus: bool,
    will_replace: bool,
    is_refused: bool,
}

impl PathField {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    fn path(&self) -> PathBuf {
        typed_path(&self.text)
    }

    /// The field. It starts with the focus and its text selected, so that typing replaces that.
    fn show(&mut self, ui: &mut Ui, hint: &str) {
        let mut output = TextEdit::singleline(&mut self.text)
            .hint_text(hint)
            .desired_width(WIDTH)
            .margin(egui::vec2(6.0, 4.0))
            .show(ui);
        self.has_had_focus |= output.response.has_focus() && !ui.is_sizing_pass();
        if !self.has_had_focus {
            output.response.request_focus();
            let all = CCursorRange::two(CCursor::new(0), CCursor::new(self.text.chars().count()));
            output.state.cursor.set_char_range(Some(all));
            output.state.store(ui.ctx(), output.response.id);
        }
    }

    /// The field for something to read, with the buttons for the system's file dialog.
    pub(super) fn show_source(&mut self, ui: &mut Ui, state: &mut State<'_>, hint: &str) {
        self.show(ui, hint);
        ui.horizontal(|ui| {
            for (text, browse) in
                [("Choose a folder…", Browse::Folder), ("Choose files…", Browse::Files)]
            {
                if ui.button(text).clicked() {
                    state.requests.push(Request::Browse(browse));
                }
            }
        });
    }

    /// The field for a file to write.
    pub(super) fn show_target(&mut self, ui: &mut Ui, state: &mut State<'_>) {
        self.show(ui, "file to write");
        let path = self.path();
        self.will_replace = path.is_file();
        let is_input =
            || treelapse_output::check(&[&path], &state.explorer().data().files).is_err();
        self.is_refused = self.will_replace && is_input();
        ui.horizontal(|ui| {
            if ui.button("Browse…").clicked() {
                state.requests.push(Request::Browse(Browse::Target));
            }
            if self.is_refused {
                ui.colored_label(
                    ui.visuals().error_fg_color,
                    "This is an input, and will not be overwritten.",
                );
            } else if self.will_replace {
                ui.colored_label(
                    ui.visuals().warn_fg_color,
                    "This file exists, and will be replaced.",
                );
            }
        });
    }

    /// The buttons at the foot. Enter confirms too.
    pub(super) fn confirm(&self, ui: &mut Ui, verb: &str, act: impl FnOnce(PathBuf)) -> Outcome {
        ui.add_space(8.0);
        let is_ready = !self.text.trim().is_empty() && !self.is_refused;
        let verb = if self.will_replace { "Replace" } else { verb };
        let (confirmed, cancelled) = ui
            .horizontal(|ui| {
                (
                    ui.add_enabled(is_ready, Button::new(verb)).clicked(),
                    ui.button("Cancel").clicked(),
                )
            })
            .inner;
        let confirmed = confirmed
            || (is_ready && !cancelled && ui.input(|input| input.key_pressed(Key::Enter)));
        if confirmed {
            act(self.path());
        }
        if confirmed || cancelled { Outcome::Done } else { Outcome::Pending }
    }
}
