//! Which steps have a row, and in what order.

use treelapse_tree::{NodeId, StepId};

use super::{Sort, overview::Histogram, reference::Reference, source::Source};

pub(super) fn rows(source: &Source, histogram: &Histogram, steps: &[StepId]) -> Vec<StepId> {
    let options = &source.options;
    let is_shown = |&step: &StepId| {
        let is_brushed = |value| options.brushes.iter().any(|brush| brush.contains(value));
        let is_in_period = options.periods.is_empty()
            || options.periods.iter().any(|period| period.contains(&step));
        is_in_period
            && (options.brushes.is_empty() || histogram.total(source, step).is_some_and(is_brushed))
            || options.reference.is_some_and(|(reference, _)| reference == step)
    };
    let reference = Reference::new(source);
    let key = |step: StepId| {
        let node = || {
            options.sort_node.map_or(Some(NodeId::ROOT), |node| source.union.in_step(step, node))
        };
        let key = match options.sort {
            Sort::Time => -f64::from(step.get()),
            Sort::Value => source.value(step, node()?)?,
            Sort::Size => source.tree(step).subtree_size(node()?).into(),
            Sort::Likeness => reference.as_ref()?.likeness(source, step),
        };
        Some(if options.reverse { key } else { -key })
    };
    // A step without the node, or without its value, goes last in either direction.
    let mut keyed: Vec<_> = (steps.iter().copied().filter(is_shown))
        .map(|step| (key(step).unwrap_or(f64::INFINITY), step))
        .collect();
    keyed.sort_by(|one, other| one.0.total_cmp(&other.0));
    keyed.into_iter().map(|(_, step)| step).collect()
}
