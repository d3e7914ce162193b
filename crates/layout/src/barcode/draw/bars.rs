//! The rows: bars, the outlines of absent nodes, and marks.

use std::ops::Range;

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    glyphs::Glyphs,
    strip::{OwnStrip, Rank, SharedStrip, Strip, WHOLE},
};
use crate::{
    Color, Scene,
    barcode::{
        Layout, Overlay, Variant,
        columns::SectionKind,
        key,
        row::{BarKind, Row},
        shading::Tone,
    },
    ruler::Cell,
};

/// From this many device pixels on, a bar gives one of them to a gap.
const GAPPED_WIDTH: f64 = 2.7;
/// From this logical height on, a row has room for the line at the reference's value.
const LINE_HEIGHT: f32 = 5.0;

/// From this many device pixels on, a row gives this share of them to a gap.
const GAPPED_HEIGHT: f64 = 5.0;
const ROW_GAP: f64 = 0.16;
/// From this size on, the gaps between bars and the line at the reference's value are twice as thick.
const ROOMY: f32 = 12.0;
/// How much of the row's height the values span. The least of them keeps the rest, and so shows.
const VALUE_SPAN: f32 = 0.88;

/// A larger union has more nodes than pixels, so knowing the pixels of each would save nothing.
const SMALL_UNION: usize = 8_192;

/// What all rows of a frame share.
pub(super) struct Painter<'frame> {
    pub(super) layout: &'frame Layout<'frame>,
    pub(super) overlay: &'frame Overlay<'frame>,
    colors: [Color; 256],
    neutral: Tone,
    glyphs: Glyphs,
    /// The pixels of each aligned node of a small union, which are the same in every row.
    aligned: Vec<Option<Range<i32>>>,
    /// The aligned columns in view that are wide enough for an outline.
    pub(super) outlined: Vec<(NodeId, Range<i32>)>,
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
        let gap = if self.down.unit < GAPPED_HEIGHT {
            0
        } else {
            (self.down.unit * ROW_GAP).max(1.0) as i32
        };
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
        let model = layout.model;
        let (colors, neutral) = (key::colors(model, layout.theme), model.shading.neutral());
        let glyphs = Glyphs::new(model, layout.theme);
        let (aligned, outlined) = (Vec::new(), Vec::new());
        let mut painter = Self { layout, overlay, colors, neutral, glyphs, aligned, outlined };
        painter.outlined = painter.outlined_columns();
        if model.union().tree().node_count() <= SMALL_UNION {
            painter.aligned = vec![None; model.union().tree().node_count()];
            let sections = model.columns.sections.iter().enumerate();
            for (index, section) in
                sections.filter(|(_, section)| section.kind == SectionKind::Aligned)
            {
                painter.aligned[section.first.index()] = Some(painter.column_pixels(index));
            }
        }
        painter
    }

    fn paint(&self, strip: &mut impl Strip, index: usize) {
        let (layout, ruler) = (self.layout, &self.layout.across);
        let row = &layout.model.rows[index];
        self.paint_absent(strip, row);
        if ruler.unit >= 1.0 {
            // Every bar has pixels of its own, which is the usual case and needs no grouping.
            let [first, end] = [ruler.first, ruler.end]
                .map(|pixel| ruler.count_before(&row.bars, pixel, |bar| bar.start));
            let options = &layout.model.source.options;
            let is_whole = options.variant == Variant::Width && !options.value_heights;
            for (index, bar) in row.bars[..end].iter().enumerate().skip(first.saturating_sub(1)) {
                match self.aligned.get(bar.merged.index()) {
                    Some(Some(pixels)) if is_whole && bar.kind == BarKind::Plain => {
                        self.fill(strip, pixels.clone(), WHOLE, bar.tone);
                    }
                    _ => self.paint_bar(strip, row, index, ruler.pixels(layout.stretch(bar))),
                }
            }
        } else {
            let paint = |cell: Cell| match cell.items.len() {
                1 => self.paint_bar(strip, row, cell.items.start, cell.pixels),
                _ => self.paint_crowd(strip, row, cell),
            };
            ruler.cells(&row.bars, ruler.first..ruler.end, |bar| layout.stretch(bar), paint);
        }
        self.paint_marks(strip, index);
    }

    #[inline]
    fn paint_bar(&self, strip: &mut impl Strip, row: &Row, index: usize, pixels: Range<i32>) {
        let bar = &row.bars[index];
        let pixels = self.less_gap(&self.layout.stretch(bar), pixels);
        if bar.kind == BarKind::Plain {
            self.fill(strip, pixels, self.part(self.depth(bar.merged), bar.tone), bar.tone);
        } else {
            self.paint_special(strip, row, index, pixels);
        }
    }

    #[inline(never)]
    fn paint_special(&self, strip: &mut impl Strip, row: &Row, index: usize, pixels: Range<i32>) {
        let (bar, theme) = (&row.bars[index], self.layout.theme);
        let part = self.part(self.depth(bar.merged), bar.tone);
        let (expected, kind) = match (bar.kind, row.glyph(index)) {
            (_, Some(glyph)) => return self.glyphs.paint(strip, glyph, pixels),
            (BarKind::Filtered, _) => {
                return strip.fill(pixels, part, key::filtered(theme), Rank::Backdrop);
            }
            (BarKind::Smaller(expected), _) => (expected, ChangeKind::Removed),
            (BarKind::Larger(expected), _) => (expected, ChangeKind::Added),
            // An extra node is painted among the marks.
            _ => return,
        };
        self.fill(strip, pixels.clone(), part, bar.tone);
        if strip.height() >= LINE_HEIGHT {
            let thickness = if strip.height() >= ROOMY { 2.0 } else { 1.0 } / strip.height();
            let top = (self.level_of(expected) - thickness / 2.0).clamp(0.0, 1.0 - thickness);
            strip.fill(pixels, [top, top + thickness], theme.change(kind), Rank::Difference);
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

    /// The gap goes by the width before rounding, so that all bars of a level have one or none.
    #[inline]
    pub(super) fn less_gap(&self, stretch: &Range<f64>, pixels: Range<i32>) -> Range<i32> {
        let unit = self.layout.across.unit;
        let gap = i32::from((stretch.end - stretch.start) * unit >= GAPPED_WIDTH)
            + i32::from(unit >= ROOMY.into());
        pixels.start..(pixels.end - gap).max(pixels.start + 1)
    }

    #[inline]
    pub(super) fn depth(&self, merged: NodeId) -> u32 {
        self.layout.model.union().tree().depth(merged)
    }

    /// The part of the row's height that a bar takes.
    #[inline]
    pub(super) fn part(&self, depth: u32, tone: Tone) -> [f32; 2] {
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
        (1.0 - tone.fraction()) * if self.neutral == Tone(0) { VALUE_SPAN } else { 1.0 }
    }
}
