//! Which steps get a plot, and which of those are compared.

use rayon::prelude::*;
use treelapse_diff::{ChangeKind, Dissimilarity, quiet_runs};
use treelapse_tree::StepId;

use super::Compare;
use crate::{context::Context, quiet::unrest};

/// A step that has a plot.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShownStep {
    pub(super) step: StepId,
    /// The step of the plot before, if the two are compared.
    pub(super) compared_with: Option<StepId>,
    /// How many steps between the two are left out.
    pub(super) skipped: usize,
    pub(super) is_picked: bool,
}

/// Just these two steps, compared.
pub(super) fn shown_pair((from, to): (StepId, StepId)) -> Vec<ShownStep> {
    let shown =
        |step, compared_with| ShownStep { step, compared_with, skipped: 0, is_picked: false };
    vec![shown(from, None), shown(to, Some(from))]
}

pub(super) fn shown_steps(context: &Context<'_>) -> Vec<ShownStep> {
    let view = &context.view.iptp;
    let picked: Vec<_> = view.picked.iter().filter_map(|step| context.step(step)).collect();
    let mut steps = context.steps();
    if view.compare == Compare::Picked {
        if steps.iter().filter(|step| picked.contains(step)).count() >= 2 {
            steps.retain(|step| picked.contains(step));
        } else {
            context.problem(
                "pick at least two steps to compare: a click on the name of a step picks it",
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
    let shown = |step, compared_with, skipped| ShownStep {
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
            .flat_map(|step| [shown(reference, None, 0), shown(step, Some(reference), 0)])
            .collect();
    }
    let before = std::iter::once(None).chain(steps.iter().copied().map(Some));
    let in_line = |(&step, before): (&StepId, Option<StepId>)| {
        let skipped = before.map_or(0, |before| step.index() - before.index() - 1);
        shown(step, before.filter(|_| view.compare != Compare::None), skipped)
    };
    steps.iter().zip(before).map(in_line).collect()
}

/// Only the two ends of each run of steps that hardly differ.
fn without_quiet(context: &Context<'_>, steps: &[StepId]) -> Vec<StepId> {
    let gap = |pair: &[StepId]| {
        let (from, to) = (pair[0], pair[1]);
        *context.memo(("unrest", from, to, context.view.stand_in), || {
            let diff = context.diff(from, to);
            let regrouping = Dissimilarity::new(
                context.tree(from),
                context.tree(to),
                diff.matching(),
                context.view.stand_in,
            );
            let count = |kind| diff.summary().count(kind);
            let (removed, renamed) = (count(ChangeKind::Removed), count(ChangeKind::Renamed));
            let changed = removed + count(ChangeKind::Added) + renamed;
            unrest(regrouping.mean(), changed, diff.summary().new_nodes + removed)
        })
    };
    let gaps: Vec<f64> = steps.par_windows(2).map(gap).collect();
    let runs =
        quiet_runs(&gaps, context.view.merge_below).into_iter().filter(|run| !run.is_empty());
    let mut ends: Vec<_> = runs.flat_map(|run| [steps[run.start], steps[run.end - 1]]).collect();
    ends.dedup();
    ends
}
