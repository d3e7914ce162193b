//! The prepared tanglegram, and what gestures do to it.

use std::sync::Arc;

use treelapse_layout::{
    Point, Scene,
    tanglegram::{Layout, Model, Pick, Style},
};
use treelapse_tree::{NodeId, StepId, Tree};

use super::{collapse::Rules, view::BranchColor};
use crate::{
    Action, Dataset, Details, Directions, MenuItem, Modifier, NodeRef, StepRef, View,
    stage::{Gesture, Stage, Viewing},
};

/// At most so many collapsed ancestors are opened to show a node.
const MOST_UNCOVERED: usize = 64;

#[derive(Debug)]
pub(crate) struct TanglegramStage {
    pub(super) data: Arc<Dataset>,
    /// The left and the right.
    pub(super) steps: [StepId; 2],
    /// The steps that the keys go through.
    pub(super) in_range: Vec<StepId>,
    pub(super) model: Arc<Model>,
    pub(super) style: Style,
    pub(super) rules: Rules,
}

impl TanglegramStage {
    fn layout(&self, viewing: Viewing<'_>) -> Layout<'_> {
        Layout::new(&self.model, &self.style, viewing.canvas, viewing.view.cameras.tanglegram)
    }

    pub(super) fn tree(&self, side: usize) -> &Tree {
        self.data.sequence[self.steps[side]].tree()
    }

    pub(super) fn node_ref(&self, side: usize, node: NodeId) -> NodeRef {
        NodeRef::to(&self.data.sequence, self.steps[side], node)
    }

    pub(super) fn show(&self, view: &mut View, steps: [StepId; 2]) {
        let [left, right] = steps.map(|step| StepRef::to(&self.data.sequence, step));
        view.icicle.compare(left, right);
    }

    pub(super) fn toggle_collapsed(&self, view: &mut View, side: usize, node: NodeId) {
        let reference = self.node_ref(side, node);
        if self.model.collapsed_around(side, node).is_some() {
            self.rules.expand(&mut view.iptp, (side, node), reference);
        } else {
            self.rules.collapse(&mut view.iptp, (side, node), reference);
        }
    }

    fn click(&self, viewing: Viewing<'_>, point: Point, modifier: Modifier) -> Option<Action> {
        let (side, node) = match self.layout(viewing).pick(point)? {
            Pick::Node { side, node, .. } => (side, node),
            Pick::Line { tips, .. } => (0, tips[0]),
            _ => return None,
        };
        Some(viewing.edit(|view| match modifier {
            Modifier::Plain if !self.tree(side).is_leaf(node) => {
                self.toggle_collapsed(view, side, node)
            }
            _ => view.selection = Some(self.node_ref(side, node)),
        }))
    }

    fn side_of(&self, step: StepId) -> Option<usize> {
        self.steps.iter().position(|&own| own == step)
    }
}

impl Stage for TanglegramStage {
    fn scene(&self, viewing: Viewing<'_>) -> Scene {
        self.layout(viewing).scene(viewing.pointer)
    }

    fn title(&self) -> String {
        let [left, right] = self.steps.map(|step| self.data.sequence[step].name());
        format!("Tanglegram of {left} and {right}")
    }

    fn describe(&self, viewing: Viewing<'_>, point: Point) -> Option<Details> {
        self.details(self.layout(viewing).pick(point)?)
    }

    fn gesture(&self, viewing: Viewing<'_>, gesture: Gesture) -> Option<Action> {
        let (layout, camera) = (self.layout(viewing), viewing.view.cameras.tanglegram);
        let camera = match gesture {
            Gesture::Click(point, modifier) => return self.click(viewing, point, modifier),
            Gesture::Zoom { at, factor, directions } if directions != Directions::Across => {
                camera.zoomed(layout.viewport(), at, [1.0, factor], layout.zoom_limits())
            }
            Gesture::Pan(by) => camera.panned(layout.viewport(), by),
            _ => return None,
        };
        Some(viewing.edit(|view| view.cameras.tanglegram = camera))
    }

    fn menu(&self, viewing: Viewing<'_>, point: Point) -> Vec<MenuItem> {
        self.items(viewing, self.layout(viewing).pick(point))
    }

    fn zoom_limits(&self, viewing: Viewing<'_>) -> [f64; 2] {
        self.layout(viewing).zoom_limits()
    }

    /// A node of a third step is shown with that step on the right.
    fn uncover(&self, view: &mut View, step: StepId, node: NodeId) {
        let Some(side) = self.side_of(step) else { return self.show(view, [self.steps[0], step]) };
        if !self.model.shows(side, node) {
            view.focus = None;
        }
        let Some(clade) = self.model.collapsed_around(side, node) else { return };
        for above in
            self.tree(side).ancestors(node).take_while(|&above| above >= clade).take(MOST_UNCOVERED)
        {
            self.rules.expand(&mut view.iptp, (side, above), self.node_ref(side, above));
        }
    }

    fn reveal(&self, viewing: Viewing<'_>, _: StepId, _: NodeId) -> Option<Action> {
        let (side, node) = self.style.selected?;
        let camera = self.layout(viewing).reveal(side, node)?;
        Some(viewing.edit(|view| view.cameras.tanglegram = camera))
    }

    /// A left tree that is coloured by all the others stays, and only the right one changes.
    fn turn(&self, viewing: Viewing<'_>, by: isize) -> Option<Action> {
        let beside = |step: StepId| {
            let position = self.in_range.iter().position(|&own| own == step)?;
            self.in_range.get(position.checked_add_signed(by)?).copied()
        };
        let [left, right] = self.steps;
        let steps = match (viewing.view.tanglegram.color, beside(right)?) {
            (BranchColor::Support, next) if next == left => [left, beside(next)?],
            (BranchColor::Support, next) => [left, next],
            (BranchColor::Conflict, next) => [beside(left)?, next],
        };
        Some(viewing.edit(|view| self.show(view, steps)))
    }

    fn pairs(&self) -> Option<Vec<(StepId, StepId)>> {
        Some(vec![self.steps.into()])
    }
}
