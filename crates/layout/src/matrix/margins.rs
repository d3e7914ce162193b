//! The names of steps and rows, and the bars of added and removed edges. They stay in view.

use super::{
    grid::CellId,
    layout::{Layout, spanning},
};
use crate::{Align, Font, Point, Rect, Scene, Text, numbers::percent};

pub(super) const HEADER: f32 = 40.0;
pub(super) const ROW_NAMES: f32 = 30.0;
const NAME: Font = Font::bold(12.0);
const FIGURE: Font = Font::regular(9.0);
const WIDEST_NAME: f32 = 180.0;

impl Layout<'_> {
    /// The strips for the names of steps and of rows, which follow the grid where it is small.
    pub(super) fn margins(&self) -> [Rect; 2] {
        let (view, first) = (self.frame.viewport, self.frame.bounds(CellId { row: 0, column: 0 }));
        let (top, left) = (view.top.max(first.top), view.left.max(first.left));
        [
            spanning([view.left, view.right], [top - HEADER, top]),
            spanning([left - ROW_NAMES, left], [view.top, view.bottom]),
        ]
    }

    pub(super) fn draw_margins(&self, scene: &mut Scene) {
        let [header, side] = self.margins();
        self.name_columns(scene, header);
        scene.clipped(header, |scene| {
            self.frame
                .across
                .visible()
                .for_each(|column| self.draw_edge_bars(scene, column, header));
        });
        for row in self.frame.down.visible() {
            let bounds = self.frame.bounds(CellId { row, column: 0 });
            let (top, bottom) = (bounds.top.max(side.top), bounds.bottom.min(side.bottom));
            let spill = if bottom - top < bounds.height() - 1.0 {
                0.0
            } else {
                self.frame.down.pitch() - self.frame.side
            };
            let name = NAME.fit(
                &self.grid.row_names[row],
                bottom - top + (spill as f32 - 8.0).clamp(0.0, 40.0),
            );
            let at = Point::new(side.right - 13.0, top.midpoint(bottom));
            scene.text(
                Text::new(name, at, NAME, self.style.theme.ink()).aligned(Align::Middle).upright(),
            );
        }
    }

    fn name_columns(&self, scene: &mut Scene, header: Rect) {
        let widths = self.grid.column_names().map(|name| NAME.width(name));
        let widest = widths.fold(0.0, f32::max).min(WIDEST_NAME.max(self.frame.side as f32));
        let stride = (f64::from(widest + 10.0) / self.frame.across.pitch()).ceil() as usize;
        // A name wider than its matrix would run into the bars, so it goes above them.
        let y = header.bottom - if widest > self.frame.side as f32 { 31.0 } else { 12.0 };
        let mut free = f32::MIN;
        for column in self.frame.across.visible().filter(|column| column % stride.max(1) == 0) {
            let bounds = self.frame.bounds(CellId { row: 0, column });
            let (left, right) = (bounds.left.max(header.left), bounds.right.min(header.right));
            let is_cut = right - left < bounds.width() - 1.0;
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
        let (start, end) = (
            self.frame.across.cell(column)[1] as f32,
            self.frame.across.cell(column + 1)[0] as f32,
        );
        let (changes, theme) = (&since.changes, self.style.theme);
        let has_figures = end - start >= 64.0;
        let margin = ((end - start) * 0.06).min(6.0);
        let (left, right) = (start + margin, end - margin - if has_figures { 30.0 } else { 0.0 });
        let spacing = if has_figures { 10.0 } else { 6.0 };
        let bars = [
            (changes.added().len(), next.graph.edge_count(), self.paint.added(), -0.5),
            (changes.removed().len(), since.graph.edge_count(), self.paint.removed(), 0.5),
        ];
        for (part, whole, color, line) in bars {
            let y = (header.bottom - 12.0 + line * spacing).round();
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
