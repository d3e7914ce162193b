//! The changes as people read them: a line for each, with whole subtrees folded.

use std::{borrow::Cow, iter::successors};

use treelapse_tree::{NodeId, Tree};

use crate::{Change, ChangeKind, Diff, titles::Titles};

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
    titles: Titles,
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
            entries.push(LogEntry { change, size, titles: self.titles() });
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
    /// The line without the name of its kind, such as `oak from conifer to broadleaf`. An inner
    /// node without a name is called by its first and last leaf, as in `(ash … oak)`.
    pub fn describe(&self, old: &Tree, new: &Tree) -> String {
        let subject = |tree, node| Subject { tree, node, titles: self.titles };
        let before = self.change.old.map(|node| subject(old, node));
        let after = self.change.new.map(|node| subject(new, node));
        let size = if self.size > 1 { format!(" ({} nodes)", self.size) } else { String::new() };
        let line = match (self.change.kind, before, after) {
            (ChangeKind::Renamed, Some(was), Some(is)) => {
                format!("{} to {}", was.title(), is.title())
            }
            (ChangeKind::Moved, Some(was), Some(is)) => describe_move(was, is),
            (_, Some(_), Some(is)) => format!("{} in {}", is.title(), is.place()),
            (_, Some(was), None) => format!("{}{size} from {}", was.title(), was.place()),
            (_, None, Some(is)) => format!("{}{size} to {}", is.title(), is.place()),
            (_, None, None) => String::new(),
        };
        if self.change.guessed { line + " (a guess)" } else { line }
    }
}

/// Says where from and where to, with as many ancestors as it takes to tell the two apart.
fn describe_move(was: Subject, is: Subject) -> String {
    let (mut from, mut to) = (was.place(), is.place());
    let ancestors =
        successors(was.parent().zip(is.parent()), |(old, new)| old.parent().zip(new.parent()));
    for (old_above, new_above) in ancestors.take(MOST_ANCESTORS) {
        if from == to {
            from = format!("{}/{from}", old_above.place()).into();
            to = format!("{}/{to}", new_above.place()).into();
        }
    }
    if from == to {
        format!("{} at {}", is.title(), is.place())
    } else {
        format!("{} from {from} to {to}", is.title())
    }
}

/// A node that a line speaks of.
#[derive(Clone, Copy)]
struct Subject<'tree> {
    tree: &'tree Tree,
    node: NodeId,
    titles: Titles,
}

impl<'tree> Subject<'tree> {
    fn parent(self) -> Option<Self> {
        Some(Self { node: self.tree.parent(self.node)?, ..self })
    }

    fn place(self) -> Cow<'tree, str> {
        self.parent().map_or("the top".into(), Self::title)
    }

    fn title(self) -> Cow<'tree, str> {
        self.titles.of(self.tree, self.node)
    }
}
