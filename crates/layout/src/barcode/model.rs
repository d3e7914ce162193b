//! The rows and columns of a picture, before they are placed on a canvas.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::UnionTree;
use treelapse_tree::{NodeId, Sequence, StepId, Tree};

use super::{
    Options,
    columns::Columns,
    order,
    overview::Histogram,
    reference::Reference,
    row::{GlyphSizes, Row},
    shading::Shading,
};
use crate::Marks;

/// The steps, their union and the options: what every part of the model is made from.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) sequence: Sequence,
    pub(super) union: Arc<UnionTree>,
    pub(super) options: Options,
    pub(super) has_values: bool,
}

impl Source {
    pub(super) fn tree(&self, step: StepId) -> &Tree {
        self.sequence[step].tree()
    }

    /// A step's nodes, each with the union's node, in the union's order.
    pub(super) fn members(&self, step: StepId) -> impl Iterator<Item = (NodeId, NodeId)> {
        self.union.members(step).iter().map(move |&node| (node, self.union.from_step(step, node)))
    }

    /// What the colour shows: the value, or the subtree's size if no tree has values.
    #[inline]
    pub(super) fn value(&self, step: StepId, node: NodeId) -> Option<f64> {
        let tree = self.tree(step);
        if self.has_values { tree.value(node) } else { Some(tree.subtree_size(node).into()) }
    }

    /// The magnitude of a node's value in percent of its root's, if both have one.
    pub(super) fn share(&self, step: StepId, node: NodeId) -> Option<f64> {
        let share = 100.0 * self.value(step, node)? / self.value(step, NodeId::ROOT)?;
        share.is_finite().then(|| share.abs())
    }

    pub(super) fn passes_filter(&self, step: StepId, node: NodeId) -> bool {
        let passes = |wanted: super::Interval| {
            self.share(step, node).is_some_and(|share| wanted.contains(share))
        };
        self.options.share.is_none_or(passes)
    }
}

/// Everything in the picture that does not depend on the canvas, the camera or the theme.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) source: Source,
    pub(super) histogram: Histogram,
    pub(super) shading: Shading,
    pub(super) columns: Columns,
    pub(super) rows: Vec<Row>,
    pub(super) glyph_sizes: GlyphSizes,
    /// How many steps there are before brushing.
    pub(super) step_count: usize,
}

/// Marked nodes, such as search hits, filed under the bars of one [`Model`] that show or hide them.
#[derive(Clone, Debug, Default)]
pub struct Hits(pub(super) Vec<Marks>);

impl Model {
    /// Lays out the steps of a sequence on its union. Steps and nodes that they lack are ignored.
    pub fn new(sequence: &Sequence, union: Arc<UnionTree>, options: &Options) -> Self {
        let exists = |node: &NodeId| node.index() < union.tree().node_count();
        let mut options = options.clone();
        options.reference.take_if(|(step, top)| sequence.get(*step).is_none() || !exists(top));
        options.interests.retain(exists);
        options.collapsed.retain(exists);
        let mut steps = options.steps.clone().unwrap_or_else(|| sequence.ids().collect());
        steps.retain(|&step| sequence.get(step).is_some());
        if let Some((step, _)) = options.reference.filter(|(step, _)| !steps.contains(step)) {
            steps.insert(steps.partition_point(|&other| other < step), step);
        }
        let has_values = sequence.steps().iter().any(|step| step.tree().has_values());
        let source = Source { sequence: sequence.clone(), union, options, has_values };

        let histogram = Histogram::new(&source, &steps);
        let shown = order::rows(&source, &histogram, &steps);
        let columns = Columns::new(&source, &shown);
        let shading = Shading::new(&source, &steps, &columns);
        let reference = Reference::new(&source);
        let row = |&step: &StepId| Row::new(&source, step, &columns, &shading, reference.as_ref());
        let rows: Vec<_> = shown.par_iter().map(row).collect();
        let glyph_sizes = GlyphSizes::of(&rows);
        Self { source, histogram, shading, columns, rows, glyph_sizes, step_count: steps.len() }
    }

    /// The steps that have a row, from the top down.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = StepId> {
        self.rows.iter().map(|row| row.step)
    }

    /// The union of all steps.
    #[inline]
    pub fn union(&self) -> &UnionTree {
        &self.source.union
    }

    /// What a node's colour shows: its value, or the size of its subtree if no step has values.
    pub fn value(&self, step: StepId, node: NodeId) -> Option<f64> {
        self.source.value(step, node)
    }

    /// The magnitude of that value in percent of the root's, if both have one.
    pub fn share(&self, step: StepId, node: NodeId) -> Option<f64> {
        self.source.share(step, node)
    }

    /// Files each step's marked nodes under their bars. Logarithmic for each.
    pub fn hits<I: Iterator<Item = NodeId>>(&self, marked: impl Fn(StepId) -> I) -> Hits {
        let of_row = |row: &Row| {
            marked(row.step)
                .filter_map(|node| self.bar_of(row, node))
                .map(|bar| bar as u32)
                .collect()
        };
        Hits(self.rows.iter().map(of_row).collect())
    }

    /// The bar that shows or hides a node of the row's step.
    pub(super) fn bar_of(&self, row: &Row, node: NodeId) -> Option<usize> {
        row.bar_of(&self.columns, self.source.union.from_step(row.step, node))
    }
}
