//! A model on a canvas.

use std::ops::Range;

use treelapse_tree::NodeId;

use super::model::Model;
use crate::{Axis, Camera, Canvas, Font, Legend, Marks, Rect, Theme};

pub(super) const MARGIN: f32 = 12.0;
pub(super) const HEADER_HEIGHT: f32 = 34.0;
pub(super) const SCALE_HEIGHT: f32 = 26.0;
pub(super) const CAPTION_FONT: Font = Font::regular(12.0);
pub(super) const CAPTION_LINE: f32 = 17.0;
/// The size of the names as a share of a row's height, and at the most.
const NAME_FILL: f32 = 0.92;
const NAME_SIZE: f32 = 12.5;
/// Every tip is named from this height of a row on. Among lower rows, one name stands in each
/// stretch of the second height.
const LEGIBLE_ROW: f32 = 6.5;
pub(super) const SPARSE_ROW: f32 = 12.0;
/// The room on either side of a name.
pub(super) const NAME_PADDING: f32 = 6.0;
/// The shares of the width that the lines take, and the names of one tree at the most.
const GAP_SHARE: f32 = 0.14;
const NAMES_SHARE: f32 = 0.19;
/// The caption takes no more of the height than this.
const CAPTION_SHARE: f32 = 0.15;
/// Rows are magnified up to the first height, and to the second to show a node.
const TALLEST_ROW: f64 = 40.0;
const READABLE_ROW: f64 = 16.0;

/// What changes the picture but not its rows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Style {
    /// The colours.
    pub theme: Theme,
    /// Whether supports and the names of clades are written on the branches.
    pub supports: bool,
    /// Whether the findings are written under the trees.
    pub caption: bool,
    /// The [rows](Model::rows_of) of each tree that have a search hit.
    pub hits: [Marks; 2],
    /// The side and node that are selected.
    pub selected: Option<(usize, NodeId)>,
}

impl Default for Style {
    fn default() -> Self {
        let (theme, hits) = Default::default();
        Self { theme, supports: true, caption: true, hits, selected: None }
    }
}

/// Where the rows of one tree fall.
#[derive(Clone, Copy, Debug)]
pub(super) struct Panel {
    /// The x of the root, of the farthest tip, and of the far side of the names.
    pub(super) root: f32,
    pub(super) tips: f32,
    pub(super) edge: f32,
    /// 1 if the tree grows to the right, else -1.
    pub(super) direction: f32,
    pub(super) row_height: f64,
    pub(super) name_size: f32,
    pub(super) names_every_tip: bool,
    /// The y at which the first row starts.
    origin: f64,
    row_count: u32,
}

impl Panel {
    #[inline]
    pub(super) fn x(&self, share: f32) -> f32 {
        self.root + (self.tips - self.root) * share
    }

    #[inline]
    pub(super) fn y(&self, row: f64) -> f32 {
        (self.origin + row * self.row_height) as f32
    }

    /// The rows that reach into a stretch of y.
    pub(super) fn rows(&self, top: f32, bottom: f32) -> Range<u32> {
        let row = |y: f32| (f64::from(y) - self.origin) / self.row_height;
        let end = (row(bottom).ceil() as u32).min(self.row_count);
        (row(top) as u32).min(end)..end
    }
}

/// A [`Model`] on a canvas. Making one costs next to nothing. Only the camera's y is used.
#[derive(Debug)]
pub struct Layout<'model> {
    pub(super) model: &'model Model,
    pub(super) style: &'model Style,
    pub(super) canvas: Canvas,
    pub(super) area: Rect,
    pub(super) panels: [Panel; 2],
    pub(super) legend: Legend,
    /// The lines of the caption.
    pub(super) caption: Vec<String>,
    axis: Axis,
}

impl<'model> Layout<'model> {
    /// Shares out the canvas.
    pub fn new(model: &'model Model, style: &'model Style, canvas: Canvas, camera: Camera) -> Self {
        let (whole, legend) = (canvas.rect(), model.legend(style));
        let width = (whole.width() - 2.0 * MARGIN).max(0.0);
        // The caption is about the whole trees, and would mislead under a part of them.
        let is_whole = model.halves.iter().all(|half| half.plot.top == NodeId::ROOT);
        let sentences = model.pair.caption.iter().filter(|_| style.caption && is_whole);
        let mut caption = Vec::new();
        for lines in sentences.map(|sentence| CAPTION_FONT.wrap(sentence, width)) {
            if (caption.len() + lines.len()) as f32 * CAPTION_LINE <= CAPTION_SHARE * whole.height()
            {
                caption.extend(lines);
            }
        }
        let has_scale = model.halves.iter().any(|half| half.plot.scale.is_some());
        let foot = caption.len() as f32 * CAPTION_LINE + if has_scale { SCALE_HEIGHT } else { 0.0 };
        let bottom = (legend.above(whole).bottom - foot - MARGIN / 2.0).max(HEADER_HEIGHT + 1.0);
        let area = Rect::new(0.0, HEADER_HEIGHT, whole.right, bottom.round());

        let panel = |side: usize| {
            let (half, direction) = (&model.halves[side], if side == 0 { 1.0 } else { -1.0 });
            let row_count = half.plot.row_count();
            let height = f64::from(area.height()) * camera.y.zoom();
            let row_height = height / f64::from(row_count.max(1));
            let names_every_tip = row_height as f32 >= LEGIBLE_ROW;
            let line = if names_every_tip { row_height as f32 } else { SPARSE_ROW };
            let name_size = (line * NAME_FILL).min(NAME_SIZE);
            let names = (half.name_width * name_size + 2.0 * NAME_PADDING).min(NAMES_SHARE * width);
            let from_middle = |distance: f32| canvas.snap(whole.center().x - direction * distance);
            Panel {
                root: from_middle(width / 2.0 - NAME_PADDING),
                tips: from_middle(GAP_SHARE * width / 2.0 + names.ceil()),
                edge: from_middle(GAP_SHARE * width / 2.0),
                direction,
                row_height,
                name_size,
                names_every_tip,
                origin: f64::from(area.top) - camera.y.offset() * height,
                row_count,
            }
        };
        let panels = [panel(0), panel(1)];
        Self { model, style, canvas, area, panels, legend, caption, axis: camera.y }
    }

    /// The part of the canvas that the camera moves in.
    pub fn viewport(&self) -> Rect {
        self.area
    }

    /// The greatest useful zoom of x and y.
    pub fn zoom_limits(&self) -> [f64; 2] {
        let most = self.panels[0].row_count.max(self.panels[1].row_count);
        [1.0, (f64::from(most) * TALLEST_ROW / f64::from(self.area.height())).max(1.0)]
    }

    /// A camera with the node in the middle and its name legible, or with all its clade in sight.
    pub fn reveal(&self, side: usize, node: NodeId) -> Option<Camera> {
        let rows =
            Some(&self.model.halves[side].plot.place(node).rows).filter(|rows| !rows.is_empty())?;
        let count = f64::from(self.panels[side].row_count);
        let legible = count * READABLE_ROW / f64::from(self.area.height());
        let zoom = legible.max(self.axis.zoom()).min(count / rows.len() as f64);
        let middle = f64::from(rows.start).midpoint(rows.end.into()) / count;
        Some(Camera { x: Axis::WHOLE, y: Axis::showing(zoom, middle, 0.5) })
    }

    pub(super) fn zoom(&self) -> f64 {
        self.axis.zoom()
    }

    pub(super) fn visible_rows(&self, side: usize) -> Range<u32> {
        self.panels[side].rows(self.area.top, self.area.bottom)
    }
}
