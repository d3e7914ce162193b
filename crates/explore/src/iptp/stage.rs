//! The prepared plots, and what gestures do to them.

use std::sync::{Arc, Mutex, PoisonError};

use treelapse_layout::{
    Camera, Canvas, Point, Rect, Scene,
    iptp::{Anchor, Layout, Model, Pick, Plot},
};
use treelapse_tree::{NodeId, StepId};

use super::{Magnified, collapse::Collapsing};
use crate::{
    Action, Dataset, Details, Directions, MenuItem, Modifier, NodeRef, StepRef, View,
    stage::{Gesture, Stage, Viewing},
};

/// At most so many collapsed ancestors are opened to show a node.
const MOST_UNCOVERED: usize = 64;

#[derive(Debug)]
pub(crate) struct IptpStage {
    pub(super) data: Arc<Dataset>,
    pub(super) model: Model,
    pub(super) collapsing: Collapsing,
    pub(super) title: String,
    /// The last picture that was pointed at, since a pointer moves far more often than the camera.
    pub(super) last: Mutex<Option<(Sight, Scene)>>,
}

/// All that the picture of a model depends on.
type Sight = (Canvas, Camera, Option<Anchor>);

/// The steps on both sides of each gap that has links.
pub(super) fn compared_pairs(plots: &[Plot]) -> Vec<(StepId, StepId)> {
    let compared = plots.iter().enumerate().filter(|(_, plot)| plot.links.is_some());
    compared.map(|(plot, _)| pair_before(plots, plot)).collect()
}

fn pair_before(plots: &[Plot], plot: usize) -> (StepId, StepId) {
    (plots[plot.saturating_sub(1)].step, plots[plot].step)
}

impl IptpStage {
    pub(super) fn layout(&self, viewing: Viewing<'_>) -> Layout<'_> {
        Layout::new(
            &self.model,
            viewing.canvas,
            viewing.view.cameras.iptp,
            viewing.view.cameras.anchor,
        )
    }

    pub(super) fn node_ref(&self, plot: usize, node: NodeId) -> NodeRef {
        NodeRef::to(&self.data.sequence, self.model.plots[plot].step, node)
    }

    pub(super) fn step_ref(&self, plot: usize) -> StepRef {
        StepRef::to(&self.data.sequence, self.model.plots[plot].step)
    }

    /// The steps on both sides of the gap before a plot.
    pub(super) fn pair(&self, plot: usize) -> (StepId, StepId) {
        pair_before(&self.model.plots, plot)
    }

    pub(super) fn is_collapsed(&self, plot: usize, node: NodeId) -> bool {
        let rows = &self.model.plots[plot].rows;
        rows.row(node).is_some_and(|row| rows.is_collapsed(row))
    }

    pub(super) fn toggle_collapsed(&self, view: &mut View, plot: usize, node: NodeId) {
        let (at, reference) = ((self.model.plots[plot].step, node), self.node_ref(plot, node));
        if self.is_collapsed(plot, node) {
            self.collapsing.expand(&mut view.iptp, at, reference);
        } else {
            self.collapsing.collapse(&mut view.iptp, at, reference);
        }
    }

    pub(super) fn toggle_picked(&self, view: &mut View, plot: usize) {
        let shown = &self.model.plots[plot];
        view.iptp.picked.retain(|step| step.resolve(&self.data.sequence) != Some(shown.step));
        view.iptp.picked.extend((!shown.is_picked).then(|| self.step_ref(plot)));
    }

    /// Narrows the range of steps to those from one plot to another.
    pub(super) fn show_only(&self, view: &mut View, first: usize, last: usize) {
        (view.from, view.to) = (Some(self.step_ref(first)), Some(self.step_ref(last)));
        view.cameras.iptp.x = Default::default();
    }

    /// Closes a plot's lenses from this one on.
    pub(super) fn close_lenses(&self, view: &mut View, plot: usize, first: usize) {
        let mut seen = 0;
        view.iptp.magnified.retain(|magnified| {
            let is_own =
                magnified.step.resolve(&self.data.sequence) == Some(self.model.plots[plot].step);
            seen += usize::from(is_own);
            !is_own || seen <= first
        });
    }

    /// The node that a link is about: the later one, unless it was removed.
    pub(super) fn linked_node(
        plot: usize,
        old: Option<NodeId>,
        new: Option<NodeId>,
    ) -> Option<(usize, NodeId)> {
        new.map(|node| (plot, node)).or(old.map(|node| (plot - 1, node)))
    }

    fn click(&self, viewing: Viewing<'_>, point: Point, modifier: Modifier) -> Option<Action> {
        let select =
            |(plot, node)| viewing.edit(|view| view.selection = Some(self.node_ref(plot, node)));
        match self.layout(viewing).pick(point)? {
            Pick::Node { plot, node, on_label, .. } => {
                let is_leaf = self.model.plots[plot].rows.tree().is_leaf(node);
                Some(if is_leaf || on_label || modifier != Modifier::Plain {
                    select((plot, node))
                } else {
                    viewing.edit(|view| self.toggle_collapsed(view, plot, node))
                })
            }
            Pick::Link { plot, old, new, .. } => Self::linked_node(plot, old, new).map(select),
            Pick::Gap { plot } => Some(Action::ListChanges(Some(self.pair(plot)))),
            Pick::Bars { plot } => Some(Action::OpenChart(Some(self.pair(plot)))),
            Pick::Header { plot } => Some(viewing.edit(|view| self.toggle_picked(view, plot))),
            Pick::Lens { plot, lens } => {
                Some(viewing.edit(|view| self.close_lenses(view, plot, lens)))
            }
            _ => None,
        }
    }

    fn zoom(&self, viewing: Viewing<'_>, at: Point, factor: f64, directions: Directions) -> Action {
        let layout = self.layout(viewing);
        let mut cameras = viewing.view.cameras;
        if let Some((camera, anchor)) = layout.grab(at) {
            (cameras.iptp, cameras.anchor) = (camera, Some(anchor));
        }
        let (mut factors, mut limits) = (directions.factors(factor), layout.zoom_limits());
        if directions == Directions::Both {
            // Time widens only until labels fit, and narrows only once the rows have caught up.
            let (time, rows) = (cameras.iptp.x.zoom(), cameras.iptp.y.zoom());
            limits[0] = layout.readable_time_zoom().max(time);
            if factor < 1.0 {
                factors[0] = (rows * factor / time).clamp(factor, 1.0);
            }
        }
        cameras.iptp = cameras.iptp.zoomed(layout.viewport(), at, factors, limits);
        cameras.anchor = cameras.anchor.filter(|_| cameras.iptp.y.zoom() > 1.0);
        let after = Layout::new(&self.model, viewing.canvas, cameras.iptp, cameras.anchor);
        let back = Point::new(-layout.drift(&after, at), 0.0);
        cameras.iptp = cameras.iptp.panned(layout.viewport(), back);
        viewing.edit(|view| view.cameras = cameras)
    }
}

impl Stage for IptpStage {
    fn scene(&self, viewing: Viewing<'_>) -> Scene {
        let layout = self.layout(viewing);
        let Some(pointer) = viewing.pointer else { return layout.scene(None) };
        let sight = (viewing.canvas, viewing.view.cameras.iptp, viewing.view.cameras.anchor);
        let last = || self.last.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = last().take().filter(|(seen, _)| *seen == sight);
        let mut scene = kept.map_or_else(|| layout.scene(None), |(_, scene)| scene);
        *last() = Some((sight, scene.clone()));
        layout.add_pointer(&mut scene, pointer);
        scene
    }

    fn describe(&self, viewing: Viewing<'_>, point: Point) -> Option<Details> {
        self.details_at(&self.layout(viewing), point)
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn gesture(&self, viewing: Viewing<'_>, gesture: Gesture) -> Option<Action> {
        match gesture {
            Gesture::Click(point, modifier) => self.click(viewing, point, modifier),
            Gesture::Zoom { at, factor, directions } => {
                Some(self.zoom(viewing, at, factor, directions))
            }
            Gesture::Grab(point) => {
                let (camera, anchor) =
                    self.layout(viewing).grab(point).filter(|(camera, _)| camera.y.zoom() > 1.0)?;
                Some(
                    viewing.edit(|view| {
                        (view.cameras.iptp, view.cameras.anchor) = (camera, Some(anchor))
                    }),
                )
            }
            Gesture::Pan(by) => {
                let camera = viewing.view.cameras.iptp.panned(self.layout(viewing).viewport(), by);
                Some(viewing.edit(|view| view.cameras.iptp = camera))
            }
            Gesture::Sweep { from, to } => {
                if let Some(([first, last], _)) = self.layout(viewing).brush(from, to) {
                    return Some(viewing.edit(|view| self.show_only(view, first, last)));
                }
                let (plot, kept, lens) = self.layout(viewing).sweep(from, to)?;
                Some(viewing.edit(|view| {
                    self.close_lenses(view, plot, kept);
                    view.iptp.magnified.push(Magnified { step: self.step_ref(plot), lens });
                }))
            }
        }
    }

    /// A drag along the bars chooses the steps. One over rows magnifies with Shift, and also wherever it could not pan them.
    fn sweep(
        &self,
        viewing: Viewing<'_>,
        from: Point,
        to: Point,
        modifier: Modifier,
    ) -> Option<Rect> {
        let layout = self.layout(viewing);
        if let Some((_, brushed)) = layout.brush(from, to) {
            return Some(brushed);
        }
        let (column, camera) = (layout.column_rect(from)?, viewing.view.cameras.iptp);
        let is_in_lens =
            layout.sweep(from, Point::new(to.x, f32::MAX)).is_some_and(|(_, lenses, _)| lenses > 0);
        let is_fitted = camera.x.zoom() == 1.0 && camera.y.zoom() == 1.0;
        let rows = Rect { top: from.y.min(to.y), bottom: from.y.max(to.y), ..column };
        (modifier == Modifier::Shift || is_fitted || is_in_lens).then(|| rows.intersection(column))
    }

    fn menu(&self, viewing: Viewing<'_>, point: Point) -> Vec<MenuItem> {
        self.layout(viewing).pick(point).map(|pick| self.items(viewing, pick)).unwrap_or_default()
    }

    fn zoom_limits(&self, viewing: Viewing<'_>) -> [f64; 2] {
        self.layout(viewing).zoom_limits()
    }

    fn uncover(&self, view: &mut View, step: StepId, node: NodeId) {
        let Some(plot) = self.model.plots.iter().position(|plot| plot.step == step) else { return };
        let rows = &self.model.plots[plot].rows;
        let Some(row) = rows.row(node) else { return view.focus = None };
        let hiding = rows.tree().ancestors(node).take_while(|&above| rows.row(above) == Some(row));
        for above in hiding.take(MOST_UNCOVERED) {
            self.collapsing.expand(&mut view.iptp, (step, above), self.node_ref(plot, above));
        }
    }

    fn reveal(&self, viewing: Viewing<'_>, step: StepId, node: NodeId) -> Option<Action> {
        let plot = self.model.plots.iter().position(|plot| plot.step == step)?;
        let (camera, anchor) = self.layout(viewing).reveal(plot, node)?;
        Some(viewing.edit(|view| (view.cameras.iptp, view.cameras.anchor) = (camera, Some(anchor))))
    }

    fn pairs(&self) -> Option<Vec<(StepId, StepId)>> {
        Some(compared_pairs(&self.model.plots))
    }
}
