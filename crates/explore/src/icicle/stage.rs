//! The prepared icicles, and what gestures do to them.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError},
};

use treelapse_diff::Diff;
use treelapse_layout::{
    Point, Scene,
    icicle::{Layout, Panel, Style},
};
use treelapse_tree::{NodeId, StepId};

use crate::{
    Action, Dataset, Details, MenuItem, Modifier, NodeRef, View,
    stage::{Gesture, Stage, Viewing},
};

/// How far the wheel must turn for one zoom, as the logarithm of the factor that it asks for.
const NOTCH: f64 = 0.09;

/// What a panel compares.
#[derive(Debug)]
pub(super) struct Pair {
    pub(super) primary: StepId,
    pub(super) secondary: StepId,
    pub(super) diff: Arc<Diff>,
    /// The primary node for each node that the view names.
    pub(super) nodes: HashMap<NodeRef, NodeId>,
}

#[derive(Debug)]
pub(crate) struct IcicleStage {
    pub(super) data: Arc<Dataset>,
    pub(super) panels: Vec<Panel>,
    pub(super) pairs: Vec<Pair>,
    pub(super) style: Style,
    /// The turn since the last zoom. Zooms are whole steps, but a touchpad sends many small turns.
    pub(super) wheel: Mutex<f64>,
}

impl IcicleStage {
    fn layout(&self, viewing: Viewing<'_>) -> Layout<'_> {
        Layout::new(&self.panels, viewing.canvas, self.style)
    }

    pub(super) fn node_ref(&self, panel: usize, node: NodeId) -> NodeRef {
        NodeRef::to(&self.data.sequence, self.pairs[panel].primary, node)
    }

    /// The last place in a list that names a panel's node.
    pub(super) fn place_in(&self, list: &[NodeRef], panel: usize, node: NodeId) -> Option<usize> {
        let own = self.node_ref(panel, node);
        list.iter()
            .rposition(|name| *name == own || self.pairs[panel].nodes.get(name) == Some(&node))
    }

    pub(super) fn toggle_nest(&self, view: &mut View, panel: usize, node: NodeId) {
        match self.place_in(&view.icicle.nests, panel, node) {
            Some(place) => drop(view.icicle.nests.remove(place)),
            None => view.icicle.nests.push(self.node_ref(panel, node)),
        }
    }

    /// Undoes a zoom on the node or, since a shrinking node slips from under the pointer, the last.
    pub(super) fn zoom_out(&self, view: &mut View, panel: usize, node: Option<NodeId>) {
        let zooms = &mut view.icicle.zooms;
        let place = node.and_then(|node| self.place_in(zooms, panel, node));
        if let Some(place) = place.or(zooms.len().checked_sub(1)) {
            zooms.remove(place);
        }
    }

    fn zoom(&self, viewing: Viewing<'_>, at: Point, factor: f64) -> Option<Action> {
        let mut wheel = self.wheel.lock().unwrap_or_else(PoisonError::into_inner);
        *wheel += factor.ln();
        if wheel.abs() < NOTCH {
            return None;
        }
        let pick = self.layout(viewing).pick(at)?;
        if std::mem::take(&mut *wheel) < 0.0 {
            return Some(viewing.edit(|view| self.zoom_out(view, pick.panel, pick.node)));
        }
        let node = self.node_ref(pick.panel, pick.node?);
        Some(viewing.edit(|view| view.icicle.zooms.push(node)))
    }
}

impl Stage for IcicleStage {
    fn scene(&self, viewing: Viewing<'_>) -> Scene {
        self.layout(viewing).scene(viewing.pointer)
    }

    fn title(&self) -> String {
        let name = |step: StepId| self.data.sequence[step].name();
        match self.pairs.as_slice() {
            [only] => format!("Where {} and {} disagree", name(only.primary), name(only.secondary)),
            [first, second, ..] if first.primary == second.primary => {
                format!("Where each other step disagrees with {}", name(first.primary))
            }
            [first, ..] => {
                format!("Where each other step disagrees with {}", name(first.secondary))
            }
            [] => String::new(),
        }
    }

    fn describe(&self, viewing: Viewing<'_>, point: Point) -> Option<Details> {
        self.details(self.layout(viewing).pick(point)?)
    }

    fn gesture(&self, viewing: Viewing<'_>, gesture: Gesture) -> Option<Action> {
        match gesture {
            Gesture::Click(point, modifier) => {
                let pick = self.layout(viewing).pick(point)?;
                let node = pick.node?;
                Some(viewing.edit(|view| match modifier {
                    Modifier::Plain => self.toggle_nest(view, pick.panel, node),
                    _ => view.selection = Some(self.node_ref(pick.panel, node)),
                }))
            }
            Gesture::Zoom { at, factor, .. } => self.zoom(viewing, at, factor),
            _ => None,
        }
    }

    fn menu(&self, viewing: Viewing<'_>, point: Point) -> Vec<MenuItem> {
        self.layout(viewing).pick(point).map(|pick| self.items(viewing, pick)).unwrap_or_default()
    }

    fn uncover(&self, view: &mut View, step: StepId, node: NodeId) {
        let panel = self.pairs.iter().position(|pair| pair.primary == step);
        if panel.is_some_and(|panel| !self.panels[panel].shows(node)) {
            view.focus = None;
        }
    }

    fn pairs(&self) -> Option<Vec<(StepId, StepId)>> {
        Some(self.pairs.iter().map(|pair| (pair.primary, pair.secondary)).collect())
    }
}
