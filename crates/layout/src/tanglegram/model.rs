//! A pair of trees in rows.

use std::{cmp::Reverse, sync::Arc};

use treelapse_phylo::Verdict;
use treelapse_tree::NodeId;

use super::{
    pair::Pair,
    plot::{Branches, Outline, Plot},
    silhouette::Silhouette,
};
use crate::{
    Font, Marks,
    iptp::runs::{Run, Runs},
    numbers,
};

/// The width of the names is that of the widest among so many with the most bytes.
const MEASURED_NAMES: usize = 32;
/// No name needs more room than so many characters, since it would be cut.
const LONGEST_NAME: usize = 100;
/// Where rows share a pixel, a clade stands out if under this share of the trees have it.
const MAJORITY: f32 = 0.5;

/// What is shown of a [`Pair`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shown {
    /// What the length of a branch stands for.
    pub branches: Branches,
    /// The top of each tree, if not its root.
    pub tops: [Option<NodeId>; 2],
    /// The clades of each tree that take one row, by their ids.
    pub collapsed: [Marks; 2],
    /// Leaves out the tips that only one tree has.
    pub shared_only: bool,
    /// Colours the left tree by these shares from 0 to 1, one for each node, in place of verdicts.
    pub frequencies: Option<Arc<Vec<Option<f32>>>>,
}

/// One of the two trees.
#[derive(Clone, Debug)]
pub(super) struct Half {
    pub(super) plot: Plot,
    pub(super) silhouette: Silhouette,
    /// The tips that the other tree has too, by their ids.
    pub(super) shared: Marks,
    /// The nodes whose branch conflicts with the other tree.
    pub(super) conflicting: Marks,
    /// The rows with a tip that moved.
    pub(super) moved: Marks,
    /// How wide the widest name is, for each unit of the font's size.
    pub(super) name_width: f32,
}

/// Two trees in rows, and the lines between them. Building it is O(n log n).
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) pair: Arc<Pair>,
    pub(super) halves: [Half; 2],
    /// The lines of the tips that stayed, and of those that moved.
    pub(super) lines: [Runs; 2],
    pub(super) frequencies: Option<Arc<Vec<Option<f32>>>>,
    pub(super) shared_only: bool,
}

impl Model {
    /// Gives rows to what is shown.
    pub fn new(pair: Arc<Pair>, shown: &Shown) -> Self {
        let half = |side| Half::new(&pair, side, shown);
        let halves: [Half; 2] = rayon::join(|| half(0), || half(1)).into();
        let lines = |is_moved: bool| {
            let tips = pair.congruence().tips().filter(|(_, mover)| mover.is_some() == is_moved);
            let run = |(tips, _): ([NodeId; 2], _)| {
                let [from, to] = [0, 1].map(|side| &halves[side].plot.place(tips[side]).rows);
                let run = Run::new(
                    [from.start, from.end],
                    [to.start, to.end],
                    Some(tips[0]),
                    Some(tips[1]),
                );
                (!from.is_empty() && !to.is_empty()).then_some(run)
            };
            let mut runs: Vec<_> = tips.filter_map(run).collect();
            runs.sort_unstable_by_key(|run| (run.from, run.to, run.old));
            Runs::new(runs, halves.each_ref().map(|half| half.plot.row_count()))
        };
        let lines = rayon::join(|| lines(false), || lines(true)).into();
        let (frequencies, shared_only) = (shown.frequencies.clone(), shown.shared_only);
        Self { pair, halves, lines, frequencies, shared_only }
    }

    /// The trees and their comparison.
    pub fn pair(&self) -> &Arc<Pair> {
        &self.pair
    }

    /// Whether the node has a row, be it that of a collapsed clade.
    pub fn shows(&self, side: usize, node: NodeId) -> bool {
        !self.halves[side].plot.place(node).rows.is_empty()
    }

    /// The collapsed clade that stands for the node, which may be the node itself.
    pub fn collapsed_around(&self, side: usize, node: NodeId) -> Option<NodeId> {
        let (plot, tree) = (&self.halves[side].plot, self.pair.tree(side));
        let clade = plot.tips[plot.place(node).rows.clone().next()? as usize];
        (!tree.is_leaf(clade) && tree.is_within(node, clade)).then_some(clade)
    }

    /// The share of the trees that have the node's clade, if the tree is coloured by that.
    pub fn frequency(&self, side: usize, node: NodeId) -> Option<f32> {
        *self.frequencies.as_ref().filter(|_| side == 0)?.get(node.index())?
    }

    /// The rows of some nodes, given by their ids.
    pub fn rows_of(&self, side: usize, nodes: &Marks) -> Marks {
        let places = nodes.iter().map(|node| self.halves[side].plot.place(NodeId::new(node)));
        places.filter(|place| !place.rows.is_empty()).map(|place| place.y as u32).collect()
    }
}

impl Half {
    fn new(pair: &Pair, side: usize, shown: &Shown) -> Self {
        let (tree, congruence) = (pair.tree(side), pair.congruence());
        let shared: Marks = congruence.tips().map(|(tips, _)| tips[side].get()).collect();
        let outline = Outline {
            top: shown.tops[side].unwrap_or(NodeId::ROOT),
            collapsed: &shown.collapsed[side],
            kept: Some(&shared).filter(|_| shown.shared_only),
        };
        let plot = Plot::new(tree, &pair.orders[side], &outline, shown.branches);
        let conflicts = |&node: &NodeId| congruence.verdict(side, node) == Verdict::Conflicting;
        let conflicting = tree.nodes().filter(conflicts).map(NodeId::get).collect();
        let silhouette = Silhouette::new(tree, &plot, |node| match &shown.frequencies {
            Some(shares) if side == 0 => shares[node.index()].is_some_and(|share| share < MAJORITY),
            _ => conflicts(&node),
        });
        let movers = congruence.tips().filter(|(_, mover)| mover.is_some());
        let moved = movers.flat_map(|(tips, _)| plot.place(tips[side]).rows.clone()).collect();

        let mut longest = plot.tips.clone();
        if longest.len() > MEASURED_NAMES {
            let length = |&tip: &NodeId| Reverse((!tree.is_leaf(tip), tree.label_span(tip).len()));
            longest.select_nth_unstable_by_key(MEASURED_NAMES, length);
            // Collapsed clades come first, and must not crowd out the longest name of a tip.
            longest.truncate(MEASURED_NAMES);
            longest.extend(plot.tips.iter().max_by_key(|&&tip| tree.label_span(tip).len()));
        }
        let width = |&tip| Font::regular(1.0).width(&row_name(pair, side, tip));
        let name_width = longest.iter().map(width).fold(0.0, f32::max);
        Self { plot, silhouette, shared, conflicting, moved, name_width }
    }
}

/// What is written at a tip or at a collapsed clade.
pub(super) fn row_name(pair: &Pair, side: usize, node: NodeId) -> String {
    let tree = pair.tree(side);
    if tree.is_leaf(node) {
        return crate::shortened(tree.label(node), LONGEST_NAME).into_owned();
    }
    let (name, tips) = (pair.congruence().supports(side).name(node), pair.tips_below(side, node));
    let last = tree.label(tree.subtree(node).next_back().unwrap_or(node));
    match name.map(|name| crate::shortened(name, LONGEST_NAME)) {
        Some(name) => format!("{name} ({})", numbers::count(tips)),
        None => format!("{} + {}", crate::shortened(last, LONGEST_NAME), numbers::count(tips - 1)),
    }
}
