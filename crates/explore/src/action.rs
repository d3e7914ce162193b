//! Everything that a user can do to an [`Explorer`](crate::Explorer).

use treelapse_layout::{Camera, Point};
use treelapse_tree::StepId;

use crate::{NodeRef, View};

/// Which way a zoom acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directions {
    /// Both ways, as far as each is useful.
    Both,
    /// Left to right only: time, in the indented plots.
    Across,
    /// Top to bottom only: rows, in the indented plots.
    Down,
}

impl Directions {
    /// The factors for x and y.
    pub(crate) fn factors(self, factor: f64) -> [f64; 2] {
        match self {
            Self::Both => [factor, factor],
            Self::Across => [factor, 1.0],
            Self::Down => [1.0, factor],
        }
    }
}

/// The key held during a press.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Modifier {
    /// None.
    #[default]
    Plain,
    /// Shift.
    Shift,
    /// Control, or Command on a Mac.
    Command,
}

/// One thing that a user does. Points are in the canvas's logical pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// Gives the [setting](crate::settings) with this flag these values.
    Set(String, Vec<String>),
    /// Replaces the whole view.
    Replace(Box<View>),
    /// Goes back one change of the view.
    Undo,
    /// Goes forward again.
    Redo,
    /// The pointer is now here, or has left the canvas.
    Point(Option<Point>),
    /// The main button went down.
    Press(Point, Modifier),
    /// The main button came up, which ends a click or a drag.
    Release(Point),
    /// Zooms by a factor about a point, or about the middle. In still mode it scrolls.
    Zoom(Option<Point>, f64, Directions),
    /// Moves the content by so many logical pixels.
    Pan(Point),
    /// Sets the camera, as a scroll bar does.
    Scroll(Camera),
    /// Brings everything into sight.
    Fit,
    /// Selects a node, uncovers it, and zooms in until its label can be read.
    Jump(NodeRef),
    /// Moves the camera to the selected node.
    RevealSelection,
    /// Jumps to the search hit after the selected node.
    NextHit,
    /// Jumps to the search hit before the selected node.
    PreviousHit,
    /// Narrows the list of changes to one pair of steps, or widens it to all.
    ListChanges(Option<(StepId, StepId)>),
    /// Opens the large bar chart of a pair of steps, or closes it.
    OpenChart(Option<(StepId, StepId)>),
    /// Shows the next pair of steps in the tanglegram.
    NextPair,
    /// Shows the pair before.
    PreviousPair,
}

impl Action {
    /// Gives a setting one value.
    pub fn set(flag: &str, value: impl ToString) -> Self {
        Self::Set(flag.to_owned(), vec![value.to_string()])
    }

    /// Gives a setting no value: it empties a list or an option.
    pub fn clear(flag: &str) -> Self {
        Self::Set(flag.to_owned(), Vec::new())
    }
}

/// One line of a context menu.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MenuItem {
    /// What it says.
    pub title: String,
    /// What it does.
    pub action: Action,
}
