//! The changes as people read them: a line for each, with whole subtrees folded.

use std::borrow::Cow;

use treelapse_tree::{NodeId, Tree};

use crate::{Change, ChangeKind, Diff, supports::is_support};

/// One line of a change log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogEntry {
    /// The change, or that of the top node of a folded subtree.
    pub change: Change,
    /// How many changes the line stands for: the nodes added or removed together, and otherwise 1.
    pub size: u32,
}

impl Diff {
    /// The [changes](Self::changes), with each subtree that was added or removed as a whole folded
    /// into the entry of its top. The trees must be those compared. Linear in the changes.
    pub fn log(&self, old: &Tree, new: &Tree) -> Vec<LogEntry> {
        let mut entries = Vec::new();
        let mut rest = self.changes();
        while let Some(&change) = rest.first() {
            let size = match (change.old, change.new) {
                (Some(top), None) => whole_subtree(old, top, rest, |change| change.old),
                (None, Some(top)) => whole_subtree(new, top, rest, |change| change.new),
                _ => 1,
            };
            entries.push(LogEntry { change, size });
            rest = &rest[size as usize..];
        }
        entries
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
    /// The line without the name of its kind, such as `oak from conifer to broadleaf`.
    pub fn describe(&self, old: &Tree, new: &Tree) -> String {
        let mut line = match (self.change.old, self.change.new) {
            (Some(before), None) => self.alone(old, before, "from"),
            (None, Some(after)) => self.alone(new, after, "to"),
            (Some(before), Some(after)) => match self.change.kind {
                ChangeKind::Renamed => format!("{} to {}", title(old, before), title(new, after)),
                ChangeKind::Moved => {
                    format!(
                        "{} from {} to {}",
                        title(new, after),
                        place(old, before),
                        place(new, after)
                    )
                }
                _ => format!("{} in {}", title(new, after), place(new, after)),
            },
            (None, None) => String::new(),
        };
        if self.change.guessed {
            line.push_str(" (a guess)");
        }
        line
    }

    fn alone(&self, tree: &Tree, node: NodeId, preposition: &str) -> String {
        let size = if self.size > 1 { format!(" ({} nodes)", self.size) } else { String::new() };
        format!("{}{size} {preposition} {}", title(tree, node), place(tree, node))
    }
}

fn place(tree: &Tree, node: NodeId) -> Cow<'_, str> {
    tree.parent(node).map_or("the top".into(), |parent| title(tree, parent))
}

fn title(tree: &Tree, node: NodeId) -> Cow<'_, str> {
    match tree.label(node) {
        label if !label.is_empty() && (tree.is_leaf(node) || !is_support(label)) => label.into(),
        _ => format!("node {node}").into(),
    }
}
