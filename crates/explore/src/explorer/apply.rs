//! What each action does.

use treelapse_layout::{Camera, Point};

use super::{Explorer, hits::Direction};
use crate::{
    Action, Directions, NodeRef, Setting, SettingError, View, history::Stroke, stage::Gesture,
};

/// In still mode, how far the content scrolls for a zoom by a factor of e.
const SCROLL_DISTANCE: f64 = 400.0;

impl Explorer {
    /// Does what the user asked.
    ///
    /// # Errors
    /// Only for [`Action::Set`], if there is no such setting or the values do not suit it. The view
    /// is then unchanged.
    pub fn apply(&mut self, action: Action) -> Result<(), SettingError> {
        let Action::Set(flag, values) = action else {
            self.perform(action);
            return Ok(());
        };
        let setting = Setting::named(&flag)?;
        let mut view = self.view().clone();
        setting.set(&mut view, &values)?;
        let stroke = if setting.control().is_gradual() {
            Stroke::Typing(setting.flag())
        } else {
            Stroke::Single
        };
        self.record(view, stroke);
        Ok(())
    }

    pub(super) fn perform(&mut self, action: Action) {
        match action {
            Action::Jump(_)
            | Action::RevealSelection
            | Action::NextHit
            | Action::PreviousHit
            | Action::NextPair
            | Action::PreviousPair
                if self.is_busy() =>
            {
                self.deferred.push(action);
            }
            // `apply` deals with settings, since only they can fail.
            Action::Set(..) => {}
            Action::Replace(view) => self.record(*view, Stroke::Single),
            Action::Undo => {
                self.history.undo();
                self.view_changed();
            }
            Action::Redo => {
                self.history.redo();
                self.view_changed();
            }
            Action::Point(to) => self.move_pointer(to),
            Action::Press(at, modifier) => self.pointer.press(at, modifier),
            Action::Release(at) => {
                self.move_pointer(Some(at));
                self.revision += 1;
                if let Some(gesture) = self.pointer.release(at).filter(|_| !self.view().still) {
                    self.gesture(gesture, Stroke::Single);
                }
            }
            Action::Zoom(at, factor, directions) => self.zoom(at, factor, directions),
            Action::Pan(by) => {
                self.gesture(Gesture::Grab(self.canvas.rect().center()), Stroke::Pan);
                self.gesture(Gesture::Pan(by), Stroke::Pan);
            }
            Action::Scroll(camera) => self.scroll(camera),
            Action::Fit => self.record(self.view().fitted(), Stroke::Single),
            Action::Jump(node) => self.jump(node),
            Action::RevealSelection => self.reveal_selection(),
            Action::NextHit => self.jump_to_hit(Direction::Forward),
            Action::PreviousHit => self.jump_to_hit(Direction::Back),
            Action::NextPair | Action::PreviousPair => {
                let by = if action == Action::NextPair { 1 } else { -1 };
                self.respond(self.prepared.stage.turn(self.viewing(), by), Stroke::Single);
            }
            Action::ListChanges(pair) => self.listed = pair,
            Action::OpenChart(pair) => self.charted = pair,
        }
    }

    fn record(&mut self, view: View, stroke: Stroke) {
        if view != *self.view() {
            self.history.record(view, stroke);
            self.view_changed();
        }
    }

    fn respond(&mut self, response: Option<Action>, stroke: Stroke) {
        match response {
            Some(Action::Replace(view)) => self.record(*view, stroke),
            Some(action) => self.perform(action),
            None => {}
        }
    }

    fn gesture(&mut self, gesture: Gesture, stroke: Stroke) {
        self.respond(self.prepared.stage.gesture(self.viewing(), gesture), stroke);
    }

    fn move_pointer(&mut self, to: Option<Point>) {
        let mut pointer = self.pointer;
        let gestures = pointer.move_to(to, |from, to, modifier| {
            self.prepared
                .stage
                .sweep(self.viewing(), from, to, modifier)
                .filter(|_| !self.view().still)
        });
        self.revision += u64::from(pointer != self.pointer);
        self.pointer = pointer;
        for gesture in gestures {
            self.gesture(gesture, Stroke::Pan);
        }
    }

    fn zoom(&mut self, at: Option<Point>, factor: f64, directions: Directions) {
        if !(factor.is_finite() && factor > 0.0) {
            return;
        }
        if self.view().still {
            let distance = (factor.ln() * SCROLL_DISTANCE) as f32;
            let by = if directions == Directions::Across {
                Point::new(distance, 0.0)
            } else {
                Point::new(0.0, distance)
            };
            return self.perform(Action::Pan(by));
        }
        let at = at.unwrap_or(self.canvas.rect().center());
        self.gesture(Gesture::Zoom { at, factor, directions }, Stroke::Zoom);
    }

    fn scroll(&mut self, camera: Camera) {
        let mut view = self.view().clone();
        if view.camera().is_some_and(|own| own.y != camera.y) {
            view.cameras.anchor = None;
        }
        view.set_camera(camera);
        self.record(view, Stroke::Pan);
    }

    pub(super) fn jump(&mut self, reference: NodeRef) {
        let mut view = self.view().clone();
        if let Some((step, node)) = reference.resolve(&self.prepared.drawn.sequence) {
            self.prepared.stage.uncover(&mut view, step, node);
        }
        view.selection = Some(reference);
        self.record(view, Stroke::Single);
        self.perform(Action::RevealSelection);
    }

    fn reveal_selection(&mut self) {
        let response = self
            .prepared
            .selected
            .and_then(|(step, node)| self.prepared.stage.reveal(self.viewing(), step, node));
        self.respond(response, Stroke::Continued);
    }
}
