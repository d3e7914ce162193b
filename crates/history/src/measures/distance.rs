//! The Robinson-Foulds distance of each step from the next, or from every later one.

use std::cell::OnceCell;

use foldhash::HashSet;
use rayon::prelude::*;
use treelapse_diff::{
    AllPairs, AllPairsBuilder, Matching, Mismatch, Rooting, SplitDistance, robinson_foulds,
};
use treelapse_tree::{Step, StepId};

use crate::{
    History, HistoryError, Remark, RemarkKind,
    remarks::{of_idle_options, of_mismatch},
    rows::DistanceRow,
    stream::{Answers, Job, Seam},
};

impl History {
    /// The Robinson-Foulds distance of each step from the next, over the leaves that the two share.
    /// The iterator ends after an error.
    pub fn distances(
        &self,
        rooting: Rooting,
    ) -> impl Iterator<Item = Result<DistanceRow, HistoryError>> + Send + use<> {
        let job = Measuring { doubts: Doubts::new(self), rooting, seam: Seam::default() };
        Answers::new(self.course_as_written().map(|course| (course.of_pairs(), job)))
    }

    /// The Robinson-Foulds distances between all steps. Of each tree, about 12 bytes a leaf are kept.
    ///
    /// # Errors
    /// If an input cannot be read, or the trees cannot be rooted as asked.
    pub fn all_distances(&self, rooting: Rooting) -> Result<AllDistances, HistoryError> {
        let (options, mut course) = (&self.options.matching, self.course_as_written()?.of_pairs());
        let (mut builder, mut doubts) = (AllPairsBuilder::new(rooting, options), Doubts::new(self));
        let (mut names, mut most_leaves) = (Vec::new(), 0);
        let (first, first_leaves) = (OnceCell::new(), OnceCell::new());
        while let Some((_, steps)) = course.next_batch().transpose()? {
            doubts.check_options(&steps);
            // The trees are not kept, so another spelling of the leaves is looked for while they pass.
            // A tree is measured against the first for that only if the first lacks its last leaf.
            for step in &steps {
                let first: &Step = first.get_or_init(|| step.clone());
                let (model, tree) = (first.tree(), step.tree());
                let known: &HashSet<_> = first_leaves
                    .get_or_init(|| model.leaves().map(|leaf| model.label(leaf)).collect());
                let last = tree.nodes().next_back().map(|leaf| tree.label(leaf));
                if !doubts.has_mismatch && last.is_some_and(|label| !known.contains(label)) {
                    doubts.check_spelling(
                        [first, step],
                        robinson_foulds(model, tree, rooting, options),
                    );
                }
                names.push(step.name().to_owned());
                most_leaves = tree.leaf_count().max(most_leaves);
            }
            builder.add(&steps);
        }
        let all = AllDistances { pairs: builder.finish(), names, most_leaves };
        // A tree with ambiguous leaves shows in its pair with the first.
        if let Some((first, later)) = all.names.split_first() {
            for (distance, to) in all.of_step(0).into_iter().zip(later) {
                doubts.check_labels([first, to], distance);
            }
        }
        Ok(all)
    }
}

/// The Robinson-Foulds distances between all steps. Each is worked out when it is asked for.
#[derive(Debug)]
pub struct AllDistances {
    pairs: AllPairs,
    names: Vec<String>,
    most_leaves: usize,
}

impl AllDistances {
    /// A row for each step and each later one: first those of the first step, and so on.
    pub fn rows(&self) -> impl Iterator<Item = DistanceRow> {
        self.names.iter().enumerate().flat_map(|(position, from)| {
            let later = self.of_step(position).into_iter().zip(&self.names[position + 1..]);
            later.map(move |(distance, to)| DistanceRow::new([from, to], distance))
        })
    }

    /// The names of the steps.
    #[doc(hidden)]
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// A number that no count of any row exceeds.
    #[doc(hidden)]
    pub fn greatest_count(&self) -> usize {
        2 * self.most_leaves
    }

    /// The distances of the step at a position from each later one, for a writer of very many rows.
    #[doc(hidden)]
    pub fn of_step(&self, position: usize) -> Vec<SplitDistance> {
        self.pairs.row(StepId::new(position as u32))
    }
}

struct Measuring {
    doubts: Doubts,
    rooting: Rooting,
    seam: Seam,
}

impl Job for Measuring {
    type Answer = DistanceRow;

    fn take(
        &mut self,
        position: usize,
        steps: Vec<Step>,
    ) -> Vec<Result<DistanceRow, HistoryError>> {
        let (history, (_, steps)) = (self.doubts.history.clone(), self.seam.join(position, steps));
        let measure = |[from, to]: [&Step; 2]| {
            robinson_foulds(from.tree(), to.tree(), self.rooting, &history.options.matching)
        };
        let distances: Vec<_> =
            steps.par_windows(2).map(|pair| measure([&pair[0], &pair[1]])).collect();
        let row = |(pair, distance): (&[Step], SplitDistance)| {
            let names = [pair[0].name(), pair[1].name()];
            self.doubts.check_options(pair);
            self.doubts.check_labels(names, distance);
            self.doubts.check_spelling([&pair[0], &pair[1]], distance);
            Ok(DistanceRow::new(names, distance))
        };
        steps.windows(2).zip(distances).map(row).collect()
    }
}

/// Warns of the first sign of each reason why a distance may mislead.
struct Doubts {
    history: History,
    has_checked_options: bool,
    has_ambiguous: bool,
    has_mismatch: bool,
}

impl Doubts {
    fn new(history: &History) -> Self {
        let history = history.clone();
        Self { history, has_checked_options: false, has_ambiguous: false, has_mismatch: false }
    }

    fn check_options(&mut self, steps: &[Step]) {
        if !std::mem::replace(&mut self.has_checked_options, true) {
            self.history.tell(of_idle_options(steps, &self.history.options.matching));
        }
    }

    fn check_labels(&mut self, [from, to]: [&str; 2], distance: SplitDistance) {
        if let (false, leaves @ 1..) = (self.has_ambiguous, distance.ambiguous_leaves) {
            self.has_ambiguous = true;
            let text = format!(
                "leaves without a label of their own are left out: {leaves} in steps {from} and {to}"
            );
            self.history.tell([Remark::warning(RemarkKind::Inexact, text)]);
        }
    }

    fn check_spelling(&mut self, [from, to]: [&Step; 2], distance: SplitDistance) {
        let (old, new, options) = (from.tree(), to.tree(), &self.history.options.matching);
        let fewest = old.leaf_count().min(new.leaf_count());
        if !self.has_mismatch && Mismatch::is_few(distance.shared_leaves as usize, fewest) {
            let found = Mismatch::find(old, new, &Matching::of_leaves(old, new, options), options);
            self.has_mismatch = found.is_some();
            self.history.tell(found.map(|mismatch| of_mismatch(from, to, &mismatch)));
        }
    }
}
