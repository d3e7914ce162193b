//! How much changed in each gap: bars with their counts where there is room, and else a timeline.
//! Either way all gaps share one scale.

use treelapse_diff::ChangeKind;

use crate::{
    Align, Color, Font, Point, Rect, Scene, Text,
    iptp::{Layout, Links, columns::Gap, key, tally::Tally},
    numbers,
};

const FONT: Font = Font::regular(10.0);
const LINE_HEIGHT: f32 = 13.0;
/// The share of a plot and its gap that the gap's bars take.
const FILL: f32 = 0.86;
/// Between these widths, the bars lie flat, each with its count and percentage before it.
const FLAT_WIDTHS: [f32; 2] = [170.0, 380.0];
/// Among more plots than these, the timeline is easier to read until the bars have this width.
const FEW_PLOTS: usize = 6;
const FLAT_AMONG_MANY: f32 = 260.0;
/// Where the counts and the percentages of flat bars end.
const FIGURE_ENDS: [f32; 2] = [52.0, 92.0];
const WIDEST_STACK: f32 = 48.0;
const PAD: f32 = 5.0;

impl<'model> Layout<'model> {
    pub(super) fn draw_bars(&self, scene: &mut Scene) {
        let width = self.strips.pitch * FILL;
        let is_short = self.model.plots.len() <= FEW_PLOTS;
        if width >= if is_short { FLAT_WIDTHS[0] } else { FLAT_AMONG_MANY } {
            self.draw_flat_bars(scene, width.min(FLAT_WIDTHS[1]));
        } else {
            self.draw_timeline(scene, width.min(WIDEST_STACK));
        }
    }

    /// Of the pairs that share a gap, the one with the most change.
    fn busiest(&self, gap: &Gap) -> Option<&'model Links> {
        let links = gap.plots.clone().filter_map(|plot| self.model.plots[plot].links.as_deref());
        links.max_by_key(|links| links.tally.total())
    }

    /// The parts of a tally with their colours, from the base of a stack.
    fn parts(&self, tally: Tally) -> [(usize, Color); 5] {
        let theme = self.model.style.theme;
        [
            (tally.removed, theme.change(ChangeKind::Removed)),
            (tally.added, theme.change(ChangeKind::Added)),
            (tally.renamed, theme.change(ChangeKind::Renamed)),
            (tally.moved, theme.change(ChangeKind::Moved)),
            (tally.carried, key::carried(theme)),
        ]
    }

    fn draw_flat_bars(&self, scene: &mut Scene, width: f32) {
        let theme = self.model.style.theme;
        let sizes = |links: &Links| links.summary().old_nodes.max(links.summary().new_nodes);
        let most = self.model.links().map(sizes).max().unwrap_or(0).max(1);
        let has_renames = self.model.links().any(|links| links.tally.renamed > 0);
        for gap in &self.strips.gaps {
            let Some(links) = self.busiest(gap) else { continue };
            let (summary, left) = (links.summary(), gap.rect.center().x - width / 2.0);
            let [removed, added, renamed, moved, (carried, pale)] = self.parts(links.tally);
            let sizes = [
                (summary.old_nodes, theme.ink(), "before".to_owned(), theme.muted(), ""),
                (summary.new_nodes, theme.later_size(), "after".to_owned(), theme.muted(), ""),
            ];
            let changes = [
                Some((removed, "removed")),
                Some((added, "added")),
                has_renames.then_some((renamed, "renamed")),
                Some((moved, if carried > 0 { "" } else { "moved" })),
            ];
            let changes = changes.into_iter().flatten().map(|((count, color), word)| {
                let share =
                    (summary.old_nodes > 0).then(|| numbers::percent(count, summary.old_nodes));
                (count, color, share.unwrap_or_default(), color, word)
            });
            let start = left + FIGURE_ENDS[1] + PAD;
            let end = |count: usize| start + (left + width - start) * count as f32 / most as f32;
            let bar =
                |from: f32, to: f32, y: f32| Rect::new(from, y - 4.5, to.max(from + 1.0), y + 4.5);
            let mut y = self.bars.top + LINE_HEIGHT / 2.0 - PAD;
            for (count, color, note, ink, word) in sizes.into_iter().chain(changes) {
                y += LINE_HEIGHT;
                let figures = [(numbers::count(count), theme.muted()), (note, ink)];
                for ((figure, ink), x) in figures.into_iter().zip(FIGURE_ENDS) {
                    let figure = Text::new(figure, Point::new(left + x, y), FONT, ink);
                    scene.text(figure.aligned(Align::End));
                }
                if count > 0 {
                    scene.rect(bar(start, end(count), y), color);
                }
                let at = Point::new(end(count) + PAD, y);
                if !word.is_empty() && at.x + FONT.width(word) <= left + width {
                    scene.text(Text::new(word, at, FONT, theme.muted()));
                }
            }
            if carried > 0 {
                let from = end(moved.0).max(start + 1.0);
                scene.rect(bar(from, end(moved.0 + carried), y), pale);
                let note = format!("carrying {}", numbers::count(carried));
                let fits = |x: &f32| x + FONT.width(&note) <= left + width;
                if let Some(x) = [end(moved.0 + carried) + PAD, from + PAD].into_iter().find(fits) {
                    scene.text(Text::new(&note, Point::new(x, y), FONT, theme.ink()));
                }
            }
        }
    }

    fn draw_timeline(&self, scene: &mut Scene, width: f32) {
        let (theme, pixel) = (self.model.style.theme, self.canvas.pixel());
        let most = self.most_change.max(1);
        let (top, base) = (self.bars.top + 2.0 * LINE_HEIGHT, self.bars.bottom - 2.0);
        let has_figures = self.strips.pitch >= FONT.width("8.88k") + PAD;
        let heading = match has_figures {
            true => "nodes changed from step to step".to_owned(),
            false => format!("nodes changed from step to step, up to {}", numbers::count(most)),
        };
        let at = Point::new(self.bars.left, self.bars.top + LINE_HEIGHT / 2.0 + 2.0);
        scene.text(Text::new(heading, at, FONT, theme.muted()));
        scene.rect(Rect { top: base, bottom: base + pixel, ..self.bars }, theme.muted());
        for gap in &self.strips.gaps {
            let Some(tally) = self.busiest(gap).map(|links| links.tally) else { continue };
            let (middle, mut y) = (gap.rect.center().x, base);
            for (count, color) in self.parts(tally).into_iter().filter(|part| part.0 > 0) {
                let height = self.canvas.snap((base - top) * count as f32 / most as f32).max(pixel);
                y -= height;
                scene.rect(Rect::sized(middle - width / 2.0, y, width, height), color);
            }
            if has_figures && tally.total() > 0 {
                let at = Point::new(middle, y.max(top) - LINE_HEIGHT / 2.0);
                let ink = if tally.total() == most { theme.ink() } else { theme.muted() };
                let figure = numbers::compact(tally.total() as f64);
                scene.text(Text::new(figure, at, FONT, ink).aligned(Align::Middle));
            }
        }
    }
}
