//! Undo and redo.

use std::{collections::VecDeque, mem};

use crate::View;

const MOST_UNDONE: usize = 200;

/// Changes of one stroke, such as the notches of a zoom or the letters of a search, undo together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    /// A change that stands alone.
    Single,
    /// A change that only completes the one before.
    Continued,
    Zoom,
    Pan,
    Typing(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct History {
    past: VecDeque<View>,
    present: View,
    future: Vec<View>,
    stroke: Stroke,
}

impl History {
    pub(crate) fn new(present: View) -> Self {
        Self { past: VecDeque::new(), present, future: Vec::new(), stroke: Stroke::Single }
    }

    pub(crate) fn present(&self) -> &View {
        &self.present
    }

    pub(crate) fn record(&mut self, view: View, stroke: Stroke) {
        if view == self.present {
            return;
        }
        let before = mem::replace(&mut self.present, view);
        if stroke == Stroke::Continued {
            return;
        }
        if mem::replace(&mut self.stroke, stroke) != stroke || stroke == Stroke::Single {
            self.past.push_back(before);
            self.past.drain(..self.past.len().saturating_sub(MOST_UNDONE));
        }
        self.future.clear();
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(crate) fn undo(&mut self) {
        if let Some(view) = self.past.pop_back() {
            self.future.push(mem::replace(&mut self.present, view));
        }
        self.stroke = Stroke::Single;
    }

    pub(crate) fn redo(&mut self) {
        if let Some(view) = self.future.pop() {
            self.past.push_back(mem::replace(&mut self.present, view));
        }
        self.stroke = Stroke::Single;
    }
}
