//! Where the cells lie under a camera. It magnifies the whole viewport, alike in both directions,
//! so that cells stay square and what is under the pointer stays there.

use std::ops::Range;

use super::{grid::Grid, lines::Lines, neighbours::CellId};
use crate::{Axis, Camera, Point, Rect};

/// The pitch of the vertices at the closest zoom, and what the rims then take.
const CLOSEST_PITCH: f64 = 40.0;
const CLOSEST_RIMS: f64 = 400.0;
/// The share of the viewport that a cell in focus takes, which leaves a little of its gaps in view.
const FOCUSED: f64 = 0.92;
pub(super) const SMALLEST_LABEL: f32 = 7.0;
pub(super) const LARGEST_LABEL: f32 = 11.0;

/// The thickness of a level of groups: at most, and as a share of the side; and that of all levels.
const THICKEST_LEVEL: f64 = 14.0;
const LEVEL_SHARE: f64 = 0.05;
const GROUPS_SHARE: f64 = 0.11;
/// The same for the thin bands of the leaves, and of the plots on the right and at the bottom.
const THIN: [f64; 2] = [1.0, 6.0];
const THIN_SHARE: f64 = 0.012;
const TRAILING_SHARE: f64 = 0.04;
/// The most that the labels take of the side.
const LABELS_SHARE: f64 = 0.16;

/// Cells in a run along one direction. Positions are `f64`, as they lie far off the canvas when zoomed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Track {
    window: [f64; 2],
    count: usize,
    start: f64,
    side: f64,
    pub(super) gap: f64,
}

impl Track {
    pub(super) fn pitch(&self) -> f64 {
        self.side + self.gap
    }

    pub(super) fn cell(&self, number: usize) -> [f64; 2] {
        let start = self.start + number as f64 * self.pitch();
        [start, start + self.side]
    }

    /// The cells that are in view, or whose following gap is.
    pub(super) fn visible(&self) -> Range<usize> {
        let number = |position: f64| ((position - self.start) / self.pitch()) as usize;
        number(self.window[0]).min(self.count)..(number(self.window[1]) + 1).min(self.count)
    }

    /// The cell that a position is in or just after.
    pub(super) fn at(&self, position: f32) -> Option<usize> {
        let number = (f64::from(position) - self.start) / self.pitch();
        (number >= 0.0 && (number as usize) < self.count).then_some(number as usize)
    }
}

/// The thickness of the icicle plots round a matrix.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rims {
    /// On the left and top, where the labels are.
    pub(super) leading: f64,
    /// The part of that which is for the groups.
    pub(super) groups: f64,
    /// On the right and bottom.
    pub(super) trailing: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) viewport: Rect,
    /// The places in a line.
    pub(super) across: Track,
    /// The lines, each as one cell.
    pub(super) lines: Track,
    /// The rows of the first line.
    rows: Track,
    pub(super) side: f64,
    columns: usize,
    camera: Camera,
    greatest_zoom: f64,
    /// The most levels of groups in any cell.
    levels: f64,
    label_width: f64,
}

impl Frame {
    pub(super) fn new(
        grid: &Grid,
        viewport: Rect,
        camera: Camera,
        label_width: f32,
        most_lines: usize,
    ) -> Self {
        let starts = [viewport.left, viewport.top].map(f64::from);
        let room = [viewport.width(), viewport.height()].map(|length| f64::from(length.max(1.0)));
        let (columns, rows) = (grid.columns.len(), grid.row_names.len());
        let lines = Lines::new(room, columns, rows, most_lines);
        let closest =
            (grid.most_vertices() as f64 * CLOSEST_PITCH + CLOSEST_RIMS).max(room[0]).max(room[1]);
        let greatest_zoom = (closest / lines.side).max(1.0);
        let zoom = camera.x.zoom().max(camera.y.zoom()).min(greatest_zoom);
        // An axis that was given another zoom keeps its middle.
        let [x, y] = [camera.x, camera.y].map(|axis| match axis.zoom() == zoom {
            true => axis,
            false => Axis::showing(zoom, axis.to_content(0.5), 0.5),
        });
        let side = lines.side * zoom;
        let track = |axis: usize, count: usize| Track {
            window: [starts[axis], starts[axis] + room[axis]],
            count,
            start: starts[axis]
                + [x, y][axis].to_viewport(lines.origin[axis] / room[axis]) * room[axis],
            side,
            gap: lines.gaps[axis] * zoom,
        };
        let (across, rows) = (track(0, lines.length.min(columns)), track(1, rows));
        let height = rows.count.max(1) as f64 * rows.pitch() - rows.gap;
        Self {
            viewport,
            across,
            lines: Track {
                count: lines.count,
                side: height,
                gap: lines.pitch * zoom - height,
                ..rows
            },
            rows,
            side,
            columns,
            camera: Camera { x, y },
            greatest_zoom,
            levels: grid.cells.iter().map(|cell| cell.levels.len() - 1).max().unwrap_or(0) as f64,
            label_width: label_width.into(),
        }
    }

    /// The rims of a cell whose matrix needs this side for its rows to be high enough for labels.
    pub(super) fn rims(&self, legible_side: f64) -> Rims {
        let Self { side, levels, .. } = *self;
        let groups =
            (levels * THICKEST_LEVEL).min(levels * side * LEVEL_SHARE).min(side * GROUPS_SHARE);
        let thin = (side * THIN_SHARE).clamp(THIN[0], THIN[1]).min(side * TRAILING_SHARE);
        let trailing = ((levels + 1.0) * thin).min(side * TRAILING_SHARE);
        // Labels get only what the matrix can spare, so their room opens without a jump.
        let spare = (side - groups - thin - trailing - legible_side).max(0.0);
        let labels = self.label_width.min(side * LABELS_SHARE).min(spare);
        Rims { leading: groups + thin + labels, groups, trailing }
    }

    pub(super) fn line_of(&self, column: usize) -> usize {
        column / self.across.count.max(1)
    }

    /// The left and right edge of a column's cells.
    pub(super) fn column(&self, column: usize) -> [f64; 2] {
        self.across.cell(column % self.across.count.max(1))
    }

    /// The column at a place of a line, if the line is that long.
    pub(super) fn column_at(&self, line: usize, place: usize) -> Option<usize> {
        Some(line * self.across.count + place).filter(|&column| column < self.columns)
    }

    /// The rows of a line.
    pub(super) fn rows(&self, line: usize) -> Track {
        Track { start: self.lines.cell(line)[0], ..self.rows }
    }

    /// The columns of a line that are in view, or whose following gap is.
    pub(super) fn visible_columns(&self, line: usize) -> impl Iterator<Item = usize> {
        self.across.visible().filter_map(move |place| self.column_at(line, place))
    }

    pub(super) fn visible(&self) -> impl Iterator<Item = CellId> {
        self.lines.visible().flat_map(move |line| {
            let cells =
                move |row| self.visible_columns(line).map(move |column| CellId { row, column });
            self.rows(line).visible().flat_map(cells)
        })
    }

    /// The edges of a cell with its icicle plots, across and down.
    pub(super) fn extent(&self, cell: CellId) -> [[f64; 2]; 2] {
        [self.column(cell.column), self.rows(self.line_of(cell.column)).cell(cell.row)]
    }

    pub(super) fn bounds(&self, cell: CellId) -> Rect {
        let [[left, right], [top, bottom]] = self.extent(cell);
        Rect::new(left as f32, top as f32, right as f32, bottom as f32)
    }

    pub(super) fn zoomed(&self, factor: f64, about: Point) -> Camera {
        self.camera.zoomed(self.viewport, about, [factor; 2], [self.greatest_zoom; 2])
    }

    pub(super) fn panned(&self, by: Point) -> Camera {
        self.camera.panned(self.viewport, by)
    }

    /// The camera under which a cell, with a little of its gaps, fills the view.
    pub(super) fn focused(&self, cell: CellId) -> Camera {
        let room = f64::from(self.viewport.width().min(self.viewport.height()));
        let zoom = (self.camera.x.zoom() * room * FOCUSED / self.side).min(self.greatest_zoom);
        let (across, down) = self.viewport.fractions(self.bounds(cell).center());
        let axis = |own: Axis, middle: f64| Axis::showing(zoom, own.to_content(middle), 0.5);
        Camera { x: axis(self.camera.x, across), y: axis(self.camera.y, down) }
    }
}
