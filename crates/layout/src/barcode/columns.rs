//! Where each node of the union goes, in units of the narrowest bar's width.

use std::ops::Range;

use treelapse_tree::{NodeId, StepId, Tree};

use super::{Alignment, Variant, source::Source};
use crate::Marks;

/// How much wider each level is than the next, unless the root would get too wide.
const WIDTH_STEP: f64 = 2.0;
const WIDEST_ROOT: f64 = 12.0;
/// All glyphs together take this share of the bars' width, reckoned for at least so many of them.
const GLYPHS_SHARE: f64 = 0.5;
const FEWEST_GLYPHS: usize = 20;
const NARROWEST_GLYPH: f64 = 4.0;
/// So many groups are named for their weight, before the others are for their width.
const MOST_WEIGHED: usize = 64;
/// A group stands out if it weighs this share of the heaviest.
const HEAVY: f32 = 0.1;

/// How a stretch of the union's preorder is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SectionKind {
    /// One node, in the same place in every row.
    Aligned,
    /// Each row's own nodes, side by side from the left.
    Packed,
    /// One striped glyph.
    Elided,
}

#[derive(Clone, Debug)]
pub(super) struct Section {
    pub(super) kind: SectionKind,
    pub(super) first: NodeId,
    pub(super) stretch: Range<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// No row has the node.
    Absent,
    /// The node is not shown, and this ancestor stands for it.
    Within(NodeId),
    Section(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Columns {
    pub(super) places: Vec<Place>,
    pub(super) sections: Vec<Section>,
    /// Each kind that any section has.
    pub(super) kinds: Vec<SectionKind>,
    /// The depths of the shallowest and the deepest bars.
    pub(super) shallowest: u32,
    pub(super) deepest: u32,
    pub(super) collapsed: Marks,
    /// The width of a triangle or of stripes.
    pub(super) glyph_width: f64,
    width_step: f64,
    /// The highest level that has several bars, and the level below, each from left to right.
    pub(super) groups: [Vec<NodeId>; 2],
    /// The named groups of the first of those levels that have the greatest values in any row,
    /// from the greatest down, each with its share of that one.
    pub(super) heaviest: Vec<(NodeId, f32)>,
}

impl Columns {
    pub(super) fn new(source: &Source, steps: &[StepId]) -> Self {
        let (tree, options) = (source.union.tree(), &source.options);
        let collapsed = options.collapsed.iter().filter(|&&node| !tree.is_leaf(node));
        let collapsed: Marks = collapsed.map(|node| node.get()).collect();
        let (places, sections) = assign_sections(source, steps, &collapsed);
        let mut kinds = vec![SectionKind::Aligned, SectionKind::Packed, SectionKind::Elided];
        kinds.retain(|&kind| sections.iter().any(|section| section.kind == kind));
        let mut columns = Self {
            places,
            sections,
            kinds,
            shallowest: 0,
            deepest: 0,
            collapsed,
            glyph_width: 0.0,
            width_step: 0.0,
            groups: Default::default(),
            heaviest: Vec::new(),
        };

        let bars: Vec<_> = tree.nodes().filter(|&node| columns.has_bar(node)).collect();
        let depths = bars.iter().map(|&node| tree.depth(node));
        columns.shallowest = depths.clone().min().unwrap_or(0);
        columns.deepest = depths.clone().max().unwrap_or(0);
        if options.variant == Variant::Width {
            columns.width_step =
                WIDTH_STEP.min(WIDEST_ROOT / f64::from(columns.deepest - columns.shallowest));
        }
        // A glyph keeps a visible share of the width, however many bars there are.
        let elided =
            columns.sections.iter().filter(|section| section.kind == SectionKind::Elided).count();
        let glyphs = (elided + columns.collapsed.len()).max(FEWEST_GLYPHS);
        columns.glyph_width =
            (GLYPHS_SHARE * bars.len() as f64 / glyphs as f64).max(NARROWEST_GLYPH);
        // Until the first fork, the bars are one chain down from the root.
        let chain =
            depths.clone().zip(columns.shallowest..).skip_while(|(depth, next)| depth == next);
        let top = chain.map(|(depth, _)| depth).min().unwrap_or(columns.shallowest + 1);
        let at_depth =
            |depth| bars.iter().copied().filter(|&node| tree.depth(node) == depth).collect();
        columns.groups = [top, top + 1].map(at_depth);
        columns.heaviest = heaviest(source, steps, &columns.groups[0]);
        columns.measure(source, steps);
        columns
    }

    /// Gives each section its stretch. A packed one is as wide as its widest row.
    fn measure(&mut self, source: &Source, steps: &[StepId]) {
        let tree = source.union.tree();
        let mut widths = vec![0.0_f64; self.sections.len()];
        for &step in steps {
            let mut run = (0, 0.0);
            for (_, merged) in source.members(step) {
                let Place::Section(section) = self.places[merged.index()] else { continue };
                let before = if run.0 == section { run.1 } else { 0.0 };
                run = (section, before + self.advance(tree, merged));
                widths[section as usize] = widths[section as usize].max(run.1);
            }
        }
        let mut end = 0.0;
        for (section, width) in self.sections.iter_mut().zip(widths) {
            let start = end;
            end += if section.kind == SectionKind::Elided { self.glyph_width } else { width };
            section.stretch = start..end;
        }
    }

    pub(super) fn width(&self) -> f64 {
        self.sections.last().map_or(0.0, |section| section.stretch.end)
    }

    #[inline]
    pub(super) fn bar_width(&self, depth: u32) -> f64 {
        1.0 + self.width_step * f64::from(self.deepest.saturating_sub(depth))
    }

    /// The width of a node's bar and of its triangle, if it has one.
    pub(super) fn advance(&self, tree: &Tree, node: NodeId) -> f64 {
        let triangle = if self.collapsed.contains(node.get()) { self.glyph_width } else { 0.0 };
        self.bar_width(tree.depth(node)) + triangle
    }

    pub(super) fn section(&self, node: NodeId) -> Option<&Section> {
        match self.places[node.index()] {
            Place::Section(section) => Some(&self.sections[section as usize]),
            _ => None,
        }
    }

    /// The number of a node's section, if it has one to itself.
    pub(super) fn aligned_section(&self, node: NodeId) -> Option<u32> {
        match self.places[node.index()] {
            Place::Section(number) => {
                (self.sections[number as usize].kind == SectionKind::Aligned).then_some(number)
            }
            _ => None,
        }
    }

    /// Whether a group of this weight stands out. Where most would, none does.
    pub(super) fn is_heavy(&self, weight: f32) -> bool {
        weight >= HEAVY
            && self.heaviest.get(MOST_WEIGHED / 2).is_none_or(|middle| weight > middle.1)
    }

    pub(super) fn has_bar(&self, node: NodeId) -> bool {
        self.section(node).is_some_and(|section| section.kind != SectionKind::Elided)
    }

    /// From the left of a node's section to the right of the last section that starts in its subtree.
    pub(super) fn extent(&self, tree: &Tree, node: NodeId) -> Option<Range<f64>> {
        let end = tree.subtree(node).positions().end;
        let last =
            self.sections.partition_point(|section| section.first.get() < end).checked_sub(1)?;
        Some(self.section(node)?.stretch.start..self.sections[last].stretch.end)
    }
}

fn heaviest(source: &Source, steps: &[StepId], groups: &[NodeId]) -> Vec<(NodeId, f32)> {
    let tree = source.union.tree();
    let mut weights: Vec<_> = groups.iter().map(|&group| (group, 0.0_f64)).collect();
    let depth = groups.first().map(|&group| tree.depth(group));
    for &step in steps {
        for (node, merged) in source.members(step).filter(|own| Some(tree.depth(own.1)) == depth) {
            if let Ok(place) = groups.binary_search(&merged) {
                weights[place].1 =
                    weights[place].1.max(source.value(step, node).unwrap_or(0.0).abs());
            }
        }
    }
    weights.retain(|&(group, _)| !tree.label(group).is_empty());
    weights.sort_by(|one, other| other.1.total_cmp(&one.1));
    let greatest = weights.first().map_or(0.0, |first| first.1);
    let share = |weight: f64| if greatest > 0.0 { (weight / greatest) as f32 } else { 1.0 };
    weights.into_iter().take(MOST_WEIGHED).map(|(group, weight)| (group, share(weight))).collect()
}

fn assign_sections(
    source: &Source,
    steps: &[StepId],
    collapsed: &Marks,
) -> (Vec<Place>, Vec<Section>) {
    let (tree, options) = (source.union.tree(), &source.options);
    let (mut is_present, mut is_wanted) =
        (vec![false; tree.node_count()], vec![false; tree.node_count()]);
    for &step in steps {
        for (node, merged) in source.members(step) {
            is_present[merged.index()] = true;
            is_wanted[merged.index()] |= node == NodeId::ROOT || source.passes_filter(step, node);
        }
    }
    spread_up(tree, &mut is_wanted);
    let mut is_interesting = subtrees(tree, &options.interests);
    spread_up(tree, &mut is_interesting);
    let (aligned_depth, is_chosen) = match &options.alignment {
        Alignment::All => (Some(u32::MAX), Vec::new()),
        Alignment::Partial { depth, subtrees: tops } => (*depth, subtrees(tree, tops)),
    };

    let (mut places, mut sections) = (Vec::with_capacity(tree.node_count()), Vec::<Section>::new());
    for node in tree.nodes() {
        let kind = if !options.interests.is_empty() && !is_interesting[node.index()] {
            SectionKind::Elided
        } else if aligned_depth >= Some(tree.depth(node)) || is_chosen[node.index()] {
            SectionKind::Aligned
        } else {
            SectionKind::Packed
        };
        let is_left_out = !is_wanted[node.index()]
            || options.max_depth.is_some_and(|most| tree.depth(node) > most);
        let stand_in = tree.parent(node).and_then(|parent| match places[parent.index()] {
            Place::Absent => None,
            Place::Within(above) => Some(above),
            Place::Section(section) if sections[section as usize].kind == SectionKind::Elided => {
                None
            }
            Place::Section(_) => {
                let is_hidden =
                    collapsed.contains(parent.get()) || is_left_out && kind != SectionKind::Elided;
                is_hidden.then_some(parent)
            }
        });
        places.push(match stand_in {
            _ if !is_present[node.index()] => Place::Absent,
            Some(above) => Place::Within(above),
            None => {
                if kind == SectionKind::Aligned
                    || sections.last().is_none_or(|last| last.kind != kind)
                {
                    sections.push(Section { kind, first: node, stretch: 0.0..0.0 });
                }
                Place::Section(sections.len() as u32 - 1)
            }
        });
    }
    (places, sections)
}

/// For each node, whether it is at or below one of the tops.
fn subtrees(tree: &Tree, tops: &[NodeId]) -> Vec<bool> {
    let tops: Marks = tops.iter().map(|top| top.get()).collect();
    let mut flags: Vec<bool> = Vec::with_capacity(tree.node_count());
    for node in tree.nodes() {
        flags.push(
            tops.contains(node.get())
                || tree.parent(node).is_some_and(|parent| flags[parent.index()]),
        );
    }
    flags
}

/// Sets the flag of every node that has a flagged one below it.
fn spread_up(tree: &Tree, flags: &mut [bool]) {
    for node in tree.nodes().rev() {
        if let Some(parent) = tree.parent(node) {
            flags[parent.index()] |= flags[node.index()];
        }
    }
}
