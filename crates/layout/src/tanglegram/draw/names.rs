//! The names of the tips: all where there is room, and else those that matter.

use super::{between, key};
use crate::{
    Align, Font, Line, Point, Scene, Text,
    tanglegram::{
        layout::{Layout, NAME_PADDING, SPARSE_ROW},
        model::row_name,
    },
};

/// The length of the dots that lead from a tip to its name, and the least gap that gets them.
const DOT: f32 = 1.5;
const SHORTEST_LEADER: f32 = 8.0;

impl Layout<'_> {
    pub(super) fn draw_names(&self, scene: &mut Scene, side: usize) {
        let (panel, hits) = (&self.panels[side], &self.style.hits[side]);
        if panel.names_every_tip {
            for row in self.visible_rows(side) {
                let name = self.draw_name(scene, side, row);
                self.draw_leader(scene, side, row, name);
            }
            return;
        }
        self.mark_hits(scene, side);
        // Each name takes the room that the next would have needed, the search hits first.
        let mut taken: Vec<f32> = Vec::new();
        let half = &self.model.halves[side];
        let selected = self.style.selected.filter(|selected| selected.0 == side);
        let selected = selected.map(|(_, node)| half.plot.place(node).rows.clone());
        let stretches = (0..(self.area.height() / SPARSE_ROW) as u32).map(|number| {
            let top = self.area.top + (number as f32 + 0.5) * SPARSE_ROW;
            panel.rows(top, (top + SPARSE_ROW).min(self.area.bottom - SPARSE_ROW / 2.0))
        });
        let marked = [hits, &half.moved]
            .into_iter()
            .flat_map(|marks| stretches.clone().filter_map(move |rows| marks.first_in(rows)));
        for row in selected.filter(|rows| rows.len() == 1).into_iter().flatten().chain(marked) {
            let y = panel.y(f64::from(row) + 0.5);
            if taken.iter().all(|other| (other - y).abs() >= SPARSE_ROW) {
                taken.push(y);
                self.draw_name(scene, side, row);
            }
        }
    }

    /// Returns how wide the name is.
    fn draw_name(&self, scene: &mut Scene, side: usize, row: u32) -> f32 {
        let (model, panel, theme) = (self.model, &self.panels[side], self.style.theme);
        let (half, tip) = (&model.halves[side], model.halves[side].plot.tips[row as usize]);
        let is_moved = half.moved.contains(row);
        let font = Font::regular(panel.name_size);
        let mut color = match () {
            () if is_moved => key::line_colors(theme)[1],
            () if model.is_unshared(side, tip) => key::unshared(theme),
            () => theme.ink(),
        };
        let is_hit = self.style.hits[side].contains(row);
        if is_hit {
            color = theme.highlight().contrasting();
        }
        let room = (panel.edge - panel.tips).abs() - 2.0 * NAME_PADDING;
        let name = font.fit(&row_name(&model.pair, side, tip), room + 1.0);
        let at =
            Point::new(panel.edge - NAME_PADDING * panel.direction, panel.y(f64::from(row) + 0.5));
        let text = Text::new(name, at, font, color).aligned([Align::End, Align::Start][side]);
        let bounds = text.bounds();
        if is_hit {
            scene.rect(bounds.inset(-1.0), theme.highlight());
        }
        scene.text(text);
        bounds.width()
    }

    fn draw_leader(&self, scene: &mut Scene, side: usize, row: u32, name_width: f32) {
        let (panel, plot) = (&self.panels[side], &self.model.halves[side].plot);
        let tip = plot.tips[row as usize];
        let from = panel.x(plot.place(tip).reach) + NAME_PADDING / 2.0 * panel.direction;
        let to = panel.edge - (name_width + 2.0 * NAME_PADDING) * panel.direction;
        if (to - from) * panel.direction >= SHORTEST_LEADER {
            let (y, theme) = (self.corner(side, tip).y + 0.5, self.style.theme);
            let color = theme.muted().mix(theme.background(), 0.45);
            scene.line(Line::new([Point::new(to, y), Point::new(from, y)], 1.0, color).dashed(DOT));
        }
    }

    /// A bar across the names for each pixel that has a search hit.
    fn mark_hits(&self, scene: &mut Scene, side: usize) {
        let (panel, hits, pixel) =
            (&self.panels[side], &self.style.hits[side], self.canvas.pixel());
        let lines = if hits.is_empty() { 0 } else { (self.area.height() / pixel).ceil() as u32 };
        for top in (0..lines).map(|line| self.area.top + line as f32 * pixel) {
            if hits.count(panel.rows(top, top + pixel)) > 0 {
                scene.rect(
                    between([panel.tips, panel.edge], top, top + pixel),
                    self.style.theme.highlight(),
                );
            }
        }
    }
}
