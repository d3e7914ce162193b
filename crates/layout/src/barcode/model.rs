//! The rows and columns of a picture, before they are placed on a canvas.

use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;
use treelapse_diff::{Diff, UnionTree};
use treelapse_tree::{NodeId, Sequence, StepId};

use super::{
    Options,
    columns::Columns,
    moves::{self, Move},
    order,
    overview::Histogram,
    reference::Reference,
    row::{GlyphSizes, Row},
    shading::Shading,
    source::Source,
};
use crate::{Caption, Marks};

/// Everything in the picture that does not depend on the canvas, the camera or the theme.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) source: Source,
    pub(super) histogram: Histogram,
    pub(super) shading: Shading,
    pub(super) columns: Columns,
    pub(super) rows: Vec<Row>,
    pub(super) glyph_sizes: GlyphSizes,
    /// The steps before brushing, in order of time.
    pub(super) all_steps: Vec<StepId>,
    /// The aligned sections of the reference's nodes, from left to right.
    pub(super) expected: Vec<u32>,
    /// For each row as far as this goes, what came from elsewhere in the row above.
    pub(super) moves: Vec<Vec<Move>>,
    /// The leading findings, each with the row of its later step.
    pub(super) captions: Vec<(usize, Caption)>,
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
        let nodes = reference.iter().flat_map(|reference| reference.nodes.iter().map(NodeId::new));
        let expected: Vec<_> = nodes.filter_map(|node| columns.aligned_section(node)).collect();
        let row = |&step: &StepId| {
            let mut row = Row::new(&source, step, &columns, &shading, reference.as_ref());
            row.find_missing(&columns, &expected);
            row
        };
        let rows: Vec<_> = shown.par_iter().map(row).collect();
        let glyph_sizes = GlyphSizes::of(&rows);
        let (all_steps, moves, captions) = (steps, Vec::new(), Vec::new());
        Self {
            source,
            histogram,
            shading,
            columns,
            rows,
            glyph_sizes,
            all_steps,
            expected,
            moves,
            captions,
        }
    }

    /// Joins the two columns of each node that was moved or renamed between neighbouring rows.
    /// `diff` leads from an earlier step to a later one.
    pub fn link_moves(&mut self, diff: impl Fn(StepId, StepId) -> Arc<Diff> + Sync) {
        let between = |pair: &[Row]| {
            let (upper, lower) = (pair[0].step, pair[1].step);
            moves::between(
                &self.source,
                &self.columns,
                [&pair[0], &pair[1]],
                &diff(upper.min(lower), upper.max(lower)),
            )
        };
        self.moves =
            rayon::iter::once(Vec::new()).chain(self.rows.par_windows(2).map(between)).collect();
    }

    /// Gives captions to the heaviest of some findings, each with the later of its two steps.
    pub fn set_captions(&mut self, captions: impl IntoIterator<Item = (StepId, Caption)>) {
        /// The bars are the picture here, and every caption hides some.
        const MOST_CAPTIONS: usize = 4;
        let mut captions: Vec<_> = captions.into_iter().collect();
        captions.sort_by(|one, other| other.1.weight.total_cmp(&one.1.weight));
        // A node that swings to and fro would else take them all.
        let mut told = HashSet::default();
        captions.retain(|(step, caption)| {
            caption
                .new
                .first()
                .is_none_or(|&node| told.insert(self.source.union.from_step(*step, node)))
        });
        let placed = captions.into_iter().filter_map(|(step, caption)| {
            Some((self.rows.iter().position(|row| row.step == step)?, caption))
        });
        self.captions = placed.take(MOST_CAPTIONS).collect();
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
