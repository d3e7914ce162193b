//! Turning a pointer's movements into a camera, an anchor or a lens.

use treelapse_tree::NodeId;

use super::{
    Anchor, Heights, Layout, Lens,
    columns::{Column, Role},
    scroll::TALLEST_ROW,
};
use crate::{Axis, Camera, Point, Rect};

/// Zooming time stops where a plot and its gap are this wide.
const WIDEST_PITCH: f64 = 800.0;
/// A plot and its gap have room for labels at this width.
const READABLE_PITCH: f64 = 330.0;
const READABLE_ROW: f64 = 15.0;
/// About the share of the pitch that a gap takes. The last plot has none after it.
const GAP_SHARE: f64 = 0.4;

impl Layout<'_> {
    /// The greatest useful zoom of time and of rows.
    pub fn zoom_limits(&self) -> [f64; 2] {
        let rows = TALLEST_ROW * f64::from(self.model.most_rows())
            / f64::from(self.area.height().max(1.0));
        [self.zoom_for_pitch(WIDEST_PITCH), rows.max(1.0)]
    }

    /// The zoom of time at which the plots have room for labels.
    pub fn readable_time_zoom(&self) -> f64 {
        self.zoom_for_pitch(READABLE_PITCH)
    }

    fn zoom_for_pitch(&self, pitch: f64) -> f64 {
        (pitch * (self.model.plots.len() as f64 - GAP_SHARE)
            / f64::from(self.area.width().max(1.0)))
        .max(1.0)
    }

    /// Anchors the plots at the row nearest a point, with the camera that leaves that row in place.
    pub fn grab(&self, point: Point) -> Option<(Camera, Anchor)> {
        let plots = self
            .strips
            .columns
            .iter()
            .filter(|column| column.role == Role::Plot && column.scale.rows > 0);
        let distance = |column: &&Column| (column.rect.center().x - point.x).abs();
        let column = plots.min_by(|first, second| distance(first).total_cmp(&distance(second)))?;
        let y = point.y.min(self.area.bottom).max(self.area.top);
        let row = column.scale.row(y);
        let position = row / f64::from(column.scale.rows);
        let (_, down) = self.area.fractions(Point::new(point.x, column.scale.y(row)));
        let camera =
            Camera { y: Axis::showing(self.camera.y.zoom(), position, down), ..self.camera };
        Some((camera, Anchor { step: self.model.plots[column.plot].step, position }))
    }

    /// The camera and anchor that put a node in the middle, close enough to read its label.
    pub fn reveal(&self, plot: usize, node: NodeId) -> Option<(Camera, Anchor)> {
        let shown = self.model.plots.get(plot)?;
        let position = (f64::from(shown.rows.row(node)?) + 0.5) / f64::from(shown.rows.count());
        let fitted = match self.model.style.heights {
            Heights::Shared => self.model.most_rows(),
            _ => shown.rows.count(),
        };
        let rows_zoom = READABLE_ROW * f64::from(fitted) / f64::from(self.area.height().max(1.0));
        let time =
            (plot as f64 + (1.0 - GAP_SHARE) / 2.0) / (self.model.plots.len() as f64 - GAP_SHARE);
        let camera = Camera {
            x: Axis::showing(self.camera.x.zoom().max(self.readable_time_zoom()), time, 0.5),
            y: Axis::showing(self.camera.y.zoom().max(rows_zoom), position, 0.5),
        };
        Some((camera, Anchor { step: shown.step, position }))
    }

    /// The rows that a drag covers in the column where it began: the plot, how many of that plot's
    /// lenses lie up to that column, and the lens that would magnify them.
    pub fn sweep(&self, from: Point, to: Point) -> Option<(usize, usize, Lens)> {
        let column = self.column_at(from).filter(|column| column.scale.rows > 0)?;
        let row = |y: f32| column.scale.row(y.min(self.area.bottom).max(self.area.top));
        let (start, end) = (row(from.y.min(to.y)).floor(), row(from.y.max(to.y)).ceil());
        let depth = if let Role::Lens(number) = column.role { number + 1 } else { 0 };
        let rows = f64::from(column.scale.rows);
        (start < end).then_some((column.plot, depth, Lens { start: start / rows, end: end / rows }))
    }

    /// The first and the last plot of the stretch of time that a drag along the bars covers, and its
    /// rectangle there.
    pub fn brush(&self, from: Point, to: Point) -> Option<([usize; 2], Rect)> {
        let (left, right) = (from.x.min(to.x), from.x.max(to.x));
        let reach = self.strips.pitch / 2.0;
        let mut gaps = self.strips.gaps.iter().filter(|gap| {
            self.bars.contains(from)
                && (left - reach..=right + reach).contains(&gap.rect.center().x)
        });
        let first = gaps.next()?;
        let last = gaps.next_back().unwrap_or(first);
        let [left, right] = [first.rect.center().x - reach, last.rect.center().x + reach];
        let rect = Rect { left, right, ..self.bars }.intersection(self.bars);
        Some(([first.plots.start - 1, last.plots.end - 1], rect))
    }

    /// How far to the right what lies under a point has come to lie in another layout of the model.
    ///
    /// Lenses and widened plots keep their width under a zoom, so the camera alone does not tell.
    pub fn drift(&self, after: &Self, point: Point) -> f32 {
        let plots = self.strips.columns.iter().map(|column| (column, column.rect));
        let distance = |rect: Rect| (rect.left - point.x).max(point.x - rect.right);
        let nearest = plots.min_by(|one, other| distance(one.1).total_cmp(&distance(other.1)));
        let Some((column, before)) = nearest else { return 0.0 };
        let is_same = |other: &&Column| (other.plot, other.role) == (column.plot, column.role);
        let Some(now) = after.strips.columns.iter().find(is_same).map(|other| other.rect) else {
            return 0.0;
        };
        let inside = point.x.max(before.left).min(before.right);
        let gap_width =
            |layout: &Self| layout.strips.gaps.first().map_or(1.0, |gap| gap.rect.width());
        let beside = (point.x - inside) * gap_width(after) / gap_width(self).max(1.0);
        now.left + (inside - before.left) * now.width() / before.width().max(1.0) + beside - point.x
    }

    /// The plot or magnified column under a point.
    pub fn column_rect(&self, point: Point) -> Option<Rect> {
        self.column_at(point).map(|column| column.rect)
    }

    pub(super) fn column_at(&self, point: Point) -> Option<&Column> {
        self.strips
            .columns
            .iter()
            .find(|column| column.rect.contains(point) && self.area.contains(point))
    }
}
