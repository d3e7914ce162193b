//! The prepared barcodes, and what gestures do to them.

use std::{collections::HashMap, ops::RangeInclusive, sync::Arc};

use treelapse_diff::Diff;
use treelapse_layout::{
    Point, Rect, Scene,
    barcode::{Hits, Interval, Layout, Model, Options, Overlay, Pick},
};
use treelapse_tree::{NodeId, StepId};

use crate::{
    Action, Dataset, Details, Fold, MenuItem, Modifier, NodeRef, StepRef, View,
    stage::{Gesture, Stage, Viewing},
};

#[derive(Debug)]
pub(crate) struct BarcodeStage {
    pub(super) data: Arc<Dataset>,
    pub(super) model: Arc<Model>,
    pub(super) options: Options,
    pub(super) title: String,
    /// From each step of the whole sequence to the next.
    pub(super) diffs: Arc<Vec<Arc<Diff>>>,
    /// The union's node for each node that the view names.
    pub(super) columns: HashMap<NodeRef, NodeId>,
    pub(super) hits: Option<Arc<Hits>>,
    pub(super) trail: Vec<Option<NodeId>>,
    pub(super) selected_step: Option<StepId>,
}

impl BarcodeStage {
    fn layout(&self, viewing: Viewing<'_>) -> Layout<'_> {
        Layout::new(&self.model, viewing.canvas, viewing.view.cameras.barcode, viewing.view.theme)
    }

    pub(super) fn node_ref(&self, step: StepId, node: NodeId) -> NodeRef {
        NodeRef::to(&self.data.sequence, step, node)
    }

    /// The node of a column in the highest row that has it.
    pub(super) fn example_of(&self, column: NodeId) -> Option<(StepId, NodeId)> {
        self.model.steps().find_map(|step| Some((step, self.model.union().in_step(step, column)?)))
    }

    /// Whether a list names this node's column.
    pub(super) fn names(&self, list: &[NodeRef], step: StepId, node: NodeId) -> bool {
        let column = self.model.union().from_step(step, node);
        list.iter().any(|named| self.columns.get(named) == Some(&column))
    }

    /// Takes a node's column out of a list, or puts it in.
    pub(super) fn toggle(&self, list: &mut Vec<NodeRef>, step: StepId, node: NodeId) {
        let (own, before) = (self.node_ref(step, node), list.len());
        list.retain(|named| *named != own && !self.names(std::slice::from_ref(named), step, node));
        if list.len() == before {
            list.push(own);
        }
    }

    pub(super) fn set_reference(&self, view: &mut View, step: StepId, node: Option<NodeId>) {
        view.iptp.reference = Some(StepRef::to(&self.data.sequence, step));
        view.barcode.reference_node = node.map(|node| self.node_ref(step, node));
    }

    pub(super) fn clear_reference(view: &mut View) {
        (view.iptp.reference, view.barcode.reference_node) = (None, None);
    }

    pub(super) fn clear_interests(view: &mut View) {
        (view.focus, view.barcode.interests) = Default::default();
    }

    fn period(&self, steps: RangeInclusive<StepId>) -> Fold {
        let [first, last] =
            [steps.start(), steps.end()].map(|&step| StepRef::to(&self.data.sequence, step));
        Fold { first, last }
    }

    fn click(&self, view: &mut View, pick: Pick, modifier: Modifier) {
        match (pick, modifier) {
            (Pick::Node { step, node, .. }, Modifier::Shift) => {
                self.toggle(&mut view.barcode.interests, step, node)
            }
            (Pick::Node { step, node, .. }, Modifier::Command)
            | (Pick::Triangle { step, node, .. }, _) => {
                self.toggle(&mut view.iptp.collapsed, step, node);
            }
            (Pick::Node { step, node, .. }, _) => view.selection = Some(self.node_ref(step, node)),
            (Pick::Group { column }, _) => {
                let list = if modifier == Modifier::Shift {
                    &mut view.barcode.interests
                } else {
                    &mut view.iptp.collapsed
                };
                self.example_of(column)
                    .into_iter()
                    .for_each(|(step, node)| self.toggle(list, step, node));
            }
            (Pick::Stripes { .. }, _) => Self::clear_interests(view),
            (Pick::Name(step), _) if self.options.reference.is_some_and(|(own, _)| own == step) => {
                Self::clear_reference(view)
            }
            (Pick::Name(step), _) => self.set_reference(view, step, None),
            (Pick::Moment(step), _) => {
                let (periods, before) = (&mut view.barcode.periods, self.options.periods.len());
                periods.retain(|period| {
                    let ends =
                        [&period.first, &period.last].map(|end| end.resolve(&self.data.sequence));
                    !(ends[0].min(ends[1])..=ends[0].max(ends[1])).contains(&Some(step))
                });
                if periods.len() == before {
                    periods.push(self.period(step..=step));
                }
            }
            (Pick::Bin { values, steps }, _) => {
                let (brushes, before) = (&mut view.barcode.brushes, self.options.brushes.len());
                brushes.retain(|brush: &Interval| {
                    brush.high() <= values.low() || values.high() <= brush.low()
                });
                if brushes.len() == before && steps > 0 {
                    brushes.push(values);
                }
            }
            _ => {}
        }
    }
}

impl Stage for BarcodeStage {
    fn scene(&self, viewing: Viewing<'_>) -> Scene {
        let mut overlay = Overlay::default();
        (overlay.pointer, overlay.hits) = (viewing.pointer, self.hits.as_deref());
        (overlay.trail, overlay.selected_step) = (&self.trail, self.selected_step);
        self.layout(viewing).scene_with(&overlay)
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn cues(&self, viewing: Viewing<'_>) -> Option<Rect> {
        self.layout(viewing).cues(viewing.pointer?)
    }

    fn describe(&self, viewing: Viewing<'_>, point: Point) -> Option<Details> {
        self.details(self.layout(viewing).pick(point)?)
    }

    fn gesture(&self, viewing: Viewing<'_>, gesture: Gesture) -> Option<Action> {
        let (layout, camera) = (self.layout(viewing), viewing.view.cameras.barcode);
        Some(match gesture {
            Gesture::Click(point, modifier) => {
                let pick = layout.pick(point)?;
                viewing.edit(|view| self.click(view, pick, modifier))
            }
            Gesture::Zoom { at, factor, directions } => {
                let camera = camera.zoomed(
                    layout.viewport(),
                    at,
                    directions.factors(factor),
                    layout.zoom_limits(),
                );
                viewing.edit(|view| view.cameras.barcode = camera)
            }
            Gesture::Pan(by) => {
                viewing.edit(|view| view.cameras.barcode = camera.panned(layout.viewport(), by))
            }
            Gesture::Sweep { from, to } => {
                if let Some(steps) = layout.period(from, to) {
                    return Some(
                        viewing.edit(|view| view.barcode.periods.push(self.period(steps))),
                    );
                }
                if let Some(brush) = layout.brush(from, to) {
                    return Some(viewing.edit(|view| view.barcode.brushes.push(brush)));
                }
                viewing.edit(|view| view.cameras.barcode = layout.camera_on(from, to))
            }
            Gesture::Grab(_) => return None,
        })
    }

    /// A drag on the histogram or the timeline brushes it. One over the bars zooms in with Shift, and also where
    /// it could not pan them.
    fn sweep(
        &self,
        viewing: Viewing<'_>,
        from: Point,
        to: Point,
        modifier: Modifier,
    ) -> Option<Rect> {
        let layout = self.layout(viewing);
        let region =
            Rect::new(from.x.min(to.x), from.y.min(to.y), from.x.max(to.x), from.y.max(to.y));
        let brushed = (layout.brush(from, to).map(|_| layout.histogram()))
            .or_else(|| layout.period(from, to).map(|_| layout.timeline()));
        if let Some(strip) = brushed {
            return Some(
                Rect { top: strip.top, bottom: strip.bottom, ..region }.intersection(strip),
            );
        }
        let zooms =
            modifier == Modifier::Shift || viewing.view.cameras.barcode == Default::default();
        (zooms && layout.viewport().contains(from)).then(|| region.intersection(layout.viewport()))
    }

    fn menu(&self, viewing: Viewing<'_>, point: Point) -> Vec<MenuItem> {
        self.items(viewing, self.layout(viewing).pick(point))
    }

    fn zoom_limits(&self, viewing: Viewing<'_>) -> [f64; 2] {
        self.layout(viewing).zoom_limits()
    }

    fn uncover(&self, view: &mut View, step: StepId, node: NodeId) {
        let (union, column) = (self.model.union().tree(), self.model.union().from_step(step, node));
        let hides = |above: &NodeId| *above != column && union.is_within(column, *above);
        view.iptp.collapsed.retain(|named| !self.columns.get(named).is_some_and(hides));
        view.barcode.levels.take_if(|levels| *levels < union.depth(column));
        let is_shown = |&top: &NodeId| union.is_within(column, top) || union.is_within(top, column);
        if !self.options.interests.is_empty() && !self.options.interests.iter().any(is_shown) {
            view.barcode.interests.push(self.node_ref(step, node));
        }
        if self.model.steps().all(|shown| shown != step) {
            view.barcode.brushes.clear();
            view.barcode.periods.clear();
        }
    }

    fn reveal(&self, viewing: Viewing<'_>, step: StepId, node: NodeId) -> Option<Action> {
        let camera = self.layout(viewing).camera_showing(step, node)?;
        Some(viewing.edit(|view| view.cameras.barcode = camera))
    }
}
