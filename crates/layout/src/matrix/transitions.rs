//! The curves that join each vertex to itself in the next step and the next row, and their bars.

use foldhash::HashSet;

use super::{
    grid::Gap,
    highlight::Highlight,
    layout::{Layout, spanning},
    ruler::Ruler,
    tiles::{Tile, Tiles},
};
use crate::{Align, Band, Bundle, Color, Curve, Flow, Font, Point, Rect, Scene, Text, numbers};

/// A bundle has one colour, so the scale is cut into so many.
const SHADES: usize = 12;
/// Beyond so many curves in one gap for each pixel of its length, coarser summaries are drawn.
const CURVES_PER_PIXEL: f32 = 3.0;
/// A curve takes this share of its vertex, up to this thickness.
const CURVE_SHARE: f32 = 0.55;
const THICKEST_CURVE: f32 = 5.0;
/// So many curves are always drawn one by one.
const FEW_CURVES: f32 = 256.0;
const FIGURE: Font = Font::regular(9.0);

/// A gap, placed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Passage<'grid> {
    pub(super) gap: &'grid Gap,
    flow: Flow,
    edges: [f32; 2],
    rulers: [Ruler<'grid>; 2],
    window: [f32; 2],
    /// The corner beside the leading icicle plots, which no curve enters.
    corner: [f32; 2],
}

impl<'grid> Passage<'grid> {
    pub(super) fn bundle(&self, color: Color) -> Bundle {
        Bundle::new(self.flow, self.edges, Curve::Smooth, color)
    }

    fn rect(&self, along: [f32; 2], across: [f32; 2]) -> Rect {
        if self.flow == Flow::Across { spanning(along, across) } else { spanning(across, along) }
    }

    pub(super) fn area(&self) -> Rect {
        self.rect(
            self.edges,
            [self.corner[0], self.rulers[0].span(treelapse_tree::NodeId::ROOT)[1]],
        )
    }

    pub(super) fn line(&self, link: &Tile, opacity: f32) -> Band {
        let [from, to] = &self.rulers;
        let thickness = (from.pitch.min(to.pitch) as f32 * CURVE_SHARE).min(THICKEST_CURVE);
        Band::line(from.middle(link.row), to.middle(link.column), thickness, opacity)
    }

    /// The links that pass through the view, the most dissimilar standing for each pixel's.
    pub(super) fn links<'tiles>(&self, tiles: &'tiles Tiles, pixel: f32) -> Vec<&'tiles Tile> {
        let [rows, columns] = self.rulers.map(|ruler| ruler.ranks(self.window));
        let in_view = |link: &&Tile| {
            (link.row >= rows.start || link.column >= columns.start)
                && (link.row < rows.end || link.column < columns.end)
        };
        let pitch = self.rulers[0].pitch.max(self.rulers[1].pitch);
        let length = (self.window[1] - self.window[0])
            .min(pitch as f32 * self.rulers[0].cell.leaves.len() as f32);
        let most = (length / pixel * CURVES_PER_PIXEL).max(FEW_CURVES) as usize;
        let finest = Tiles::level_for(f64::from(pixel) / pitch);
        let fitting = (finest..u32::BITS as usize).find_map(|level| {
            let links: Vec<_> = tiles.level(level).iter().filter(in_view).take(most + 1).collect();
            (links.len() <= most).then_some(links)
        });
        fitting.unwrap_or_default()
    }
}

impl<'grid> Layout<'grid> {
    /// The gaps in view, each with its number.
    pub(super) fn passages(&self) -> impl Iterator<Item = (usize, Passage<'grid>)> {
        let visible: HashSet<_> = self.frame.visible().collect();
        let near = self
            .grid
            .gaps
            .iter()
            .enumerate()
            .filter(move |(_, gap)| visible.contains(&gap.cells[0]));
        near.map(|(number, gap)| (number, self.passage(gap)))
            .filter(|(_, passage)| !passage.area().intersection(self.frame.viewport).is_empty())
    }

    fn passage(&self, gap: &'grid Gap) -> Passage<'grid> {
        let [first, second] = gap.cells.map(|cell| self.frame.bounds(cell));
        // At the end of a line, the curves lead to where the next cell would be if the line went on.
        let is_across = gap.cells[0].row == gap.cells[1].row;
        let extent = |cell| self.frame.extent(if is_across { gap.cells[0] } else { cell });
        let rulers = gap.cells.map(|cell| self.rulers_within(cell, extent(cell)));
        let [across, down] = self.windows();
        let (flow, edges, rulers, window, start) = match is_across {
            true => (
                Flow::Across,
                [first.right, first.right + self.frame.across.gap as f32],
                rulers.map(|pair| pair.down),
                down,
                first.top,
            ),
            false => (
                Flow::Down,
                [first.bottom, second.top],
                rulers.map(|pair| pair.across),
                across,
                first.left,
            ),
        };
        let rim = self.rims(gap.cells[0]).leading.min(self.rims(gap.cells[1]).leading);
        Passage { gap, flow, edges, rulers, window, corner: [start, start + rim as f32] }
    }

    pub(super) fn draw_transitions(&self, scene: &mut Scene, highlight: &Highlight) {
        let pixel = self.canvas.pixel();
        for (number, passage) in self.passages() {
            let last = (SHADES - 1) as f32;
            let mut bundles: [_; SHADES] = std::array::from_fn(|shade| {
                passage.bundle(self.paint.transition(shade as f32 / last))
            });
            for link in passage.links(&passage.gap.links, pixel) {
                let shade = (self.paint.transition_level(link.value) * last).round() as usize;
                add_line(
                    &mut bundles[shade.min(SHADES - 1)].bands,
                    passage.line(link, 0.95),
                    pixel,
                );
            }
            bundles.into_iter().for_each(|bundle| scene.bundle(bundle));

            let mut ribbons = passage.bundle(self.style.theme.highlight());
            for link in
                highlight.links(number).map(|links| passage.links(links, pixel)).unwrap_or_default()
            {
                let [from, to] = &passage.rulers;
                let (from, to) = (from.vertex_span(link.row), to.vertex_span(link.column));
                ribbons.bands.push(Band { from, to, opacity: 0.9 });
            }
            scene.bundle(ribbons);
            self.draw_mean(scene, &passage);
            if self.style.captions && self.grid.most_regrouped == Some(number) {
                let curves = Rect { top: passage.corner[1], ..passage.area() };
                scene.outline(curves, 2.0, self.style.theme.ink());
            }
        }
    }

    fn draw_mean(&self, scene: &mut Scene, passage: &Passage<'_>) {
        let ([start, end], [outer, inner]) = (passage.edges, passage.corner);
        let thickness = ((inner - outer) * 0.3).clamp(2.0, 6.0).round();
        let across = [inner - thickness - 2.0, inner - 2.0].map(|edge| self.canvas.snap(edge));
        let margin = ((end - start) * 0.06).min(6.0);
        let share = passage.gap.mean / self.grid.scales.mean_dissimilarity;
        let filled = (end - start - 2.0 * margin) * share as f32;
        scene.rect(
            passage.rect([start + margin, end - margin], across),
            self.style.theme.faint().with_opacity(0.6),
        );
        if share > 0.0 {
            scene.rect(
                passage.rect([start + margin, start + margin + filled], across),
                self.paint.bar(),
            );
        }
        if across[0] - outer >= FIGURE.size + 1.0 && end - start >= 36.0 {
            let (along, beside) = (start.midpoint(end), across[0] - FIGURE.size * 0.7);
            let figure = |at| {
                let mean = (passage.gap.mean * 1e3).round() / 1e3;
                Text::new(numbers::compact(mean), at, FIGURE, self.style.theme.muted())
                    .aligned(Align::Middle)
            };
            scene.text(match passage.flow {
                Flow::Across => figure(Point::new(along, beside)),
                Flow::Down => figure(Point::new(beside, along)).upright(),
            });
        }
    }
}

/// Lines that lie within a pixel of each other at both ends become one band, which costs as one.
fn add_line(bands: &mut Vec<Band>, line: Band, pixel: f32) {
    let touches = |old: [f32; 2], new: [f32; 2]| new[1] - old[1] < pixel && old[0] - new[0] < pixel;
    let joined = |old: [f32; 2], new: [f32; 2]| [old[0].min(new[0]), old[1].max(new[1])];
    match bands.last_mut() {
        Some(last) if touches(last.from, line.from) && touches(last.to, line.to) => {
            (last.from, last.to) = (joined(last.from, line.from), joined(last.to, line.to));
        }
        _ => bands.push(line),
    }
}
