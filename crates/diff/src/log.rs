//! The changes as people read them: a line for each, with whole subtrees folded.

use treelapse_tree::{NodeId, Tree};

use crate::{
    changes::{Change, ChangeKind, have_several},
    comparison::Diff,
    namesakes::Namesakes,
    wording::{Few, Paths, Sentence, Wording},
};

/// One line of a change log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogEntry {
    /// The change, or that of the top node of a folded subtree.
    pub change: Change,
    /// How many changes the line stands for: the nodes added or removed together, and otherwise 1.
    pub size: u32,
    wording: Wording,
}

impl Diff {
    /// The [changes](Self::changes), with each subtree that was added or removed as a whole folded
    /// into the entry of its top. The trees must be those compared. Linear in the changes.
    pub fn log(&self, old: &Tree, new: &Tree) -> Vec<LogEntry> {
        let mut entries = Vec::with_capacity(self.changes().len());
        let mut rest = self.changes();
        while let Some(&change) = rest.first() {
            let size = match (change.old, change.new) {
                (Some(top), None) => whole_subtree(old, top, rest, |change| change.old),
                (None, Some(top)) => whole_subtree(new, top, rest, |change| change.new),
                _ => 1,
            };
            entries.push(LogEntry { change, size, wording: self.wording(change, old, new) });
            rest = &rest[size as usize..];
        }
        entries
    }

    /// The [log](Self::log), whose lines give the path of each node that shares its label with
    /// another. That takes a pass over the labels of both trees.
    pub fn log_with_paths(&self, old: &Tree, new: &Tree) -> Vec<LogEntry> {
        let mut entries = self.log(old, new);
        for (side, tree) in [old, new].into_iter().enumerate() {
            let node_of = |entry: &LogEntry| [entry.change.old, entry.change.new][side];
            let namesakes =
                Namesakes::among(tree, self.titles(), entries.iter().filter_map(node_of));
            for entry in &mut entries {
                let Some(node) = node_of(entry) else { continue };
                let parent = tree.parent(node).map_or(0, |parent| namesakes.levels_above(parent));
                entry.wording.paths[side] = Paths { node: namesakes.levels_above(node), parent };
            }
        }
        entries
    }

    /// A change as it is said of its node, such as `moved from conifer to broadleaf`. The trees must
    /// be those compared.
    pub fn phrase(&self, change: Change, old: &Tree, new: &Tree) -> String {
        Sentence::new(change, self.wording(change, old, new), [old, new]).phrase()
    }

    fn wording(&self, change: Change, old: &Tree, new: &Tree) -> Wording {
        let moved = change.old.zip(change.new).filter(|_| change.kind == ChangeKind::Moved);
        let parents = moved
            .filter(|&(was, is)| have_several([old, new], was, is))
            .map(|_| self.parent_change(change, old, new))
            .filter(|parents| !parents.is_empty())
            .map(|parents| Few::of(&parents));
        Wording { titles: self.titles(), paths: Default::default(), parents }
    }
}

/// The size of the subtree if the first changes are one of the same kind for each of its nodes.
fn whole_subtree(
    tree: &Tree,
    top: NodeId,
    changes: &[Change],
    side: fn(&Change) -> Option<NodeId>,
) -> u32 {
    let size = tree.subtree_size(top);
    let alike = changes.iter().zip(tree.subtree(top));
    let whole = alike
        .take_while(|(change, node)| change.kind == changes[0].kind && side(change) == Some(*node));
    if whole.count() == size as usize { size } else { 1 }
}

impl LogEntry {
    /// The line without the name of its kind, such as `oak from conifer to broadleaf`. An inner
    /// node without a name is called by its first and last leaf, as in `(ash … oak)`.
    pub fn describe(&self, old: &Tree, new: &Tree) -> String {
        Sentence::new(self.change, self.wording, [old, new]).line(self.size)
    }
}
