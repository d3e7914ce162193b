//! Naming a node in the options or in a view.

use std::{convert::Infallible, fmt, str::FromStr};

use treelapse_diff::DiffOptions;
use treelapse_tree::{NodeId, Sequence, Step, StepId, Tree};

use crate::{
    HistoryError, Remark, RemarkKind, StepRef,
    similar::{MOST_OFFERS, SimilarLabels},
};

/// A node as text: `NAME`, `NAME@STEP` or `NAME@STEP#INDEX`.
///
/// `NAME` is a label, the end of a path such as `EWR/AA`, or an id. With no step it means the first
/// step that has such a node. The preorder index tells equal names apart: the nearest node to it wins,
/// so the reference still holds after the file has been edited a little.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NodeRef(String);

impl NodeRef {
    /// The node that this text names.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// A reference to exactly this node of this step.
    pub fn to(sequence: &Sequence, step: StepId, node: NodeId) -> Self {
        Self::in_tree(
            sequence.get(step).map(|found| &**found.tree()),
            &StepRef::to(sequence, step),
            node,
        )
    }

    /// A reference to a node of this tree, which is that of the step or a pruned copy of it.
    #[doc(hidden)]
    pub fn in_tree(tree: Option<&Tree>, step: &StepRef, node: NodeId) -> Self {
        let tree = tree.filter(|tree| node.index() < tree.node_count());
        let label = tree.map_or("", |tree| tree.label(node));
        let index = tree.map_or(node.get(), |tree| index_of(tree, node));
        Self(format!("{label}@{step}#{index}"))
    }

    /// The step and node, if the sequence has them. Linear in the nodes, unless the index is exact.
    pub fn resolve(&self, sequence: &Sequence) -> Option<(StepId, NodeId)> {
        self.resolve_with(sequence, &DiffOptions::default())
    }

    /// As [`resolve`](Self::resolve), and blind to what these options ignore in a label.
    pub fn resolve_with(
        &self,
        sequence: &Sequence,
        options: &DiffOptions,
    ) -> Option<(StepId, NodeId)> {
        let indexed =
            self.0.rsplit_once('#').and_then(|(rest, index)| Some((rest, index.parse().ok()?)));
        // Labels and step names may hold `@` and `#` themselves, so every reading is tried.
        let in_a_step =
            indexed.into_iter().chain([(self.0.as_str(), 0)]).find_map(|(text, index)| {
                text.match_indices('@').find_map(|(at, _)| {
                    let step = StepRef::new(&text[at + 1..]).resolve(sequence)?;
                    Some((step, nearest(sequence[step].tree(), &text[..at], index, options)?))
                })
            });
        let first_in = |step| Some((step, *self.nodes_in(sequence[step].tree(), options).first()?));
        in_a_step.or_else(|| sequence.ids().find_map(first_in))
    }

    /// All nodes of one tree that the text names if it is a `NAME` alone, in preorder. Linear.
    pub fn nodes_in(&self, tree: &Tree, options: &DiffOptions) -> Vec<NodeId> {
        nodes_called(&self.0, tree, options)
    }

    /// The error for this node, which the sequence does not have, with the labels that are nearest.
    #[doc(hidden)]
    pub fn missing_from(&self, sequence: &Sequence) -> HistoryError {
        let mut similar = SimilarLabels::new(&self.0);
        sequence.steps().iter().for_each(|step| similar.read(step.tree()));
        HistoryError::NoSuchNode { name: self.0.clone(), similar: similar.labels() }
    }

    /// The warning for a name that means all these nodes of a step, if they are more than one.
    #[doc(hidden)]
    pub fn namesakes(nodes: &[NodeId], step: &Step) -> Option<Remark> {
        let [first, others @ ..] = nodes else { return None };
        let tree = step.tree();
        let short_path = |&node: &NodeId| {
            let parent = tree.parent(node).map(|parent| format!("{}/", tree.label(parent)));
            format!("{:?}", parent.unwrap_or_default() + tree.label(node))
        };
        let others: Vec<_> = others.iter().take(MOST_OFFERS).map(short_path).collect();
        let text = format!(
            "{} nodes of step {} have this label; following {}. Name another by its path, such as {}",
            nodes.len(),
            step.name(),
            short_path(first),
            others.join(" or ")
        );
        (!others.is_empty()).then(|| Remark::warning(RemarkKind::Naming, text))
    }

    pub(crate) fn text(&self) -> &str {
        &self.0
    }
}

/// What to call a node: its label or, for an unnamed one, its place or its last leaf.
#[doc(hidden)]
pub fn node_name(tree: &Tree, node: NodeId) -> String {
    let last = tree.subtree(node).next_back().unwrap_or(node);
    match (tree.label(node), tree.label(last)) {
        ("", _) if node == NodeId::ROOT => "(root)".to_owned(),
        ("", "") => format!("(unnamed node {node})"),
        ("", leaf) => format!("(clade with {leaf})"),
        (label, _) => label.to_owned(),
    }
}

impl From<&str> for NodeRef {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

/// The node's index as the command `nodes` prints it. A root that was put in the middle of a branch
/// has none, and gets the greatest number.
fn index_of(tree: &Tree, node: NodeId) -> u32 {
    tree.written_position(node).map_or(u32::MAX, NodeId::get)
}

fn nearest(tree: &Tree, name: &str, index: u32, options: &DiffOptions) -> Option<NodeId> {
    let is_it = |&node: &NodeId| index_of(tree, node) == index && tree.label(node) == name;
    let exact = tree.nodes().nth(index as usize).filter(is_it);
    let distance = |&node: &NodeId| index_of(tree, node).abs_diff(index);
    exact.or_else(|| nodes_called(name, tree, options).into_iter().min_by_key(distance))
}

/// The nodes with this label, or else those whose path ends in it, or else those with this id.
fn nodes_called(name: &str, tree: &Tree, options: &DiffOptions) -> Vec<NodeId> {
    let folded = options.name_of(name);
    let parts: Vec<_> = name.rsplit('/').map(|label| options.name_of(label)).collect();
    let has_parts = |node| {
        let mut upward = std::iter::once(node).chain(tree.ancestors(node));
        parts
            .iter()
            .all(|part| upward.next().is_some_and(|at| options.name_of(tree.label(at)) == *part))
    };
    let readings: [&dyn Fn(NodeId) -> bool; 3] = [
        &|node| options.name_of(tree.label(node)) == folded,
        &|node| parts.len() > 1 && (path_ends_with(tree, node, name) || has_parts(node)),
        &|node| tree.key(node) == Some(name),
    ];
    let mut found =
        readings.into_iter().map(|fits| tree.nodes().filter(|&node| fits(node)).collect());
    found.find(|nodes: &Vec<_>| !nodes.is_empty()).unwrap_or_default()
}

/// This reading allows for labels that have a `/` of their own.
fn path_ends_with(tree: &Tree, node: NodeId, mut path: &str) -> bool {
    for above in std::iter::once(node).chain(tree.ancestors(node)) {
        match path.strip_suffix(tree.label(above)).map(|rest| (rest, rest.strip_suffix('/'))) {
            Some(("", _)) => return true,
            Some((_, Some(rest))) => path = rest,
            _ => return false,
        }
    }
    false
}

impl FromStr for NodeRef {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self::new(text))
    }
}

impl fmt::Display for NodeRef {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
