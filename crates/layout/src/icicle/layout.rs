//! Panels placed on a canvas, and what lies under a point.

use treelapse_tree::NodeId;

use super::{Direction, Panel, key, plot::Plot};
use crate::{Canvas, Legend, Point, Rect, Theme};

const MARGIN: f32 = 10.0;
const TITLE_HEIGHT: f32 = 22.0;
/// The width for each unit of height that suits a small multiple.
const ASPECT: f32 = 3.0;

/// How the plots look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The colours shared by all views.
    pub theme: Theme,
    /// The direction of the primary hierarchy.
    pub primary: Direction,
    /// The direction of the nested plots.
    pub secondary: Direction,
}

impl Default for Style {
    fn default() -> Self {
        Self { theme: Theme::default(), primary: Direction::Down, secondary: Direction::Right }
    }
}

/// What lies under a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pick {
    /// The position of the panel.
    pub panel: usize,
    /// The primary node, if there is one. Of several in one pixel, the least similar.
    pub node: Option<NodeId>,
    /// How many other primary nodes share the pixel.
    pub others: usize,
    /// The secondary node, in the plot that is nested in the primary one.
    pub nested: Option<NodeId>,
}

/// The geometry of one frame. Making it is linear in the panels and independent of their nodes.
#[derive(Clone, Debug)]
pub struct Layout<'model> {
    pub(super) panels: &'model [Panel],
    pub(super) canvas: Canvas,
    pub(super) style: Style,
    pub(super) legend: Legend,
    /// The title and the plot of each panel.
    pub(super) frames: Vec<[Rect; 2]>,
}

impl<'model> Layout<'model> {
    /// Places one panel on the whole canvas, or several in a grid.
    pub fn new(panels: &'model [Panel], canvas: Canvas, style: Style) -> Self {
        let legend = key::legend(panels, style.theme);
        let free = legend.above(canvas.rect());
        let area = Rect::new(MARGIN, 4.0, free.right, free.bottom);
        let aspect = if style.primary == Direction::Down { ASPECT } else { 2.0 / ASPECT };
        let cell = |columns: usize| {
            (area.width() / columns as f32, area.height() / panels.len().div_ceil(columns) as f32)
        };
        let fit = |&columns: &usize| (cell(columns).0 / aspect).min(cell(columns).1);
        let columns =
            (1..=panels.len()).max_by(|one, other| fit(one).total_cmp(&fit(other))).unwrap_or(1);
        let (width, height) = cell(columns);
        let frame = |index: usize| {
            let (left, top) = (
                area.left + (index % columns) as f32 * width,
                area.top + (index / columns) as f32 * height,
            );
            let whole = Rect::sized(left, top, width - MARGIN.min(width / 8.0), height - 2.0);
            let split = top + if height >= 2.0 * TITLE_HEIGHT { TITLE_HEIGHT } else { 0.0 };
            [Rect { bottom: split, ..whole }, Rect { top: split, ..whole }]
        };
        Self { panels, canvas, style, legend, frames: (0..panels.len()).map(frame).collect() }
    }

    /// A primary node's rectangle, which has at least a pixel; `None` if the panel does not show it.
    pub fn node_rect(&self, panel: usize, node: NodeId) -> Option<Rect> {
        let is_shown = self.panels.get(panel)?.primary.contains(node);
        is_shown.then(|| self.plot(panel).node_rect(node))
    }

    /// A secondary node's rectangle in the plot inside a primary one, if that has room for a plot.
    pub fn nested_rect(&self, panel: usize, node: NodeId, secondary: NodeId) -> Option<Rect> {
        let plot = self.nested_plot(panel, node)?;
        plot.partition.contains(secondary).then(|| plot.node_rect(secondary))
    }

    /// What lies under a point, taking the node there to show its nested plot.
    pub fn pick(&self, point: Point) -> Option<Pick> {
        let pick = self.pick_primary(point)?;
        Some(Pick {
            nested: pick.node.and_then(|node| self.pick_nested(pick.panel, node, point)),
            ..pick
        })
    }

    pub(super) fn pick_primary(&self, point: Point) -> Option<Pick> {
        let index =
            self.frames.iter().position(|frame| frame.iter().any(|part| part.contains(point)))?;
        let panel = &self.panels[index];
        let is_drawn = self.frames[index][1].contains(point) && !panel.similarity.is_disjoint();
        let places = self.plot(index).places_at(point).filter(|_| is_drawn).unwrap_or_default();
        let others = places.len().saturating_sub(1);
        let node = places
            .min_by_key(|&place| panel.shade(place..place + 1))
            .map(|place| panel.primary.order[place]);
        Some(Pick { panel: index, node, others, nested: None })
    }

    pub(super) fn plot(&self, panel: usize) -> Plot<'model> {
        Plot::new(
            &self.panels[panel].primary,
            self.canvas,
            self.frames[panel][1],
            self.style.primary,
        )
    }
}
