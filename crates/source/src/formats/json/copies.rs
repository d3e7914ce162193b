//! Nested objects that repeat an id: one node with several parents, or ids that are no identity.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use treelapse_tree::{ChildOrder, NodeId, ParentBuilder, Tree};

use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::{
        found::{note_cuts, push},
        siblings,
    },
};

/// What the ids of a tree turn out to be.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Ids {
    Distinct,
    /// Nodes with one id are alike, and stand under different parents.
    Copies,
    /// This one stands for different things.
    Reused(String),
}

pub(super) fn examine(tree: &Tree) -> Result<Ids, ProblemAt> {
    let mut firsts = HashMap::default();
    let bytes = tree.node_count() * size_of::<(&str, NodeId)>();
    firsts.try_reserve(tree.node_count()).map_err(|_| Problem::out_of_memory(bytes as u64))?;
    let mut repeats = Vec::new();
    for node in tree.nodes().filter(|&node| tree.key(node).is_some()) {
        let first = *firsts.entry(id(tree, node)).or_insert(node);
        if first != node {
            push(&mut repeats, (first, node))?;
        }
    }
    let reused = |node| Ok(Ids::Reused(excerpt(id(tree, node))));
    let label = |node| Some(tree.label(node)).filter(|&label| label != id(tree, node));
    let mut places = HashSet::default();
    places.try_reserve(2 * repeats.len()).map_err(|_| Problem::out_of_memory(bytes as u64))?;
    for &(first, node) in &repeats {
        places.insert((tree.parent(first), first));
        // A copy may be a mere pointer, with no label, value or children of its own.
        let are_alike = label(first).zip(label(node)).is_none_or(|(one, other)| one == other)
            && tree.value(first).zip(tree.value(node)).is_none_or(|(one, other)| one == other);
        // An id that is also the label, such as `Other`, may well be used again for another group.
        let is_label = label(first).is_none() && label(node).is_none();
        let is_same_group = || {
            tree.is_leaf(first) || tree.is_leaf(node) || members(tree, first) == members(tree, node)
        };
        if !are_alike
            || !places.insert((tree.parent(node), first))
            || (is_label && !is_same_group())
        {
            return reused(node);
        }
    }
    Ok(if repeats.is_empty() { Ids::Distinct } else { Ids::Copies })
}

fn id(tree: &Tree, node: NodeId) -> &str {
    tree.key(node).unwrap_or_default()
}

fn members(tree: &Tree, node: NodeId) -> HashSet<&str> {
    tree.children(node).map(|child| id(tree, child)).collect()
}

/// The tree in which the copies of each id are one node.
pub(super) fn merged(tree: &Tree, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let mut builder = ParentBuilder::new();
    // A node without an id is linked by its position, after a sign that no id starts with.
    let handle = |node: NodeId| match tree.key(node) {
        Some(id) => Cow::Borrowed(id),
        None => format!("\0{:010}", node.get()).into(),
    };
    for node in tree.nodes() {
        let mut entry = builder.add(&handle(node), tree.parent(node).map(handle).as_deref());
        entry.label(tree.label(node)).value(tree.value(node).unwrap_or(f64::NAN));
        if tree.key(node).is_some() {
            entry.keyed();
        }
    }
    // Which copy comes first is an accident, and so is the order of the merged siblings.
    let (mut merged, cuts) = builder
        .finish_with_several_parents(context.options.child_order.unwrap_or(ChildOrder::Id))?;
    siblings::declare_unordered(&mut merged, context);
    note_cuts(&cuts, context);
    context.guessed("objects with one id are alike, so they are one node with several parents");
    context.leave_out(
        tree.node_count().saturating_sub(merged.node_count()),
        "copies of a node under further parents",
    );
    Ok(merged)
}
