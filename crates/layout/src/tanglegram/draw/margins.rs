//! What stands around the trees: their names, the scale bars, the caption and the legend.

use super::between;
use crate::{
    Align, Font, Point, Scene, Text, numbers,
    tanglegram::layout::{CAPTION_FONT, CAPTION_LINE, HEADER_HEIGHT, Layout, MARGIN, SCALE_HEIGHT},
};

const NAME_FONT: Font = Font::bold(14.0);
const NOTE_FONT: Font = Font::regular(11.0);
const SPACING: f32 = 8.0;
/// A scale bar takes up to this share of its tree's width.
const BAR_SHARE: f64 = 0.25;

impl Layout<'_> {
    pub(super) fn draw_margins(&self, scene: &mut Scene) {
        let (theme, whole) = (self.style.theme, self.canvas.rect());
        for side in 0..2 {
            self.draw_header(scene, side);
            self.draw_scale_bar(scene, side);
        }
        let bottom = self.legend.above(whole).bottom;
        for (from_last, line) in self.caption.iter().rev().enumerate() {
            let at = Point::new(MARGIN, bottom - (from_last as f32 + 0.5) * CAPTION_LINE);
            scene.text(Text::new(
                CAPTION_FONT.fit(line, whole.width() - MARGIN),
                at,
                CAPTION_FONT,
                theme.ink(),
            ));
        }
        self.legend.draw(scene, whole, theme);
    }

    fn draw_header(&self, scene: &mut Scene, side: usize) {
        let (pair, theme, whole) = (&self.model.pair, self.style.theme, self.canvas.rect());
        let (direction, align) = (self.panels[side].direction, [Align::Start, Align::End][side]);
        let (x, room) =
            ([MARGIN, whole.right - MARGIN][side], whole.width() / 2.0 - MARGIN - SPACING);
        let at = |indent: f32| Point::new(x + indent * direction, HEADER_HEIGHT / 2.0);
        let name = NAME_FONT.fit(pair.steps[side].name(), room);
        let indent = NAME_FONT.width(&name) + SPACING;
        scene.text(Text::new(name, at(0.0), NAME_FONT, theme.ink()).aligned(align));

        let (all, half) = (pair.tree(side).leaf_count(), &self.model.halves[side]);
        let shown = match self.model.shared_only {
            true => half.shared.count(pair.tree(side).subtree(half.plot.top).positions()) as usize,
            false => pair.tips_below(side, half.plot.top),
        };
        let part =
            if shown < all { format!("{} of ", numbers::count(shown)) } else { String::new() };
        let note =
            format!("{part}{} {}", numbers::count(all), if all == 1 { "tip" } else { "tips" });
        if indent + NOTE_FONT.width(&note) <= room {
            scene.text(Text::new(note, at(indent), NOTE_FONT, theme.muted()).aligned(align));
        }
    }

    fn draw_scale_bar(&self, scene: &mut Scene, side: usize) {
        /// How far the ticks at the ends of the bar reach up and down.
        const TICK: f32 = 3.0;
        let Some(longest) = self.model.halves[side].plot.scale else { return };
        let (panel, ink) = (&self.panels[side], self.style.theme.ink());
        let length = round_below(longest * BAR_SHARE);
        let ends = [panel.root, panel.x((length / longest) as f32)];
        let y = (self.area.bottom + SCALE_HEIGHT / 2.0).round();
        scene.rect(between(ends, y, y + 1.0), ink);
        for x in ends {
            scene.rect(between([x - 0.5, x + 0.5], y - TICK, y + 1.0 + TICK), ink);
        }
        let at = Point::new(ends[1] + SPACING * panel.direction, y + 0.5);
        let text = Text::new(numbers::compact(length), at, NOTE_FONT, ink);
        scene.text(text.aligned([Align::Start, Align::End][side]));
    }
}

/// The greatest of 1, 2 and 5 times a power of ten that is no greater than a number.
fn round_below(number: f64) -> f64 {
    let power = 10_f64.powf(number.log10().floor());
    [5.0, 2.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&round| round <= number)
        .unwrap_or(power)
}
