//! The changes as people read them: a line for each, with whole subtrees folded.

use std::borrow::Cow;

use treelapse_tree::{NodeId, Tree};

use crate::{Change, ChangeKind, Diff, supports::is_clade};

/// How many further ancestors a line may name to tell two parents of one name apart.
const MOST_ANCESTORS: usize = 3;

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
                ChangeKind::Moved => describe_move((old, before), (new, after)),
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

/// Says where from and where to, with as many ancestors as it takes to tell the two apart.
fn describe_move((old, before): (&Tree, NodeId), (new, after): (&Tree, NodeId)) -> String {
    let node = title(new, after);
    let (mut from, mut to) = (place(old, before), place(new, after));
    let parent = to.clone();
    for (old_above, new_above) in
        old.ancestors(before).zip(new.ancestors(after)).take(MOST_ANCESTORS)
    {
        if from == to {
            from = format!("{}/{from}", place(old, old_above)).into();
            to = format!("{}/{to}", place(new, new_above)).into();
        }
    }
    if from == to { format!("{node} at {parent}") } else { format!("{node} from {from} to {to}") }
}

fn place(tree: &Tree, node: NodeId) -> Cow<'_, str> {
    tree.parent(node).map_or("the top".into(), |parent| title(tree, parent))
}

/// What to call a node: its label, or else its first and last leaf.
fn title(tree: &Tree, node: NodeId) -> Cow<'_, str> {
    if !is_clade(tree, node) {
        return Some(tree.label(node))
            .filter(|label| !label.is_empty())
            .unwrap_or("(unnamed)")
            .into();
    }
    if node == NodeId::ROOT && tree.label(node).is_empty() {
        return "the root".into();
    }
    let (first, last) =
        (first_leaf(tree, node), NodeId::new(tree.subtree(node).positions().end - 1));
    let (first_title, last_title, label) =
        (title(tree, first), title(tree, last), tree.label(node));
    match tree.subtree_size(node) {
        _ if first == last => format!("({first_title}){label}"),
        3 => format!("({first_title}, {last_title}){label}"),
        _ => format!("({first_title} … {last_title}){label}"),
    }
    .into()
}

/// The end of the chain of first children, by binary search since it may be a million long.
fn first_leaf(tree: &Tree, top: NodeId) -> NodeId {
    let (mut on_chain, mut beyond) = (0, tree.subtree_size(top));
    while beyond - on_chain > 1 {
        let middle = on_chain.midpoint(beyond);
        if tree.depth(NodeId::new(top.get() + middle)) == tree.depth(top) + middle {
            on_chain = middle;
        } else {
            beyond = middle;
        }
    }
    NodeId::new(top.get() + on_chain)
}
