//! Two trees and their diff, indexed for the rules.

use foldhash::HashMap;
use treelapse_diff::{Change, ChangeKind, Diff, Evidence, Successors};
use treelapse_tree::{NodeId, Tree};

use crate::side::Side;

/// A position in the diff's changes.
pub(crate) type Row = u32;

/// A node that moved, with the first parent that it lost and the first that it gained. A node with
/// several parents may have only lost or only gained one, and a positional move has neither.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) row: Row,
    pub(crate) old: NodeId,
    pub(crate) new: NodeId,
    pub(crate) from: Option<NodeId>,
    pub(crate) to: Option<NodeId>,
}

#[derive(Debug)]
pub(crate) struct Pair<'pair> {
    pub(crate) old: Side<'pair>,
    pub(crate) new: Side<'pair>,
    pub(crate) diff: &'pair Diff,
    pub(crate) successors: Successors<'pair>,
    /// Sorted by the parent that was lost, then by the one gained.
    pub(crate) moves: Vec<Move>,
    /// How many leaves each tree has, or each part if the diff was narrowed.
    pub(crate) leaf_counts: [usize; 2],
    /// For each removed node, the partner of its nearest ancestor that has one.
    old_anchors: HashMap<NodeId, NodeId>,
    /// For each added group, its nearest ancestor that has a partner.
    new_anchors: HashMap<NodeId, NodeId>,
}

impl<'pair> Pair<'pair> {
    pub(crate) fn new(old: &'pair Tree, new: &'pair Tree, diff: &'pair Diff) -> Self {
        let leaf_counts = match diff.parts() {
            Some([was, is]) => [was.leaf_count(old), is.leaf_count(new)],
            None => [old.leaf_count(), new.leaf_count()],
        };
        let mut pair = Self {
            leaf_counts,
            old: Side::new(old, diff.titles()),
            new: Side::new(new, diff.titles()),
            diff,
            successors: diff.successors(old, new),
            moves: Vec::new(),
            old_anchors: HashMap::default(),
            new_anchors: HashMap::default(),
        };
        // Parents come before their children, so their anchors are known by then.
        for (change, row) in diff.changes().iter().zip(0..) {
            match (change.old, change.new) {
                (Some(node), None) => {
                    let anchor = old.parent(node).and_then(|parent| pair.old_anchor(parent));
                    pair.old_anchors.extend(anchor.map(|anchor| (node, anchor)));
                }
                (None, Some(node)) if !new.is_leaf(node) => {
                    let anchor = new.parent(node).and_then(|parent| pair.new_anchor(parent));
                    pair.new_anchors.extend(anchor.map(|anchor| (node, anchor)));
                }
                (Some(was), Some(is)) if change.kind == ChangeKind::Moved => {
                    let parents = diff.parent_change(*change, old, new);
                    let (from, to) =
                        (parents.lost.first().copied(), parents.gained.first().copied());
                    pair.moves.push(Move { row, old: was, new: is, from, to });
                }
                _ => {}
            }
        }
        pair.moves.sort_by_key(|moved| (moved.from, moved.to));
        pair
    }

    pub(crate) fn new_of(&self, old: NodeId) -> Option<NodeId> {
        self.diff.matching().new_of(old)
    }

    pub(crate) fn old_of(&self, new: NodeId) -> Option<NodeId> {
        self.diff.matching().old_of(new)
    }

    pub(crate) fn is_added(&self, new: NodeId) -> bool {
        self.old_of(new).is_none()
    }

    /// Where an earlier node's place is now: its partner, or that of its nearest ancestor with one.
    pub(crate) fn old_anchor(&self, old: NodeId) -> Option<NodeId> {
        self.new_of(old).or_else(|| self.old_anchors.get(&old).copied())
    }

    /// A later group itself if it existed, and else its nearest ancestor that did.
    pub(crate) fn new_anchor(&self, group: NodeId) -> Option<NodeId> {
        if self.is_added(group) { self.new_anchors.get(&group).copied() } else { Some(group) }
    }

    pub(crate) fn change(&self, row: Row) -> Change {
        self.diff.changes()[row as usize]
    }

    /// The changes of one kind, in the preorder of their tree.
    pub(crate) fn rows(&self, kind: ChangeKind) -> impl DoubleEndedIterator<Item = (Row, Change)> {
        let rows = self.diff.changes().iter().enumerate();
        rows.filter(move |row| row.1.kind == kind).map(|(row, &change)| (row as Row, change))
    }

    /// The row that says that an earlier node was removed.
    pub(crate) fn removal(&self, old: NodeId) -> Option<Row> {
        let removals = &self.diff.changes()[..self.diff.summary().count(ChangeKind::Removed)];
        let found = removals.binary_search_by_key(&Some(old), |change| change.old);
        found.ok().map(|row| row as Row)
    }

    /// The row of a later node's change of this kind.
    pub(crate) fn row(&self, new: NodeId, kind: ChangeKind) -> Option<Row> {
        // Removals have no later node, and so sort first.
        let changes = self.diff.changes();
        let first = changes.partition_point(|change| change.new < Some(new));
        let mut own = changes[first..].iter().take_while(|change| change.new == Some(new));
        own.position(|change| change.kind == kind).map(|offset| (first + offset) as Row)
    }

    /// The row of a node's rename, unless it kept its id. Without that, the partner may be only the
    /// largest part of a merger or a split.
    pub(crate) fn loose_rename(&self, old: NodeId) -> Option<Row> {
        let new = self.new_of(old)?;
        let row = self.row(new, ChangeKind::Renamed)?;
        let partner = self.successors.of(old).find(|heir| heir.node == new)?;
        let is_loose = match partner.evidence {
            Evidence::Guess => !self.old.tree.is_leaf(old),
            evidence => evidence != Evidence::Id,
        };
        is_loose.then_some(row)
    }

    /// The moves out of an earlier group, sorted by where they lead.
    pub(crate) fn moves_from(&self, group: NodeId) -> &[Move] {
        let rest = &self.moves[self.moves.partition_point(|moved| moved.from < Some(group))..];
        &rest[..rest.partition_point(|moved| moved.from == Some(group))]
    }

    /// The value that a difference is a share of: that of the root or of the part's top, in the step
    /// where it is larger.
    pub(crate) fn whole_value(&self) -> f64 {
        let of = |side: usize, tree: &Tree| {
            let top = self.diff.parts().map_or(Some(NodeId::ROOT), |parts| parts[side].top());
            top.and_then(|top| tree.value(top)).map_or(0.0, f64::abs)
        };
        of(0, self.old.tree).max(of(1, self.new.tree))
    }

    /// Whether any of these earlier or later nodes lies in the part that is looked at.
    pub(crate) fn is_in_part(&self, old: &[NodeId], new: &[NodeId]) -> bool {
        self.diff.parts().is_none_or(|[was, is]| {
            old.iter().any(|&node| was.contains(node)) || new.iter().any(|&node| is.contains(node))
        })
    }
}
