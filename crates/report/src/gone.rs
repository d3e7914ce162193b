//! What became of the nodes of the first step that the last no longer has under their name.

use std::cmp::Reverse;

use serde::Serialize;
use treelapse_diff::{DiffOptions, Link, Mapping, Relation};
use treelapse_explore::Comparison;
use treelapse_layout::numbers::count;
use treelapse_tree::{Choice, NodeId, Sequence};

use crate::{allowance::Listed, text::readable};

/// How many successors a row names.
const MOST_SUCCESSORS: usize = 5;

#[derive(Debug)]
pub(crate) struct Gone {
    mapping: Mapping,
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
    /// `pairs` lead from each step to the next.
    pub(crate) fn new(sequence: &Sequence, pairs: &[Comparison], options: &DiffOptions) -> Self {
        let mut mapping = Mapping::new(sequence.steps()[0].tree());
        for pair in pairs {
            mapping.advance(pair.diff(), sequence[pair.pair.1].tree());
        }
        mapping.take_up_returns(options);

        let [first, last] = mapping.trees();
        let is_gone = |&node: &NodeId| {
            let goes_on = |link: Link<'_>| {
                link.relation == Relation::Same
                    || link.node.is_some_and(|heir| last.label(heir) == first.label(node))
            };
            !mapping.links(node).any(goes_on) && !mapping.titles().is_unnamed_clade(first, node)
        };
        let mut nodes: Vec<_> = first.nodes().filter(is_gone).collect();
        nodes.sort_by_cached_key(|&node| {
            (mapping.links(node).all(|link| link.node.is_none()), Reverse(first.subtree_size(node)))
        });
        Self { mapping, nodes }
    }

    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn rows(&self, most: usize) -> Listed<GoneRow> {
        Listed::first(self.nodes.iter().map(|&node| self.row(node)), most)
    }

    fn row(&self, node: NodeId) -> GoneRow {
        let ([first, last], titles) = (self.mapping.trees(), self.mapping.titles());
        let links: Vec<_> = self.mapping.links(node).collect();
        let heirs = links.iter().filter_map(|link| Some(titles.of(last, link.node?)));
        let mut successors = heirs.take(MOST_SUCCESSORS).collect::<Vec<_>>().join(", ");
        if links.len() > MOST_SUCCESSORS {
            successors += &format!(" and {} more", count(links.len() - MOST_SUCCESSORS));
        }
        let main = links.first();
        GoneRow {
            label: readable(&titles.of(first, node)),
            relation: main.map_or(Relation::Removed, |link| link.relation).name(),
            successors: readable(&successors),
            evidence: readable(main.map_or("", |link| link.evidence)),
        }
    }
}
