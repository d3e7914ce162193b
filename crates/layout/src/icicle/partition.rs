//! How one hierarchy shares out its width among nodes and its height among levels.

use std::{borrow::Cow, ops::Range};

use treelapse_diff::{InnerLabels, Titles};
use treelapse_tree::{NodeId, Step, Tree, choice};

use crate::group_names::GroupNames;

/// The height weight of the first and the last level. The root and the leaves nearly always match
/// fully, so the room is better spent on the levels between them.
const OUTER_LEVEL: f64 = 0.5;

choice! {
    /// What a node's width stands for.
    #[derive(Default)]
    pub enum Weight {
        /// The number of its leaves.
        #[default]
        Leaves = "leaves",
        /// The sum of its leaves' positive values.
        Value = "value",
    }
}

/// The extents of the nodes of a tree or subtree, before they are placed on a canvas.
#[derive(Clone, Debug)]
pub struct Partition {
    step: Step,
    top: NodeId,
    weight: Weight,
    names: GroupNames,
    pub(super) is_zoomed: bool,
    /// The weight of the leaves before each node, and then that of all.
    before: Vec<f64>,
    /// The nodes level by level, and in preorder within each.
    pub(super) order: Vec<NodeId>,
    pub(super) levels: Vec<Level>,
}

#[derive(Clone, Debug)]
pub(super) struct Level {
    /// Its nodes' places in the order.
    pub(super) places: Range<usize>,
    pub(super) stretch: Range<f64>,
}

impl Partition {
    /// What each zoom multiplies a node's width weight by, and the height weight of its level.
    pub const ZOOM_FACTOR: f64 = 2.0;

    /// Shares out the subtree of `top`, with one zoom for each time that a node is in `zooms`.
    ///
    /// If no leaf has a positive value, [`Weight::Value`] gives way to [`Weight::Leaves`].
    pub fn new(step: Step, top: NodeId, weight: Weight, zooms: &[NodeId]) -> Self {
        Self::with_inner_labels(step, top, weight, zooms, InnerLabels::Auto)
    }

    /// As [`new`](Self::new), for a caller who knows whether inner labels are names or support values.
    pub fn with_inner_labels(
        step: Step,
        top: NodeId,
        weight: Weight,
        zooms: &[NodeId],
        inner_labels: InnerLabels,
    ) -> Self {
        let tree = step.tree();
        let mut zooms: Vec<_> =
            zooms.iter().copied().filter(|&node| tree.is_within(node, top)).collect();
        zooms.sort_unstable();
        let value = |leaf: NodeId| tree.value(leaf).unwrap_or(0.0).max(0.0);
        let leaves = tree.subtree(top).filter(|&node| tree.is_leaf(node));
        let greatest =
            if weight == Weight::Value { leaves.map(value).fold(0.0, f64::max) } else { 0.0 };
        let weight = if greatest > 0.0 { weight } else { Weight::Leaves };

        let level_of = |node: NodeId| (tree.depth(node) - tree.depth(top)) as usize;
        let mut before = Vec::with_capacity(tree.subtree_size(top) as usize + 1);
        // For each level: its nodes, its zooms, and the zooms on and above the node now open there.
        let (mut counts, mut level_zooms, mut path_zooms) =
            (Vec::<usize>::new(), Vec::new(), Vec::new());
        let (mut total, mut pending) = (0.0, zooms.iter().peekable());
        for node in tree.subtree(top) {
            let level = level_of(node);
            if level == counts.len() {
                counts.push(0);
                level_zooms.push(0);
            }
            let own = std::iter::from_fn(|| pending.next_if_eq(&&node)).count();
            path_zooms.truncate(level);
            path_zooms.push(own + path_zooms.last().unwrap_or(&0));
            counts[level] += 1;
            level_zooms[level] += own;
            before.push(total);
            if tree.is_leaf(node) {
                total += magnified(path_zooms[level])
                    * if greatest > 0.0 { value(node) / greatest } else { 1.0 };
            }
        }
        before.push(total);

        let mut levels = empty_levels(&counts, &level_zooms);
        let mut order = vec![top; before.len() - 1];
        for node in tree.subtree(top) {
            let places = &mut levels[level_of(node)].places;
            order[places.end] = node;
            places.end += 1;
        }
        let lead = |leaf| if greatest > 0.0 { value(leaf) / greatest } else { 1.0 };
        let names = GroupNames::new(tree, Titles::new(tree, inner_labels), lead);
        Self { step, top, weight, names, is_zoomed: !zooms.is_empty(), before, order, levels }
    }

    /// The step whose tree this is.
    pub fn step(&self) -> &Step {
        &self.step
    }

    /// What the widths stand for.
    pub fn weight(&self) -> Weight {
        self.weight
    }

    /// A node's label, or the leading members of a group without a name.
    pub(super) fn name(&self, node: NodeId) -> Cow<'_, str> {
        self.names.of(self.tree(), node)
    }

    pub(super) fn tree(&self) -> &Tree {
        self.step.tree()
    }

    pub(super) fn contains(&self, node: NodeId) -> bool {
        self.tree().is_within(node, self.top)
    }

    #[inline]
    pub(super) fn stretch(&self, node: NodeId) -> Range<f64> {
        let first = node.index() - self.top.index();
        self.before[first]..self.before[first + self.tree().subtree_size(node) as usize]
    }

    pub(super) fn level(&self, node: NodeId) -> &Level {
        &self.levels[(self.tree().depth(node) - self.tree().depth(self.top)) as usize]
    }

    /// A node's place in the order.
    pub(super) fn place(&self, node: NodeId) -> usize {
        let places = self.level(node).places.clone();
        places.start + self.order[places].partition_point(|&other| other < node)
    }

    /// The weight of all leaves, and that of all levels.
    pub(super) fn size(&self) -> [f64; 2] {
        [self.stretch(self.top).end, self.levels.last().map_or(1.0, |level| level.stretch.end)]
    }
}

/// The levels, each with room in the order for so many nodes and with so many zooms.
fn empty_levels(counts: &[usize], zooms: &[usize]) -> Vec<Level> {
    let (mut place, mut edge) = (0, 0.0);
    let level = |index: usize| {
        let is_outer = counts.len() > 2 && (index == 0 || index + 1 == counts.len());
        let height = magnified(zooms[index]) * if is_outer { OUTER_LEVEL } else { 1.0 };
        let level = Level { places: place..place, stretch: edge..edge + height };
        (place, edge) = (place + counts[index], level.stretch.end);
        level
    };
    (0..counts.len()).map(level).collect()
}

fn magnified(zooms: usize) -> f64 {
    /// Past this many, the other nodes would be lost in rounding.
    const MOST_ZOOMS: usize = 40;
    if zooms == 0 { 1.0 } else { Partition::ZOOM_FACTOR.powi(zooms.min(MOST_ZOOMS) as i32) }
}
