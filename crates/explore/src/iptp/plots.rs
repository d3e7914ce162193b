//! From a view to the layout's model.

use std::{cmp::Reverse, collections::BTreeMap, sync::Arc};

use rayon::prelude::*;
use treelapse_diff::{Change, Titles, UntangleMethod, untangle};
use treelapse_findings::{Finding, FindingKind};
use treelapse_layout::{
    Marks,
    iptp::{LinkFilter, Links, Model, Plot, Rows},
};
use treelapse_phylo::is_phylogeny;
use treelapse_tree::{NodeId, Order, Sequence, StepId};

use super::{
    NodeColor, SiblingOrder,
    collapse::{Collapsing, Neighbours},
    finding::Alone,
    stage::IptpStage,
    steps::{ShownStep, shown_pair, shown_steps},
    words,
};
use crate::{
    cache::Same,
    captions::{Captioner, caption},
    context::Context,
};

pub(crate) fn prepare(context: &Context<'_>) -> IptpStage {
    let (view, alone) = (&context.view.iptp, Alone::new(context));
    let shown = alone.as_ref().map_or_else(|| shown_steps(context), |alone| shown_pair(alone.pair));
    // The focus is followed here, once, and not by each of the threads below.
    context.top(shown[0].step);
    let collapsing = Collapsing::new(context);
    let plots = plots(context, &shown, &collapsing, alone.as_ref());

    let pairs = shown.iter().filter_map(|shown| Some((shown.compared_with?, shown.step)));
    let captioner = Captioner::new(context, pairs.collect());
    let placed = shown.par_iter().enumerate().with_max_len(1).map(|(index, own)| {
        let mut plot = plots[&own.step].clone();
        (plot.skipped, plot.is_picked) = (own.skipped, own.is_picked);
        if let Some(before) = own.compared_with {
            link(context, &plots[&before], &mut plot, &captioner, alone.as_ref());
        }
        if view.color == NodeColor::Similarity {
            // The first plot has none before it, so it is held against the second.
            let other = &shown[index.checked_sub(1).unwrap_or(1).min(shown.len() - 1)];
            plot.similarity = Some(context.similarity(own.step, other.step));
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
    (style.theme, style.gradient, style.heights) =
        (context.view.theme, view.gradient, view.heights);
    // A finding that is shown alone is told in full above the plots, with its own numbers.
    (style.bars, style.captions) =
        (view.bars && alone.is_none(), context.view.captions && alone.is_none());
    let title = match &alone {
        Some(alone) => {
            model.notes.push(format!("{}.", alone.finding().text));
            let [from, to] = [0, 1].map(|plot| &model.plots[plot].name);
            format!("Finding {} from {from} to {to}", alone.place + 1)
        }
        None => {
            model.notes = words::focus_notes(context, &model.plots);
            model.notes.extend(words::note_of_renames(context, &model.plots));
            words::title(context, &model.plots)
        }
    };
    IptpStage { data: Arc::clone(context.data), model, collapsing, title, last: Default::default() }
}

/// The plot of each step that is shown, without its links.
fn plots(
    context: &Context<'_>,
    shown: &[ShownStep],
    collapsing: &Collapsing,
    alone: Option<&Alone>,
) -> BTreeMap<StepId, Plot> {
    let neighbours = neighbours(context, shown);
    let steps: Vec<_> = neighbours.keys().copied().collect();
    let (orders, selection) = (orders(context, &steps), context.selection());

    let plots = steps.par_iter().zip(&orders).with_max_len(1).map(|(&step, order)| {
        let (neighbours, scope) = (&neighbours[&step], alone.map(|alone| alone.scope(step)));
        let rows = collapsing.rows(context, step, order, neighbours, scope);
        let mut plot = Plot::new(step, context.sequence()[step].name(), rows);
        plot.hits = context.hits(step).map(|hits| by_position(context, hits, order));
        let passing = passing(context, step, neighbours);
        let passing = passing.or(scope.map(|scope| Arc::clone(&scope.concerned)));
        plot.passing = passing.map(|nodes| by_position(context, nodes, order));
        plot.trail = selection.as_ref().and_then(|trail| trail.node_at(step));
        plot.titles = match neighbours.arriving.iter().chain(&neighbours.leaving).next() {
            Some((diff, _)) => diff.titles(),
            None => *context.memo(("titles", step), || {
                Titles::new(context.tree(step), context.view.matching.inner_labels)
            }),
        };
        (step, plot)
    });
    plots.collect()
}

/// Runs the diffs, and sorts them by step. Every step that has a plot gets an entry.
fn neighbours(context: &Context<'_>, shown: &[ShownStep]) -> BTreeMap<StepId, Neighbours> {
    let mut neighbours: BTreeMap<_, _> =
        shown.iter().map(|own| (own.step, Neighbours::default())).collect();
    let pairs: Vec<_> =
        shown.iter().filter_map(|own| Some((own.compared_with?, own.step))).collect();
    let diff = |&pair: &(StepId, StepId)| Arc::clone(context.comparison(pair).shared_diff());
    let diffs: Vec<_> = pairs.par_iter().with_max_len(1).map(diff).collect();
    for ((from, to), diff) in pairs.into_iter().zip(diffs) {
        neighbours
            .entry(from)
            .or_default()
            .leaving
            .push((Arc::clone(&diff), Arc::clone(context.tree(to))));
        neighbours.entry(to).or_default().arriving.push((diff, Arc::clone(context.tree(from))));
    }
    neighbours
}

/// Whether the steps are phylogenies, whose children are in any order, and quick to untangle.
fn are_small_phylogenies(context: &Context<'_>, steps: &[StepId]) -> bool {
    const MOST_NODES: usize = 20_000;
    let mut trees = steps.iter().map(|&step| context.tree(step));
    trees.clone().map(|tree| tree.node_count()).sum::<usize>() <= MOST_NODES
        && trees.all(|tree| is_phylogeny(tree))
}

fn orders(context: &Context<'_>, steps: &[StepId]) -> Vec<Arc<Order>> {
    let kind = context.view.iptp.order;
    if kind == SiblingOrder::Untangled
        || (kind == SiblingOrder::Auto && are_small_phylogenies(context, steps))
    {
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
        context.memo_of_trees(("order", step, kind), || match kind {
            SiblingOrder::Name => Order::by_key(tree, |node| tree.label(node).to_lowercase()),
            SiblingOrder::Size => Order::by_key(tree, |node| Reverse(tree.subtree_size(node))),
            SiblingOrder::Input | SiblingOrder::Untangled | SiblingOrder::Auto => Order::original(),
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

/// The search hits of a step, if all else turns grey.
fn sole_hits(context: &Context<'_>, step: StepId) -> Option<Arc<Marks>> {
    context.view.iptp.only_hits.then(|| context.hits(step))?
}

/// The nodes that pass the filter, if there is one.
fn passing(context: &Context<'_>, step: StepId, neighbours: &Neighbours) -> Option<Arc<Marks>> {
    let (filter, hits) = (&context.view.iptp.filter, sole_hits(context, step));
    if !filter.is_active() {
        return hits;
    }
    let (tree, key) =
        (context.tree(step), ("passing", step, filter.clone(), hits.as_ref().map(Same::of)));
    Some(context.memo((key, neighbours.key()), || {
        let passes = |node: &NodeId| {
            filter.passes_node(tree, *node)
                && hits.as_ref().is_none_or(|hits| hits.contains(node.get()))
        };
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

/// Gives a plot its links from the one before, and the captions of their leading findings.
fn link(
    context: &Context<'_>,
    old: &Plot,
    new: &mut Plot,
    captioner: &Captioner,
    alone: Option<&Alone>,
) {
    let (view, pair) = (&context.view.iptp, (old.step, new.step));
    let comparison = context.comparison(pair);
    let (diff, hits) =
        (comparison.shared_diff(), [pair.0, pair.1].map(|step| sole_hits(context, step)));
    let is_filtered = view.filter.is_active() || hits[0].is_some();
    let passes = |change: &Change| {
        let is_hit = |(hits, node): (&Option<Arc<Marks>>, Option<NodeId>)| {
            hits.as_ref().is_none_or(|hits| node.is_some_and(|node| hits.contains(node.get())))
        };
        view.filter.passes_change(change, old.rows.tree(), new.rows.tree())
            && hits.iter().zip([change.old, change.new]).any(is_hit)
    };
    // A caption would mislead where most of its finding is grey.
    let is_in_color = |finding: &Finding| {
        let changes = finding.changes.iter().map(|&place| &diff.changes()[place as usize]);
        !is_filtered || 2 * changes.filter(|change| passes(change)).count() > finding.changes.len()
    };
    let (places, captions): (Vec<_>, _) = match alone {
        Some(alone) => (vec![alone.place], vec![caption(&comparison, alone.finding(), 1.0)]),
        None => captioner.leading(pair, is_in_color).into_iter().unzip(),
    };

    let rows: [Same<Rows>; 2] = [Same::of(&old.rows), Same::of(&new.rows)];
    let greying = (view.filter.clone(), hits.each_ref().map(|hits| hits.as_ref().map(Same::of)));
    let key = (
        "links",
        rows,
        Same::of(diff),
        greying,
        view.link_unchanged,
        places.clone(),
        alone.is_some(),
    );
    let links = context.memo_of_trees(key, || {
        let findings = (!places.is_empty()).then(|| comparison.events());
        let regrafts = findings.iter().flat_map(|all| all.iter());
        let regrafts =
            regrafts.filter(|finding| is_regraft(finding, old, new) && is_in_color(finding));
        let regrafts: Vec<_> = regrafts.map(|moved| (&*moved.sources, &*moved.changes)).collect();
        let leading =
            findings.iter().flat_map(|all| places.iter().map(|&place| &*all[place].changes));
        let leading: Vec<_> = leading.collect();
        let mut filter = LinkFilter::default();
        filter.passes = is_filtered.then_some(&passes);
        (filter.findings, filter.findings_alone) = (&leading, alone.is_some());
        (filter.unchanged, filter.regrafts) = (view.link_unchanged, &regrafts);
        Links::new(Arc::clone(&old.rows), Arc::clone(&new.rows), Arc::clone(diff), filter)
    });
    (new.links, new.captions) = (Some(links), captions);
}

/// Whether a finding is a move among unnamed clades, which names the tips that moved and no group.
fn is_regraft(finding: &Finding, old: &Plot, new: &Plot) -> bool {
    let is_among_clades = |(plot, nodes): (&Plot, &[NodeId])| {
        let tree = plot.rows.tree();
        let tip = nodes.first().filter(|&&node| tree.is_leaf(node));
        tip.and_then(|&tip| tree.parent(tip))
            .is_some_and(|up| plot.titles.is_unnamed_clade(tree, up))
    };
    finding.kind == FindingKind::Moved
        && [(old, &*finding.sources), (new, &finding.targets)].into_iter().all(is_among_clades)
}
