//! Which steps get a plot, and which of those are compared.

use rayon::prelude::*;
use treelapse_diff::{dissimilarity, quiet_runs};
use treelapse_tree::StepId;

use super::Compare;
use crate::context::Context;

/// The place of one plot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub(super) step: StepId,
    /// The step of the plot before, if the two are compared.
    pub(super) compared_with: Option<StepId>,
    /// How many steps between the two are left out.
    pub(super) skipped: usize,
    pub(super) is_picked: bool,
}

pub(super) fn slots(context: &Context<'_>) -> Vec<Slot> {
    let view = &context.view.iptp;
    let picked: Vec<_> = view.picked.iter().filter_map(|step| context.step(step)).collect();
    let mut steps = context.steps();
    if view.compare == Compare::Picked {
        if steps.iter().filter(|step| picked.contains(step)).count() >= 2 {
            steps.retain(|step| picked.contains(step));
        } else {
            context.problem(
                "pick at least two steps to compare: click their names, or give --pick for each",
            );
        }
    }
    for fold in &view.folds {
        if let Some((first, last)) = context.step(&fold.first).zip(context.step(&fold.last)) {
            steps.retain(|&step| step <= first.min(last) || step >= last.max(first));
        }
    }
    if context.view.merge_below > 0.0 {
        steps = without_quiet(context, &steps);
    }
    let slot = |step, compared_with, skipped| Slot {
        step,
        compared_with,
        skipped,
        is_picked: picked.contains(&step),
    };
    let chosen = view.reference.as_ref().and_then(|step| context.step(step));
    let reference =
        chosen.or(steps.first().copied()).filter(|_| view.compare == Compare::Reference);
    if let Some(reference) = reference.filter(|&reference| steps != [reference]) {
        let others = steps.into_iter().filter(|&step| step != reference);
        return others
            .flat_map(|step| [slot(reference, None, 0), slot(step, Some(reference), 0)])
            .collect();
    }
    let before = std::iter::once(None).chain(steps.iter().copied().map(Some));
    let in_line = |(&step, before): (&StepId, Option<StepId>)| {
        let skipped = before.map_or(0, |before| step.index() - before.index() - 1);
        slot(step, before.filter(|_| view.compare != Compare::None), skipped)
    };
    steps.iter().zip(before).map(in_line).collect()
}

/// Only the two ends of each run of steps that hardly differ.
fn without_quiet(context: &Context<'_>, steps: &[StepId]) -> Vec<StepId> {
    let gap = |pair: &[StepId]| {
        let (from, to) = (pair[0], pair[1]);
        *context.memo(("dissimilarity", from, to), || {
            dissimilarity(context.tree(from), context.tree(to), context.diff(from, to).matching())
                .mean()
        })
    };
    let gaps: Vec<f64> = steps.par_windows(2).map(gap).collect();
    let runs =
        quiet_runs(&gaps, context.view.merge_below).into_iter().filter(|run| !run.is_empty());
    let mut ends: Vec<_> = runs.flat_map(|run| [steps[run.start], steps[run.end - 1]]).collect();
    ends.dedup();
    ends
}
