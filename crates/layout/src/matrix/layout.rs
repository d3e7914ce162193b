//! A grid under a camera.

use super::{
    frame::{Frame, LARGEST_LABEL, Rims, SMALLEST_LABEL},
    grid::Grid,
    lines::HEADER,
    neighbours::CellId,
    paint::Paint,
    ruler::Ruler,
};
use crate::{Camera, Canvas, Legend, Point, Rect, Swatch, Theme, notes::Notes};

const WIDEST_LABEL: f32 = 170.0;
/// The room for the names of the rows.
pub(super) const ROW_NAMES: f32 = 30.0;
/// On a lower canvas the matrices need the room of the notes.
const NOTED_CANVAS: f32 = 400.0;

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
    /// Whether the columns are broken into several lines where that makes the matrices larger.
    pub wrap: bool,
    /// Whether the largest changes are told above the matrices.
    pub captions: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            theme: Theme::default(),
            edge_changes: false,
            labels: true,
            legend: true,
            wrap: true,
            captions: true,
        }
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
    pub(super) legend: Legend,
    pub(super) notes: Notes,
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
        let is_noted = style.captions && canvas.rect().height() >= NOTED_CANVAS;
        let notes = Notes::new(if is_noted { &grid.notes } else { &[] }, area);
        let viewport = Rect::new(
            area.left + ROW_NAMES,
            area.top + notes.height() + HEADER,
            area.right - 12.0,
            area.bottom - 6.0,
        );
        let label_width = (grid.widest_label * LARGEST_LABEL + 4.0).min(WIDEST_LABEL);
        let label_width = if style.labels { label_width } else { 0.0 };
        let frame = Frame::new(
            grid,
            viewport,
            camera,
            label_width,
            if style.wrap { usize::MAX } else { 1 },
        );
        Self { grid, style, canvas, frame, paint, legend, notes }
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
        self.cell_near(y).row
    }

    /// The first cell of that row, in the line of columns that lies at this height.
    pub fn cell_near(&self, y: f32) -> CellId {
        let distance = |&cell: &CellId| (self.bounds(cell).center().y - y).abs();
        let firsts =
            (0..).map_while(|line| self.frame.column_at(line, 0)).take(self.grid.columns.len());
        let cells = firsts.flat_map(|column| {
            (0..self.grid.row_names.len()).map(move |row| CellId { row, column })
        });
        let nearest = cells.min_by(|one, other| distance(one).total_cmp(&distance(other)));
        nearest.unwrap_or(CellId { row: 0, column: 0 })
    }

    /// How far the edge under a point has come to lie from it in another layout of the grid.
    ///
    /// Labels and indents do not grow with a zoom as the vertices do, so the camera alone does not
    /// keep an edge in its place.
    pub fn drift(&self, after: &Self, point: Point) -> Point {
        let Some(cell) = self.frame.visible().find(|&cell| self.bounds(cell).contains(point))
        else {
            return Point::default();
        };
        let along = |before: Ruler<'_>, after: Ruler<'_>, position: f32| {
            let rank = before
                .ranks([position; 2])
                .start
                .min(before.cell.leaves.len().checked_sub(1)? as u32);
            let beyond = position - before.middle(rank);
            Some(after.middle(rank) + beyond * (after.pitch / before.pitch) as f32 - position)
        };
        let (before, after) = (self.rulers(cell), after.rulers(cell));
        let drift = along(before.across, after.across, point.x).zip(along(
            before.down,
            after.down,
            point.y,
        ));
        drift.map(|(x, y)| Point::new(x, y)).unwrap_or_default()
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
        self.rulers_within(id, self.frame.extent(id))
    }

    /// The rulers that a cell would have between these edges, across and down.
    pub(super) fn rulers_within(&self, id: CellId, [across, down]: [[f64; 2]; 2]) -> Rulers<'grid> {
        let cell = self.grid.cell(id);
        let rims = self.rims(id);
        let ruler =
            |[start, end]: [f64; 2]| Ruler::new(cell, [start + rims.leading, end - rims.trailing]);
        Rulers { across: ruler(across), down: ruler(down) }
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
    if style.captions && grid.most_regrouped.is_some() {
        legend.push(Swatch::Outline(style.theme.ink()), "largest change of groups");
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

pub(super) fn with_selection(mut legend: Legend, style: Style) -> Legend {
    if style.legend {
        legend.push(Swatch::Fill(style.theme.highlight()), "selected or found");
    }
    legend
}
