//! The rows of one step as entries with ids, kept until all are known.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use treelapse_tree::{BuildError, ChildOrder, ParentBuilder, Tree};

use super::super::{
    child_lists,
    ids::{PARENT_SEPARATORS, QUALIFIER_MARKS, is_root_mark, split_qualifier, without_zeros},
};
use crate::error::{Problem, ProblemAt};

#[derive(Clone)]
pub(super) struct Entry<'text> {
    pub(super) line: usize,
    pub(super) id: Cow<'text, str>,
    pub(super) parent: Cow<'text, str>,
    pub(super) name: Option<Cow<'text, str>>,
    pub(super) value: Option<f64>,
    pub(super) is_keyed: bool,
    /// The id of the accepted name, if this is a synonym.
    pub(super) accepted: Option<Cow<'text, str>>,
}

/// The ids of a step, for finding what a cell of parents refers to.
pub(super) struct Ids<'entries> {
    exact: HashSet<&'entries str>,
    /// Those that differ from what a spreadsheet leaves of them, by the latter.
    padded: HashMap<&'entries str, &'entries str>,
    /// Whether no id has a qualifier, so that one before a parent can be dropped.
    are_unqualified: bool,
}

impl<'entries> Ids<'entries> {
    pub(super) fn of(entries: &'entries [Entry<'_>]) -> Self {
        let ids = || entries.iter().map(|entry| &*entry.id);
        let padded = ids().map(|id| (without_zeros(id), id)).filter(|(bare, id)| bare != id);
        let are_unqualified = !ids().any(|id| id.contains(QUALIFIER_MARKS));
        Self { exact: ids().collect(), padded: padded.collect(), are_unqualified }
    }

    pub(super) fn find(&self, cell: &str) -> Option<&'entries str> {
        let bare = without_zeros(cell);
        let padded = || self.padded.get(bare).filter(|_| !is_root_mark(cell));
        self.exact.get(cell).or_else(|| self.exact.get(bare)).or_else(padded).copied()
    }

    /// The parents that a cell names, be they there or not. A root's cell names none.
    pub(super) fn parents(&self, cell: &'entries str, parents: &mut Vec<&'entries str>) {
        parents.clear();
        let listed = || cell.split(PARENT_SEPARATORS).map(|part| self.find(part.trim()));
        match self.find(cell) {
            Some(parent) => parents.push(parent),
            None if is_root_mark(cell) || without_zeros(cell) == "0" => {}
            None if listed().all(|parent| parent.is_some()) => parents.extend(listed().flatten()),
            None => {
                let id = split_qualifier(cell).filter(|_| self.are_unqualified);
                parents.push(id.and_then(|(_, id)| self.find(id)).unwrap_or(cell));
            }
        }
    }
}

/// The tree of some entries, in which an id may have several parents.
pub(super) fn tree(entries: &[Entry<'_>], order: ChildOrder) -> Result<Tree, ProblemAt> {
    let (ids, mut parents) = (Ids::of(entries), Vec::new());
    let mut links = Vec::with_capacity(entries.len());
    for entry in entries {
        ids.parents(&entry.parent, &mut parents);
        links.extend(parents.iter().map(|&parent| (entry, Some(parent))));
        links.extend(parents.is_empty().then_some((entry, None)));
    }
    // A list of links has no rows for its roots, and some databases make a root its own parent.
    // Beside a root that is marked as one, both are errors.
    let mut rowless = Vec::new();
    if links.iter().all(|(_, parent)| parent.is_some()) {
        let mut seen = HashSet::default();
        let missing = links
            .iter()
            .filter_map(|(_, parent)| *parent)
            .filter(|parent| !ids.exact.contains(parent));
        rowless.extend(missing.filter(|parent| seen.insert(*parent)));
        // One id that is not there has no label either, and only marks the top.
        let is_mark = rowless.len() == 1 && entries.iter().any(|entry| entry.name.is_some());
        let mark = is_mark.then(|| rowless.remove(0));
        for (entry, parent) in &mut links {
            parent.take_if(|parent| *parent == entry.id || Some(*parent) == mark);
        }
    }

    let mut builder = ParentBuilder::new();
    for (entry, parent) in &links {
        let mut added = builder.add(&entry.id, *parent);
        added.value(entry.value.unwrap_or(f64::NAN));
        if let Some(name) = &entry.name {
            added.label(name);
        }
        if entry.is_keyed {
            added.keyed();
        }
    }
    for root in rowless {
        let mut added = builder.add(root, None);
        if entries[0].is_keyed {
            added.keyed();
        }
    }
    let line_of = |link: usize| links.get(link).map_or(0, |(entry, _)| entry.line);
    let (tree, cuts) =
        builder.finish_with_several_parents(order).map_err(|error| locate(error, line_of))?;
    let is_cut = |(entry, parent): &(&Entry<'_>, Option<&str>)| {
        entry.id == cuts[0].child && *parent == Some(&cuts[0].parent)
    };
    match cuts.first().and_then(|_| links.iter().position(is_cut)) {
        Some(entry) => Err(locate(BuildError::Cycle { entry, id: cuts[0].child.clone() }, line_of)),
        None => Ok(tree),
    }
}

/// Entries that name their parents, from entries that list their children in place of those. A
/// child without an entry gets one.
pub(super) fn from_child_lists<'text>(entries: &[Entry<'text>]) -> Vec<Entry<'text>> {
    let (ids, mut rowless) = (Ids::of(entries), Vec::new());
    let mut parents = HashMap::<_, Vec<_>>::default();
    for entry in entries {
        for child in child_lists::split(&entry.parent, |id| ids.find(id).is_some()) {
            match ids.find(child) {
                Some(id) => parents.entry(id).or_default().push(entry.id.clone()),
                None => rowless.push(Entry {
                    id: child.to_owned().into(),
                    parent: entry.id.clone(),
                    name: None,
                    value: None,
                    accepted: None,
                    ..*entry
                }),
            }
        }
    }
    let mut linked = Vec::with_capacity(entries.len() + rowless.len());
    for entry in entries {
        // A further row of an id keeps a parent, so that another label for it is still reported.
        let own = match parents.get_mut(&*entry.id) {
            Some(own) => [own.split_off(1), own.clone()].into_iter().rev().flatten().collect(),
            None => Vec::new(),
        };
        let bare = Entry { parent: Cow::default(), ..entry.clone() };
        linked.extend(own.is_empty().then(|| bare.clone()));
        linked.extend(own.into_iter().map(|parent| Entry { parent, ..bare.clone() }));
    }
    linked.extend(rowless);
    linked
}

/// Takes away the parents that have no entry, and gives the lines on which they stood.
pub(super) fn make_orphans_roots(entries: &mut [Entry<'_>]) -> Vec<usize> {
    let (ids, mut parents) = (Ids::of(entries), Vec::new());
    let orphans = (0..entries.len()).filter(|&at| {
        ids.parents(&entries[at].parent, &mut parents);
        parents.iter().any(|parent| !ids.exact.contains(parent))
    });
    let orphans: Vec<_> = orphans.collect();
    orphans.iter().for_each(|&at| entries[at].parent = Cow::default());
    orphans.into_iter().map(|at| entries[at].line).collect()
}

/// How many entries only say again what an earlier one has said.
pub(super) fn repeats(entries: &[Entry<'_>]) -> usize {
    let links: HashSet<_> = entries.iter().map(|entry| (&entry.id, &entry.parent)).collect();
    entries.len() - links.len()
}

/// Makes one entry of those that have the same id and label, with the sum of their values, and says
/// how many went.
pub(super) fn merge_repeats(entries: &mut Vec<Entry<'_>>) -> usize {
    let mut seen = HashMap::default();
    let firsts: Vec<_> = (0..entries.len())
        .map(|at| *seen.entry((&entries[at].id, &entries[at].name)).or_insert(at))
        .collect();
    for (at, &first) in firsts.iter().enumerate().filter(|(at, first)| at != *first) {
        entries[first].value =
            entries[first].value.into_iter().chain(entries[at].value).reduce(|sum, it| sum + it);
    }
    let mut kept = firsts.iter().enumerate().map(|(at, &first)| at == first);
    entries.retain(|_| kept.next().unwrap_or(true));
    firsts.len() - entries.len()
}

/// Puts an error about an entry on that entry's line.
pub(crate) fn locate(error: BuildError, line_of: impl Fn(usize) -> usize) -> ProblemAt {
    match error {
        BuildError::RepeatedId { entry, first, id } => {
            Problem::RepeatedId { id, first_line: line_of(first) }.on_line(line_of(entry))
        }
        BuildError::MissingParent { entry, .. } | BuildError::Cycle { entry, .. } => {
            Problem::Tree(error).on_line(line_of(entry))
        }
        _ => error.into(),
    }
}
