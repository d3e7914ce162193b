//! What each kind of picture does once it is prepared.

use std::fmt;

use treelapse_layout::{Align, Canvas, Font, Point, Rect, Scene, Text};
use treelapse_tree::{NodeId, StepId};

use crate::{Action, Details, Directions, MenuItem, Modifier, View};

/// The circumstances of one frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewing<'frame> {
    /// The newest view. The stage may have been prepared for an older one, so take only the cameras
    /// from this, and edit a clone of it.
    pub(crate) view: &'frame View,
    pub(crate) canvas: Canvas,
    /// Where the pointer hovers, unless it is outside or dragging.
    pub(crate) pointer: Option<Point>,
}

impl Viewing<'_> {
    /// The action that changes the view in this way.
    pub(crate) fn edit(&self, change: impl FnOnce(&mut View)) -> Action {
        let mut view = self.view.clone();
        change(&mut view);
        Action::Replace(Box::new(view))
    }

    /// A menu item that changes the view in this way.
    pub(crate) fn item(
        &self,
        title: impl Into<String>,
        change: impl FnOnce(&mut View),
    ) -> MenuItem {
        MenuItem { title: title.into(), action: self.edit(change) }
    }
}

/// What the user did with the pointer, or asked for as if with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture {
    Click(Point, Modifier),
    /// A pan is about to start here.
    Grab(Point),
    /// The content was dragged by so many logical pixels.
    Pan(Point),
    Zoom {
        at: Point,
        factor: f64,
        directions: Directions,
    },
    /// A drag that marks a region has ended.
    Sweep {
        from: Point,
        to: Point,
    },
}

/// A view that is ready to draw. Every method must cost about one frame, whatever the data's size.
pub(crate) trait Stage: fmt::Debug + Send + Sync {
    /// The picture, with whatever is under the pointer picked out.
    fn scene(&self, viewing: Viewing<'_>) -> Scene;

    /// What the picture shows, for the title of an export, such as `Changes from 2019 to 2024`.
    fn title(&self) -> String {
        String::new()
    }

    /// What lies under a point, for the tooltip and the details panel.
    fn describe(&self, _viewing: Viewing<'_>, _point: Point) -> Option<Details> {
        None
    }

    /// The marks that explain what the pointer is on, if a tooltip could cover them.
    fn cues(&self, _viewing: Viewing<'_>) -> Option<Rect> {
        None
    }

    /// What a gesture should do.
    fn gesture(&self, _viewing: Viewing<'_>, _gesture: Gesture) -> Option<Action> {
        None
    }

    /// The rectangle to show while a drag marks a region, or `None` if a drag from there pans.
    fn sweep(
        &self,
        _viewing: Viewing<'_>,
        _from: Point,
        _to: Point,
        _modifier: Modifier,
    ) -> Option<Rect> {
        None
    }

    /// The context menu at a point.
    fn menu(&self, _viewing: Viewing<'_>, _point: Point) -> Vec<MenuItem> {
        Vec::new()
    }

    /// The greatest useful zoom of the camera's x and y.
    fn zoom_limits(&self, _viewing: Viewing<'_>) -> [f64; 2] {
        [1.0, 1.0]
    }

    /// Edits the view so that nothing hides a node, as a collapsed ancestor does.
    fn uncover(&self, _view: &mut View, _step: StepId, _node: NodeId) {}

    /// Moves the camera to a node.
    fn reveal(&self, _viewing: Viewing<'_>, _step: StepId, _node: NodeId) -> Option<Action> {
        None
    }

    /// Goes so many pairs of steps on, or back, where one pair is shown at a time.
    fn turn(&self, _viewing: Viewing<'_>, _by: isize) -> Option<Action> {
        None
    }

    /// The pairs of steps whose changes the picture shows, for the list of changes.
    fn pairs(&self) -> Option<Vec<(StepId, StepId)>> {
        None
    }
}

/// A picture that only says why there is none.
#[derive(Debug)]
pub(crate) struct Message(pub(crate) String);

impl Stage for Message {
    fn scene(&self, viewing: Viewing<'_>) -> Scene {
        let (theme, area, font) = (viewing.view.theme, viewing.canvas.rect(), Font::regular(14.0));
        let lines = font.wrap(&self.0, (area.width() - 60.0).min(640.0));
        let mut scene = Scene::new(viewing.canvas, theme.background());
        for (number, line) in lines.iter().enumerate() {
            let y = area.center().y + 22.0 * (number as f32 - lines.len() as f32 / 2.0);
            scene.text(
                Text::new(line, Point::new(area.center().x, y), font, theme.muted())
                    .aligned(Align::Middle),
            );
        }
        scene
    }
}
