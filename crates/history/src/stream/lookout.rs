//! Reading ahead until the range of steps is known, and the node that a question names is found.
//!
//! A name that is wrong is then an error before any answer is given. The steps that the lookout has
//! passed are held, so that they need not be read again, unless they are too large.

use std::{collections::VecDeque, ops::Range};

use treelapse_diff::{Trail, diff_sequence};
use treelapse_phylo::PhyloOptions;
use treelapse_tree::{NodeId, Sequence, Step, StepId};

use super::{Feed, way_back::WayBack};
use crate::{History, HistoryError, NodeRef, StepRef, similar::SimilarLabels, step_ref};

/// The steps that the lookout has passed are held up to so many nodes, beside the last two.
const MOST_HELD_NODES: usize = 2_000_000;

/// A node that a question names, and the step to look for it in, if not the first that has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Query<'question> {
    pub(crate) node: &'question NodeRef,
    pub(crate) at: Option<&'question str>,
    /// Whether the steps of the range are needed even before the node appears.
    pub(crate) is_focus: bool,
}

impl Query<'_> {
    /// Whether it can be of the form `NAME@STEP`, which takes the names of all steps to read.
    fn may_name_a_step(self) -> bool {
        self.at.is_none() && self.node.text().contains('@')
    }
}

/// A node in the step at some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sighting {
    pub(crate) position: usize,
    pub(crate) node: NodeId,
}

/// The node that was asked for, and the earliest node that leads to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sightings {
    pub(crate) origin: Sighting,
    pub(crate) named: Sighting,
}

impl Sightings {
    /// The node in the step at this position, if that is one of the two.
    pub(crate) fn at(self, position: usize) -> Option<NodeId> {
        let known = [self.origin, self.named].into_iter().find(|known| known.position == position);
        known.map(|known| known.node)
    }
}

/// The steps that a question needs, from the first of those on.
pub(crate) struct Course {
    /// The positions of the steps that the options name. It may reach past the last step.
    pub(crate) range: Range<usize>,
    pub(crate) found: Option<Sightings>,
    /// The names of the steps before the first that is needed.
    pub(crate) passed: Vec<String>,
    held: Vec<Step>,
    feed: Feed,
    /// The position of the first step that is needed, and of the next that the feed or `held` has.
    first: usize,
    next: usize,
    history: History,
    wants_pairs: bool,
}

impl Course {
    /// The course of a question that arranges phylogenies in this way, and may name a node.
    pub(crate) fn find(
        history: &History,
        phylo: PhyloOptions,
        query: Option<Query<'_>>,
    ) -> Result<Self, HistoryError> {
        let (mut feed, mut lookout) =
            (Feed::start(history, phylo.clone()), Lookout::new(history, query));
        while !lookout.is_done() {
            let Some(steps) = feed.next() else { break };
            steps?.into_iter().for_each(|step| lookout.see(step));
        }
        let names: Vec<_> = lookout.names.iter().map(String::as_str).collect();
        let (range, found) =
            (step_ref::range(&history.options, &names)?, lookout.sightings(&names)?);
        // The changes of a node's first step come from the diff with the step before.
        let before_origin = found.map(|found| found.origin.position.saturating_sub(1));
        let first = match (before_origin, query) {
            (Some(before), Some(Query { is_focus: true, .. })) => before.min(range.start),
            (before, _) => before.unwrap_or(range.start),
        };
        let (mut next, mut held) = (lookout.ways_back.len(), Vec::from(lookout.held));
        if first < next {
            (feed, held, next) = (Feed::start(history, phylo), Vec::new(), 0);
        }
        lookout.names.truncate(first);
        let (passed, history) = (lookout.names, history.clone());
        Ok(Self { range, found, passed, held, feed, first, next, history, wants_pairs: false })
    }

    /// The same course, which ends with a warning if it has only one step.
    pub(crate) fn of_pairs(self) -> Self {
        Self { wants_pairs: true, ..self }
    }

    /// The next steps that are needed, with the position of the first. Those after the range are read
    /// too, since the reader says only at the end what it had to assume.
    pub(crate) fn next_batch(&mut self) -> Option<Result<(usize, Vec<Step>), HistoryError>> {
        loop {
            let held = Some(std::mem::take(&mut self.held)).filter(|held| !held.is_empty());
            let mut steps = match held.map(Ok).or_else(|| self.feed.next()) {
                Some(Ok(steps)) => steps,
                Some(Err(error)) => return Some(Err(error)),
                None if self.wants_pairs => {
                    self.history.expect_pairs(&(self.range.start..self.range.end.min(self.next)));
                    return None;
                }
                None => return None,
            };
            let position = self.next;
            self.next += steps.len();
            steps.truncate(self.range.end.saturating_sub(position));
            steps.drain(..self.first.saturating_sub(position).min(steps.len()));
            if !steps.is_empty() {
                return Some(Ok((position.max(self.first), steps)));
            }
        }
    }
}

struct Lookout<'question> {
    history: &'question History,
    query: Option<Query<'question>>,
    found: Option<Sightings>,
    similar: SimilarLabels,
    /// The ends of the range that no step so far is named like.
    open_ends: Vec<&'question StepRef>,
    names: Vec<String>,
    /// For each step that was let go, the way back to it from the next, if a node was still sought.
    ways_back: Vec<Option<WayBack>>,
    held: VecDeque<Step>,
    held_nodes: usize,
    may_let_go: bool,
}

impl<'question> Lookout<'question> {
    fn new(history: &'question History, query: Option<Query<'question>>) -> Self {
        Self {
            history,
            query,
            found: None,
            similar: SimilarLabels::new(query.map_or("", |query| query.node.text())),
            open_ends: history.options.from.iter().chain(&history.options.to).collect(),
            names: Vec::new(),
            ways_back: Vec::new(),
            held: VecDeque::new(),
            held_nodes: 0,
            may_let_go: history.can_read_again() && !query.is_some_and(Query::may_name_a_step),
        }
    }

    /// A number is a position only if no step has it as its name, so that is known only at the end.
    fn is_done(&self) -> bool {
        self.open_ends.is_empty() && self.sought().is_none()
    }

    fn sought(&self) -> Option<Query<'question>> {
        self.query.filter(|_| self.found.is_none())
    }

    fn see(&mut self, step: Step) {
        self.open_ends.retain(|end| end.text() != step.name());
        self.names.push(step.name().to_owned());
        let is_to_look = |query: &Query<'_>| query.at.is_none_or(|name| name == step.name());
        let mut nodes = Vec::new();
        if let Some(query) = self.sought().filter(is_to_look) {
            if !query.may_name_a_step() {
                nodes = query.node.nodes_in(step.tree(), &self.history.options.matching);
            }
            match nodes.len() {
                0 => self.similar.read(step.tree()),
                _ => self.history.tell(NodeRef::namesakes(&nodes, &step)),
            }
        }
        self.held_nodes += step.tree().node_count();
        self.held.push_back(step);
        self.let_go();
        if let Some(&node) = nodes.first() {
            self.found = Some(self.trace_back(self.held.len() - 1, node));
        }
    }

    fn let_go(&mut self) {
        let last_two = self.held.iter().rev().take(2).map(|step| step.tree().node_count());
        let most = MOST_HELD_NODES + last_two.sum::<usize>();
        while self.may_let_go && !self.is_done() && self.held_nodes > most {
            let [old, new] = [0, 1].map(|position| self.held[position].tree());
            let way_back =
                self.sought().map(|_| WayBack::new(old, new, &self.history.options.matching));
            self.held_nodes -= old.node_count();
            self.ways_back.push(way_back);
            self.held.pop_front();
        }
    }

    /// Once the lookout is done or the steps have ended: the node, or the reason why there is none.
    fn sightings(&self, names: &[&str]) -> Result<Option<Sightings>, HistoryError> {
        let Some(query) = self.sought() else { return Ok(self.found) };
        if query.may_name_a_step() {
            let sequence: Sequence = self.held.iter().cloned().collect();
            let found = query.node.resolve_with(&sequence, &self.history.options.matching);
            if let Some((step, node)) = found {
                return Ok(Some(self.trace_back(step.index(), node)));
            }
        }
        if let Some(name) = query.at.filter(|name| !names.contains(name)) {
            return Err(StepRef::new(name).missing_from(names));
        }
        let name = query.node.text().to_owned();
        Err(HistoryError::NoSuchNode { name, similar: self.similar.labels() })
    }

    /// Follows a node of a held step back to its first appearance.
    fn trace_back(&self, held_position: usize, node: NodeId) -> Sightings {
        let sequence: Sequence = self.held.iter().take(held_position + 1).cloned().collect();
        let diffs = diff_sequence(&sequence, &self.history.options.matching);
        let start = StepId::new(held_position as u32);
        let trail = Trail::follow(&sequence, &diffs, start, node);
        let let_go = self.ways_back.len();
        let sighting =
            |(step, node): (StepId, _)| Sighting { position: let_go + step.index(), node };
        let named = sighting((start, node));
        let mut origin = trail.stops().next().map_or(named, sighting);
        while let Some(position) = origin.position.checked_sub(1)
            && let Some(Some(way_back)) = self.ways_back.get(position)
            && let Some(node) = way_back.of(origin.node)
        {
            origin = Sighting { position, node };
        }
        Sightings { origin, named }
    }
}
