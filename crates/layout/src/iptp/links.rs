//! The changes between two plots, as rows.

use std::{fmt, sync::Arc};

use rayon::prelude::*;
use treelapse_diff::{Change, ChangeKind, Diff, Summary};
use treelapse_tree::{Choice as _, NodeId};

use super::{
    Rows,
    places::Places,
    runs::{Run, Runs},
};
use crate::Marks;

/// The earlier or the later plot of a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Old,
    New,
}

impl Side {
    fn partner(self, diff: &Diff, node: NodeId) -> Option<NodeId> {
        let matching = diff.matching();
        if self == Self::Old { matching.new_of(node) } else { matching.old_of(node) }
    }
}

/// Which links a gap has, and which of them keep their colour.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct LinkFilter<'test> {
    /// A change that fails this test is drawn in grey. With no test, all pass.
    pub passes: Option<&'test (dyn Fn(&Change) -> bool + Sync)>,
    /// Whether nodes that did not change are linked too.
    pub unchanged: bool,
}

impl fmt::Debug for LinkFilter<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("LinkFilter")
            .field("unchanged", &self.unchanged)
            .finish_non_exhaustive()
    }
}

/// What the links of one [`Layer`] mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Meaning {
    Unchanged,
    FilteredOut(ChangeKind),
    Change(ChangeKind),
}

impl Meaning {
    pub(super) fn kind(self) -> Option<ChangeKind> {
        match self {
            Self::Unchanged => None,
            Self::FilteredOut(kind) | Self::Change(kind) => Some(kind),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Layer {
    pub(super) meaning: Meaning,
    pub(super) runs: Runs,
}

/// Wide ribbons first, so that wedges and thin lines lie on top of them.
pub(super) const PAINTING_ORDER: [ChangeKind; 6] = [
    ChangeKind::Reordered,
    ChangeKind::Exchanged,
    ChangeKind::Moved,
    ChangeKind::Added,
    ChangeKind::Removed,
    ChangeKind::Renamed,
];

/// The links between two neighbouring plots. Building them is O(c log c) in the changes, or linear
/// in the rows if unchanged nodes are linked.
#[derive(Clone, Debug)]
pub struct Links {
    diff: Arc<Diff>,
    summary: Summary,
    rows: [Arc<Rows>; 2],
    places: [Places; 2],
    /// For each side, and each kind in its own order, the positions of the nodes that changed.
    changed: [Vec<Marks>; 2],
    pub(super) layers: Vec<Layer>,
}

impl Links {
    /// The links for a diff from the tree of `old` to that of `new`.
    pub fn new(old: Arc<Rows>, new: Arc<Rows>, diff: Arc<Diff>, filter: LinkFilter<'_>) -> Self {
        let rows = [old, new];
        let marks = |side: Side, wanted: &dyn Fn(ChangeKind) -> bool| -> Marks {
            let changes = diff.changes().iter().filter(|change| wanted(change.kind));
            let nodes = changes
                .filter_map(|change| if side == Side::Old { change.old } else { change.new });
            nodes.map(|node| rows[side as usize].order().position(node)).collect()
        };
        let of_side = |side: Side| {
            let (own, other) = (&rows[side as usize], &rows[1 - side as usize]);
            let changed = ChangeKind::ALL.iter().map(|&own| marks(side, &|kind| kind == own));
            let displaced = marks(side, &|kind| kind != ChangeKind::Renamed);
            let places = Places::new(own, other, displaced, |node| side.partner(&diff, node));
            (changed.collect(), places)
        };
        let (old, new) = rayon::join(|| of_side(Side::Old), || of_side(Side::New));
        let (changed, places) = ([old.0, new.0], [old.1, new.1]);
        let [old, new] =
            rows.each_ref().map(|rows| rows.node(0).map(|top| rows.tree().subtree(top)));
        let summary = diff.summary_within(old, new);
        let mut links = Self { diff, summary, rows, places, changed, layers: Vec::new() };
        let unchanged = filter.unchanged.then_some(Meaning::Unchanged);
        let greyed = filter.passes.map(|_| PAINTING_ORDER.map(Meaning::FilteredOut));
        let meanings = unchanged.into_iter().chain(greyed.into_iter().flatten());
        let meanings: Vec<_> = meanings.chain(PAINTING_ORDER.map(Meaning::Change)).collect();
        links.layers =
            meanings.into_par_iter().filter_map(|meaning| links.layer(meaning, filter)).collect();
        links
    }

    /// The diff that the links show.
    pub fn diff(&self) -> &Arc<Diff> {
        &self.diff
    }

    /// The sizes and changes of the two plots, which may show only a subtree each.
    pub fn summary(&self) -> Summary {
        self.summary
    }

    /// The positions, on one side, of the nodes with a kind of change.
    pub(super) fn changed(&self, side: Side, kind: ChangeKind) -> &Marks {
        &self.changed[side as usize][kind as usize]
    }

    pub(super) fn partner(&self, side: Side, node: NodeId) -> Option<NodeId> {
        side.partner(&self.diff, node)
    }

    /// Carries a fractional row from one side to its partner's row, or to where it would be.
    pub(super) fn carry(&self, side: Side, row: f64) -> f64 {
        let (own, other) = (&self.rows[side as usize], &self.rows[1 - side as usize]);
        let Some(node) = own.node(row as u32) else { return other.count().into() };
        match self.partner(side, node).and_then(|partner| other.row(partner)) {
            Some(partners_row) => f64::from(partners_row) + row.fract(),
            None => self.point(side, node)[0].into(),
        }
    }

    /// The border in the other plot at which a node without a partner would be.
    fn point(&self, side: Side, node: NodeId) -> [u32; 2] {
        let (own, other) = (&self.rows[side as usize], &self.rows[1 - side as usize]);
        [other.rows_before(self.places[side as usize].border(own.order().position(node))); 2]
    }

    fn run(&self, change: &Change) -> Option<Run> {
        let carries_subtree =
            !matches!(change.kind, ChangeKind::Removed | ChangeKind::Added | ChangeKind::Renamed);
        let extent = |side: Side, node: NodeId| {
            let rows = &self.rows[side as usize];
            rows.extent(node, if carries_subtree { rows.tree().subtree_size(node) } else { 1 })
        };
        let (from, to) = match (change.old, change.new) {
            (Some(old), Some(new)) => (extent(Side::Old, old), extent(Side::New, new)),
            (Some(old), None) => (extent(Side::Old, old), self.point(Side::Old, old)),
            (None, Some(new)) => (self.point(Side::New, new), extent(Side::New, new)),
            (None, None) => return None,
        };
        Some(Run::new(from, to, change.old, change.new)).filter(|run| run.weight > 0)
    }

    fn unchanged_runs(&self) -> Vec<Run> {
        let [old_rows, new_rows] = &self.rows;
        let run = |row: u32| {
            let old = old_rows.node(row)?;
            let position = old_rows.order().position(old);
            if self.changed[Side::Old as usize].iter().any(|marks| marks.contains(position)) {
                return None;
            }
            let new = self.partner(Side::Old, old)?;
            let to = new_rows.row(new)?;
            Some(Run::new([row, row + 1], [to, to + 1], Some(old), Some(new)))
        };
        join_adjacent((0..old_rows.count()).filter_map(run))
    }

    fn layer(&self, meaning: Meaning, filter: LinkFilter<'_>) -> Option<Layer> {
        let belongs = |change: &&Change| {
            let passes = || filter.passes.is_none_or(|test| test(change));
            meaning.kind() == Some(change.kind) && passes() == matches!(meaning, Meaning::Change(_))
        };
        let mut runs = if meaning == Meaning::Unchanged {
            self.unchanged_runs()
        } else {
            let changes = self.diff.changes().iter().filter(belongs);
            changes.filter_map(|change| self.run(change)).collect()
        };
        runs.sort_by_key(|run| (run.from[0], run.to[0]));
        let counts = [self.rows[0].count(), self.rows[1].count()];
        (!runs.is_empty()).then(|| Layer { meaning, runs: Runs::new(join_adjacent(runs), counts) })
    }
}

fn join_adjacent(runs: impl IntoIterator<Item = Run>) -> Vec<Run> {
    let mut joined: Vec<Run> = Vec::new();
    for run in runs {
        match joined.last_mut() {
            Some(last) if last.continues_with(&run) => last.absorb(&run),
            _ => joined.push(run),
        }
    }
    joined
}
