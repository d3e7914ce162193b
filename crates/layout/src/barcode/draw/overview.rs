//! Each row's root value beside it, under the histogram of all of them, on one axis.

use crate::{
    Align, Font, Point, Rect, Scene, Text,
    barcode::{Layout, key, overview::BINS},
    numbers,
};

const FONT: Font = Font::regular(10.0);
const LINE_HEIGHT: f32 = 14.0;

impl Layout<'_> {
    pub(super) fn draw_overview(&self, scene: &mut Scene) {
        if self.histogram.is_empty() || self.model.all_steps.is_empty() {
            return;
        }
        let (model, theme, frame) = (self.model, self.theme, self.histogram);
        let histogram = &model.histogram;
        let bars = Rect {
            top: frame.top + LINE_HEIGHT,
            bottom: frame.bottom - LINE_HEIGHT - 2.0,
            ..frame
        };
        for brush in &model.source.options.brushes {
            let band =
                Rect { left: self.total_x(brush.low()), right: self.total_x(brush.high()), ..bars };
            scene.rect(band, theme.highlight().with_opacity(0.45));
        }
        let (most, pitch) =
            (histogram.counts.iter().copied().max().unwrap_or(0), frame.width() / BINS as f32);
        for (bin, &count) in histogram.counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let height = (bars.height() * count as f32 / most as f32).max(1.0);
            let bar = Rect::sized(
                frame.left + bin as f32 * pitch,
                bars.bottom - height,
                pitch - 1.0,
                height,
            );
            scene.rect(bar, theme.muted());
        }
        scene.rect(Rect { top: bars.bottom, bottom: bars.bottom + 1.0, ..frame }, theme.muted());

        let measure = if histogram.is_of_sizes { "nodes" } else { "root value" };
        let [shown, all] = [model.rows.len(), model.all_steps.len()].map(numbers::count);
        let steps = if shown == all { all } else { format!("{shown} of {all}") };
        let title = FONT.fit(&format!("{measure}, {steps} steps"), frame.width() + 8.0);
        scene.text(Text::new(title, Point::new(frame.left, frame.top + 5.0), FONT, theme.ink()));
        for (value, x, align) in
            [(histogram.low, frame.left, Align::Start), (histogram.high, frame.right, Align::End)]
        {
            let at = Point::new(x, bars.bottom + 2.0 + LINE_HEIGHT / 2.0);
            scene.text(Text::new(key::written(value), at, FONT, theme.muted()).aligned(align));
        }
        scene.clipped(self.totals, |scene| self.draw_totals(scene));
    }

    /// The axis does not start at 0, so the values are joined as a line and not drawn as bars.
    fn draw_totals(&self, scene: &mut Scene) {
        scene.rect(self.totals, self.theme.surface());
        let x_of = |index: usize| {
            let total =
                self.model.histogram.total(&self.model.source, self.model.rows[index].step)?;
            Some(self.total_x(total).clamp(self.totals.left + 1.0, self.totals.right - 1.0))
        };
        let rows: Vec<_> = self.rows_in_view().collect();
        let mut previous: Option<f32> = None;
        for line in rows.chunk_by(|&one, &next| self.row_pixels(one) == self.row_pixels(next)) {
            let mut xs = line.iter().filter_map(|&index| x_of(index));
            let band = self.row_band(line[0]);
            if let Some((left, right)) =
                xs.clone().reduce(f32::min).zip(xs.clone().reduce(f32::max))
            {
                if let Some(before) = previous {
                    let link = Rect::new(before.min(left), band.top, before.max(right), band.top);
                    scene.rect(link, self.theme.faint().mix(self.theme.muted(), 0.35));
                }
                scene.rect(Rect { left: left - 1.0, right: right + 1.0, ..band }, self.theme.ink());
            }
            previous = xs.next_back();
        }
    }

    fn total_x(&self, value: f64) -> f32 {
        self.histogram.left + self.model.histogram.fraction(value) as f32 * self.histogram.width()
    }
}
