//! The names above the plots.

use crate::{
    Align, Font, Point, Rect, Scene, Text,
    iptp::{Layout, columns::Role, layout::HEADER_HEIGHT},
    numbers,
};

const FONTS: [Font; 3] = [Font::regular(13.0), Font::regular(11.5), Font::regular(10.0)];
const LINE_HEIGHT: f32 = 11.0;
const SPACING: f32 = 6.0;
/// Names are cut short rather than thinned out beyond this width.
const WIDEST_NAME: f32 = 150.0;

impl Layout<'_> {
    pub(super) fn draw_headers(&self, scene: &mut Scene) {
        let (theme, pitch) = (self.model.style.theme, self.strips.pitch);
        let names = || self.model.plots.iter().step_by((self.model.plots.len() / 64).max(1));
        let widest = |font: Font| names().map(|plot| font.width(&plot.name)).fold(0.0, f32::max);
        let font =
            FONTS.into_iter().find(|&font| widest(font) + SPACING <= pitch).unwrap_or(FONTS[2]);
        // Where one line is too tight, the names take turns on two; beyond that, some are left out.
        let needed = (widest(font).min(WIDEST_NAME) + SPACING) / pitch.max(1.0);
        let lines = if (1.0..=2.0).contains(&needed) { 2 } else { 1 };
        let every = (needed / lines as f32).ceil().max(1.0) as usize;
        let room = pitch * (every * lines) as f32 - SPACING;
        let middle_y = self.area.top - HEADER_HEIGHT / 2.0;
        let mut taken: [Vec<[f32; 2]>; 2] = Default::default();
        let (widened, others): (Vec<_>, _) =
            self.strips.columns.iter().partition(|column| column.is_widened);
        for column in widened.into_iter().chain::<Vec<_>>(others) {
            let plot = &self.model.plots[column.plot];
            let line = usize::from(lines == 2 && column.is_odd);
            let (middle, y) = (
                column.rect.center().x,
                middle_y + LINE_HEIGHT * (line as f32 - (lines - 1) as f32 / 2.0),
            );
            let title = match column.role {
                Role::Plot
                    if column.is_widened
                        || column.plot.div_ceil(self.strips.stride).is_multiple_of(every) =>
                {
                    font.fit(&plot.name, room.max(column.rect.width()))
                }
                Role::Lens(lens) => {
                    let rows = numbers::count(plot.lenses[lens].rows(column.scale.rows).len());
                    font.fit(&format!("{rows} rows  ×"), column.rect.width())
                }
                _ => String::new(),
            };
            if plot.is_picked || plot.trail.is_some() {
                let color = if plot.trail.is_some() { theme.selection() } else { theme.ink() };
                let underline =
                    Rect { top: self.area.top - 3.0, bottom: self.area.top - 1.0, ..column.rect };
                scene.rect(underline, color);
            }
            let half = font.width(&title) / 2.0;
            let x = middle.min(self.canvas.rect().right - 2.0 - half).max(half + 2.0);
            let is_in_view =
                column.rect.left < self.area.right && column.rect.right > self.area.left;
            let is_free =
                taken[line].iter().all(|&[left, right]| x + half < left || right < x - half);
            if title.is_empty() || !is_in_view || !is_free {
                continue;
            }
            taken[line].push([x - half - 1.0, x + half + 1.0]);
            let mut color = if column.role == Role::Plot { theme.ink() } else { theme.muted() };
            if plot.is_picked && column.role == Role::Plot {
                scene.rect(
                    Rect::new(
                        x - half - 2.0,
                        y - 0.6 * font.size,
                        x + half + 2.0,
                        y + 0.6 * font.size,
                    ),
                    theme.ink(),
                );
                color = theme.background();
            }
            scene.text(Text::new(title, Point::new(x, y), font, color).aligned(Align::Middle));
        }
        self.draw_skipped(scene, middle_y, widest(font));
    }

    /// Notes, above a gap, how many steps were folded into it.
    fn draw_skipped(&self, scene: &mut Scene, y: f32, widest_name: f32) {
        let (font, color) = (FONTS[2], self.model.style.theme.muted());
        for gap in &self.strips.gaps {
            let skipped: usize = gap.plots.clone().map(|plot| self.model.plots[plot].skipped).sum();
            let room = gap.rect.width().min(self.strips.pitch - widest_name) - 2.0;
            let notes = [format!("⋯ {skipped} more ⋯"), format!("+{skipped}"), "⋯".to_owned()];
            if let Some(note) = notes.iter().find(|note| skipped > 0 && font.width(note) <= room) {
                scene.text(
                    Text::new(note, Point::new(gap.rect.center().x, y), font, color)
                        .aligned(Align::Middle),
                );
            }
        }
    }
}
