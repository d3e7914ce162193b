//! The rows: bars, the outlines of absent nodes, and marks.

use std::ops::Range;

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    Overlay,
    glyphs::Glyphs,
    key,
    strip::{OwnStrip, Rank, SharedStrip, Strip, WHOLE},
};
use crate::{
    Color, Marks, Scene,
    barcode::{
        Layout, Variant,
        columns::SlotKind,
        row::{BarKind, Row},
        shading::Tone,
    },
    ruler::Cell,
};

/// From this many device pixels on, a bar gives one of them to a gap.
const GAPPED_WIDTH: f64 = 2.7;
/// From this logical size on, a box has an inside.
const OUTLINE_SIZE: f32 = 3.0;
/// From this many device pixels on, every row has room for outlines, however it is rounded.
const OUTLINED_ROW: f64 = 4.0;
/// From this logical height on, a row has room for the line at the reference's value.
const LINE_HEIGHT: f32 = 5.0;

/// What all rows of a frame share.
struct Painter<'frame> {
    layout: &'frame Layout<'frame>,
    overlay: &'frame Overlay<'frame>,
    colors: [Color; 256],
    neutral: Tone,
    glyphs: Glyphs,
    /// The aligned columns in view that are wide enough for an outline.
    outlined: Vec<(NodeId, Range<i32>)>,
}

impl Layout<'_> {
    pub(super) fn draw_rows(&self, scene: &mut Scene, overlay: &Overlay<'_>) {
        let painter = Painter::new(self, overlay);
        let rows = self.rows_in_view();
        if self.down.unit < 1.0 {
            let mut strip = SharedStrip::new(self.across);
            for index in rows.clone() {
                painter.paint(&mut strip, index);
                let y = self.row_pixels(index).start;
                if index + 1 == rows.end || self.row_pixels(index + 1).start > y {
                    strip.flush(scene, y);
                }
            }
            return;
        }
        let gap = if self.down.unit < 5.0 { 0 } else { (self.down.unit * 0.16).max(1.0) as i32 };
        for index in rows {
            let pixels = self.row_pixels(index);
            let (top, height) = (
                self.down.logical(pixels.start + gap / 2),
                self.down.logical(pixels.len() as i32 - gap),
            );
            painter.paint(&mut OwnStrip { scene, ruler: self.across, top, height }, index);
        }
    }
}

impl<'frame> Painter<'frame> {
    fn new(layout: &'frame Layout<'frame>, overlay: &'frame Overlay<'frame>) -> Self {
        let (model, ruler) = (layout.model, &layout.across);
        let (colors, neutral) = (key::colors(model, layout.theme), model.shading.neutral());
        let mut painter = Self {
            layout,
            overlay,
            colors,
            neutral,
            glyphs: Glyphs::new(model, layout.theme),
            outlined: Vec::new(),
        };
        let slots = &model.columns.slots;
        ruler.cells(
            slots,
            ruler.first..ruler.end,
            |slot| slot.stretch.clone(),
            |cell| {
                let slot = &slots[cell.items.start];
                let pixels = painter.column_pixels(cell.items.start);
                if slot.kind == SlotKind::Aligned
                    && cell.items.len() == 1
                    && ruler.logical(pixels.len() as i32) >= OUTLINE_SIZE
                {
                    painter.outlined.push((slot.first, pixels));
                }
            },
        );
        painter
    }

    fn paint(&self, strip: &mut impl Strip, index: usize) {
        let (layout, theme) = (self.layout, self.layout.theme);
        let (row, ruler) = (&layout.model.rows[index], &layout.across);
        if layout.down.unit >= OUTLINED_ROW && strip.height() >= OUTLINE_SIZE {
            for (merged, pixels) in
                self.outlined.iter().filter(|(merged, _)| row.find(*merged).is_none())
            {
                self.outline(strip, pixels.clone(), *merged, theme.faint(), Rank::Backdrop);
            }
        }
        ruler.cells(
            &row.bars,
            ruler.first..ruler.end,
            |bar| layout.stretch(bar),
            |cell| match cell.items.len() {
                1 => self.paint_bar(strip, row, cell),
                _ => self.paint_crowd(strip, row, cell),
            },
        );

        let slots = &layout.model.columns.slots;
        self.each_marked(
            &row.missing,
            slots,
            |slot| slot.stretch.start,
            |slot| {
                self.outline(
                    strip,
                    self.column_pixels(slot),
                    slots[slot].first,
                    theme.change(ChangeKind::Removed),
                    Rank::Difference,
                );
            },
        );
        let pixels_of = |bar: usize| {
            self.less_gap(
                &layout.stretch(&row.bars[bar]),
                ruler.pixels(layout.stretch(&row.bars[bar])),
            )
        };
        self.each_marked(
            &row.extra,
            &row.bars,
            |bar| bar.start,
            |bar| {
                let part = self.part(self.depth(row.bars[bar].merged), row.bars[bar].tone);
                strip.fill(pixels_of(bar), part, theme.change(ChangeKind::Added), Rank::Difference);
            },
        );
        if let Some(hits) = self.overlay.hits.and_then(|hits| hits.0.get(index)) {
            self.each_marked(
                hits,
                &row.bars,
                |bar| bar.start,
                |bar| match strip.room(&pixels_of(bar), 8.0) {
                    Some((scene, rect)) => scene.outline(rect.inset(-1.0), 3.0, theme.highlight()),
                    None => strip.fill(pixels_of(bar), WHOLE, theme.highlight(), Rank::Hit),
                },
            );
        }
        let selected = self.overlay.trail.get(row.step.index()).copied().flatten();
        if let Some(pixels) =
            selected.and_then(|node| layout.model.bar_of(row, node)).map(pixels_of)
        {
            match strip.room(&pixels, OUTLINE_SIZE + 3.0) {
                Some((scene, rect)) => scene.outline(rect.inset(-1.0), 2.0, theme.selection()),
                None => {
                    for side in [pixels.start - 2..pixels.start, pixels.end..pixels.end + 2] {
                        strip.fill(side, WHOLE, theme.selection(), Rank::Selected);
                    }
                }
            }
        }
    }

    #[inline]
    fn paint_bar(&self, strip: &mut impl Strip, row: &Row, cell: Cell) {
        let (bar, theme) = (&row.bars[cell.items.start], self.layout.theme);
        let pixels = self.less_gap(&self.layout.stretch(bar), cell.pixels);
        let part = self.part(self.depth(bar.merged), bar.tone);
        match bar.kind {
            BarKind::Plain => self.fill(strip, pixels, part, bar.tone),
            BarKind::Filtered => strip.fill(pixels, part, key::filtered(theme), Rank::Backdrop),
            BarKind::Extra => {}
            BarKind::Glyph => row
                .glyph(cell.items.start)
                .into_iter()
                .for_each(|glyph| self.glyphs.paint(strip, glyph, pixels.clone())),
            BarKind::Smaller(expected) | BarKind::Larger(expected) => {
                self.fill(strip, pixels.clone(), part, bar.tone);
                if strip.height() >= LINE_HEIGHT {
                    let kind = if bar.kind == BarKind::Smaller(expected) {
                        ChangeKind::Removed
                    } else {
                        ChangeKind::Added
                    };
                    let thickness = if strip.height() >= 12.0 { 2.0 } else { 1.0 } / strip.height();
                    let top =
                        (self.level_of(expected) - thickness / 2.0).clamp(0.0, 1.0 - thickness);
                    strip.fill(
                        pixels,
                        [top, top + thickness],
                        theme.change(kind),
                        Rank::Difference,
                    );
                }
            }
        }
    }

    /// Bars that share a pixel show as the strongest of their values, at the least of their depths.
    fn paint_crowd(&self, strip: &mut impl Strip, row: &Row, cell: Cell) {
        let first = row.bars[cell.items.start];
        let extremes = row.extremes(self.layout.model.union().tree(), cell.items);
        let [least, greatest] = extremes.tones;
        let is_least_stronger =
            self.neutral.0.saturating_sub(least.0) > greatest.0.saturating_sub(self.neutral.0);
        let tone = if least > greatest || is_least_stronger { least } else { greatest };
        let part = self.part(extremes.least_depth, tone);
        if tone == Tone::MISSING && first.kind == BarKind::Filtered {
            strip.fill(cell.pixels, part, key::filtered(self.layout.theme), Rank::Backdrop);
        } else {
            self.fill(strip, cell.pixels, part, tone);
        }
    }

    #[inline]
    fn fill(&self, strip: &mut impl Strip, pixels: Range<i32>, part: [f32; 2], tone: Tone) {
        let strength = if tone == Tone::MISSING { 0 } else { tone.0.abs_diff(self.neutral.0) };
        strip.fill(pixels, part, self.colors[usize::from(tone.0)], Rank::Value(strength));
    }

    /// Frames the place of a node that the row lacks, or fills it if it has no inside.
    fn outline(
        &self,
        strip: &mut impl Strip,
        pixels: Range<i32>,
        merged: NodeId,
        color: Color,
        rank: Rank,
    ) {
        let part = self.part(self.depth(merged), Tone::MISSING);
        match strip.room(&pixels, OUTLINE_SIZE) {
            Some((scene, mut rect)) => {
                rect.top = self.layout.canvas.snap(rect.top + part[0] * rect.height());
                scene.outline(rect, 1.0, color);
            }
            None => strip.fill(pixels, part, color, rank),
        }
    }

    /// Visits the marked items in view, but only the first of those that start in one pixel.
    fn each_marked<T>(
        &self,
        marks: &Marks,
        items: &[T],
        start: impl Fn(&T) -> f64,
        mut visit: impl FnMut(usize),
    ) {
        if marks.is_empty() {
            return;
        }
        let ruler = &self.layout.across;
        let mut from = ruler.count_before(items, ruler.first, &start).saturating_sub(1);
        let end = ruler.count_before(items, ruler.end, &start);
        while let Some(found) = marks.first_in(from as u32..end as u32).map(|found| found as usize)
        {
            visit(found);
            from = found
                + ruler.count_before(
                    &items[found..],
                    ruler.pixel(start(&items[found])) + 1,
                    &start,
                );
        }
    }

    /// The pixels of the bar in an aligned slot.
    fn column_pixels(&self, slot: usize) -> Range<i32> {
        let columns = &self.layout.model.columns;
        let slot = &columns.slots[slot];
        let stretch =
            slot.stretch.start..slot.stretch.start + columns.bar_width(self.depth(slot.first));
        self.less_gap(&stretch, self.layout.across.pixels(stretch.clone()))
    }

    /// The gap goes by the width before rounding, so that all bars of a level have one or none.
    #[inline]
    fn less_gap(&self, stretch: &Range<f64>, pixels: Range<i32>) -> Range<i32> {
        let unit = self.layout.across.unit;
        let gap = i32::from((stretch.end - stretch.start) * unit >= GAPPED_WIDTH)
            + i32::from(unit >= 12.0);
        pixels.start..(pixels.end - gap).max(pixels.start + 1)
    }

    #[inline]
    fn depth(&self, merged: NodeId) -> u32 {
        self.layout.model.union().tree().depth(merged)
    }

    /// The part of the row's height that a bar takes.
    #[inline]
    fn part(&self, depth: u32, tone: Tone) -> [f32; 2] {
        let (options, columns) = (&self.layout.model.source.options, &self.layout.model.columns);
        if options.variant == Variant::Height {
            let levels = columns.deepest - columns.shallowest + 1;
            [depth.saturating_sub(columns.shallowest).min(levels - 1) as f32 / levels as f32, 1.0]
        } else if !options.value_heights || tone == Tone::MISSING {
            WHOLE
        } else if self.neutral == Tone(0) {
            [self.level_of(tone), 1.0]
        } else {
            [self.level_of(tone).min(0.5), self.level_of(tone).max(0.5)]
        }
    }

    /// How far down the row a value lies. The least of a sequential scale keeps a little height.
    #[inline]
    fn level_of(&self, tone: Tone) -> f32 {
        (1.0 - tone.fraction()) * if self.neutral == Tone(0) { 0.88 } else { 1.0 }
    }
}
