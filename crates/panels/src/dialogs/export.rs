//! Exporting the picture.

use egui::{DragValue, Ui};
use treelapse_explore::{Action, Explorer, Setting};
use treelapse_layout::Canvas;

use super::{outcome::Outcome, path_field::PathField};
use crate::{request::Request, state::State, widgets};

/// With both sides at most this, a picture is within the renderer's limits. `render` goes further.
const LONGEST_SIDE: u32 = 16_000;

#[derive(Debug)]
pub(crate) struct Export {
    pub(super) target: PathField,
    size: (u32, u32),
    scale: f32,
    is_whole: bool,
}

impl Export {
    /// Starts at the view's size, or else that on screen, so that what is exported is what was seen.
    pub(super) fn new(explorer: &Explorer) -> Self {
        let export = explorer.view().export.or_like(explorer.canvas());
        let canvas = export.canvas();
        Self {
            target: PathField::new("treelapse.png"),
            size: canvas.size(),
            scale: canvas.scale(),
            is_whole: export.whole,
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, state: &mut State<'_>) -> Outcome {
        ui.label("The ending gives the type: .png, .jpg, .svg or .pdf");
        self.target.show_target(ui, state);
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            ui.radio_value(&mut self.is_whole, false, "The visible part");
            ui.radio_value(&mut self.is_whole, true, "The whole");
        });
        ui.horizontal(|ui| {
            ui.label("Size");
            ui.add(DragValue::new(&mut self.size.0).range(16..=LONGEST_SIDE));
            ui.label("×");
            ui.add(DragValue::new(&mut self.size.1).range(16..=LONGEST_SIDE));
            ui.label("pixels, with text at");
            ui.add(DragValue::new(&mut self.scale).range(0.25..=16.0).speed(0.02).suffix("×"));
            if ui
                .add_enabled(
                    self.size.0.max(self.size.1) <= LONGEST_SIDE / 2,
                    egui::Button::new("Double"),
                )
                .clicked()
            {
                (self.size, self.scale) = ((self.size.0 * 2, self.size.1 * 2), self.scale * 2.0);
            }
        });
        if let Ok(title) = Setting::named("title") {
            let view = state.view().clone();
            let changed = widgets::row(ui, state, title, &view);
            state
                .actions
                .extend(changed.map(|values| Action::Set(title.flag().to_owned(), values)));
        }
        self.target.confirm(ui, "Export", |path| {
            let canvas = Canvas::new(self.size.0, self.size.1).with_scale(self.scale);
            let scene = if self.is_whole {
                state.explorer().whole_picture(canvas)
            } else {
                state.explorer().picture(canvas)
            };
            state.say(format!("Writing {}…", path.display()));
            if let Some(note) = scene.missing_glyphs() {
                state.bench.set_error(Some(note));
            }
            state.requests.push(Request::Export(path, scene));
        })
    }
}
