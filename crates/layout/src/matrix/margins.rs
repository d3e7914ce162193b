//! The names of steps and rows, and the bars of added and removed edges. They stay in view.

use super::{
    layout::{Layout, ROW_NAMES, spanning},
    lines::HEADER,
};
use crate::{Align, Font, Point, Rect, Scene, Text, numbers::percent};

const NAME: Font = Font::bold(12.0);
const FIGURE: Font = Font::regular(9.0);
const WIDEST_NAME: f32 = 180.0;
/// How far above the matrices the bars and names lie, and the names that are too wide for that.
const HEIGHTS: [f32; 2] = [12.0, 31.0];
/// A row's name may reach this far into the gaps beside it.
const MOST_SPILL: f32 = 40.0;
/// From this width on, a gap has room for the percentages beside its bars, which take this much.
const FIGURED_GAP: f32 = 64.0;
const FIGURE_WIDTH: f32 = 30.0;

impl Layout<'_> {
    /// The lines that are in view, each with the strip for the names of its steps. The strip follows
    /// its line, and stays above the viewport while the line is partly out of it.
    pub(super) fn headers(&self) -> impl Iterator<Item = (usize, Rect)> {
        let view = self.frame.viewport;
        self.frame.lines.visible().filter_map(move |line| {
            let [top, bottom] = self.frame.lines.cell(line).map(|edge| edge as f32);
            let top = top.max(view.top);
            (top < bottom).then(|| (line, spanning([view.left, view.right], [top - HEADER, top])))
        })
    }

    /// The strip for the names of the rows, which follows the grid where that is narrow.
    pub(super) fn side(&self) -> Rect {
        let view = self.frame.viewport;
        let left = view.left.max(self.frame.column(0)[0] as f32);
        spanning([left - ROW_NAMES, left], [view.top, view.bottom])
    }

    pub(super) fn draw_margins(&self, scene: &mut Scene) {
        for (line, header) in self.headers() {
            self.name_columns(scene, line, header);
            scene.clipped(header, |scene| {
                self.frame
                    .visible_columns(line)
                    .for_each(|column| self.draw_edge_bars(scene, column, header));
            });
            self.name_rows(scene, line);
        }
    }

    fn name_rows(&self, scene: &mut Scene, line: usize) {
        let (side, rows) = (self.side(), self.frame.rows(line));
        for row in rows.visible() {
            let [top, bottom] = rows.cell(row).map(|edge| edge as f32);
            let is_cut = top < side.top - 1.0 || bottom > side.bottom + 1.0;
            let (top, bottom) = (top.max(side.top), bottom.min(side.bottom));
            let spill = if is_cut { 0.0 } else { (rows.gap as f32 - 8.0).clamp(0.0, MOST_SPILL) };
            let name = NAME.fit(&self.grid.row_names[row], bottom - top + spill);
            let at = Point::new(side.right - 13.0, top.midpoint(bottom));
            scene.text(
                Text::new(name, at, NAME, self.style.theme.ink()).aligned(Align::Middle).upright(),
            );
        }
    }

    fn name_columns(&self, scene: &mut Scene, line: usize, header: Rect) {
        let widths = self.grid.column_names().map(|name| NAME.width(name));
        let widest = widths.fold(0.0, f32::max).min(WIDEST_NAME.max(self.frame.side as f32));
        let stride = (f64::from(widest + 10.0) / self.frame.across.pitch()).ceil() as usize;
        // A name wider than its matrix would run into the bars, so it goes above them.
        let y = header.bottom - HEIGHTS[usize::from(widest > self.frame.side as f32)];
        let mut free = f32::MIN;
        for column in self.frame.visible_columns(line).filter(|column| column % stride.max(1) == 0)
        {
            let [left, right] = self.frame.column(column).map(|edge| edge as f32);
            let is_cut = left < header.left - 1.0 || right > header.right + 1.0;
            let (left, right) = (left.max(header.left), right.min(header.right));
            let name = NAME
                .fit(&self.grid.columns[column].name, if is_cut { right - left } else { widest });
            let width = NAME.width(&name);
            let x = (left.midpoint(right) - width / 2.0)
                .min(self.canvas.rect().right - width - 2.0)
                .max(2.0);
            if x >= free {
                free = x + width + 4.0;
                scene.text(Text::new(name, Point::new(x, y), NAME, self.style.theme.ink()));
            }
        }
    }

    /// The bars above the gap after a column.
    fn draw_edge_bars(&self, scene: &mut Scene, column: usize, header: Rect) {
        let Some(next) = self.grid.columns.get(column + 1) else { return };
        let Some(since) = &next.since else { return };
        let start = self.frame.column(column)[1] as f32;
        let end = start + self.frame.across.gap as f32;
        let (changes, theme) = (&since.changes, self.style.theme);
        let has_figures = end - start >= FIGURED_GAP;
        let margin = ((end - start) * 0.06).min(6.0);
        let (left, right) =
            (start + margin, end - margin - if has_figures { FIGURE_WIDTH } else { 0.0 });
        let spacing = if has_figures { 10.0 } else { 6.0 };
        let bars = [
            (changes.added().len(), next.graph.edge_count(), self.paint.added(), -0.5),
            (changes.removed().len(), since.graph.edge_count(), self.paint.removed(), 0.5),
        ];
        for (part, whole, color, line) in bars {
            let y = (header.bottom - HEIGHTS[0] + line * spacing).round();
            let bar =
                |share: f32| spanning([left, left + (right - left) * share], [y - 2.0, y + 2.0]);
            scene.rect(bar(1.0), theme.faint().with_opacity(0.6));
            if part > 0 {
                scene.rect(bar(part as f32 / whole as f32), color);
            }
            if has_figures {
                scene.text(Text::new(
                    percent(part, whole),
                    Point::new(right + 3.0, y),
                    FIGURE,
                    theme.muted(),
                ));
            }
        }
    }
}
