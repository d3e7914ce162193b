//! What became of the nodes of the first step that the last no longer has under their name.

use std::cmp::Reverse;

use serde::Serialize;
use treelapse_diff::{Link, Mapping, Relation};
use treelapse_history::Map;
use treelapse_tree::{Choice, NodeId, words::and_more};

use crate::{allowance::Listed, text::readable};

/// How many successors a row names.
const MOST_SUCCESSORS: usize = 5;

#[derive(Debug)]
pub(crate) struct Gone {
    map: Map,
    /// Those that have a successor first, and within that the largest.
    nodes: Vec<NodeId>,
}

#[derive(Debug, Serialize)]
pub(crate) struct GoneRow {
    label: String,
    relation: &'static str,
    successors: String,
    evidence: String,
}

impl Gone {
    pub(crate) fn new(map: Map) -> Self {
        let Some(mapping) = map.mapping() else { return Self { map, nodes: Vec::new() } };
        let [first, last] = mapping.trees();
        let is_gone = |&node: &NodeId| {
            let goes_on = |link: Link<'_>| {
                link.relation == Relation::Same
                    || link.node.is_some_and(|heir| last.label(heir) == first.label(node))
            };
            !mapping.links(node).any(goes_on) && !mapping.titles().is_unnamed_clade(first, node)
        };
        let mut nodes: Vec<_> = map.nodes().filter(is_gone).collect();
        nodes.sort_by_cached_key(|&node| {
            (mapping.links(node).all(|link| link.node.is_none()), Reverse(first.subtree_size(node)))
        });
        Self { map, nodes }
    }

    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn rows(&self, most: usize) -> Listed<GoneRow> {
        let rows =
            |mapping| Listed::first(self.nodes.iter().map(|&node| Self::row(mapping, node)), most);
        self.map.mapping().map_or(Listed::of(Vec::new(), 0), rows)
    }

    fn row(mapping: &Mapping, node: NodeId) -> GoneRow {
        let ([first, last], titles) = (mapping.trees(), mapping.titles());
        let links: Vec<_> = mapping.links(node).collect();
        let heirs = links.iter().filter_map(|link| Some(titles.of(last, link.node?)));
        let successors = and_more(
            heirs.take(MOST_SUCCESSORS).collect::<Vec<_>>().join(", "),
            links.len().saturating_sub(MOST_SUCCESSORS),
        );
        let main = links.first();
        GoneRow {
            label: readable(&titles.of(first, node)),
            relation: main.map_or(Relation::Removed, |link| link.relation).name(),
            successors: readable(&successors),
            evidence: readable(main.map_or("", |link| link.evidence)),
        }
    }
}
