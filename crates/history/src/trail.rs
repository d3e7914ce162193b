//! One node through all steps: from its first appearance on, and then through merges and splits.

use std::ops::Range;

use treelapse_diff::{Change, Diff, Fate, Follower, Relation};
use treelapse_tree::{NodeId, Step, Tree};

use crate::{
    Comparison, History, HistoryError, NodeRef, PairRemarks,
    rows::{NodePath, TrailRow},
    stream::{Answers, Course, Job, Query, Sightings},
};

impl History {
    /// A row for each step, which says what a node is there and what happened to it. The iterator ends
    /// after an error.
    ///
    /// `node` is a label, an id or the end of a path. It is looked up in the step that is called `at`,
    /// or else in the first step that has it, and followed from there in both directions.
    pub fn trail(
        &self,
        node: &str,
        at: Option<&str>,
    ) -> impl Iterator<Item = Result<TrailRow, HistoryError>> + Send + use<> {
        let query = Query { node: &NodeRef::new(node), at, is_focus: false };
        let mut before = Vec::new();
        let start =
            Course::find(self, self.options.phylo.clone(), Some(query)).map(|mut course| {
                let (range, names) = (course.range.clone(), std::mem::take(&mut course.passed));
                before.extend(
                    names.into_iter().take(range.end).skip(range.start).map(TrailRow::absent),
                );
                let found = course.found.expect("a course with a query has found its node");
                let (history, remarks) = (self.clone(), PairRemarks::default());
                (course, Trailing { history, range, remarks, found, last: None, followed: None })
            });
        before.into_iter().map(Ok).chain(Answers::new(start))
    }
}

/// Makes the rows as the steps come, and keeps only the last step.
struct Trailing {
    history: History,
    range: Range<usize>,
    remarks: PairRemarks,
    found: Sightings,
    /// The last step, with the node in it.
    last: Option<(Step, Option<NodeId>)>,
    /// `None` until the node first appears.
    followed: Option<(Follower, Fate)>,
}

impl Job for Trailing {
    type Answer = TrailRow;

    fn take(&mut self, position: usize, steps: Vec<Step>) -> Vec<Result<TrailRow, HistoryError>> {
        let range = self.range.clone();
        let rows =
            (position..).zip(steps).map(|(position, step)| (position, self.row(position, step)));
        rows.filter(|(position, _)| range.contains(position)).map(|(_, row)| Ok(row)).collect()
    }

    fn finish(&mut self) {
        self.history.tell(self.remarks.finish());
    }
}

impl Trailing {
    fn row(&mut self, position: usize, step: Step) -> TrailRow {
        let (mut row, tree) = (TrailRow::absent(step.name().to_owned()), step.tree());
        row.commit = step.commit().cloned();
        let (before, was) = self.last.take().unzip();
        let (was, options) = (was.flatten(), &self.history.options.matching);
        let before = before.filter(|_| position >= self.found.origin.position);
        let comparison = before.map(|before| Comparison::new(&before, &step, options));
        let node = self.follow(position, &step, comparison.as_ref(), was);
        if let Some(node) = node {
            let path = NodePath::new(tree, node).labels().into_iter().map(str::to_owned);
            (row.present, row.label) = (true, Some(tree.label(node).to_owned()));
            (row.index, row.path) = (tree.written_position(node), Some(path.collect()));
        }
        if let Some(diff) = comparison.as_ref().map(Comparison::diff) {
            let changes: Vec<_> = match (was, node) {
                (_, Some(node)) => diff.changes_of_new(node).collect(),
                (Some(was), None) => diff.changes_of_old(was).collect(),
                (None, None) => Vec::new(),
            };
            tell_changes(&mut row, diff, &changes);
            self.tell_successors(&mut row, diff, tree, node);
        }
        self.last = Some((step, node));
        row
    }

    /// Takes the node and its successors to the next step, and gives the node there.
    fn follow(
        &mut self,
        position: usize,
        step: &Step,
        comparison: Option<&Comparison>,
        was: Option<NodeId>,
    ) -> Option<NodeId> {
        let (tree, mut node) = (step.tree(), None);
        if let Some(comparison) = comparison {
            self.history.tell(self.remarks.see(comparison));
            if let Some((follower, fate)) = &mut self.followed {
                node = follower.advance(comparison.diff(), tree);
                if !fate.heirs().is_empty() {
                    fate.advance(&comparison.diff().successors(comparison.from().tree(), tree));
                }
            }
        }
        let (now, has_stayed) = (self.found.at(position).or(node), node.is_some() && was.is_some());
        // A node that appears, or is back after an absence, starts with no successors but itself.
        if let Some(start) = now.filter(|_| !has_stayed || now != node) {
            self.followed = Some((Follower::new(tree, start), Fate::of(tree, start)));
        }
        now
    }

    /// Says what the node goes on as, unless that is only itself.
    fn tell_successors(&self, row: &mut TrailRow, diff: &Diff, tree: &Tree, node: Option<NodeId>) {
        let Some((_, fate)) = &self.followed else { return };
        let (relation, heirs) = (fate.relation(), fate.heirs());
        let is_itself = matches!(relation, Relation::Same | Relation::Renamed);
        if heirs.first().is_none_or(|main| Some(main.node) == node && is_itself) {
            return;
        }
        row.relation = Some(relation);
        row.successors =
            heirs.iter().map(|heir| diff.titles().of(tree, heir.node).into_owned()).collect();
        row.shares = heirs.iter().map(|heir| heir.share).collect();
        row.successors_in_words = fate.describe(tree, diff.titles());
        row.evidence = Some(fate.evidence().unwrap_or_default().to_owned());
    }
}

fn tell_changes(row: &mut TrailRow, diff: &Diff, changes: &[Change]) {
    row.changes = changes.iter().map(|change| change.kind).collect();
    row.guessed = changes.iter().any(|change| change.guessed);
    row.evidence = changes.first().and_then(|&change| {
        let mark = if change.guessed { "a guess: " } else { "" };
        Some(format!("{mark}{}", diff.evidence(change)?))
    });
    row.evidence_of_change.clone_from(&row.evidence);
}
