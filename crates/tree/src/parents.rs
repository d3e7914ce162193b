//! Building a tree from nodes that name their parents.

use foldhash::HashSet;

use crate::{
    BuildError, ChildOrder, NodeId, Tree,
    column::{Span, Texts, store},
    cycles::{Link, cut_cycles},
    draft::{Draft, id_order},
    id_index::IdIndex,
    tree::NO_PARENT,
};

/// Builds a [`Tree`] from entries in any order, each with an id and its parent's id.
///
/// ```
/// use treelapse_tree::{ChildOrder, NodeId, ParentBuilder};
///
/// let mut builder = ParentBuilder::new();
/// builder.add("7", Some("1")).label("Sales").keyed().value(12.0);
/// builder.add("1", None).label("Company").keyed();
/// let tree = builder.finish(ChildOrder::Id)?;
///
/// assert_eq!(tree.path(NodeId::new(1)), ["Company", "Sales"]);
/// assert_eq!(tree.key(NodeId::new(1)), Some("7"));
/// # Ok::<(), treelapse_tree::BuildError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ParentBuilder {
    draft: Draft,
    ids: Texts,
    parent_ids: Texts,
    /// For each entry up to the last that is keyed, whether it is.
    are_keyed: Vec<bool>,
}

/// A link between a child and a parent that was left out, because it closed a cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The id of the node that lost a parent.
    pub child: String,
    /// The id of that parent, which is the node itself or lies below it.
    pub parent: String,
    /// How many nodes the cycle had.
    pub cycle_length: usize,
    /// The ids of its first few nodes, from `child` down towards `parent`.
    pub cycle_start: Vec<String>,
}

/// The entry just added to a [`ParentBuilder`].
#[derive(Debug)]
pub struct Entry<'builder> {
    builder: &'builder mut ParentBuilder,
    node: NodeId,
}

impl Entry<'_> {
    /// Labels the node with this, and not with its id.
    pub fn label(&mut self, label: &str) -> &mut Self {
        self.builder.draft.nodes.labels.replace(self.node, label);
        self
    }

    /// Keeps the id as the node's [key](Tree::key), so that it is matched by it.
    pub fn keyed(&mut self) -> &mut Self {
        let ParentBuilder { are_keyed, ids, .. } = self.builder;
        store(are_keyed, self.node, true, false, &mut ids.buffer.is_starved);
        self
    }

    /// Gives the node a value. One that is not finite counts as missing.
    pub fn value(&mut self, value: f64) -> &mut Self {
        self.builder.draft.nodes.set_value(self.node, value);
        self
    }

    /// Gives the node its branch length. One that is not finite counts as unknown.
    pub fn length(&mut self, length: f64) -> &mut Self {
        self.builder.draft.nodes.lengths.set(self.node, length);
        self
    }

    /// Adds an annotation to the node.
    pub fn annotate(&mut self, key: &str, value: &str) -> &mut Self {
        self.builder.draft.nodes.annotations.push(self.node, key, value);
        self
    }
}

impl ParentBuilder {
    /// A builder with no entries.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an entry. One without a parent is a root; several roots go under an unnamed one.
    pub fn add(&mut self, id: &str, parent: Option<&str>) -> Entry<'_> {
        // Any other position marks the parent as yet to be looked up.
        let node = self.draft.push(if parent.is_some() { 0 } else { NO_PARENT }, id);
        self.ids.set(node, id);
        self.parent_ids.set(node, parent.unwrap_or_default());
        Entry { builder: self, node }
    }

    /// The finished tree. O(n log n).
    ///
    /// # Errors
    /// If there is no entry, an id is repeated, a parent is missing, or the parents form a cycle.
    /// The error gives the position of the entry.
    pub fn finish(self, order: ChildOrder) -> Result<Tree, BuildError> {
        self.check_room()?;
        let Self { mut draft, ids, parent_ids, are_keyed } = self;
        let mut by_id = IdIndex::new(&ids);
        for node in draft.nodes.nodes() {
            let first = by_id.insert(node);
            if first != node {
                let id = ids.get(node).to_owned();
                return Err(BuildError::RepeatedId {
                    entry: node.index(),
                    first: first.index(),
                    id,
                });
            }
        }
        for (node, parent) in draft.nodes.nodes().zip(&mut draft.nodes.parents) {
            if *parent != NO_PARENT {
                let id = parent_ids.get(node);
                let missing =
                    || BuildError::MissingParent { entry: node.index(), parent: id.into() };
                *parent = by_id.get(id).ok_or_else(missing)?.get();
            }
        }
        drop(by_id);
        if let Some(node) = node_on_cycle(&draft.nodes) {
            return Err(BuildError::Cycle { entry: node.index(), id: ids.get(node).to_owned() });
        }
        drop(parent_ids);
        draft.nodes.keys = keys_among(ids, &are_keyed);
        draft.into_tree(order)
    }

    /// The finished tree, where an id may have an entry for each of several parents. O(n log n).
    ///
    /// Such a node appears under the parent whose id comes first, with whole numbers by size, and
    /// keeps the [others](Tree::other_parents). One of its entries is enough to give its label, key
    /// and value; its length and annotations are those of the first. Cycles are cut, and the cuts returned.
    /// Neither the choice of parent nor the cuts depend on the order of the entries.
    ///
    /// # Errors
    /// If there is no entry, a parent is missing, or the entries of one id give it different labels
    /// or values, which is a [`BuildError::RepeatedId`].
    pub fn finish_with_several_parents(
        mut self,
        order: ChildOrder,
    ) -> Result<(Tree, Vec<Cut>), BuildError> {
        let mut links = self.merge_entries()?;
        let Self { mut draft, ids, are_keyed, .. } = self;
        let id = |node| ids.get(NodeId::new(node));
        let compare = |left, right| id_order(id(left)).cmp(&id_order(id(right)));
        let cuts = cut_cycles(&mut links, draft.nodes.node_count(), compare);
        let cuts = cuts.into_iter().map(|cut| Cut {
            child: id(cut.link.child).to_owned(),
            parent: id(cut.link.parent).to_owned(),
            cycle_length: cut.cycle_length,
            cycle_start: cut.cycle_start.into_iter().map(|node| id(node).to_owned()).collect(),
        });
        let cuts = cuts.collect();
        for Link { mut parent, child } in links {
            let main = &mut draft.nodes.parents[child as usize];
            if *main == NO_PARENT || compare(parent, *main).is_lt() {
                std::mem::swap(main, &mut parent);
            }
            if parent != NO_PARENT {
                draft.nodes.other_parents.push((NodeId::new(child), NodeId::new(parent)));
            }
        }
        draft.nodes.keys = keys_among(ids, &are_keyed);
        Ok((draft.into_tree(order)?, cuts))
    }

    /// Fails unless all entries were kept, and there is the memory to link them.
    fn check_room(&self) -> Result<(), BuildError> {
        /// An entry's slot in a table of ids that may be half empty, and its link.
        const LINKING_BYTES: usize = 72;
        let nodes = &self.draft.nodes;
        nodes.check_kept(&[&self.ids.buffer, &self.parent_ids.buffer])?;
        nodes.check_room(nodes.node_count() * LINKING_BYTES)
    }

    /// Makes the first entry of each id stand for all, without a parent, and returns their links,
    /// sorted. The later entries become their own parents, so that no root leads to them.
    fn merge_entries(&mut self) -> Result<Vec<Link>, BuildError> {
        self.check_room()?;
        let Self { draft: Draft { nodes }, ids, parent_ids, are_keyed } = self;
        let mut by_id = IdIndex::new(ids);
        let firsts: Vec<_> = nodes.nodes().map(|node| by_id.insert(node)).collect();
        let mut links = Vec::with_capacity(firsts.len());
        for (node, first) in nodes.nodes().zip(firsts) {
            if nodes.parent(node).is_some() {
                let id = parent_ids.get(node);
                let missing =
                    || BuildError::MissingParent { entry: node.index(), parent: id.into() };
                let parent = by_id.get(id).ok_or_else(missing)?.get();
                links.push(Link { parent, child: first.get() });
            }
            nodes.parents[node.index()] = NO_PARENT;
            if node != first {
                nodes.parents[node.index()] = node.get();
                merge_entry(nodes, node, first, ids.get(node))?;
                if are_keyed.get(node.index()) == Some(&true) {
                    are_keyed[first.index()] = true;
                }
            }
        }
        links.sort_unstable();
        links.dedup();
        Ok(links)
    }
}

/// The ids of the entries that are keyed.
fn keys_among(mut ids: Texts, are_keyed: &[bool]) -> Texts {
    if are_keyed.is_empty() {
        return Texts::default();
    }
    ids.spans.truncate(are_keyed.len());
    for (span, _) in ids.spans.iter_mut().zip(are_keyed).filter(|(_, is_keyed)| !**is_keyed) {
        *span = Span::default();
    }
    ids
}

/// Gives the first entry of an id what only a later one has.
fn merge_entry(nodes: &mut Tree, later: NodeId, first: NodeId, id: &str) -> Result<(), BuildError> {
    let label = |node| Some(nodes.label(node)).filter(|&label| label != id);
    let labels_differ = label(later).zip(label(first)).is_some_and(|(one, other)| one != other);
    let values = nodes.value(later).zip(nodes.value(first));
    if labels_differ || values.is_some_and(|(one, other)| one != other) {
        let id = id.to_owned();
        return Err(BuildError::RepeatedId { entry: later.index(), first: first.index(), id });
    }
    if label(later).is_some() {
        nodes.labels.spans[first.index()] = nodes.labels.spans[later.index()];
    }
    if let Some(value) = nodes.value(later) {
        nodes.set_value(first, value);
    }
    Ok(())
}

/// Climbs from each node in turn. A climb that meets itself, and not an earlier one, is in a cycle.
fn node_on_cycle(nodes: &Tree) -> Option<NodeId> {
    let mut reached_from = vec![NO_PARENT; nodes.node_count()];
    for start in nodes.nodes() {
        for node in std::iter::once(start).chain(nodes.ancestors(start)) {
            match reached_from[node.index()] {
                NO_PARENT => reached_from[node.index()] = start.get(),
                climb if climb == start.get() => {
                    let others = nodes.ancestors(node).take_while(|&above| above != node);
                    return Some(others.fold(node, NodeId::min));
                }
                _ => break,
            }
        }
    }
    None
}

impl Tree {
    /// The tree of these pairs of a child's label and its parent's, in any order.
    ///
    /// A label that is only ever a parent is the root. Several go under an unnamed root.
    ///
    /// ```
    /// # use treelapse_tree::{NodeId, Tree};
    /// let tree = Tree::from_parent_pairs([("ash", "Oleaceae"), ("Oleaceae", "plants")])?;
    /// assert_eq!(tree.path(NodeId::new(2)), ["plants", "Oleaceae", "ash"]);
    /// # Ok::<(), treelapse_tree::BuildError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no pair, a child has two pairs, or the parents form a cycle.
    pub fn from_parent_pairs<Label: AsRef<str>>(
        pairs: impl IntoIterator<Item = (Label, Label)>,
    ) -> Result<Self, BuildError> {
        let pairs: Vec<_> = pairs.into_iter().collect();
        let mut builder = ParentBuilder::new();
        for (child, parent) in &pairs {
            builder.add(child.as_ref(), Some(parent.as_ref()));
        }
        let mut known: HashSet<_> = pairs.iter().map(|(child, _)| child.as_ref()).collect();
        for (_, parent) in &pairs {
            if known.insert(parent.as_ref()) {
                builder.add(parent.as_ref(), None);
            }
        }
        builder.finish(ChildOrder::Given)
    }
}
