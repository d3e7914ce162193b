//! Where each node of the union goes, in units of the narrowest bar's width.

use std::ops::Range;

use treelapse_tree::{NodeId, StepId, Tree};

use super::{Alignment, Variant, model::Source};
use crate::Marks;

/// How much wider each level is than the next, unless the root would get too wide.
const WIDTH_STEP: f64 = 2.0;
const WIDEST_ROOT: f64 = 12.0;

/// How a stretch of the union's preorder is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SlotKind {
    /// One node, in the same place in every row.
    Aligned,
    /// Each row's own nodes, side by side from the left.
    Packed,
    /// One striped glyph.
    Elided,
}

#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub(super) kind: SlotKind,
    pub(super) first: NodeId,
    pub(super) stretch: Range<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// No row has the node.
    Absent,
    /// The node is not shown, and this ancestor stands for it.
    Within(NodeId),
    Slot(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Columns {
    pub(super) places: Vec<Place>,
    pub(super) slots: Vec<Slot>,
    /// Each kind that any slot has.
    pub(super) kinds: Vec<SlotKind>,
    /// The depths of the shallowest and the deepest bars.
    pub(super) shallowest: u32,
    pub(super) deepest: u32,
    pub(super) collapsed: Marks,
    /// The width of a triangle or of stripes.
    pub(super) glyph_width: f64,
    width_step: f64,
    /// The highest level that has several bars, and the level below, each from left to right.
    pub(super) groups: [Vec<NodeId>; 2],
}

impl Columns {
    pub(super) fn new(source: &Source, steps: &[StepId]) -> Self {
        let (tree, options) = (source.union.tree(), &source.options);
        let collapsed = options.collapsed.iter().filter(|&&node| !tree.is_leaf(node));
        let collapsed: Marks = collapsed.map(|node| node.get()).collect();
        let (places, slots) = assign_slots(source, steps, &collapsed);
        let mut kinds = vec![SlotKind::Aligned, SlotKind::Packed, SlotKind::Elided];
        kinds.retain(|&kind| slots.iter().any(|slot| slot.kind == kind));
        let mut columns = Self {
            places,
            slots,
            kinds,
            shallowest: 0,
            deepest: 0,
            collapsed,
            glyph_width: 0.0,
            width_step: 0.0,
            groups: Default::default(),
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
        let elided = columns.slots.iter().filter(|slot| slot.kind == SlotKind::Elided).count();
        let glyphs = (elided + columns.collapsed.len()).max(20);
        columns.glyph_width = (0.5 * bars.len() as f64 / glyphs as f64).max(4.0);
        // Until the first fork, the bars are one chain down from the root.
        let chain =
            depths.clone().zip(columns.shallowest..).skip_while(|(depth, next)| depth == next);
        let top = chain.map(|(depth, _)| depth).min().unwrap_or(columns.shallowest + 1);
        let at_depth =
            |depth| bars.iter().copied().filter(|&node| tree.depth(node) == depth).collect();
        columns.groups = [top, top + 1].map(at_depth);
        columns.measure(source, steps);
        columns
    }

    /// Gives each slot its stretch. A packed one is as wide as its widest row.
    fn measure(&mut self, source: &Source, steps: &[StepId]) {
        let tree = source.union.tree();
        let mut widths = vec![0.0_f64; self.slots.len()];
        for &step in steps {
            let mut run = (0, 0.0);
            for (_, merged) in source.members(step) {
                let Place::Slot(slot) = self.places[merged.index()] else { continue };
                let before = if run.0 == slot { run.1 } else { 0.0 };
                run = (slot, before + self.advance(tree, merged));
                widths[slot as usize] = widths[slot as usize].max(run.1);
            }
        }
        let mut end = 0.0;
        for (slot, width) in self.slots.iter_mut().zip(widths) {
            let start = end;
            end += if slot.kind == SlotKind::Elided { self.glyph_width } else { width };
            slot.stretch = start..end;
        }
    }

    pub(super) fn width(&self) -> f64 {
        self.slots.last().map_or(0.0, |slot| slot.stretch.end)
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

    pub(super) fn slot(&self, node: NodeId) -> Option<&Slot> {
        match self.places[node.index()] {
            Place::Slot(slot) => Some(&self.slots[slot as usize]),
            _ => None,
        }
    }

    pub(super) fn has_bar(&self, node: NodeId) -> bool {
        self.slot(node).is_some_and(|slot| slot.kind != SlotKind::Elided)
    }

    /// From the left of a node's slot to the right of the last slot that starts in its subtree.
    pub(super) fn extent(&self, tree: &Tree, node: NodeId) -> Option<Range<f64>> {
        let end = tree.subtree(node).positions().end;
        let last = self.slots.partition_point(|slot| slot.first.get() < end).checked_sub(1)?;
        Some(self.slot(node)?.stretch.start..self.slots[last].stretch.end)
    }
}

fn assign_slots(source: &Source, steps: &[StepId], collapsed: &Marks) -> (Vec<Place>, Vec<Slot>) {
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

    let (mut places, mut slots) = (Vec::with_capacity(tree.node_count()), Vec::<Slot>::new());
    for node in tree.nodes() {
        let kind = if !options.interests.is_empty() && !is_interesting[node.index()] {
            SlotKind::Elided
        } else if aligned_depth >= Some(tree.depth(node)) || is_chosen[node.index()] {
            SlotKind::Aligned
        } else {
            SlotKind::Packed
        };
        let is_left_out = !is_wanted[node.index()]
            || options.max_depth.is_some_and(|most| tree.depth(node) > most);
        let stand_in = tree.parent(node).and_then(|parent| match places[parent.index()] {
            Place::Absent => None,
            Place::Within(above) => Some(above),
            Place::Slot(slot) if slots[slot as usize].kind == SlotKind::Elided => None,
            Place::Slot(_) => {
                let is_hidden =
                    collapsed.contains(parent.get()) || is_left_out && kind != SlotKind::Elided;
                is_hidden.then_some(parent)
            }
        });
        places.push(match stand_in {
            _ if !is_present[node.index()] => Place::Absent,
            Some(above) => Place::Within(above),
            None => {
                if kind == SlotKind::Aligned || slots.last().is_none_or(|last| last.kind != kind) {
                    slots.push(Slot { kind, first: node, stretch: 0.0..0.0 });
                }
                Place::Slot(slots.len() as u32 - 1)
            }
        });
    }
    (places, slots)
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
