//! What happened between rows: lines for moves and renames, and the captions of findings.

use treelapse_diff::ChangeKind;

use crate::{
    Band, Bundle, Caption, Curve, Flow, Point, Scene,
    barcode::{Layout, key, moves::Move},
    caption::{self, Request},
};

/// Between thinner rows a line would lie flat, and could not be followed.
const LEAST_ROW_HEIGHT: f32 = 6.0;
/// More lines between two rows would hide the bars, so only the largest moves in view get one.
const MOST_LINES: usize = 12;
const OPACITY: f32 = 0.75;

impl Layout<'_> {
    pub(super) fn shows_moves(&self) -> bool {
        self.down.unit as f32 * self.canvas.pixel() >= LEAST_ROW_HEIGHT
    }

    pub(super) fn draw_moves(&self, scene: &mut Scene) {
        if !self.shows_moves() {
            return;
        }
        let in_view = self.rows_in_view();
        let rows =
            self.model.moves.iter().enumerate().take(in_view.end + 1).skip(in_view.start.max(1));
        for (lower, moves) in rows {
            let edges = [lower - 1, lower].map(|row| self.row_band(row).center().y);
            let ends =
                |own: &Move| [0, 1].map(|side| self.bar_middle(lower - 1 + side, own.bars[side]));
            let is_in_view = |own: &&Move| {
                ends(own).iter().any(|x| (self.area.left..self.area.right).contains(x))
            };
            let mut bundles = [key::moved(self.theme), self.theme.change(ChangeKind::Renamed)]
                .map(|color| Bundle::new(Flow::Down, edges, Curve::Smooth, color));
            for own in moves.iter().filter(is_in_view).take(MOST_LINES) {
                // An end far off the canvas is drawn as just off it, so the line keeps some slope.
                let reach = self.area.width() / 4.0;
                let [from, to] =
                    ends(own).map(|x| x.max(self.area.left - reach).min(self.area.right + reach));
                bundles[usize::from(own.is_rename)].bands.push(Band::line(from, to, 1.5, OPACITY));
            }
            bundles.into_iter().for_each(|bundle| scene.bundle(bundle));
        }
    }

    pub(super) fn draw_captions(&self, scene: &mut Scene) {
        let requests = self.model.captions.iter().filter_map(|(row, caption)| {
            let place = self.place_of(*row, caption).filter(|&place| self.area.contains(place))?;
            let step = Some(self.model.source.sequence[self.model.rows[*row].step].name());
            Some(Request { caption, step, place, room: self.area })
        });
        let requests: Vec<_> =
            requests.filter(|_| self.area.width() >= caption::NARROWEST).collect();
        caption::draw(scene, &caption::place(&requests, self.area, &[]), self.theme);
    }

    /// The bar of a finding's first node in the row of its later step, or else in the row above.
    fn place_of(&self, later: usize, caption: &Caption) -> Option<Point> {
        let (index, node) = match caption.new.first() {
            Some(&node) => (later, node),
            None => (later.checked_sub(1)?, *caption.old.first()?),
        };
        let row = &self.model.rows[index];
        if index != later && row.step.index() + 1 != self.model.rows[later].step.index() {
            return None;
        }
        let x = self.bar_middle(index, self.model.bar_of(row, node)?);
        Some(Point::new(x, self.row_band(later).center().y))
    }

    fn bar_middle(&self, row: usize, bar: usize) -> f32 {
        let pixels = self.across.pixels(self.stretch(&self.model.rows[row].bars[bar]));
        self.across.logical(pixels.start).midpoint(self.across.logical(pixels.end))
    }
}
