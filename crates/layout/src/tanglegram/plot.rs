//! Where the nodes of one tree lie: in rows, and from 0 at the root to 1 at the farthest tip.

use std::ops::Range;

use treelapse_tree::{NodeId, Order, Tree, choice};

use super::lengths::Lengths;
use crate::Marks;

choice! {
    /// What the length of a branch in the picture stands for.
    #[derive(Default)]
    pub enum Branches {
        /// Its length in the tree, with a scale bar. A few that dwarf the rest are drawn with a
        /// break. A tree without lengths is a cladogram.
        #[default]
        Phylogram = "phylogram",
        /// Its length, however long it is.
        Unbroken = "unbroken",
        /// Nothing: the tips are lined up.
        Cladogram = "cladogram",
    }
}

/// Where one node lies. One that is left out has no rows.
#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    /// In rows from the top. The middle of the first is at a half.
    pub(super) y: f64,
    pub(super) x: f32,
    /// The greatest x in its subtree.
    pub(super) reach: f32,
    /// The y of its first and last child, less its own.
    pub(super) fork: [f32; 2],
    pub(super) rows: Range<u32>,
    /// False too within a collapsed clade, whose row it shares.
    pub(super) is_drawn: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Plot {
    pub(super) top: NodeId,
    places: Vec<Place>,
    /// The tip or collapsed clade of each row.
    pub(super) tips: Vec<NodeId>,
    /// The nodes that are drawn, from the top down.
    by_height: Vec<NodeId>,
    /// The branch length that x = 1 stands for, in a phylogram.
    pub(super) scale: Option<f64>,
    /// The nodes whose branch is drawn shorter than it is.
    pub(super) broken: Vec<NodeId>,
}

/// Which nodes of a tree get rows.
pub(super) struct Outline<'marks> {
    pub(super) top: NodeId,
    pub(super) collapsed: &'marks Marks,
    /// If given, only the nodes with one of these in their subtree.
    pub(super) kept: Option<&'marks Marks>,
}

impl Plot {
    /// O(n log n).
    pub(super) fn new(
        tree: &Tree,
        order: &Order,
        outline: &Outline<'_>,
        branches: Branches,
    ) -> Self {
        let places = vec![Place::default(); tree.node_count()];
        let (tips, by_height, broken) = Default::default();
        let mut plot = Self { top: outline.top, places, tips, by_height, scale: None, broken };
        plot.deal_rows(tree, order, outline);
        plot.centre_forks(tree);
        plot.scale = plot.measure(tree, branches);
        if plot.scale.is_none() {
            plot.line_up_tips(tree);
        }
        let places = &plot.places;
        plot.by_height
            .sort_by(|left, right| places[left.index()].y.total_cmp(&places[right.index()].y));
        plot
    }

    #[inline]
    pub(super) fn place(&self, node: NodeId) -> &Place {
        &self.places[node.index()]
    }

    pub(super) fn row_count(&self) -> u32 {
        self.tips.len() as u32
    }

    /// Whether the node is drawn as one row in place of its subtree.
    pub(super) fn is_collapsed(&self, tree: &Tree, node: NodeId) -> bool {
        let place = self.place(node);
        place.is_drawn && !tree.is_leaf(node) && self.tips[place.rows.start as usize] == node
    }

    /// Whether the node parts some rows, or stands for a clade. One that has lost all its children
    /// but one is only a point on a branch.
    pub(super) fn forks(&self, tree: &Tree, node: NodeId) -> bool {
        self.place(node).fork[1] > 0.0 || self.is_collapsed(tree, node)
    }

    /// Where the branch above a node starts.
    #[inline]
    pub(super) fn start(&self, tree: &Tree, node: NodeId) -> f32 {
        tree.parent(node).filter(|_| node != self.top).map_or(0.0, |parent| self.place(parent).x)
    }

    /// The nodes whose y lies in some rows, from the top down.
    pub(super) fn nodes_in(&self, rows: Range<u32>) -> &[NodeId] {
        let before =
            |row: u32| self.by_height.partition_point(|&node| self.place(node).y < row.into());
        &self.by_height[before(rows.start)..before(rows.end.max(rows.start))]
    }

    fn deal_rows(&mut self, tree: &Tree, order: &Order, outline: &Outline<'_>) {
        let is_kept =
            |node| outline.kept.is_none_or(|kept| kept.count(tree.subtree(node).positions()) > 0);
        let (first, mut folded) = (order.position(self.top), None);
        let nodes =
            (first..first + tree.subtree_size(self.top)).map(|position| order.node(position));
        for node in nodes.filter(|&node| node == outline.top || is_kept(node)) {
            let is_drawn = !folded.is_some_and(|clade| tree.is_within(node, clade));
            let row = self.tips.len() as u32 - u32::from(!is_drawn);
            let place =
                Place { y: f64::from(row) + 0.5, rows: row..row + 1, is_drawn, ..Place::default() };
            self.places[node.index()] = place;
            if !is_drawn {
                continue;
            }
            self.by_height.push(node);
            if tree.is_leaf(node) || outline.collapsed.contains(node.get()) || !is_kept(node) {
                self.tips.push(node);
                folded = Some(node);
            }
        }
    }

    /// Puts each fork halfway between its outer children.
    fn centre_forks(&mut self, tree: &Tree) {
        for &node in self.by_height.iter().rev() {
            let children = tree.children(node).map(|child| &self.places[child.index()]);
            let spans = children
                .filter(|child| child.is_drawn)
                .map(|child| (child.y, child.y, child.rows.end));
            let span =
                spans.reduce(|all, one| (all.0.min(one.0), all.1.max(one.1), all.2.max(one.2)));
            if let Some((first, last, end)) = span {
                let place = &mut self.places[node.index()];
                (place.y, place.rows.end) = (first.midpoint(last), end);
                place.fork = [first, last].map(|y| (y - place.y) as f32);
            }
        }
    }

    /// Sets x by the branch lengths, unless most are missing. Returns the longest path.
    fn measure(&mut self, tree: &Tree, branches: Branches) -> Option<f64> {
        if branches == Branches::Cladogram {
            return None;
        }
        let shown =
            tree.subtree(self.top).skip(1).filter(|&node| !self.place(node).rows.is_empty());
        let mut lengths = Lengths::new(tree, shown.collect())?;
        if branches == Branches::Phylogram {
            self.broken = lengths.break_longest();
        }
        let distances = lengths.distances();
        let longest = distances.iter().copied().fold(0.0, f64::max);
        if !longest.is_normal() {
            return None;
        }
        for node in tree.subtree(self.top).rev() {
            let x = (distances[node.index()] / longest) as f32;
            let reach = tree.children(node).map(|child| self.place(child).reach).fold(x, f32::max);
            (self.places[node.index()].x, self.places[node.index()].reach) = (x, reach);
        }
        Some(longest)
    }

    /// Sets x by how many levels lie below each node.
    fn line_up_tips(&mut self, tree: &Tree) {
        let mut heights = vec![0_u32; tree.node_count()];
        for &node in self.by_height.iter().rev() {
            let below = tree.children(node).map(|child| heights[child.index()] + 1);
            heights[node.index()] = below.max().unwrap_or(0);
        }
        let tallest = heights[self.top.index()].max(1) as f32;
        for (place, height) in self.places.iter_mut().zip(heights) {
            (place.x, place.reach) = (1.0 - height as f32 / tallest, 1.0);
        }
    }
}
