//! A grid under a camera.

use super::{
    frame::{Frame, LARGEST_LABEL, Rims, SMALLEST_LABEL},
    grid::{CellId, Grid},
    highlight::Highlight,
    margins::{HEADER, ROW_NAMES},
    paint::Paint,
    ruler::Ruler,
};
use crate::{Camera, Canvas, Legend, Point, Rect, Scene, Swatch, Theme};

const WIDEST_LABEL: f32 = 170.0;

/// How a [`Layout`] looks.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The colours.
    pub theme: Theme,
    /// Whether added edges are filled green and removed ones outlined purple.
    pub edge_changes: bool,
    /// Whether vertices and groups are named where there is room.
    pub labels: bool,
    /// Whether the legend is drawn.
    pub legend: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { theme: Theme::default(), edge_changes: false, labels: true, legend: true }
    }
}

/// A [`Grid`] placed on a canvas. Making one is cheap, and drawing it costs what its pixels cost.
#[derive(Clone, Debug)]
pub struct Layout<'grid> {
    pub(super) grid: &'grid Grid,
    pub(super) style: Style,
    pub(super) canvas: Canvas,
    pub(super) frame: Frame,
    pub(super) paint: Paint,
    legend: Legend,
}

/// The two sides of a matrix.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rulers<'grid> {
    pub(super) across: Ruler<'grid>,
    pub(super) down: Ruler<'grid>,
}

/// The rectangle with these extents.
pub(super) fn spanning([left, right]: [f32; 2], [top, bottom]: [f32; 2]) -> Rect {
    Rect::new(left, top, right, bottom)
}

impl<'grid> Layout<'grid> {
    /// Places the grid. The default camera shows all of it.
    pub fn new(grid: &'grid Grid, canvas: Canvas, camera: Camera, style: Style) -> Self {
        let paint = Paint::new(style.theme, grid.scales);
        let legend = if style.legend { legend(grid, style, paint) } else { Legend::new() };
        // The selection's entry always has its room, so that selecting does not move the picture.
        let area = with_selection(legend.clone(), style).above(canvas.rect());
        let viewport = Rect::new(
            area.left + ROW_NAMES,
            area.top + HEADER,
            area.right - 12.0,
            area.bottom - 6.0,
        );
        let label_width = (grid.widest_label * LARGEST_LABEL + 4.0).min(WIDEST_LABEL);
        let frame =
            Frame::new(grid, viewport, camera, if style.labels { label_width } else { 0.0 });
        Self { grid, style, canvas, frame, paint, legend }
    }

    /// The picture, with whatever lies under the pointer picked out.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        self.scene_with(pointer, &Highlight::default())
    }

    /// The picture, with ribbons along some vertices. The highlight must be made for this grid.
    pub fn scene_with(&self, pointer: Option<Point>, highlight: &Highlight) -> Scene {
        let mut scene = Scene::new(self.canvas, self.style.theme.background());
        scene.clipped(self.frame.viewport, |scene| {
            self.draw_transitions(scene, highlight);
            for cell in self.frame.visible() {
                if !self.frame.bounds(cell).intersection(self.frame.viewport).is_empty() {
                    let rulers = self.rulers(cell);
                    self.draw_densities(scene, &rulers);
                    self.draw_stripes(scene, cell, &rulers, highlight);
                    self.draw_edges(scene, &rulers);
                    self.draw_contours(scene, &rulers);
                    self.draw_icicles(scene, cell, &rulers, highlight);
                }
            }
        });
        self.draw_margins(&mut scene);
        let legend = self.legend.clone();
        let legend = if highlight.is_empty() { legend } else { with_selection(legend, self.style) };
        legend.draw(&mut scene, self.canvas.rect(), self.style.theme);
        if let Some(pick) = pointer.and_then(|point| self.pick(point)) {
            scene.begin_overlay();
            self.mark(&mut scene, pick);
        }
        scene
    }

    /// The camera after magnifying about a point, within the limits.
    pub fn zoomed(&self, factor: f64, about: Point) -> Camera {
        self.frame.zoomed(factor, about)
    }

    /// The camera after dragging the picture by so many logical pixels.
    pub fn panned(&self, by: Point) -> Camera {
        self.frame.panned(by)
    }

    /// The camera under which one cell fills the view.
    pub fn focused(&self, cell: CellId) -> Camera {
        self.frame.focused(cell)
    }

    /// Where a cell lies, with its icicle plots. It may be off the canvas.
    pub fn bounds(&self, cell: CellId) -> Rect {
        self.frame.bounds(cell)
    }

    /// The row at this height, or the nearest one.
    pub fn row_near(&self, y: f32) -> usize {
        let distance = |&row: &usize| (self.bounds(CellId { row, column: 0 }).center().y - y).abs();
        let rows = 0..self.grid.row_names.len();
        rows.min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(0)
    }

    /// The square of the edge between two vertices of a cell, whether or not there is such an edge.
    pub fn square(&self, cell: CellId, source: &str, target: &str) -> Option<Rect> {
        let graph = &self
            .grid
            .columns
            .get(cell.column)
            .filter(|_| cell.row < self.grid.row_names.len())?
            .graph;
        let Rulers { across, down } = self.rulers(cell);
        let leaf = |name| Some(down.cell.grouping.leaf(graph.find(name)?));
        Some(spanning(across.span(leaf(target)?), down.span(leaf(source)?)))
    }

    /// The cells of a column share their rims, so that their matrices line up.
    pub(super) fn rims(&self, id: CellId) -> Rims {
        let cells = (0..self.grid.row_names.len()).map(|row| self.grid.cell(CellId { row, ..id }));
        let sides = cells.map(|cell| Ruler::length_for(cell, f64::from(SMALLEST_LABEL) + 0.01));
        self.frame.rims(sides.fold(0.0, f64::max))
    }

    pub(super) fn rulers(&self, id: CellId) -> Rulers<'grid> {
        let cell = self.grid.cell(id);
        let rims = self.rims(id);
        let ruler =
            |[start, end]: [f64; 2]| Ruler::new(cell, [start + rims.leading, end - rims.trailing]);
        Rulers {
            across: ruler(self.frame.across.cell(id.column)),
            down: ruler(self.frame.down.cell(id.row)),
        }
    }

    /// What is in view across, and down.
    pub(super) fn windows(&self) -> [[f32; 2]; 2] {
        let Rect { left, top, right, bottom } = self.frame.viewport;
        [[left, right], [top, bottom]]
    }
}

fn legend(grid: &Grid, style: Style, paint: Paint) -> Legend {
    let mut legend = Legend::new();
    paint.cell_legend(&mut legend);
    if !grid.gaps.is_empty() {
        paint.gap_legend(&mut legend);
    }
    if grid.columns.len() > 1 {
        let (added, removed) = match style.edge_changes {
            true => (Swatch::Fill(paint.added()), Swatch::Outline(paint.removed())),
            false => (Swatch::Line(paint.added()), Swatch::Line(paint.removed())),
        };
        legend.push(added, "added edges");
        legend.push(removed, "removed edges");
    }
    if grid.gaps.iter().any(|gap| gap.is_sampled) {
        legend.push(Swatch::None, "dissimilarities are sampled");
    }
    legend
}

fn with_selection(mut legend: Legend, style: Style) -> Legend {
    if style.legend {
        legend.push(Swatch::Fill(style.theme.highlight()), "selected or found");
    }
    legend
}
