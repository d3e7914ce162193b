//! From a view to the layout's panels.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use rayon::prelude::*;
use treelapse_layout::icicle::{Panel, Partition, Style, Weight};
use treelapse_tree::{NodeId, Sequence, StepId};

use super::{
    Multiples,
    stage::{IcicleStage, Pair},
};
use crate::{NodeRef, cache::Same, context::Context};

pub(crate) fn prepare(context: &Context<'_>) -> Result<IcicleStage, String> {
    let (view, sequence) = (&context.view.icicle, context.sequence());
    let mut steps = steps(context)?;
    steps.retain(|&(primary, _)| context.top(primary).is_some());
    if steps.is_empty() {
        return Err("the focused node is not in the primary hierarchy".to_owned());
    }
    let selection = context.selection();
    // One primary is shared out once, so that its panels know that they have the same.
    let mut primaries = HashMap::new();
    for &(primary, _) in &steps {
        primaries.entry(primary).or_insert_with(|| {
            let named = view.nests.iter().chain(&view.zooms);
            let nodes: HashMap<_, _> = named
                .filter_map(|name| Some((name.clone(), node_in(context, name, primary)?)))
                .collect();
            let zooms = view.zooms.iter().filter_map(|name| nodes.get(name).copied()).collect();
            (
                partition(context, primary, context.top(primary).unwrap_or(NodeId::ROOT), zooms),
                nodes,
            )
        });
    }
    let found: HashSet<_> = primaries.values().flat_map(|(_, nodes)| nodes.keys()).collect();
    for name in view
        .nests
        .iter()
        .chain(&view.zooms)
        .filter(|name| !found.contains(name) && context.node(name).is_some())
    {
        context.problem(format!("the primary hierarchy has no node {:?}", name.to_string()));
    }

    let (panels, pairs): (Vec<_>, Vec<_>) = (steps.par_iter().with_max_len(1))
        .map(|&(primary, secondary)| {
            let (shared_out, nodes) = primaries[&primary].clone();
            let mut panel = panel(context, (primary, secondary), shared_out);
            panel.pinned = view.nests.iter().filter_map(|name| nodes.get(name).copied()).collect();
            panel.selected = selection.as_ref().and_then(|trail| trail.node_at(primary));
            (panel, Pair { primary, secondary, diff: context.diff(primary, secondary), nodes })
        })
        .unzip();
    if let Some((_, pair)) =
        panels.iter().zip(&pairs).find(|(panel, _)| panel.similarity().is_disjoint())
    {
        let [primary, secondary] = [pair.primary, pair.secondary].map(|step| sequence[step].name());
        context.warn(format!(
            "{primary} and {secondary} have no leaf in common, so every similarity is 0"
        ));
    }
    if primaries.values().all(|(partition, _)| partition.weight() != view.weight) {
        context
            .warn("no leaf of the primary hierarchy has a positive value, so sizes count leaves");
    }
    let mut style = Style::default();
    (style.theme, style.primary, style.secondary) =
        (context.view.theme, view.direction, view.direction_of_nested());
    Ok(IcicleStage {
        data: Arc::clone(context.data),
        panels,
        pairs,
        style,
        wheel: Default::default(),
    })
}

/// The primary and the secondary step, unless there is only one step.
pub(crate) fn pair(context: &Context<'_>) -> Option<(StepId, StepId)> {
    let (view, in_range) = (&context.view.icicle, context.steps());
    let [primary, secondary] = [&view.primary, &view.secondary]
        .map(|step| step.as_ref().and_then(|step| context.step(step)));
    let all: Vec<_> = context.sequence().ids().collect();
    let next_to = |own: StepId, steps: &[StepId]| {
        let after = steps.iter().find(|&&step| step > own);
        after.or(steps.iter().rfind(|&&step| step < own)).copied()
    };
    let first_other =
        |steps: &[StepId]| steps.iter().copied().find(|&step| Some(step) != secondary);
    let primary = primary.or(first_other(&in_range)).or(first_other(&all))?;
    Some((primary, secondary.or(next_to(primary, &in_range)).or(next_to(primary, &all))?))
}

/// The primary and the secondary step of each panel.
fn steps(context: &Context<'_>) -> Result<Vec<(StepId, StepId)>, String> {
    let (view, in_range) = (&context.view.icicle, context.steps());
    let (primary, secondary) =
        pair(context).ok_or("the icicle view compares two hierarchies, but there is only one")?;
    let others = |fixed: StepId| in_range.iter().copied().filter(move |&step| step != fixed);
    let multiples: Vec<_> = match view.multiples {
        Multiples::None => Vec::new(),
        Multiples::Secondaries => others(primary).map(|other| (primary, other)).collect(),
        Multiples::Primaries => others(secondary).map(|other| (other, secondary)).collect(),
    };
    Ok(if multiples.is_empty() { vec![(primary, secondary)] } else { multiples })
}

/// A name means the step's own node of that name, or else the partner of the node that it names.
fn node_in(context: &Context<'_>, name: &NodeRef, step: StepId) -> Option<NodeId> {
    let (home, node) = context.node(name)?;
    if home == step {
        return Some(node);
    }
    let own = context.memo(("node in", name.clone(), step), || {
        let alone: Sequence = [context.sequence()[step].clone()].into_iter().collect();
        name.resolve(&alone).map(|(_, node)| node)
    });
    own.or_else(|| context.diff(home, step).matching().new_of(node))
}

fn partition(
    context: &Context<'_>,
    step: StepId,
    top: NodeId,
    zooms: Vec<NodeId>,
) -> Arc<Partition> {
    let weight = context.view.icicle.weight;
    context.memo(("partition", step, top, weight, zooms.clone()), || {
        let (step, inner_labels) =
            (context.sequence()[step].clone(), context.view.matching.inner_labels);
        Partition::with_inner_labels(step, top, weight, &zooms, inner_labels)
    })
}

fn panel(
    context: &Context<'_>,
    (primary, secondary): (StepId, StepId),
    shared_out: Arc<Partition>,
) -> Panel {
    let similarity = context.similarity(primary, secondary);
    let (nested, hits) =
        (partition(context, secondary, NodeId::ROOT, Vec::new()), context.hits(primary));
    let key = ("panel", Same::of(&shared_out), Same::of(&nested), hits.as_ref().map(Same::of));
    let wants_values = shared_out.weight() == Weight::Value;
    let panel = context.memo(key, || {
        let by_value = wants_values.then(|| {
            let (own, other) = (Arc::clone(&shared_out), Arc::clone(&nested));
            Panel::by_value(
                own,
                other,
                Arc::clone(&similarity),
                context.diff(primary, secondary).matching(),
            )
        });
        let mut panel =
            by_value.flatten().unwrap_or_else(|| Panel::new(shared_out, nested, similarity));
        panel.set_hits(hits.iter().flat_map(|hits| hits.iter().map(NodeId::new)));
        panel
    });
    if wants_values && !panel.is_by_value() {
        context
            .warn("the primary hierarchy is too deep to compare by value, so colours count leaves");
    }
    Panel::clone(&panel)
}
