//! A user of the panels, who finds widgets by the text that they show.

use std::time::Duration;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, RawInput, Shape};
use treelapse_explore::{View, Workbench};
use treelapse_layout::Rect;
use treelapse_panels::{Panels, Request};
use treelapse_testkit::{sequence, sketch};

pub(crate) struct User {
    pub(crate) context: egui::Context,
    panels: Panels,
    pub(crate) bench: Workbench,
    pub(crate) canvas: Rect,
    pub(crate) texts: Vec<(String, Pos2)>,
    pub(crate) requests: Vec<Request>,
    pub(crate) copied: Vec<egui::OutputCommand>,
}

pub(crate) fn button(pos: Pos2, pressed: bool) -> Event {
    let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
    Event::PointerButton { pos, button, pressed, modifiers }
}

impl User {
    pub(crate) fn of_empty_window() -> Self {
        let context = egui::Context::default();
        let (panels, bench) = (Panels::new(&context), Workbench::new(View::default(), || {}));
        let mut user = Self {
            context,
            panels,
            bench,
            canvas: Rect::default(),
            texts: Vec::new(),
            requests: Vec::new(),
            copied: Vec::new(),
        };
        user.send([]);
        user
    }

    pub(crate) fn new() -> Self {
        let mut user = Self::of_empty_window();
        user.bench.show(sequence(["((ash,elm)A,(fir)B)r", "((ash)A,(fir,yew)B)r"].map(sketch)));
        user.send([]);
        user
    }

    /// Sends events, and runs frames until all has settled.
    pub(crate) fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        let mut events: Vec<_> = events.into_iter().collect();
        for _ in 0..4 {
            let screen_rect =
                Some(egui::Rect::from_min_size(Pos2::ZERO, egui::vec2(1400.0, 1000.0)));
            let input = RawInput {
                screen_rect,
                events: std::mem::take(&mut events),
                ..RawInput::default()
            };
            let output = self.context.run_ui(input, |ui| {
                let output = self.panels.show(ui, &mut self.bench);
                self.requests.extend(output.requests);
                self.canvas = output.canvas.unwrap_or_default();
            });
            let texts = output.shapes.into_iter().filter_map(|clipped| match clipped.shape {
                Shape::Text(text) => {
                    Some((text.galley.text().to_owned(), text.visual_bounding_rect().center()))
                }
                _ => None,
            });
            self.texts = texts.collect();
            self.copied.extend(output.platform_output.commands);
            while self.bench.progress().is_some() || self.bench.explorer().is_busy() {
                self.bench.poll(Duration::from_millis(20));
            }
        }
    }

    #[track_caller]
    pub(crate) fn find(&self, start: &str) -> Pos2 {
        let found = self
            .texts
            .iter()
            .find(|(text, _)| text == start)
            .or_else(|| self.texts.iter().find(|(text, _)| text.starts_with(start)));
        found.unwrap_or_else(|| panic!("{start:?} is not in {:?}", self.texts)).1
    }

    #[track_caller]
    pub(crate) fn click(&mut self, text: &str) {
        let pos = self.find(text);
        self.send([Event::PointerMoved(pos)]);
        self.send([button(pos, true), button(pos, false)]);
    }

    pub(crate) fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.send([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }));
    }

    pub(crate) fn enter(&mut self, text: &str) {
        self.send([Event::Text(text.to_owned())]);
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub(crate) fn view(&self) -> &View {
        self.bench.explorer().view()
    }
}
