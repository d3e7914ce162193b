//! Carrying out a reading on a bounded part of a document.

use std::{borrow::Cow, collections::VecDeque};

use foldhash::HashMap;

use crate::{
    formats::json::{
        edges::Graph,
        value::{Entries, Entry, Value},
        walk::Top,
    },
    judge::Sketch,
};

/// How many entries of nested values are read, and how many of them from one list.
const SAMPLE_ENTRIES: usize = 3000;
const SAMPLE_SIBLINGS: usize = 250;

/// The top of a tree of nested values, and about how many nodes the whole tree has.
///
/// `visit` adds the lists of an entry's children. It returns `None` if the entry is no node, and
/// else the node's label, if it has one.
pub(super) fn of_nested<'json>(
    top: &Top<'json>,
    mut visit: impl FnMut(Entry<'json>, &mut Vec<Entries<'json>>) -> Option<Option<Value<'json>>>,
) -> (Sketch, f64) {
    let mut sketch = Sketch::new();
    let lists = top.lists();
    let whole: u32 = lists.iter().map(Entries::size).sum();
    let mut pending: VecDeque<_> = lists.into_iter().map(|list| (list, Sketch::ROOT)).collect();
    let (mut left, mut unread, mut children) = (SAMPLE_ENTRIES, 0, Vec::new());
    while let Some((mut entries, parent)) = pending.pop_front() {
        for entry in entries.by_ref().take(SAMPLE_SIBLINGS.min(left)) {
            let is_root = matches!(top, Top::Root(_)) && left == SAMPLE_ENTRIES;
            left -= 1;
            let node = match visit(entry, &mut children)
                .map(|label| label.map(Value::text).unwrap_or_default())
            {
                Some(label) if !(is_root && label.is_empty()) => sketch.add(parent, &label),
                _ => parent,
            };
            pending.extend(
                children.drain(..).filter(|list| !list.is_empty()).map(|list| (list, node)),
            );
        }
        unread += entries.size();
    }
    let size = (sketch.node_count() - 1) as f64 * f64::from(whole)
        / f64::from(whole.saturating_sub(unread).max(1));
    (sketch, size)
}

/// The tree of nodes that have these labels and parents, and how many of them lie on or below a cycle.
fn of_links(labels: &[impl AsRef<str>], parents: &[Option<usize>]) -> (Sketch, usize) {
    let mut children = vec![Vec::new(); labels.len()];
    let mut pending = VecDeque::new();
    for (node, parent) in parents.iter().enumerate() {
        match parent.filter(|&parent| parent != node) {
            Some(parent) => children[parent].push(node),
            None => pending.push_back((node, Sketch::ROOT)),
        }
    }
    let mut sketch = Sketch::new();
    while let Some((node, parent)) = pending.pop_front() {
        let added = sketch.add(parent, labels[node].as_ref());
        pending.extend(children[node].iter().map(|&child| (child, added)));
    }
    let lost = labels.len() + 1 - sketch.node_count();
    (sketch, lost)
}

/// Collects the nodes of a sample by their ids.
#[derive(Debug, Default)]
pub(super) struct SampleLinks<'json> {
    positions: HashMap<Cow<'json, str>, usize>,
    labels: Vec<Cow<'json, str>>,
}

impl<'json> SampleLinks<'json> {
    /// As [`finish`](Self::finish), for nodes and links that were collected together.
    pub(super) fn of_graph(graph: Graph<'json>) -> (Sketch, f64) {
        let mut sample = Self::default();
        for node in graph.nodes {
            sample.add(node.id, node.label);
        }
        sample.finish(graph.links.into_iter().map(|(_, child, parent)| (child, parent)).collect())
    }

    pub(super) fn add(&mut self, id: Cow<'json, str>, label: Option<Cow<'json, str>>) -> usize {
        let position = *self.positions.entry(id.clone()).or_insert(self.labels.len());
        if position == self.labels.len() {
            self.labels.push(label.unwrap_or(id));
        }
        position
    }

    /// The tree that these links from children to parents give, and the share of the nodes that lie
    /// on or below a cycle. A parent outside the sample is labelled by its id.
    pub(super) fn finish(
        mut self,
        links: Vec<(Cow<'json, str>, Cow<'json, str>)>,
    ) -> (Sketch, f64) {
        let mut parents = vec![None; self.labels.len()];
        for (child, parent) in links {
            if let Some(&child) =
                self.positions.get(&child).filter(|&&child| parents.get(child) == Some(&None))
            {
                parents[child] = Some(self.add(parent, None));
            }
        }
        parents.resize(self.labels.len(), None);
        let (sketch, lost) = of_links(&self.labels, &parents);
        (sketch, lost as f64 / self.labels.len().max(1) as f64)
    }
}

/// How many levels a sketch has below its root.
pub(super) fn height(sketch: &Sketch) -> usize {
    sketch.depths().into_iter().max().unwrap_or_default()
}
