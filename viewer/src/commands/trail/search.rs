//! Finding the node that `trail` is asked for, and where it first appears, as the steps come.

use std::collections::VecDeque;

use anyhow::{anyhow, bail};
use treelapse::{
    diff::{DiffOptions, Matching, Trail, diff_sequence},
    explore::NodeRef,
    tree::{NodeId, Sequence, Step, StepId, Tree},
};

use super::offers::{SimilarLabels, warn_of_namesakes};

/// The steps before the node is found are held up to so many nodes, beside the last two. If its
/// history reaches further back than those, the input is read a second time.
const MOST_HELD_NODES: usize = 2_000_000;

/// A node in the step at some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Sighting {
    pub(super) position: usize,
    pub(super) node: NodeId,
}

/// The node that was asked for, and the earliest that leads to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    pub(super) origin: Sighting,
    pub(super) named: Sighting,
}

pub(super) struct Search<'query> {
    query: &'query str,
    at: Option<&'query str>,
    options: &'query DiffOptions,
    may_let_go: bool,
    /// The name of each step that was let go, and the way back to it from the next.
    past: Vec<(String, WayBack)>,
    held: VecDeque<Step>,
    similar: SimilarLabels,
}

impl<'query> Search<'query> {
    /// `can_reread` says whether the input would give the same steps a second time.
    pub(super) fn new(
        query: &'query str,
        at: Option<&'query str>,
        options: &'query DiffOptions,
        can_reread: bool,
    ) -> Self {
        let may_let_go = can_reread && !may_name_a_step(query, at);
        let similar = SimilarLabels::new(query);
        Self { query, at, options, may_let_go, past: Vec::new(), held: VecDeque::new(), similar }
    }

    /// Looks at one more step.
    pub(super) fn see(&mut self, step: Step) -> Option<Found> {
        let is_wanted = self.at.is_none_or(|name| name == step.name());
        let mut nodes = Vec::new();
        if is_wanted && !may_name_a_step(self.query, self.at) {
            nodes = NodeRef::new(self.query).nodes_in(step.tree(), self.options);
        }
        match nodes.len() {
            0 if is_wanted => self.similar.read(step.tree()),
            2.. => warn_of_namesakes(&nodes, &step),
            _ => {}
        }
        self.held.push_back(step);
        self.let_go();
        nodes.first().map(|&node| self.trace_back(self.held.len() - 1, node))
    }

    /// After the last step: the node that only the whole sequence could name, or the reason why
    /// there is none.
    pub(super) fn finish(&self) -> anyhow::Result<Found> {
        if may_name_a_step(self.query, self.at) {
            let sequence: Sequence = self.held.iter().cloned().collect();
            if let Some((step, node)) =
                NodeRef::new(self.query).resolve_with(&sequence, self.options)
            {
                return Ok(self.trace_back(step.index(), node));
            }
        }
        let mut names = self.names_let_go().chain(self.held.iter().map(Step::name));
        if let Some(name) = self.at.filter(|&name| !names.any(|known| known == name)) {
            bail!("no step is called {name:?}; `treelapse info` lists the steps");
        }
        Err(anyhow!("no node is labelled {:?}{}", self.query, self.similar.hint()))
    }

    /// The names of the first steps, which are no longer held.
    pub(super) fn names_let_go(&self) -> impl ExactSizeIterator<Item = &str> {
        self.past.iter().map(|(name, _)| name.as_str())
    }

    /// The other steps so far.
    pub(super) fn take_held(&mut self) -> VecDeque<Step> {
        std::mem::take(&mut self.held)
    }

    fn let_go(&mut self) {
        while self.may_let_go && self.held.len() > 2 {
            let earlier = self.held.iter().rev().skip(2);
            if earlier.map(|step| step.tree().node_count()).sum::<usize>() <= MOST_HELD_NODES {
                break;
            }
            let way_back = WayBack::new(self.held[0].tree(), self.held[1].tree(), self.options);
            self.past.extend(self.held.pop_front().map(|step| (step.name().to_owned(), way_back)));
        }
    }

    /// Follows a node of a held step back to its first appearance.
    fn trace_back(&self, held_position: usize, node: NodeId) -> Found {
        let sequence: Sequence = self.held.iter().take(held_position + 1).cloned().collect();
        let diffs = diff_sequence(&sequence, self.options);
        let start = StepId::new(held_position as u32);
        let trail = Trail::follow(&sequence, &diffs, start, node);
        let sighting =
            |(step, node): (StepId, _)| Sighting { position: self.past.len() + step.index(), node };
        let named = sighting((start, node));
        let mut origin = trail.stops().next().map_or(named, sighting);
        while let Some(position) = origin.position.checked_sub(1)
            && let Some(node) = self.past.get(position).and_then(|past| past.1.of(origin.node))
        {
            origin = Sighting { position, node };
        }
        Found { origin, named }
    }
}

/// Whether the query can be of the form `NAME@STEP`, which takes the names of all steps to read.
fn may_name_a_step(query: &str, at: Option<&str>) -> bool {
    at.is_none() && query.contains('@')
}

/// The earlier partner of each node of a tree, as runs, so that its size follows the changes.
struct WayBack(Vec<(NodeId, Option<NodeId>)>);

impl WayBack {
    fn new(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let matching = Matching::new(old, new, options);
        let mut runs = Vec::new();
        for node in new.nodes() {
            if runs.last().is_none_or(|&run| along(run, node) != matching.old_of(node)) {
                runs.push((node, matching.old_of(node)));
            }
        }
        Self(runs)
    }

    fn of(&self, node: NodeId) -> Option<NodeId> {
        along(self.0[self.0.partition_point(|run| run.0 <= node) - 1], node)
    }
}

/// The partner of a node, if the run that starts with a node and its partner goes on so far.
fn along((first, partner): (NodeId, Option<NodeId>), node: NodeId) -> Option<NodeId> {
    partner.map(|partner| NodeId::new(partner.get() + (node.get() - first.get())))
}

#[cfg(test)]
mod tests {
    use treelapse_testkit::{for_each_seed, history};

    use super::*;

    #[test]
    fn the_way_back_gives_the_partners_of_the_matching() {
        for_each_seed(50, |rng| {
            let steps = history(rng, 60, 2);
            let [old, new] = [0, 1].map(|position| steps.steps()[position].tree());
            let options = DiffOptions::default();
            let (way_back, matching) =
                (WayBack::new(old, new, &options), Matching::new(old, new, &options));
            assert!(new.nodes().all(|node| way_back.of(node) == matching.old_of(node)));
        });
    }
}
