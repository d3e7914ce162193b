//! The plots and links of a picture, before they are placed on a canvas.

use std::{ops::Range, sync::Arc};

use treelapse_diff::{ChangeKind, Diff, Similarity, Titles};
use treelapse_tree::{Choice as _, NodeId, Sequence, StepId};

use super::{LinkFilter, Links, Rows, Style, layers::Meaning, links::Side};
use crate::{Caption, Marks};

/// A stretch of a plot that is magnified in a column of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    /// Where it starts, as a fraction of the plot's rows.
    pub start: f64,
    /// Where it ends, as a fraction of the plot's rows.
    pub end: f64,
}

/// One step as it is shown. Marks are by position in the rows' [order](Rows::order).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plot {
    /// The step. One step may be shown by several plots.
    pub step: StepId,
    /// The name above the plot.
    pub name: String,
    /// Whether the name is emphasised.
    pub is_picked: bool,
    /// How many steps were left out just before this one.
    pub skipped: usize,
    /// The rows.
    pub rows: Arc<Rows>,
    /// The links from the plot before. They must have been made from the rows of both.
    pub links: Option<Arc<Links>>,
    /// The search hits.
    pub hits: Option<Arc<Marks>>,
    /// The nodes that pass the filter, if there is one. The others turn grey.
    pub passing: Option<Arc<Marks>>,
    /// The selected node, through which a trail is drawn.
    pub trail: Option<NodeId>,
    /// This tree's similarity to another, to colour by in place of the depth.
    pub similarity: Option<Arc<Similarity>>,
    /// The magnified stretches, each to the right of the one before.
    pub lenses: Vec<Lens>,
    /// The leading findings since the plot before, in the order in which the links have them.
    pub captions: Vec<Caption>,
    /// Tells the names of inner nodes from support values.
    pub titles: Titles,
}

impl Plot {
    /// A plot with no links or marks.
    pub fn new(step: StepId, name: impl Into<String>, rows: Arc<Rows>) -> Self {
        Self {
            step,
            name: name.into(),
            is_picked: false,
            skipped: 0,
            rows,
            links: None,
            hits: None,
            passing: None,
            trail: None,
            similarity: None,
            lenses: Vec::new(),
            captions: Vec::new(),
            titles: Titles::default(),
        }
    }
}

/// Everything in the picture that does not depend on the canvas or the camera.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Model {
    /// The plots, from left to right.
    pub plots: Vec<Plot>,
    /// How they look.
    pub style: Style,
    /// Sentences above the plots, for what the links leave out.
    pub notes: Vec<String>,
}

impl Model {
    /// A plot for each step, linked by the diffs between consecutive steps as far as those go.
    pub fn new(sequence: &Sequence, diffs: impl IntoIterator<Item = impl Into<Arc<Diff>>>) -> Self {
        let plot = |step| {
            let rows = Rows::new(Arc::clone(sequence[step].tree()));
            Plot::new(step, sequence[step].name(), Arc::new(rows))
        };
        let mut plots: Vec<_> = sequence.ids().map(plot).collect();
        for (later, diff) in (1..plots.len()).zip(diffs) {
            let [old, new] = [later - 1, later].map(|index| Arc::clone(&plots[index].rows));
            plots[later].links =
                Some(Arc::new(Links::new(old, new, diff.into(), LinkFilter::default())));
        }
        Self { plots, ..Self::default() }
    }

    /// The changes among a node's descendants in a plot, for each kind that has any.
    ///
    /// Removals are those of the next gap; the other changes arrived through the gap before.
    pub fn changes_below(&self, plot: usize, node: NodeId) -> Vec<(ChangeKind, u32)> {
        let Some(rows) = self.plots.get(plot).map(|plot| &plot.rows) else { return Vec::new() };
        let position = rows.order().position(node);
        let count = |&kind: &ChangeKind| {
            let side = if kind == ChangeKind::Removed { Side::Old } else { Side::New };
            let below = position + 1..position + rows.tree().subtree_size(node);
            Some((kind, self.count_changes(plot, side, kind, below)))
                .filter(|&(_, count)| count > 0)
        };
        ChangeKind::ALL.iter().filter_map(count).collect()
    }

    /// How many nodes in some positions of a plot have a kind of change, where it is this side of a gap.
    pub(super) fn count_changes(
        &self,
        plot: usize,
        side: Side,
        kind: ChangeKind,
        positions: Range<u32>,
    ) -> u32 {
        self.links_of(plot, side).map_or(0, |links| links.changed(side, kind).count(positions))
    }

    /// The links of the gap of which a plot is this side.
    pub(super) fn links_of(&self, plot: usize, side: Side) -> Option<&Links> {
        self.plots.get(plot + usize::from(side == Side::Old))?.links.as_deref()
    }

    pub(super) fn has_links(&self) -> bool {
        self.links().next().is_some()
    }

    pub(super) fn links(&self) -> impl Iterator<Item = &Links> {
        self.plots.iter().filter_map(|plot| plot.links.as_deref())
    }

    /// The plots that are most worth naming the groups of: the last, and in each of some equal
    /// stretches of time the one before the greatest change.
    pub(super) fn landmarks(&self, count: usize) -> Vec<usize> {
        let Some(last) = self.plots.len().checked_sub(1).filter(|_| count > 0) else {
            return Vec::new();
        };
        let change_after = |&plot: &usize| {
            self.plots[plot + 1].links.as_ref().map_or(0, |links| links.tally.total())
        };
        let border = |stretch: usize| stretch * last / (count - 1);
        let busiest =
            |stretch: usize| (border(stretch)..border(stretch + 1)).rev().max_by_key(change_after);
        (0..count - 1).filter_map(busiest).chain([last]).collect()
    }

    pub(super) fn has_layer(&self, wanted: impl Fn(Meaning) -> bool) -> bool {
        self.links().flat_map(|links| &links.layers).any(|layer| wanted(layer.meaning))
    }

    pub(super) fn most_rows(&self) -> u32 {
        self.plots.iter().map(|plot| plot.rows.count()).max().unwrap_or(0).max(1)
    }
}
