//! The changes between two plots, as rows.

use std::{fmt, sync::Arc};

use foldhash::HashMap;
use rayon::prelude::*;
use treelapse_diff::{Change, ChangeKind, Diff, MoveRule, Summary};
use treelapse_tree::{Choice as _, NodeId};

use super::{
    Rows,
    layers::{Form, Layer, Meaning, Part, is_of_order},
    linked::{Link, linked_changes},
    places::Places,
    runs::{Run, Runs},
    tally::Tally,
};
use crate::marks::{Marks, set_bit};

/// The earlier or the later plot of a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Old,
    New,
}

impl Side {
    pub(super) fn node(self, change: &Change) -> Option<NodeId> {
        if self == Self::Old { change.old } else { change.new }
    }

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
    /// The leading findings, each as the places of its changes in the diff. Their links are bundled.
    pub findings: &'test [&'test [u32]],
    /// Whether the changes outside those findings are left out.
    pub findings_alone: bool,
    /// The moves between two phylogenies, each as its tips in the earlier tree and the places of its
    /// changes. Those tips are linked, and the changes, which are of the clades on their way, fade.
    pub regrafts: &'test [(&'test [NodeId], &'test [u32])],
}

impl fmt::Debug for LinkFilter<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("LinkFilter")
            .field("unchanged", &self.unchanged)
            .finish_non_exhaustive()
    }
}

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
    /// For each side, the positions of the tips of regrafts, and of the nodes with a knock-on change.
    parts: [[Marks; 2]; 2],
    pub(super) layers: Vec<Layer>,
    pub(super) tally: Tally,
}

impl Links {
    /// The links for a diff from the tree of `old` to that of `new`.
    ///
    /// Where the plots show one subtree, only what changed inside it is linked: a move of the
    /// subtree itself, or of anything above it, would cover all the rest.
    pub fn new(old: Arc<Rows>, new: Arc<Rows>, diff: Arc<Diff>, filter: LinkFilter<'_>) -> Self {
        let rows = [old, new];
        let linked = linked_changes(&rows, &diff, filter);
        let of_side = |side: Side| {
            let (own, other) = (&rows[side as usize], &rows[1 - side as usize]);
            let mut words = vec![Vec::new(); ChangeKind::ALL.len()];
            for Link { change, .. } in linked.iter().filter(|link| link.part != Part::Tips) {
                if let Some(node) = side.node(change) {
                    set_bit(&mut words[change.kind as usize], own.order().position(node));
                }
            }
            let displaced = displaced(side, &rows, diff.whole());
            let places = Places::new(own, other, displaced, |node| side.partner(&diff, node));
            (words.into_iter().map(Marks::from_words).collect(), places)
        };
        let (old, new) = rayon::join(|| of_side(Side::Old), || of_side(Side::New));
        let (changed, places) = ([old.0, new.0], [old.1, new.1]);
        let [old, new] =
            rows.each_ref().map(|rows| rows.node(0).map(|top| rows.tree().subtree(top)));
        let summary = diff.summary_within(old, new);
        let in_color = linked
            .iter()
            .filter(|link| matches!(link.meaning, Meaning::Change(_)) && link.part != Part::Tips);
        let tally = Tally::new(in_color.map(|link| link.change), rows[1].tree(), rows[1].node(0));
        let parts_of = |side: Side| {
            [Part::Tips, Part::KnockOn].map(|part| {
                let own = linked.iter().filter(|link| link.part == part);
                let nodes = own.filter_map(|link| side.node(&link.change));
                nodes.map(|node| rows[side as usize].order().position(node)).collect()
            })
        };
        let has_regrafts = !filter.regrafts.is_empty();
        let parts =
            if has_regrafts { [Side::Old, Side::New].map(parts_of) } else { Default::default() };
        let layers = Vec::new();
        let mut links = Self { diff, summary, rows, places, changed, parts, layers, tally };
        links.layers = links.layers(&linked, filter.unchanged);
        links
    }

    /// How many nodes have no change of their own, and lie under one that moved.
    pub fn carried(&self) -> usize {
        self.tally.carried
    }

    /// Whether any change is linked, in colour or in grey.
    pub fn is_changed(&self) -> bool {
        self.layers.iter().any(|layer| layer.meaning != Meaning::Unchanged)
    }

    pub(super) fn has_findings(&self) -> bool {
        self.layers.iter().any(|layer| layer.finding.is_some())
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

    /// The positions, on one side, of the tips of regrafts.
    pub(super) fn regrafted(&self, side: Side) -> &Marks {
        &self.parts[side as usize][0]
    }

    /// Those of the nodes that changed only because such tips passed.
    pub(super) fn knocked_on(&self, side: Side) -> &Marks {
        &self.parts[side as usize][1]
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

    /// Whether a link spans its node's subtree. The unnamed clades of a phylogeny change within one
    /// another and would cover the gap many times, so there only one that moves intact does.
    fn carries_subtree(&self, change: &Change) -> bool {
        let (rows, moved) = (&self.rows[0], self.changed(Side::Old, ChangeKind::Moved));
        let is_intact = |clade: NodeId| {
            let top = rows.order().position(clade);
            moved.count(top + 1..top + rows.tree().subtree_size(clade)) == 0
        };
        let is_clade = |&old: &NodeId| self.diff.titles().is_unnamed_clade(rows.tree(), old);
        Form::of(change.kind) == Form::Subtree
            && (change.old.filter(is_clade))
                .is_none_or(|clade| change.kind == ChangeKind::Moved && is_intact(clade))
    }

    fn run(&self, change: &Change) -> Option<Run> {
        let carries_subtree = self.carries_subtree(change);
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

    fn layers(&self, linked: &[Link], with_unchanged: bool) -> Vec<Layer> {
        let mut sorted: HashMap<_, Vec<Run>> = HashMap::default();
        for link in linked {
            sorted
                .entry((link.meaning, link.part, link.finding))
                .or_default()
                .extend(self.run(&link.change));
        }
        if with_unchanged {
            sorted.insert((Meaning::Unchanged, Part::None, None), self.unchanged_runs());
        }
        let mut sorted: Vec<_> = sorted.into_iter().filter(|(_, runs)| !runs.is_empty()).collect();
        sorted.sort_by_key(|&((meaning, part, finding), _)| {
            (meaning.painting_order(), part, finding)
        });
        let counts = [self.rows[0].count(), self.rows[1].count()];
        let layers = sorted.into_par_iter().map(|((meaning, part, finding), mut runs)| {
            runs.par_sort_by_key(|run| (run.from[0], run.to[0]));
            let finding = finding.map(|finding| finding as usize);
            Layer { meaning, part, finding, runs: Runs::new(join_adjacent(runs), counts) }
        });
        layers.collect()
    }
}

/// The positions of the nodes that are no landmark for where another would be: those without a
/// partner, under another parent, or out of order among their siblings.
fn displaced(side: Side, rows: &[Arc<Rows>; 2], diff: &Diff) -> Marks {
    let (own, other) = (&rows[side as usize], &rows[1 - side as usize]);
    let left_its_parent = |&node: &NodeId| {
        let parents_partner = own.tree().parent(node).map(|parent| side.partner(diff, parent));
        side.partner(diff, node)
            .is_none_or(|partner| other.tree().parent(partner).map(Some) != parents_partner)
    };
    let position = |node| own.order().position(node);
    // The positional rule lists a node whose sibling came or went, and not one that was put at the
    // same position of another parent.
    if diff.options().moves == MoveRule::Positional {
        return own.tree().nodes().filter(left_its_parent).map(position).collect();
    }
    let displaces = |change: &Change| {
        let is_out_of_order = is_of_order(change.kind);
        let has_no_partner = change.old.is_none() || change.new.is_none();
        side.node(change).filter(|node| is_out_of_order || has_no_partner || left_its_parent(node))
    };
    diff.changes().iter().filter_map(displaces).map(position).collect()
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
