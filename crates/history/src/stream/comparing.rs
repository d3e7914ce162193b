//! Comparing each step with the next as they come, within the part that the options name.

use rayon::prelude::*;
use treelapse_diff::{Diff, Follower, Part, diff};
use treelapse_tree::{NodeId, Step};

use super::{Answers, Course, Job, Query, Seam, Sightings};
use crate::{Comparison, Exclusion, History, HistoryError, PairRemarks, Unmatched};

impl History {
    /// The comparison of each step with the next, in order, while the next steps are read. The
    /// iterator ends after an error.
    pub fn comparisons(
        &self,
    ) -> impl Iterator<Item = Result<Comparison, HistoryError>> + Send + use<> {
        self.compare_with(|comparison| comparison)
    }

    /// As [`comparisons`](Self::comparisons), but gives what `work` makes of each. That runs on all
    /// cores, so it is the place to ask many small comparisons for their findings.
    pub fn compare_with<Outcome, Work>(
        &self,
        work: Work,
    ) -> impl Iterator<Item = Result<Outcome, HistoryError>> + Send + use<Outcome, Work>
    where
        Outcome: Send,
        Work: Fn(Comparison) -> Outcome + Send + Sync,
    {
        self.compare_on(self.options.phylo.shared_leaves, work)
    }

    /// With `is_pruned_by_pairs`, each pair has the tips that those two steps share. Otherwise each
    /// step has one tree in both of its pairs.
    pub(crate) fn compare_on<Outcome, Work>(
        &self,
        is_pruned_by_pairs: bool,
        work: Work,
    ) -> impl Iterator<Item = Result<Outcome, HistoryError>> + Send + use<Outcome, Work>
    where
        Outcome: Send,
        Work: Fn(Comparison) -> Outcome + Send + Sync,
    {
        let (options, mut phylo) = (&self.options, self.options.phylo.clone());
        phylo.shared_leaves &= !is_pruned_by_pairs;
        let query = options.focus.as_ref().map(|node| Query { node, at: None, is_focus: true });
        Answers::new(Course::find(self, phylo, query).map(|course| {
            let exclusion = Exclusion::new(&options.exclude);
            let job = Comparing {
                history: self.clone(),
                is_pruned_by_pairs,
                first: course.range.start,
                seam: Seam::default(),
                focus: course.found.map(|found| Focus { found, follower: None, latest: None }),
                unmatched: Unmatched::new(&exclusion),
                exclusion,
                remarks: PairRemarks::default(),
                work,
            };
            (course.of_pairs(), job)
        }))
    }
}

struct Comparing<Work> {
    history: History,
    is_pruned_by_pairs: bool,
    /// The position of the first step of the range. Earlier steps come only to follow the focus.
    first: usize,
    seam: Seam,
    focus: Option<Focus>,
    exclusion: Exclusion,
    unmatched: Unmatched,
    remarks: PairRemarks,
    work: Work,
}

/// Follows the focused node from its first appearance on.
struct Focus {
    found: Sightings,
    follower: Option<Follower>,
    /// The node in the last step so far.
    latest: Option<NodeId>,
}

impl Focus {
    /// The node in the step at a position, given the diff from the step before if there is one.
    fn advance(&mut self, position: usize, step: &Step, diff: Option<&Diff>) -> Option<NodeId> {
        if let Some((follower, diff)) = self.follower.as_mut().zip(diff) {
            self.latest = follower.advance(diff, step.tree());
        }
        if let Some(node) = self.found.at(position) {
            (self.follower, self.latest) = (Some(Follower::new(step.tree(), node)), Some(node));
        }
        self.latest
    }
}

impl<Work> Comparing<Work> {
    /// The part of each step that is looked at. `whole` has the comparison of each step with the next.
    fn parts(&mut self, position: usize, steps: &[Step], whole: &[Comparison]) -> Vec<Part> {
        let matching = &self.history.options.matching;
        let mut top = |(at, step): (usize, &Step)| {
            let Some(focus) = &mut self.focus else { return Some(NodeId::ROOT) };
            // The focus is followed through whole trees, and a pruned pair has other nodes.
            let before = at.checked_sub(1);
            let own = before.filter(|_| self.is_pruned_by_pairs);
            let own = own.map(|before| diff(steps[before].tree(), step.tree(), matching));
            let diff = own.as_ref().or(before.map(|before| whole[before].diff()));
            focus.advance(position + at, step, diff)
        };
        let tops: Vec<_> = steps.iter().enumerate().map(&mut top).collect();
        let excluded: Vec<_> =
            steps.par_iter().map(|step| self.exclusion.of(step.tree())).collect();
        for (step, excluded) in
            steps.iter().zip(&excluded).skip(self.first.saturating_sub(position))
        {
            self.unmatched.see(step.tree(), excluded);
        }
        let each = steps.iter().zip(tops).zip(excluded);
        each.map(|((step, top), excluded)| Part::new(step.tree(), top, excluded.nodes())).collect()
    }
}

impl<Outcome: Send, Work: Fn(Comparison) -> Outcome + Sync> Job for Comparing<Work> {
    type Answer = Outcome;

    fn take(&mut self, position: usize, steps: Vec<Step>) -> Vec<Result<Outcome, HistoryError>> {
        let (position, steps) = self.seam.join(position, steps);
        let (options, is_pruned) = (&self.history.options.matching, self.is_pruned_by_pairs);
        let compare = |pair: &[Step]| match is_pruned {
            true => Comparison::on_shared_tips(&pair[0], &pair[1], options),
            false => Ok(Comparison::new(&pair[0], &pair[1], options)),
        };
        let mut fault = None;
        let compared: Vec<_> = steps.par_windows(2).map(compare).collect();
        let whole =
            compared.into_iter().map_while(|one| one.map_err(|error| fault = Some(error)).ok());
        let whole: Vec<_> = whole.collect();
        let steps = &steps[..=whole.len()];

        let parts = self.parts(position, steps, &whole);
        let finish = |(at, whole): (usize, Comparison)| {
            let own = [0, 1].map(|side| (&steps[at + side], &parts[at + side]));
            let comparison = whole.within(own);
            comparison.notes();
            (comparison.clone(), (self.work)(comparison))
        };
        let in_range = whole.into_par_iter().enumerate().skip(self.first.saturating_sub(position));
        let finished: Vec<_> = in_range.map(finish).collect();
        let seen = finished.into_iter().map(|(comparison, outcome)| {
            self.history.tell(self.remarks.see(&comparison));
            Ok(outcome)
        });
        seen.chain(fault.map(Err)).collect()
    }

    fn finish(&mut self) {
        self.history.tell(self.unmatched.remarks().into_iter().chain(self.remarks.finish()));
    }
}
