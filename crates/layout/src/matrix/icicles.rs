//! The icicle plots on the four sides of a matrix: top groups next to it, leaves outermost.

use std::borrow::Cow;

use treelapse_tree::NodeId;

use super::{
    frame::{LARGEST_LABEL, SMALLEST_LABEL},
    highlight::Highlight,
    labels::{last_part, short_label},
    layout::{Layout, Rulers},
    neighbours::CellId,
    ruler::Ruler,
};
use crate::{
    Align, Color, Font, Point, Rect, Scene, Text,
    icicle_axes::{IcicleAxes, Towards},
};

/// In less room a label is cut to a few letters, which say nothing.
const NARROWEST_LABEL: f64 = 36.0;
/// A group's name is not cut to fewer letters than these.
const FEWEST_LETTERS: usize = 5;
const THINNEST_LEVEL: f32 = 2.0;
const LABELLED_LEVEL: f32 = 10.5;
const THICKEST_LEVEL: f32 = 14.0;
/// Leaves are drawn one by one from this pitch on.
const DISTINCT_LEAVES: f64 = 3.0;

/// One of the four plots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Icicle<'grid> {
    /// Its base is the edge that faces the matrix.
    axes: IcicleAxes,
    ruler: Ruler<'grid>,
    window: [f32; 2],
    thickness: f32,
    bands: Bands,
}

/// The thickness of the levels of groups: the first few are thick enough for labels, if any is.
#[derive(Clone, Copy, Debug)]
struct Bands {
    thick_count: usize,
    thick: f32,
    thin: f32,
}

impl Bands {
    fn even(thickness: f32) -> Self {
        Self { thick_count: 0, thick: thickness, thin: thickness }
    }

    fn for_labels(room: f32, levels: usize) -> Self {
        let even = (room / levels.max(1) as f32).min(THICKEST_LEVEL);
        let spare = room - levels as f32 * THINNEST_LEVEL;
        match (spare / (LABELLED_LEVEL - THINNEST_LEVEL)) as usize {
            count if count == 0 || count >= levels => Self::even(even),
            count => {
                let thin = (room - count as f32 * LABELLED_LEVEL) / (levels - count) as f32;
                Self { thick_count: count, thick: LABELLED_LEVEL, thin }
            }
        }
    }

    /// The thickness of the first so many levels.
    fn total(self, levels: usize) -> f32 {
        let thick = levels.min(self.thick_count);
        thick as f32 * self.thick + (levels - thick) as f32 * self.thin
    }
}

impl Icicle<'_> {
    /// The rectangle over what is in view of a span, between two distances from the base.
    fn rect(&self, [start, end]: [f32; 2], deep: [f32; 2]) -> Rect {
        self.axes.rect([start.max(self.window[0]), end.min(self.window[1])], deep)
    }

    /// How far from the base the nodes of this depth start. The root has no band.
    fn reach(&self, depth: usize) -> f32 {
        self.bands.total(depth.min(self.ruler.cell.levels.len()).max(1) - 1)
    }

    fn whole(&self) -> Rect {
        self.rect(self.ruler.span(NodeId::ROOT), [0.0, self.thickness])
    }

    pub(super) fn node_at(&self, point: Point) -> Option<NodeId> {
        if !self.whole().contains(point) {
            return None;
        }
        let (cell, [along, distance]) = (self.ruler.cell, self.axes.locate(point));
        let level = (1..cell.levels.len()).find(|&level| distance < self.reach(level + 1));
        let group = level.and_then(|level| self.ruler.group_at(level, along));
        let leaf = || Some(cell.leaves[self.ruler.ranks([along; 2]).next()? as usize]);
        group.or_else(leaf)
    }
}

impl<'grid> Layout<'grid> {
    /// In painting order. Those with labels stay in view while the rest of their matrix is.
    pub(super) fn icicles(&self, cell: CellId, rulers: &Rulers<'grid>) -> [Icicle<'grid>; 4] {
        let (bounds, rims) = (self.frame.bounds(cell), self.rims(cell));
        let (leading, trailing) = (rims.leading as f32, rims.trailing as f32);
        let levels = rulers.down.cell.levels.len();
        let pinned = |start: f32, end: f32, edge: f32| match self.label_font(cell, &rulers.down) {
            Some(_) => edge.min(end - trailing - leading).max(start) + leading,
            None => start + leading,
        };
        let [across, down] = self.windows();
        let (left, top) = (
            pinned(bounds.left, bounds.right, across[0]),
            pinned(bounds.top, bounds.bottom, down[0]),
        );
        let thick = Bands::for_labels(rims.groups as f32, levels - 1);
        let thin = Bands::even(trailing / levels as f32);
        [
            (Towards::Right, rulers.down, down, bounds.right - trailing, trailing, thin),
            (Towards::Bottom, rulers.across, across, bounds.bottom - trailing, trailing, thin),
            (Towards::Top, rulers.across, [left.max(across[0]), across[1]], top, leading, thick),
            (Towards::Left, rulers.down, [top.max(down[0]), down[1]], left, leading, thick),
        ]
        .map(|(towards, ruler, window, base, thickness, bands)| Icicle {
            axes: IcicleAxes { towards, base },
            ruler,
            window,
            thickness,
            bands,
        })
    }

    fn label_font(&self, cell: CellId, ruler: &Ruler<'_>) -> Option<Font> {
        let size = (ruler.pitch as f32).floor().min(LARGEST_LABEL);
        let rims = self.rims(cell);
        let room = rims.leading - rims.groups;
        (self.style.labels && size >= SMALLEST_LABEL && room >= NARROWEST_LABEL)
            .then_some(Font::regular(size))
    }

    pub(super) fn draw_icicles(
        &self,
        scene: &mut Scene,
        cell: CellId,
        rulers: &Rulers<'grid>,
        highlight: &Highlight,
    ) {
        let icicles = self.icicles(cell, rulers);
        // Pinned plots lie over the matrix, and so does the corner between them.
        let [.., top, left] = &icicles;
        let corner =
            left.axes.rect([top.axes.base - top.thickness, top.axes.base], [0.0, left.thickness]);
        scene.rect(corner, self.style.theme.background());
        for icicle in icicles
            .iter()
            .filter(|icicle| !icicle.whole().intersection(self.frame.viewport).is_empty())
        {
            self.draw_leaves(scene, icicle);
            let outer = [icicle.reach(usize::MAX), icicle.thickness];
            for span in self.highlighted_spans(highlight, cell, &icicle.ruler, icicle.window) {
                scene.rect(icicle.rect(span, outer), self.style.theme.highlight());
            }
            self.draw_groups(scene, icicle);
            if let Some(font) =
                self.label_font(cell, &icicle.ruler).filter(|_| icicle.axes.is_reversed())
            {
                self.name_leaves(scene, icicle, font, |rank| {
                    highlight.contains(self.grid.cell_number(cell), rank)
                });
            }
        }
    }

    fn draw_leaves(&self, scene: &mut Scene, icicle: &Icicle<'_>) {
        let (ruler, color) = (&icicle.ruler, self.paint.icicle(1.0));
        if ruler.pitch < DISTINCT_LEAVES {
            return scene.rect(icicle.whole(), color);
        }
        scene.rect(icicle.whole(), self.style.theme.background());
        for rank in ruler.ranks(icicle.window) {
            let depth = ruler.cell.tree().depth(ruler.cell.leaves[rank as usize]);
            let [start, end] = ruler.vertex_span(rank);
            let span = [start, end - self.canvas.pixel()];
            let rect = icicle.rect(span, [icicle.reach(depth as usize), icicle.thickness]);
            if !rect.is_empty() {
                scene.rect(rect, color);
            }
        }
    }

    fn draw_groups(&self, scene: &mut Scene, icicle: &Icicle<'_>) {
        let (cell, pixel) = (icicle.ruler.cell, self.canvas.pixel());
        for level in 1..cell.levels.len() {
            let depth = [icicle.reach(level), icicle.reach(level + 1)];
            let font = Font::regular((depth[1] - depth[0] - 2.0).floor().min(10.0));
            let color =
                self.paint.icicle((level - 1) as f32 / cell.levels.len().max(3) as f32 * 1.1);
            for (group, [start, end]) in icicle.ruler.groups(level, icicle.window, 2.0 * pixel) {
                let span = [start, if end - start > 2.0 * pixel { end - pixel } else { end }];
                let rect = icicle.rect(span, depth);
                if rect.is_empty() {
                    continue;
                }
                scene.rect(rect, color);
                if self.style.labels && icicle.axes.is_reversed() && font.size >= SMALLEST_LABEL {
                    let room = if icicle.axes.is_upright() { rect.height() } else { rect.width() };
                    let name = match cell.names.with_members(cell.tree(), group, last_part) {
                        Cow::Borrowed("") => continue,
                        Cow::Borrowed(_) => short_label(cell.tree(), group, font, room - 3.0),
                        Cow::Owned(members) => font.fit(&members, room - 3.0),
                    };
                    if name.ends_with('…') && name.chars().count() <= FEWEST_LETTERS {
                        continue;
                    }
                    let text = Text::new(name, rect.center(), font, color.contrasting())
                        .aligned(Align::Middle);
                    scene.text(if icicle.axes.is_upright() { text.upright() } else { text });
                }
            }
        }
    }

    fn name_leaves(
        &self,
        scene: &mut Scene,
        icicle: &Icicle<'_>,
        font: Font,
        is_lit: impl Fn(u32) -> bool,
    ) {
        let (ruler, theme) = (&icicle.ruler, self.style.theme);
        let near = icicle.reach(usize::MAX) + 3.0;
        for rank in ruler.ranks(icicle.window) {
            let (middle, leaf) = (ruler.middle(rank), ruler.cell.leaves[rank as usize]);
            if middle - font.size / 2.0 < icicle.window[0]
                || middle + font.size / 2.0 > icicle.window[1]
            {
                continue;
            }
            let name = short_label(ruler.cell.tree(), leaf, font, icicle.thickness - near - 2.0);
            let ink: Color =
                if is_lit(rank) { theme.highlight().contrasting() } else { theme.ink() };
            let name = Text::new(name, icicle.axes.point(middle, near), font, ink);
            scene.text(if icicle.axes.is_upright() {
                name.aligned(Align::End)
            } else {
                name.upright()
            });
        }
    }
}
