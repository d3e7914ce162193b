//! The bars of one step.

use std::{cmp::Ordering, ops::Range};

use treelapse_tree::{NodeId, StepId, Tree};

use super::{
    columns::{Columns, Place, SectionKind},
    reference::Reference,
    shading::{Shading, Tone},
    source::Source,
};
use crate::{
    Marks,
    pyramid::{Pyramid, Summary},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BarKind {
    Plain,
    /// A node whose share of the root's value is out of bounds.
    Filtered,
    /// A node that the reference lacks.
    Extra,
    /// A node whose value is below or above that of the reference, which has this tone.
    Smaller(Tone),
    Larger(Tone),
    /// Stripes or a triangle.
    Glyph,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub(super) start: f64,
    /// The union's node. A triangle has that of the bar before it, and stripes the first they hide.
    pub(super) merged: NodeId,
    pub(super) tone: Tone,
    pub(super) kind: BarKind,
}

/// What stands for nodes that have no bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Glyph {
    Stripes { nodes: u32 },
    Triangle { nodes: u32, levels: u32 },
}

/// The greatest measures of any glyph.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct GlyphSizes {
    /// Nodes under stripes.
    pub(super) striped: u32,
    /// Nodes, levels and nodes per level under a triangle.
    pub(super) collapsed: u32,
    pub(super) levels: u32,
    pub(super) per_level: f32,
}

impl GlyphSizes {
    pub(super) fn of(rows: &[Row]) -> Self {
        let mut most = Self::default();
        for &(_, glyph) in rows.iter().flat_map(|row| &row.glyphs) {
            match glyph {
                Glyph::Stripes { nodes } => most.striped = most.striped.max(nodes),
                Glyph::Triangle { nodes, levels } => {
                    most.collapsed = most.collapsed.max(nodes);
                    most.levels = most.levels.max(levels);
                    most.per_level = most.per_level.max(nodes as f32 / levels as f32);
                }
            }
        }
        most
    }
}

/// What the bars in one pixel hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Extremes {
    pub(super) least_depth: u32,
    /// The least and the greatest tone, of the bars that have a value and pass the filter.
    pub(super) tones: [Tone; 2],
}

impl Summary for Extremes {
    const NONE: Self = Self { least_depth: u32::MAX, tones: [Tone::MISSING, Tone(0)] };

    #[inline]
    fn join(self, other: Self) -> Self {
        Self {
            least_depth: self.least_depth.min(other.least_depth),
            tones: [self.tones[0].min(other.tones[0]), self.tones[1].max(other.tones[1])],
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) step: StepId,
    /// From left to right, which is the union's preorder.
    pub(super) bars: Vec<Bar>,
    /// By the position of their bar.
    pub(super) glyphs: Vec<(usize, Glyph)>,
    /// The bars of the nodes that the reference lacks.
    pub(super) extra: Marks,
    /// The places among the reference's aligned sections of those that this step lacks. Marks of the
    /// sections themselves would be as long as the union in every row.
    pub(super) missing: Marks,
    pyramid: Pyramid<Extremes>,
}

impl Row {
    pub(super) fn new(
        source: &Source,
        step: StepId,
        columns: &Columns,
        shading: &Shading,
        reference: Option<&Reference>,
    ) -> Self {
        let (tree, union) = (source.tree(step), source.union.tree());
        let (mut bars, mut glyphs) = (Vec::<Bar>::with_capacity(tree.node_count()), Vec::new());
        let mut cursor = None;
        for (node, merged) in source.members(step) {
            let Place::Section(index) = columns.places[merged.index()] else { continue };
            let section = &columns.sections[index as usize];
            let resumed = cursor.filter(|&(last, _)| last == index).map(|(_, start)| start);
            let start = resumed.unwrap_or(section.stretch.start);
            cursor = Some((index, start + columns.advance(union, merged)));
            let glyph_at =
                |start, merged| Bar { start, merged, tone: Tone::MISSING, kind: BarKind::Glyph };
            if section.kind == SectionKind::Elided {
                if let (Some(_), Some((_, Glyph::Stripes { nodes }))) = (resumed, glyphs.last_mut())
                {
                    *nodes += 1;
                } else {
                    glyphs.push((bars.len(), Glyph::Stripes { nodes: 1 }));
                    bars.push(glyph_at(start, section.first));
                }
                continue;
            }
            let tone = shading.tone(union, merged, source.value(step, node));
            bars.push(Bar {
                start,
                merged,
                tone,
                kind: kind_of(source, step, node, shading, reference),
            });
            if columns.collapsed.contains(merged.get()) && !tree.is_leaf(node) {
                glyphs.push((bars.len(), triangle(tree, node)));
                bars.push(glyph_at(start + columns.bar_width(union.depth(merged)), merged));
            }
        }
        bars.shrink_to_fit();

        let extra = (0..)
            .zip(&bars)
            .filter(|(_, bar)| bar.kind == BarKind::Extra)
            .map(|(index, _)| index)
            .collect();
        let pyramid = Pyramid::new(bars.len() as u32, |range| scan(&bars, union, range));
        Self { step, bars, glyphs, extra, missing: Marks::default(), pyramid }
    }

    /// Notes which of the sections that the reference fills are empty here.
    pub(super) fn find_missing(&mut self, columns: &Columns, expected: &[u32]) {
        let is_missing =
            |section: u32| self.find(columns.sections[section as usize].first).is_none();
        let missing = (0..).zip(expected).filter(|&(_, &section)| is_missing(section));
        self.missing = missing.map(|(place, _)| place).collect();
    }

    /// The first bar of a node of the union.
    pub(super) fn find(&self, merged: NodeId) -> Option<usize> {
        let index = self.bars.partition_point(|bar| bar.merged < merged);
        self.bars.get(index).is_some_and(|bar| bar.merged == merged).then_some(index)
    }

    /// The bar that shows or hides a node of the union that this step has.
    pub(super) fn bar_of(&self, columns: &Columns, merged: NodeId) -> Option<usize> {
        match columns.places[merged.index()] {
            Place::Within(above) => self.last_bar_before(above.get() + 1),
            _ => self.find(merged).or_else(|| self.last_bar_before(merged.get())),
        }
    }

    /// The last bar whose node comes before a position of the union.
    pub(super) fn last_bar_before(&self, position: u32) -> Option<usize> {
        self.bars.partition_point(|bar| bar.merged.get() < position).checked_sub(1)
    }

    pub(super) fn glyph(&self, bar: usize) -> Option<Glyph> {
        let found = self.glyphs.binary_search_by_key(&bar, |&(bar, _)| bar);
        found.ok().map(|index| self.glyphs[index].1)
    }

    #[inline]
    pub(super) fn extremes(&self, union: &Tree, bars: Range<usize>) -> Extremes {
        self.pyramid
            .query(bars.start as u32..bars.end as u32, |range| scan(&self.bars, union, range))
    }
}

#[inline]
fn scan(bars: &[Bar], union: &Tree, range: Range<u32>) -> Extremes {
    let of_bar = |bar: &Bar| {
        let counts = bar.tone != Tone::MISSING && bar.kind != BarKind::Filtered;
        let tones = if counts { [bar.tone; 2] } else { Extremes::NONE.tones };
        Extremes { least_depth: union.depth(bar.merged), tones }
    };
    bars[range.start as usize..range.end as usize]
        .iter()
        .map(of_bar)
        .fold(Extremes::NONE, Extremes::join)
}

fn triangle(tree: &Tree, node: NodeId) -> Glyph {
    let deepest = tree.subtree(node).map(|below| tree.depth(below)).max().unwrap_or(0);
    Glyph::Triangle { nodes: tree.subtree_size(node) - 1, levels: deepest - tree.depth(node) }
}

fn kind_of(
    source: &Source,
    step: StepId,
    node: NodeId,
    shading: &Shading,
    reference: Option<&Reference>,
) -> BarKind {
    if !source.passes_filter(step, node) {
        return BarKind::Filtered;
    }
    let (union, merged) = (source.union.tree(), source.union.from_step(step, node));
    let Some(reference) = reference.filter(|reference| union.is_within(merged, reference.top))
    else {
        return BarKind::Plain;
    };
    let Some(partner) = source.union.in_step(reference.step, merged) else { return BarKind::Extra };
    let expected = source.value(reference.step, partner);
    let tone = shading.tone(union, merged, expected);
    match source
        .value(step, node)
        .zip(expected)
        .and_then(|(own, expected)| own.partial_cmp(&expected))
    {
        Some(Ordering::Less) => BarKind::Smaller(tone),
        Some(Ordering::Greater) => BarKind::Larger(tone),
        _ => BarKind::Plain,
    }
}
