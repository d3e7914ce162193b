//! The nodes that have another column in one row than in the row above.

use std::cmp::Reverse;

use treelapse_diff::{ByKind, Change, ChangeKind, Diff};

use super::{columns::Columns, row::Row, source::Source};

/// So many moves are kept for each pair of rows, the largest ones. A frame draws fewer.
const MOST_KEPT: usize = 2_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    /// The node's bar in the upper row, and in the lower.
    pub(super) bars: [usize; 2],
    /// Whether it kept its parent, and has another column for its label alone.
    pub(super) is_rename: bool,
}

/// The largest subtrees come first. The diff leads from the earlier of the two steps to the later.
pub(super) fn between(
    source: &Source,
    columns: &Columns,
    rows: [&Row; 2],
    diff: &Diff,
) -> Vec<Move> {
    let of_change = |change: &Change| {
        let (old, new) = (change.old?, change.new?);
        let has_moved = diff.changes_of_new(new).any(|own| own.kind == ChangeKind::Moved);
        let is_rename = ByKind {
            moved: Some(false),
            renamed: (!has_moved).then_some(true),
            removed: None,
            added: None,
            exchanged: None,
            reordered: None,
        }
        .of(change.kind)?;
        let nodes = if rows[0].step < rows[1].step { [old, new] } else { [new, old] };
        let [upper, lower] =
            [0, 1].map(|side| source.union.from_step(rows[side].step, nodes[side]));
        let bars = [rows[0].bar_of(columns, upper)?, rows[1].bar_of(columns, lower)?];
        // Both ends may be hidden in one collapsed node.
        (rows[0].bars[bars[0]].merged != rows[1].bars[bars[1]].merged)
            .then(|| (source.tree(rows[1].step).subtree_size(nodes[1]), Move { bars, is_rename }))
    };
    let mut moves: Vec<_> = diff.changes().iter().filter_map(of_change).collect();
    moves.sort_by_key(|&(size, _)| Reverse(size));
    moves.into_iter().take(MOST_KEPT).map(|(_, own)| own).collect()
}
