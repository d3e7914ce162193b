//! A change in words, for the change log and for what is said of one node.

use std::{borrow::Cow, iter::successors};

use treelapse_tree::{NodeId, Tree};

use crate::{
    changes::{Change, ChangeKind, ParentChange},
    namesakes::path_title,
    titles::Titles,
};

/// How many further ancestors a line may name to tell two parents of one name apart.
const MOST_ANCESTORS: usize = 3;

/// How many of the parents that a node gained or lost are named.
const MOST_PARENTS: usize = 3;

/// What it takes to put a change into words, beside the two trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wording {
    pub(crate) titles: Titles,
    /// For the earlier and the later node.
    pub(crate) paths: [Paths; 2],
    /// The parents lost and gained, if the node has several.
    pub(crate) parents: Option<[Few; 2]>,
}

/// How many ancestors are named with a node and with its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Paths {
    pub(crate) node: u8,
    pub(crate) parent: u8,
}

/// The first of some parents, and how many there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Few {
    first: [NodeId; MOST_PARENTS],
    count: u32,
}

impl Few {
    pub(crate) fn of(change: &ParentChange) -> [Self; 2] {
        [&change.lost, &change.gained].map(|parents| Self {
            first: std::array::from_fn(|at| parents.get(at).copied().unwrap_or(NodeId::ROOT)),
            count: parents.len() as u32,
        })
    }

    /// Such as `lost the parents ash, elm`.
    fn tell(self, verb: &str, tree: &Tree, titles: Titles) -> Option<String> {
        let count = self.count as usize;
        let named: Vec<_> = self.first.iter().take(count).map(|&at| titles.of(tree, at)).collect();
        let named = treelapse_tree::words::and_more(named.join(", "), count - named.len());
        match count {
            0 => None,
            1 => Some(format!("{verb} the parent {named}")),
            _ => Some(format!("{verb} the parents {named}")),
        }
    }
}

/// A change with everything that its words are made from.
pub(crate) struct Sentence<'tree> {
    change: Change,
    was: Option<Subject<'tree>>,
    is: Option<Subject<'tree>>,
    /// What a node with several parents lost and gained.
    parents: Option<String>,
}

impl<'tree> Sentence<'tree> {
    pub(crate) fn new(change: Change, wording: Wording, trees: [&'tree Tree; 2]) -> Self {
        let Wording { titles, paths, parents } = wording;
        let subject =
            |side: usize, node| Subject { tree: trees[side], node, titles, paths: paths[side] };
        let parents = parents.map(|[lost, gained]| {
            let parts =
                [lost.tell("lost", trees[0], titles), gained.tell("gained", trees[1], titles)];
            parts.into_iter().flatten().collect::<Vec<_>>().join(" and ")
        });
        let was = change.old.map(|node| subject(0, node));
        Self { change, was, is: change.new.map(|node| subject(1, node)), parents }
    }

    /// A line that starts with the node, such as `oak from conifer to broadleaf`. It stands for
    /// `size` nodes.
    pub(crate) fn line(&self, size: u32) -> String {
        let Some(subject) = self.is.or(self.was) else { return String::new() };
        let size = if size > 1 { format!(" ({size} nodes)") } else { String::new() };
        self.marked(match (self.change.kind, self.was) {
            (ChangeKind::Renamed, Some(was)) => format!("{} to {}", was.title(), subject.title()),
            // A path says already where the node is, or where it was.
            (ChangeKind::Moved, Some(was)) if was.has_path() && self.parents.is_none() => {
                let place = subject.place();
                format!(
                    "{} to {}",
                    was.title(),
                    if subject.has_path() { subject.title() } else { place }
                )
            }
            (kind, _) if kind != ChangeKind::Moved && subject.has_path() => {
                format!("{}{size}", subject.title())
            }
            _ => format!("{}{size} {}", subject.title(), self.circumstance(subject, ["to", "in"])),
        })
    }

    /// What is said of the node, such as `moved from conifer to broadleaf`.
    pub(crate) fn phrase(&self) -> String {
        let Some(subject) = self.is.or(self.was) else { return String::new() };
        let circumstance = self.circumstance(subject, ["under", "within"]);
        let colon = if self.parents.is_some() { ":" } else { "" };
        self.marked(format!("{}{colon} {circumstance}", self.change.kind))
    }

    /// Where or how it happened. The two words lead to the parent of a node that came, and of one
    /// that stayed.
    fn circumstance(&self, subject: Subject<'_>, [came, stayed]: [&str; 2]) -> String {
        let was = self.was.unwrap_or(subject);
        match self.change.kind {
            ChangeKind::Removed => format!("from {}", subject.place()),
            ChangeKind::Added => format!("{came} {}", subject.place()),
            ChangeKind::Moved => self.parents.clone().unwrap_or_else(|| way(was, subject)),
            ChangeKind::Exchanged | ChangeKind::Reordered => {
                format!("{stayed} {}", subject.place())
            }
            ChangeKind::Renamed => format!("from {} to {}", was.title(), subject.title()),
        }
    }

    fn marked(&self, text: String) -> String {
        if self.change.guessed { text + " (a guess)" } else { text }
    }
}

/// Says where from and where to, with as many ancestors as it takes to tell the two apart.
fn way(was: Subject, is: Subject) -> String {
    let (mut from, mut to) = (was.place(), is.place());
    let ancestors =
        successors(was.parent().zip(is.parent()), |(old, new)| old.parent().zip(new.parent()));
    let has_paths = was.paths.parent > 0 || is.paths.parent > 0;
    for (old_above, new_above) in ancestors.take(MOST_ANCESTORS) {
        if from == to && !has_paths {
            from = format!("{}/{from}", old_above.place()).into();
            to = format!("{}/{to}", new_above.place()).into();
        }
    }
    if from == to { format!("at {}", is.place()) } else { format!("from {from} to {to}") }
}

/// A node that a line speaks of.
#[derive(Clone, Copy)]
struct Subject<'tree> {
    tree: &'tree Tree,
    node: NodeId,
    titles: Titles,
    paths: Paths,
}

impl<'tree> Subject<'tree> {
    fn parent(self) -> Option<Self> {
        let paths = Paths { node: self.paths.parent, parent: 0 };
        Some(Self { node: self.tree.parent(self.node)?, paths, ..self })
    }

    fn has_path(self) -> bool {
        self.paths.node > 0
    }

    fn place(self) -> Cow<'tree, str> {
        self.parent().map_or("the top".into(), Self::title)
    }

    fn title(self) -> Cow<'tree, str> {
        path_title(self.tree, self.titles, self.node, self.paths.node)
    }
}
