//! Naming a node in a view.

use std::{convert::Infallible, fmt, str::FromStr};

use treelapse_tree::{NodeId, Sequence, StepId, Tree};

use crate::StepRef;

/// A node as text: `NAME`, `NAME@STEP` or `NAME@STEP#INDEX`.
///
/// `NAME` is a label, or the end of a path such as `EWR/AA`. With no step it means the first step
/// that has such a node. The preorder index tells equal names apart: the nearest node to it wins,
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
        let tree = sequence
            .get(step)
            .map(|found| found.tree())
            .filter(|tree| node.index() < tree.node_count());
        let label = tree.map_or("", |tree| tree.label(node));
        Self(format!("{label}@{}#{node}", StepRef::to(sequence, step)))
    }

    /// The step and node, if the sequence has them. Linear in the nodes, unless the index is exact.
    pub fn resolve(&self, sequence: &Sequence) -> Option<(StepId, NodeId)> {
        let indexed =
            self.0.rsplit_once('#').and_then(|(rest, index)| Some((rest, index.parse().ok()?)));
        // Labels and step names may hold `@` and `#` themselves, so every reading is tried.
        let in_a_step =
            indexed.into_iter().chain([(self.0.as_str(), 0)]).find_map(|(text, index)| {
                text.match_indices('@').find_map(|(at, _)| {
                    let step = StepRef::new(&text[at + 1..]).resolve(sequence)?;
                    Some((step, nearest(sequence[step].tree(), &text[..at], index)?))
                })
            });
        in_a_step.or_else(|| {
            sequence
                .ids()
                .find_map(|step| Some((step, nearest(sequence[step].tree(), &self.0, 0)?)))
        })
    }
}

fn nearest(tree: &Tree, name: &str, index: u32) -> Option<NodeId> {
    let find = |is_it: &dyn Fn(&NodeId) -> bool| {
        let exact = tree.nodes().nth(index as usize).filter(is_it);
        exact.or_else(|| tree.nodes().filter(is_it).min_by_key(|node| node.get().abs_diff(index)))
    };
    find(&|&node| tree.label(node) == name)
        .or_else(|| name.contains('/').then(|| find(&|&node| path_ends_with(tree, node, name)))?)
}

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
