//! The five bars under each gap.

use treelapse_diff::{ChangeKind, Summary};

use crate::{Align, Color, Font, Point, Rect, Scene, Text, iptp::Layout, numbers};

const KINDS: [ChangeKind; 3] = [ChangeKind::Removed, ChangeKind::Added, ChangeKind::Moved];
const FONT: Font = Font::regular(10.0);
const LINE_HEIGHT: f32 = 12.0;
/// From this width on, the bars lie flat, each with its count and percentage beside it.
const FLAT_WIDTH: f32 = 170.0;
/// From this width on, the percentages are written under upright bars.
const CAPTION_WIDTH: f32 = 22.0;

struct Bar {
    count: usize,
    color: Color,
    percent: Option<String>,
}

impl Layout<'_> {
    pub(super) fn draw_bars(&self, scene: &mut Scene) {
        let theme = self.model.style.theme;
        for gap in &self.strips.gaps {
            let links = gap.plots.clone().filter_map(|plot| self.model.plots[plot].links.as_ref());
            let summaries: Vec<Summary> = links.map(|links| links.summary()).collect();
            let (Some(first), Some(last)) = (summaries.first(), summaries.last()) else { continue };
            let sizes = [(first.old_nodes, theme.ink()), (last.new_nodes, theme.later_size())];
            let sizes = sizes.map(|(count, color)| Bar { count, color, percent: None });
            let changes = KINDS.map(|kind| {
                let count = summaries.iter().map(|summary| summary.count(kind)).sum();
                Bar {
                    count,
                    color: theme.change(kind),
                    percent: (first.old_nodes > 0)
                        .then(|| numbers::percent(count, first.old_nodes)),
                }
            });
            let bars: Vec<_> = sizes.into_iter().chain(changes).collect();
            let width = (self.strips.slot * 0.86).min(260.0);
            let frame = Rect::sized(
                gap.rect.center().x - width / 2.0,
                self.bars.top + 8.0,
                width,
                self.bars.height() - 10.0,
            );
            if width >= FLAT_WIDTH {
                self.draw_flat(scene, &bars, frame);
            } else {
                self.draw_upright(scene, &bars, frame);
            }
        }
    }

    fn draw_flat(&self, scene: &mut Scene, bars: &[Bar], frame: Rect) {
        let theme = self.model.style.theme;
        let pitch = (frame.height() / bars.len() as f32).floor();
        let (start, end) = (frame.left + 58.0, frame.right - 42.0);
        for ((bar, share), line) in bars.iter().zip(shares(bars)).zip(0_u8..) {
            let y = frame.top + (f32::from(line) + 0.5) * pitch;
            let count = Text::new(
                numbers::count(bar.count),
                Point::new(start - 5.0, y),
                FONT,
                theme.muted(),
            );
            scene.text(count.aligned(Align::End));
            let right = start + share * (end - start);
            if bar.count > 0 {
                scene.rect(Rect::new(start, y - 5.0, right.max(start + 1.0), y + 5.0), bar.color);
            }
            if let Some(percent) = &bar.percent {
                scene.text(Text::new(percent, Point::new(right + 5.0, y), FONT, bar.color));
            }
        }
    }

    fn draw_upright(&self, scene: &mut Scene, bars: &[Bar], frame: Rect) {
        let has_captions = frame.width() >= CAPTION_WIDTH;
        let base = frame.bottom - if has_captions { 3.0 * LINE_HEIGHT + 3.0 } else { 0.0 };
        let pitch = self
            .canvas
            .snap((frame.width() / bars.len() as f32).min(14.0) - 0.49)
            .max(self.canvas.pixel());
        let width = if pitch >= 4.0 { pitch - 1.0 } else { pitch };
        let left = self.canvas.snap(frame.center().x - pitch * bars.len() as f32 / 2.0);
        let rule =
            Rect::sized(left, base, pitch * (bars.len() - 1) as f32 + width, self.canvas.pixel());
        scene.rect(rule, self.model.style.theme.faint());
        for ((bar, share), place) in bars.iter().zip(shares(bars)).zip(0_u8..) {
            let (x, height) =
                (left + f32::from(place) * pitch, (share * (base - frame.top)).max(1.0));
            if bar.count > 0 {
                scene.rect(Rect::new(x, base - height, x + width, base), bar.color);
            }
        }
        let font = Font::regular((frame.width() * 0.34).min(FONT.size));
        let captions = bars.iter().filter_map(|bar| Some((bar.percent.as_ref()?, bar.color)));
        for ((percent, color), line) in captions.zip(0_u8..).filter(|_| has_captions) {
            let at =
                Point::new(frame.center().x, base + 3.0 + (f32::from(line) + 0.5) * LINE_HEIGHT);
            scene.text(Text::new(percent, at, font, color).aligned(Align::Middle));
        }
    }
}

/// Each bar's length as a share of the longest.
fn shares(bars: &[Bar]) -> impl Iterator<Item = f32> {
    let most = bars.iter().map(|bar| bar.count).max().unwrap_or(0).max(1);
    bars.iter().map(move |bar| bar.count as f32 / most as f32)
}
