//! Where the cells lie under a camera. Cells stay square, so one zoom serves both directions.

use std::ops::Range;

use super::grid::{CellId, Grid};
use crate::{Axis, Camera, Point, Rect};

/// A gap's width as a share of a cell's side, and how far it stretches where there is spare room.
const GAP: f64 = 0.34;
const WIDEST_GAP: f64 = 0.75;
/// The pitch of the vertices at the closest zoom.
const CLOSEST_PITCH: f64 = 40.0;
pub(super) const SMALLEST_LABEL: f32 = 7.0;
pub(super) const LARGEST_LABEL: f32 = 11.0;

/// The cells along one direction. Positions are `f64`, as they lie far off the canvas when zoomed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Track {
    window: [f64; 2],
    count: usize,
    start: f64,
    side: f64,
    gap: f64,
}

impl Track {
    fn sides(count: usize) -> f64 {
        let count = count.max(1) as f64;
        count + (count - 1.0) * GAP
    }

    fn new(window: [f64; 2], count: usize, side: f64, offset: f64) -> Self {
        let spare = window[1] - window[0] - side * Self::sides(count);
        let stretch = spare.max(0.0) / count.saturating_sub(1).max(1) as f64;
        let gap = (side * GAP + stretch).min(side * WIDEST_GAP);
        let mut track = Self { window, count, start: window[0], side, gap };
        let spare = track.room() - track.extent();
        track.start +=
            if spare >= 0.0 { spare / 2.0 } else { (-offset * track.extent()).clamp(spare, 0.0) };
        track
    }

    fn room(&self) -> f64 {
        self.window[1] - self.window[0]
    }

    fn extent(&self) -> f64 {
        self.count.max(1) as f64 * self.pitch() - self.gap
    }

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

    fn fraction(&self, position: f64) -> f64 {
        (position - self.start) / self.extent()
    }

    /// The axis that shows a fraction of the content at a position, with cells of another side.
    fn showing(&self, side: f64, fraction: f64, position: f64) -> Axis {
        let zoom = side * Self::sides(self.count) / self.room();
        let zoom = if zoom < 1.0 + 1e-9 { 1.0 } else { zoom };
        Axis::showing(zoom, fraction, (position - self.window[0]) / self.room())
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
    pub(super) across: Track,
    pub(super) down: Track,
    pub(super) side: f64,
    /// The most levels of groups in any cell.
    levels: f64,
    label_width: f64,
    sides: [f64; 2],
}

impl Frame {
    pub(super) fn new(grid: &Grid, viewport: Rect, camera: Camera, label_width: f32) -> Self {
        let window = |start: f32, length: f32| [start, start + length.max(1.0)].map(f64::from);
        let tracks = [
            (window(viewport.left, viewport.width()), grid.columns.len(), camera.x),
            (window(viewport.top, viewport.height()), grid.row_names.len(), camera.y),
        ];
        let fits = tracks.map(|(window, count, _)| (window[1] - window[0]) / Track::sides(count));
        let least = fits[0].min(fits[1]);
        let vertices = grid.most_vertices() as f64;
        let greatest = (vertices * CLOSEST_PITCH + 400.0).max(fits[0]).max(fits[1]);
        let zoomed = tracks.iter().zip(fits).filter(|(track, _)| track.2.zoom() > 1.0);
        let side =
            zoomed.map(|(track, fit)| fit * track.2.zoom()).fold(least, f64::max).min(greatest);
        let [across, down] =
            tracks.map(|(window, count, axis)| Track::new(window, count, side, axis.offset()));

        let levels = grid.cells.iter().map(|cell| cell.levels.len() - 1).max().unwrap_or(0) as f64;
        Self {
            viewport,
            across,
            down,
            side,
            levels,
            label_width: label_width.into(),
            sides: [least, greatest],
        }
    }

    /// The rims of a cell whose matrix needs this side for its rows to be high enough for labels.
    pub(super) fn rims(&self, legible_side: f64) -> Rims {
        let Self { side, levels, .. } = *self;
        let groups = (levels * 14.0).min(levels * side * 0.04).min(side * 0.11);
        let thin = (side * 0.015).clamp(1.0, 6.0).min(side * 0.05);
        let trailing = ((levels + 1.0) * thin).min(side * 0.06);
        // Labels get only what the matrix can spare, so their room opens without a jump.
        let spare = (side - groups - thin - trailing - legible_side).max(0.0);
        let labels = self.label_width.min(side * 0.16).min(spare);
        Rims { leading: groups + thin + labels, groups, trailing }
    }

    pub(super) fn visible(&self) -> impl Iterator<Item = CellId> + use<> {
        let columns = self.across.visible();
        self.down
            .visible()
            .flat_map(move |row| columns.clone().map(move |column| CellId { row, column }))
    }

    /// The cell with its icicle plots.
    pub(super) fn bounds(&self, cell: CellId) -> Rect {
        let ([left, right], [top, bottom]) =
            (self.across.cell(cell.column), self.down.cell(cell.row));
        Rect::new(left as f32, top as f32, right as f32, bottom as f32)
    }

    pub(super) fn zoomed(&self, factor: f64, about: Point) -> Camera {
        let side = (self.side * factor).clamp(self.sides[0], self.sides[1]);
        let axis =
            |track: Track, at: f32| track.showing(side, track.fraction(at.into()), at.into());
        Camera { x: axis(self.across, about.x), y: axis(self.down, about.y) }
    }

    pub(super) fn panned(&self, by: Point) -> Camera {
        let axis =
            |track: Track, by: f32| track.showing(self.side, 0.0, track.start + f64::from(by));
        Camera { x: axis(self.across, by.x), y: axis(self.down, by.y) }
    }

    /// The camera under which a cell, with a little of its gaps, fills the view.
    pub(super) fn focused(&self, cell: CellId) -> Camera {
        let side =
            (self.across.room().min(self.down.room()) * 0.92).clamp(self.sides[0], self.sides[1]);
        let axis = |track: Track, number: usize| {
            let middle = (number as f64 * (1.0 + GAP) + 0.5) / Track::sides(track.count);
            track.showing(side, middle, track.window[0].midpoint(track.window[1]))
        };
        Camera { x: axis(self.across, cell.column), y: axis(self.down, cell.row) }
    }
}
