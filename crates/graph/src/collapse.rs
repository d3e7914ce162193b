//! Several vertices as one, in a graph and in any hierarchy over it.

use foldhash::HashMap;
use treelapse_tree::{Ancestry, NodeId};

use crate::{Graph, GraphBuilder, Grouping, VertexId, grouping::GroupingBuilder};

/// The graph in which each vertex has the name at its index. Those of one name become one, and the
/// edges among them its loop.
pub(crate) fn collapsed_graph(graph: &Graph, names: &[&str]) -> Graph {
    let mut builder = GraphBuilder::new();
    let numbers: Vec<_> = names.iter().map(|name| builder.number(name)).collect();
    for edge in graph.edges() {
        builder.push(numbers[edge.source.index()], numbers[edge.target.index()], edge.weight);
    }
    builder.finish()
}

/// A hierarchy for that graph. A vertex that stands for just the members of a group takes the
/// group's place, and any other lies in the group that has most of its members.
pub(crate) fn collapsed_grouping(
    grouping: &Grouping,
    names: &[&str],
    collapsed: &Graph,
) -> Grouping {
    let (tree, ancestry) = (grouping.tree(), Ancestry::new(grouping.tree()));
    let mut members = vec![Vec::new(); collapsed.vertex_count()];
    for leaf in tree.leaves() {
        let whole = grouping.vertex(leaf).and_then(|vertex| collapsed.find(names[vertex.index()]));
        whole.into_iter().for_each(|whole| members[whole.index()].push(leaf));
    }
    let mut leaves = vec![0; tree.node_count()];
    for node in tree.nodes().rev() {
        leaves[node.index()] += usize::from(tree.is_leaf(node));
        if let Some(parent) = tree.parent(node) {
            leaves[parent.index()] += leaves[node.index()];
        }
    }
    let home = |members: &[NodeId]| {
        let common = ancestry.common_ancestor(*members.first()?, *members.last()?);
        if common != NodeId::ROOT && leaves[common.index()] == members.len() {
            return Some(common);
        }
        let mut votes: HashMap<_, usize> = HashMap::default();
        members.iter().for_each(|&leaf| *votes.entry(tree.parent(leaf)).or_default() += 1);
        members.iter().rev().copied().max_by_key(|&leaf| votes[&tree.parent(leaf)])
    };
    let mut residents: Vec<Option<VertexId>> = vec![None; tree.node_count()];
    let mut is_inhabited = vec![false; tree.node_count()];
    for (vertex, members) in collapsed.vertices().zip(&members) {
        let Some(home) = home(members) else { continue };
        residents[home.index()] = Some(vertex);
        for node in std::iter::once(home).chain(tree.ancestors(home)) {
            if std::mem::replace(&mut is_inhabited[node.index()], true) {
                break;
            }
        }
    }

    let mut builder = GroupingBuilder::like(tree, collapsed);
    for node in tree.nodes().filter(|&node| node == NodeId::ROOT || is_inhabited[node.index()]) {
        builder.close_to(tree.depth(node));
        match residents[node.index()] {
            Some(vertex) => builder.vertex(vertex),
            None => builder.open(tree.label(node)),
        }
    }
    builder.finish()
}
