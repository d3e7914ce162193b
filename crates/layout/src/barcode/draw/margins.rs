//! The step names left of the rows, and the line under them that shows what is aligned.

use treelapse_tree::StepId;

use crate::{
    Align, Color, Font, Point, Rect, Scene, Text,
    barcode::{
        Layout, Overlay,
        columns::SectionKind,
        heading::{BOLD_STEP, STEP_PAD},
    },
};

const FONT: Font = Font::regular(11.0);
const LINE_HEIGHT: f32 = 13.0;
const TICK: f32 = 4.0;

impl Layout<'_> {
    pub(super) fn draw_step_names(&self, scene: &mut Scene, overlay: &Overlay<'_>) {
        let (rows, theme) = (&self.model.rows, self.theme);
        let in_view = self.rows_in_view();
        let row_of =
            |step: Option<StepId>| in_view.clone().find(|&index| Some(rows[index].step) == step);
        let reference = row_of(self.model.source.options.reference.map(|(step, _)| step));
        if let Some(index) = reference {
            self.draw_reference_band(scene, index);
        }
        let special = [
            (overlay.pointer.and_then(|pointer| self.row_at(pointer)), theme.ink()),
            (row_of(overlay.selected_step), theme.selection()),
            (reference, theme.ink()),
        ];
        let special =
            special.into_iter().filter_map(|(index, color)| Some((index?, BOLD_STEP, color)));
        let stride = self.name_stride();
        let regular = in_view
            .clone()
            .filter(|index| index % stride == 0)
            .map(|index| (index, FONT, theme.muted()));
        let mut taken: Vec<f32> = Vec::new();
        for (index, font, color) in special.chain(regular) {
            let y = self.row_band(index).center().y;
            let is_free = taken.iter().all(|other| (other - y).abs() >= LINE_HEIGHT - 2.0);
            if is_free && (self.area.top..self.area.bottom).contains(&y) {
                taken.push(y);
                self.draw_step_name(scene, index, font, color);
            }
        }
    }

    fn draw_step_name(&self, scene: &mut Scene, index: usize, font: Font, color: Color) {
        let (y, left) = (self.row_band(index).center().y, self.area.left);
        let name = font.fit(
            self.model.source.sequence[self.model.rows[index].step].name(),
            left - STEP_PAD - 2.0,
        );
        scene
            .text(Text::new(name, Point::new(left - STEP_PAD, y), font, color).aligned(Align::End));
        if self.name_stride() > 1 {
            scene.rect(Rect::sized(left - TICK - 1.0, y - 0.5, TICK, 1.0), color);
        }
    }

    /// Every so manyth row is named. For days that is in whole weeks, so the weekday stays the same.
    fn name_stride(&self) -> usize {
        let least = (f64::from(LINE_HEIGHT * self.canvas.scale()) / self.down.unit).ceil().max(1.0)
            as usize;
        let is_day = |name: &str| name.len() == 10 && name.split('-').map(str::len).eq([4, 2, 2]);
        let first = self.model.steps().next().map(|step| self.model.source.sequence[step].name());
        match least {
            ..=2 => least,
            _ => least.next_multiple_of(if first.is_some_and(is_day) { 7 } else { 5 }),
        }
    }

    /// A row's whole width and height.
    pub(super) fn row_band(&self, index: usize) -> Rect {
        self.rect(self.across.first..self.across.end, self.row_pixels(index))
    }

    /// A grey ground under the reference's name and bars, dark enough for the palest bar to show.
    fn draw_reference_band(&self, scene: &mut Scene, index: usize) {
        let (row, band) = (&self.model.rows[index], self.row_band(index));
        let name = Rect::sized(
            4.0,
            band.center().y - LINE_HEIGHT / 2.0,
            self.area.left - 9.0,
            LINE_HEIGHT,
        );
        scene.rect(name, self.theme.faint());
        let top = self.model.source.options.reference.map(|(_, top)| top);
        let stretch = top
            .and_then(|top| self.subtree_stretch(row, top))
            .unwrap_or(0.0..self.model.columns.width());
        let ground = self.rect(self.across.pixels(stretch), self.row_pixels(index));
        scene.rect(
            ground.inset(-1.0).intersection(self.area),
            self.theme.muted().with_opacity(0.55),
        );
    }

    pub(super) fn draw_alignment(&self, scene: &mut Scene) {
        let (sections, ruler) = (&self.model.columns.sections, &self.across);
        let mut runs: Vec<(SectionKind, std::ops::Range<i32>)> = Vec::new();
        ruler.cells(
            sections,
            ruler.first..ruler.end,
            |section| section.stretch.clone(),
            |cell| {
                let (kind, end) = (sections[cell.items.start].kind, cell.pixels.end.min(ruler.end));
                match runs.last_mut().filter(|run| run.0 == kind) {
                    Some((_, pixels)) => pixels.end = end,
                    None => runs.push((kind, cell.pixels.start.max(ruler.first)..end)),
                }
            },
        );
        let top = self.area.bottom + 4.0;
        for (kind, pixels) in runs {
            let line =
                Rect::new(ruler.logical(pixels.start), top, ruler.logical(pixels.end), top + 2.0);
            match kind {
                SectionKind::Aligned => scene.rect(line, self.theme.ink()),
                SectionKind::Packed => {
                    let dots = (0..=u16::MAX).map(|count| line.left + 2.0 + 5.0 * f32::from(count));
                    for left in dots.take_while(|left| left + 2.0 <= line.right) {
                        scene.rect(Rect { left, right: left + 2.0, ..line }, self.theme.muted());
                    }
                }
                SectionKind::Elided => {}
            }
        }
    }
}
