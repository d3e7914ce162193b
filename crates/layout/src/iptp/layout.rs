//! A model placed on a canvas.

use super::{
    Anchor, Model,
    columns::Columns,
    key,
    scroll::{RowScale, row_scales},
};
use crate::{Camera, Canvas, Legend, Rect, caption::Plate, notes::Notes};

const MARGIN: f32 = 10.0;
pub(super) const HEADER_HEIGHT: f32 = 28.0;
const BARS_HEIGHT: f32 = 92.0;

/// The geometry of one frame. Making it is linear in the plots and independent of their nodes.
#[derive(Clone, Debug)]
pub struct Layout<'model> {
    pub(super) model: &'model Model,
    pub(super) canvas: Canvas,
    pub(super) camera: Camera,
    pub(super) legend: Legend,
    pub(super) notes: Notes,
    /// The captions of the leading findings.
    pub(super) plates: Vec<Plate>,
    /// Where the rows and links are.
    pub(super) area: Rect,
    /// Where the bar charts are; empty if there are none.
    pub(super) bars: Rect,
    pub(super) scales: Vec<RowScale>,
    pub(super) strips: Columns,
    /// The deepest level of any plot, so that a depth looks the same in all of them.
    pub(super) max_depth: u32,
    /// The greatest total of any gap's tally, so that all gaps share one scale.
    pub(super) most_change: usize,
}

impl<'model> Layout<'model> {
    /// Places the model. The camera's x is time and its y the rows; zoomed plots line up at the anchor.
    pub fn new(
        model: &'model Model,
        canvas: Canvas,
        camera: Camera,
        anchor: Option<Anchor>,
    ) -> Self {
        let max_depth = model.plots.iter().map(|plot| plot.rows.max_depth()).max().unwrap_or(0);
        let legend = key::legend(model, max_depth);
        let free = legend.above(canvas.rect());
        let notes = Notes::new(&model.notes, free);
        let top = notes.height() + HEADER_HEIGHT;
        let free = Rect { left: MARGIN, right: free.right - MARGIN, top, ..free };
        let has_bars = model.style.bars && model.has_links() && free.height() > 2.5 * BARS_HEIGHT;
        let split = canvas.snap(free.bottom - if has_bars { BARS_HEIGHT } else { 0.0 });
        let (area, bars) = (Rect { bottom: split, ..free }, Rect { top: split, ..free });
        let bars = if has_bars { bars } else { Rect::default() };
        let scales = row_scales(model, area, camera.y, anchor);
        let strips = Columns::new(model, &scales, canvas, area, camera.x);
        let most_change = model.links().map(|links| links.tally.total()).max().unwrap_or(0);
        let plates = Vec::new();
        let mut layout = Self {
            model,
            canvas,
            camera,
            legend,
            notes,
            plates,
            area,
            bars,
            scales,
            strips,
            max_depth,
            most_change,
        };
        if model.style.captions {
            layout.plates = layout.plates();
        }
        layout
    }

    /// The part of the canvas that holds the rows and links, which is the camera's viewport.
    pub fn viewport(&self) -> Rect {
        self.area
    }

    /// Where a node's row is in a plot, on or off the canvas; `None` if it has none or the plot is
    /// not drawn. A node inside a collapsed one has that one's row.
    pub fn row_rect(&self, plot: usize, node: treelapse_tree::NodeId) -> Option<Rect> {
        let column = self.strips.columns.iter().find(|column| column.plot == plot)?;
        let row = self.model.plots[plot].rows.row(node)?;
        Some(Rect { top: column.scale.y(row), bottom: column.scale.y(row + 1), ..column.rect })
    }
}
