//! The timeline under the rows: every step with its root value, to choose periods from.

use std::ops::RangeInclusive;

use treelapse_tree::StepId;

use super::Layout;
use crate::{Font, Point, Rect, Scene, Text};

const FONT: Font = Font::regular(10.0);
const NAMES_HEIGHT: f32 = 13.0;
/// The names under it are at least this far apart, and cut to fit between.
const NAME_PITCH: f32 = 130.0;
/// The least root value keeps this share of the height, so that its step still shows.
const LOWEST: f32 = 0.15;

impl Layout<'_> {
    /// The part of the canvas that holds the timeline. It may be empty.
    pub fn timeline(&self) -> Rect {
        self.timeline
    }

    /// The steps between two points of a drag that starts on the timeline.
    pub fn period(&self, from: Point, to: Point) -> Option<RangeInclusive<StepId>> {
        let ends = [from.x.min(to.x), from.x.max(to.x)];
        self.timeline.contains(from).then(|| self.step_at(ends[0])..=self.step_at(ends[1]))
    }

    pub(super) fn step_at(&self, x: f32) -> StepId {
        let steps = &self.model.all_steps;
        let (fraction, _) = self.timeline.fractions(Point::new(x, 0.0));
        steps[((fraction * steps.len() as f64) as usize).min(steps.len() - 1)]
    }

    /// The left edge of the step at a place among all steps.
    fn timeline_x(&self, place: usize) -> f32 {
        let fraction = place as f32 / self.model.all_steps.len() as f32;
        self.canvas.snap(self.timeline.left + fraction * self.timeline.width())
    }

    pub(super) fn draw_timeline(&self, scene: &mut Scene) {
        if self.timeline.is_empty() {
            return;
        }
        let (model, steps, theme) = (self.model, &self.model.all_steps, self.theme);
        let bars = Rect { bottom: self.timeline.bottom - NAMES_HEIGHT, ..self.timeline };
        scene.rect(bars, theme.surface());
        for period in &model.source.options.periods {
            let first = steps.partition_point(|step| step < period.start());
            let end = steps.partition_point(|step| step <= period.end());
            if first < end {
                let band =
                    Rect { left: self.timeline_x(first), right: self.timeline_x(end), ..bars };
                scene.rect(band, theme.highlight().with_opacity(0.6));
            }
        }
        // Of the steps that share a pixel, the one with the greatest value is drawn.
        let stride = (steps.len() as f32 / (bars.width() * self.canvas.scale())).ceil() as usize;
        for (number, together) in steps.chunks(stride.max(1)).enumerate() {
            let totals =
                together.iter().filter_map(|&step| model.histogram.total(&model.source, step));
            let Some(total) = totals.reduce(f64::max) else { continue };
            let share = LOWEST + (1.0 - LOWEST) * model.histogram.fraction(total) as f32;
            let [left, right] =
                [0, together.len()].map(|offset| self.timeline_x(number * stride + offset));
            let right = if right - left >= 4.0 { right - 1.0 } else { right };
            let bar = Rect::new(left, bars.bottom - share * bars.height(), right, bars.bottom);
            scene.rect(bar, theme.muted().with_opacity(0.55));
        }
        let every = (NAME_PITCH / bars.width() * steps.len() as f32).ceil().max(1.0) as usize;
        let y = bars.bottom + NAMES_HEIGHT / 2.0 + 1.0;
        for place in (0..steps.len()).step_by(every) {
            let x = self.timeline_x(place);
            let name = FONT.fit(
                model.source.sequence[steps[place]].name(),
                (NAME_PITCH - 8.0).min(bars.right - x),
            );
            scene.text(Text::new(name, Point::new(x, y), FONT, theme.muted()));
        }
    }
}
