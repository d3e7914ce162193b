//! What a row shows besides its bars: absent, missing and extra nodes, hits and the selection.

use std::ops::Range;

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    bars::Painter,
    strip::{Rank, Strip, WHOLE},
};
use crate::{
    Color, Marks,
    barcode::{
        columns::SectionKind,
        row::{Bar, Row},
        shading::Tone,
    },
    ruler::Cell,
};

/// From this logical size on, a box has an inside.
const OUTLINE_SIZE: f32 = 3.0;
/// From this many device pixels on, every row has room for outlines, however it is rounded.
const OUTLINED_ROW: f64 = 4.0;

impl Painter<'_> {
    pub(super) fn outlined_columns(&self) -> Vec<(NodeId, Range<i32>)> {
        let (sections, ruler) = (&self.layout.model.columns.sections, &self.layout.across);
        let mut columns = Vec::new();
        let note = |cell: Cell| {
            let (section, pixels) =
                (&sections[cell.items.start], self.column_pixels(cell.items.start));
            let is_wide =
                cell.items.len() == 1 && ruler.logical(pixels.len() as i32) >= OUTLINE_SIZE;
            if section.kind == SectionKind::Aligned && is_wide {
                columns.push((section.first, pixels));
            }
        };
        ruler.cells(sections, ruler.first..ruler.end, |section| section.stretch.clone(), note);
        columns
    }

    pub(super) fn paint_absent(&self, strip: &mut impl Strip, row: &Row) {
        if self.layout.down.unit < OUTLINED_ROW || strip.height() < OUTLINE_SIZE {
            return;
        }
        let (theme, ruler) = (self.layout.theme, &self.layout.across);
        // A narrow outline is nearly solid, and would pass for a pale bar.
        let narrow = theme.faint().mix(theme.background(), 0.45);
        for (merged, pixels) in self.outlined.iter().filter(|column| row.find(column.0).is_none()) {
            let color = if ruler.logical(pixels.len() as i32) < 2.0 * OUTLINE_SIZE {
                narrow
            } else {
                theme.faint()
            };
            self.outline(strip, pixels.clone(), *merged, color, Rank::Backdrop);
        }
    }

    pub(super) fn paint_marks(&self, strip: &mut impl Strip, index: usize) {
        let (layout, theme) = (self.layout, self.layout.theme);
        let (row, sections) = (&layout.model.rows[index], &layout.model.columns.sections);
        let [red, green] = [ChangeKind::Removed, ChangeKind::Added].map(|kind| theme.change(kind));
        let expected = &layout.model.expected;
        let section_start = |&section: &u32| sections[section as usize].stretch.start;
        let bar_start = |bar: &Bar| bar.start;
        let pixels_of = |bar: usize| {
            let stretch = layout.stretch(&row.bars[bar]);
            self.less_gap(&stretch, layout.across.pixels(stretch.clone()))
        };
        self.each_marked(&row.missing, expected, section_start, |place| {
            let section = expected[place] as usize;
            self.outline(
                strip,
                self.column_pixels(section),
                sections[section].first,
                red,
                Rank::Difference,
            );
        });
        self.each_marked(&row.extra, &row.bars, bar_start, |bar| {
            let part = self.part(self.depth(row.bars[bar].merged), row.bars[bar].tone);
            strip.fill(pixels_of(bar), part, green, Rank::Difference);
        });
        if let Some(hits) = self.overlay.hits.and_then(|hits| hits.0.get(index)) {
            self.each_marked(hits, &row.bars, bar_start, |bar| {
                match strip.room(&pixels_of(bar), 8.0) {
                    Some((scene, rect)) => scene.outline(rect.inset(-1.0), 3.0, theme.highlight()),
                    None => strip.fill(pixels_of(bar), WHOLE, theme.highlight(), Rank::Hit),
                }
            });
        }
        let selected = self.overlay.trail.get(row.step.index()).copied().flatten();
        let Some(pixels) = selected.and_then(|node| layout.model.bar_of(row, node)).map(pixels_of)
        else {
            return;
        };
        if let Some((scene, rect)) = strip.room(&pixels, 2.0 * OUTLINE_SIZE) {
            return scene.outline(rect.inset(-1.0), 2.0, theme.selection());
        }
        for side in [pixels.start - 2..pixels.start, pixels.end..pixels.end + 2] {
            strip.fill(side, WHOLE, theme.selection(), Rank::Selected);
        }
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

    /// The pixels of the bar in an aligned section.
    pub(super) fn column_pixels(&self, section: usize) -> Range<i32> {
        let columns = &self.layout.model.columns;
        let section = &columns.sections[section];
        let stretch = section.stretch.start
            ..section.stretch.start + columns.bar_width(self.depth(section.first));
        self.less_gap(&stretch, self.layout.across.pixels(stretch.clone()))
    }
}
