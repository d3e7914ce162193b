//! From a view to the layout's model.

use std::{cmp::Reverse, collections::BTreeMap, sync::Arc};

use rayon::prelude::*;
use treelapse_diff::{Change, UntangleMethod, untangle};
use treelapse_layout::{
    Marks,
    iptp::{LinkFilter, Links, Model, Plot, Rows},
};
use treelapse_tree::{NodeId, Order, Sequence, StepId};

use super::{
    NodeColor, SiblingOrder,
    collapse::{Collapsing, Neighbours},
    stage::IptpStage,
    steps::{Slot, slots},
};
use crate::{cache::Same, context::Context};

pub(crate) fn prepare(context: &Context<'_>) -> IptpStage {
    let view = &context.view.iptp;
    let slots = slots(context);
    let neighbours = neighbours(context, &slots);
    let steps: Vec<_> = neighbours.keys().copied().collect();
    let (orders, collapsing, selection) =
        (orders(context, &steps), Collapsing::new(context), context.selection());
    // Followed here, once, rather than by every thread below.
    context.top(steps[0]);

    let plots = steps.par_iter().zip(&orders).with_max_len(1).map(|(&step, order)| {
        let rows = collapsing.rows(context, step, order, &neighbours[&step]);
        let mut plot = Plot::new(step, context.sequence()[step].name(), rows);
        plot.hits = context.hits(step).map(|hits| by_position(context, hits, order));
        plot.passing = passing(context, step, &neighbours[&step])
            .map(|nodes| by_position(context, nodes, order));
        plot.trail = selection.as_ref().and_then(|trail| trail.node_at(step));
        (step, plot)
    });
    let plots: BTreeMap<_, _> = plots.collect();

    let placed = slots.par_iter().enumerate().with_max_len(1).map(|(index, slot)| {
        let mut plot = plots[&slot.step].clone();
        (plot.skipped, plot.is_picked) = (slot.skipped, slot.is_picked);
        plot.links = slot.compared_with.map(|before| links(context, &plots[&before], &plot));
        if view.color == NodeColor::Similarity {
            // The first plot has none before it, so it is held against the second.
            let other = &slots[index.checked_sub(1).unwrap_or(1).min(slots.len() - 1)];
            plot.similarity = Some(context.similarity(slot.step, other.step));
        }
        plot
    });
    let mut model = Model::default();
    model.plots = placed.collect();
    for magnified in &view.magnified {
        let step = context.step(&magnified.step);
        if let Some(plot) = model.plots.iter_mut().find(|plot| Some(plot.step) == step) {
            plot.lenses.push(magnified.lens);
        }
    }
    let style = &mut model.style;
    (style.theme, style.gradient, style.heights, style.bars) =
        (context.view.theme, view.gradient, view.heights, view.bars);
    IptpStage { data: Arc::clone(context.data), model, collapsing }
}

/// Runs the diffs, and sorts them by step. Every step that has a plot gets an entry.
fn neighbours(context: &Context<'_>, slots: &[Slot]) -> BTreeMap<StepId, Neighbours> {
    let mut neighbours: BTreeMap<_, _> =
        slots.iter().map(|slot| (slot.step, Neighbours::default())).collect();
    let pairs: Vec<_> =
        slots.iter().filter_map(|slot| Some((slot.compared_with?, slot.step))).collect();
    let diffs: Vec<_> =
        pairs.par_iter().with_max_len(1).map(|&(from, to)| context.diff(from, to)).collect();
    for ((from, to), diff) in pairs.into_iter().zip(diffs) {
        if let Some(warning) = diff.warning() {
            context.warn(format!(
                "{} to {}: {warning}",
                context.sequence()[from].name(),
                context.sequence()[to].name()
            ));
        }
        neighbours
            .entry(from)
            .or_default()
            .leaving
            .push((Arc::clone(&diff), Arc::clone(context.tree(to))));
        neighbours.entry(to).or_default().arriving.push((diff, Arc::clone(context.tree(from))));
    }
    neighbours
}

fn orders(context: &Context<'_>, steps: &[StepId]) -> Vec<Arc<Order>> {
    let kind = context.view.iptp.order;
    if kind == SiblingOrder::Untangled {
        let untangled = context.memo(("untangled", steps.to_vec()), || {
            let shown: Sequence =
                steps.iter().map(|&step| context.sequence()[step].clone()).collect();
            let diffs = context.diffs_along(steps);
            let orders = untangle(
                &shown,
                diffs.iter().map(|diff| diff.matching()),
                UntangleMethod::default(),
            )
            .orders;
            orders.into_iter().map(Arc::new).collect::<Vec<_>>()
        });
        return untangled.to_vec();
    }
    let order = |&step: &StepId| {
        let tree = context.tree(step);
        context.memo(("order", step, kind), || match kind {
            SiblingOrder::Name => Order::by_key(tree, |node| tree.label(node).to_lowercase()),
            SiblingOrder::Size => Order::by_key(tree, |node| Reverse(tree.subtree_size(node))),
            SiblingOrder::Input | SiblingOrder::Untangled => Order::original(),
        })
    };
    steps.par_iter().map(order).collect()
}

/// Marks by node id as marks by position in an order.
fn by_position(context: &Context<'_>, nodes: Arc<Marks>, order: &Arc<Order>) -> Arc<Marks> {
    if **order == Order::original() {
        return nodes;
    }
    let key = ("positions", Same::of(&nodes), Same::of(order));
    context.memo(key, || nodes.iter().map(|node| order.position(NodeId::new(node))).collect())
}

/// The nodes that pass the filter, if there is one.
fn passing(context: &Context<'_>, step: StepId, neighbours: &Neighbours) -> Option<Arc<Marks>> {
    let (filter, tree) =
        (Some(&context.view.iptp.filter).filter(|filter| filter.is_active())?, context.tree(step));
    Some(context.memo(("passing", step, filter.clone(), neighbours.key()), || {
        let passes = |node: &NodeId| filter.passes_node(tree, *node);
        if filter.kinds.is_empty() {
            return tree.nodes().filter(passes).map(NodeId::get).collect();
        }
        let arriving = neighbours.arriving.iter().flat_map(|(diff, _)| diff.changes());
        let leaving = neighbours.leaving.iter().flat_map(|(diff, _)| diff.changes());
        let changed = arriving
            .map(|change| (change.kind, change.new))
            .chain(leaving.map(|change| (change.kind, change.old)));
        let wanted = changed.filter_map(|(kind, node)| node.filter(|_| filter.passes_kind(kind)));
        wanted.filter(passes).map(NodeId::get).collect()
    }))
}

fn links(context: &Context<'_>, old: &Plot, new: &Plot) -> Arc<Links> {
    let (view, diff) = (&context.view.iptp, context.diff(old.step, new.step));
    let rows: [Same<Rows>; 2] = [Same::of(&old.rows), Same::of(&new.rows)];
    context.memo(("links", rows, view.filter.clone(), view.link_unchanged), || {
        let passes =
            |change: &Change| view.filter.passes_change(change, old.rows.tree(), new.rows.tree());
        let mut filter = LinkFilter::default();
        filter.passes = view.filter.is_active().then_some(&passes);
        filter.unchanged = view.link_unchanged;
        Links::new(Arc::clone(&old.rows), Arc::clone(&new.rows), diff, filter)
    })
}
