//! From a matching to the list of changes.

use treelapse_tree::{NodeId, Tree};

use super::{
    change::{Change, ChangeKind},
    parents::{ParentChange, have_several},
    sibling_order::SiblingOrder,
};
use crate::{
    matching::Matching,
    options::{DiffOptions, MoveRule},
};

/// The removals in the earlier tree's preorder, then all other changes in the later tree's.
pub(crate) fn classify(
    old: &Tree,
    new: &Tree,
    matching: &Matching,
    options: &DiffOptions,
) -> Vec<Change> {
    let mut kinds = parent_changes(old, new, matching, options);
    if options.moves == MoveRule::Positional {
        kinds = positional_changes(old, new, matching, kinds);
    }
    kinds.extend(matching.renamed.iter().map(|&node| (node, ChangeKind::Renamed)));
    // The list is a few sorted runs, which the stable sort merges in linear time.
    kinds.sort();

    let removed = old.nodes().filter(|&node| matching.new_of(node).is_none()).map(|node| Change {
        kind: ChangeKind::Removed,
        old: Some(node),
        new: None,
        guessed: false,
    });
    let others = kinds.into_iter().map(|(node, kind)| Change {
        kind,
        old: matching.old_of(node),
        new: Some(node),
        guessed: matching.guess(node).is_some(),
    });
    let mut changes: Vec<_> = removed.chain(others).collect();
    changes.shrink_to_fit();
    changes
}

/// The later nodes that were added, or changed their parents or their order.
fn parent_changes(
    old: &Tree,
    new: &Tree,
    matching: &Matching,
    options: &DiffOptions,
) -> Vec<(NodeId, ChangeKind)> {
    let mut kinds = Vec::new();
    // By the depth of the children: the partner of the last one that stayed under the open parent.
    let mut last_stayed = vec![NodeId::ROOT; new.max_depth() as usize + 2];
    let mut shuffled = Vec::new();
    for node in new.nodes() {
        let depth = new.depth(node) as usize;
        last_stayed[depth + 1] = NodeId::ROOT;
        let Some(partner) = matching.old_of(node) else {
            kinds.push((node, ChangeKind::Added));
            continue;
        };
        if have_several([old, new], partner, node) {
            // Which of its parents it is shown under is no change, and nor is its rank there.
            if !ParentChange::new([old, new], matching, partner, node).is_empty() {
                kinds.push((node, ChangeKind::Moved));
            }
            continue;
        }
        match (old.parent(partner), new.parent(node)) {
            (None, None) => {}
            (Some(before), Some(after)) if matching.old_of(after) == Some(before) => {
                if partner < last_stayed[depth] && shuffled.last() != Some(&after) {
                    shuffled.push(after);
                }
                last_stayed[depth] = partner;
            }
            _ => kinds.push((node, ChangeKind::Moved)),
        }
    }
    if !(options.ignore_order || old.is_unordered() || new.is_unordered()) {
        shuffled.sort_unstable();
        shuffled.dedup();
        let mut order = SiblingOrder::default();
        for parent in shuffled {
            let stayed = new.children(parent).filter_map(|child| {
                let partner = matching.old_of(child)?;
                let has_stayed = old.parent(partner) == matching.old_of(parent);
                (has_stayed && !have_several([old, new], partner, child))
                    .then_some((partner, child))
            });
            order.find_changes(stayed, &mut kinds);
        }
    }
    kinds
}

/// Replaces moves and reorderings with the nodes whose depth or position among siblings differs.
fn positional_changes(
    old: &Tree,
    new: &Tree,
    matching: &Matching,
    mut kinds: Vec<(NodeId, ChangeKind)>,
) -> Vec<(NodeId, ChangeKind)> {
    kinds.retain(|(_, kind)| matches!(kind, ChangeKind::Added));
    let (old_positions, new_positions) = (sibling_positions(old), sibling_positions(new));
    let moved = new.nodes().filter(|&node| {
        matching.old_of(node).is_some_and(|partner| {
            old.depth(partner) != new.depth(node)
                || old_positions[partner.index()] != new_positions[node.index()]
        })
    });
    kinds.extend(moved.map(|node| (node, ChangeKind::Moved)));
    kinds
}

fn sibling_positions(tree: &Tree) -> Vec<u32> {
    let mut positions = vec![0; tree.node_count()];
    for parent in tree.nodes() {
        for (child, position) in tree.children(parent).zip(0..) {
            positions[child.index()] = position;
        }
    }
    positions
}
