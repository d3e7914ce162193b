//! From a view to the layout's model.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use rayon::prelude::*;
use treelapse_diff::UnionTree;
use treelapse_findings::{Finding, FindingKind};
use treelapse_layout::barcode::{Alignment, Hits, Model, Options, Sort};
use treelapse_tree::{NodeId, StepId};

use super::{Aligned, stage::BarcodeStage};
use crate::{
    Fold, NodeRef,
    cache::Same,
    captions::{Captioner, is_of_value},
    context::Context,
};

pub(crate) fn prepare(context: &Context<'_>) -> Result<BarcodeStage, String> {
    let sequence = context.sequence();
    let union =
        context.memo("union", || UnionTree::new(sequence, &context.view.matching).map(Arc::new));
    let union =
        (*union).clone().map_err(|cause| format!("the steps cannot be aligned: {cause}"))?;

    let view = &context.view.barcode;
    let lists = [&view.aligned_subtrees, &view.interests, &context.view.iptp.collapsed];
    let named = lists.into_iter().flatten().chain(&view.reference_node).chain(&view.sort_node);
    let column =
        |node: &NodeRef| context.node(node).map(|(step, node)| union.from_step(step, node));
    let columns: HashMap<_, _> =
        named.filter_map(|node| Some((node.clone(), column(node)?))).collect();

    let options = options(context, &union, &columns);
    // The options hold floating-point numbers, so their text stands in for them as a key.
    let extras = (view.move_lines, context.view.captions, context.view.focus.clone());
    let model = context
        .memo(("barcodes", format!("{options:?}"), extras), || model(context, union, &options));
    let selection = context.selection();
    Ok(BarcodeStage {
        data: Arc::clone(context.data),
        diffs: context.all_diffs(),
        title: context.title(if has_values(context) { "Values" } else { "Nodes" }, model.steps()),
        hits: hits(context, &model),
        trail: selection
            .iter()
            .flat_map(|trail| sequence.ids().map(|step| trail.node_at(step)))
            .collect(),
        selected_step: context.view.selection.as_ref().and_then(|node| Some(context.node(node)?.0)),
        model,
        columns,
        options,
    })
}

fn has_values(context: &Context<'_>) -> bool {
    context.sequence().steps().iter().any(|step| step.tree().has_values())
}

fn model(context: &Context<'_>, union: Arc<UnionTree>, options: &Options) -> Model {
    let mut model = Model::new(context.sequence(), union, options);
    if context.view.barcode.move_lines {
        model.link_moves(|from, to| context.diff(from, to));
    }
    if context.view.captions {
        let shown: HashSet<_> = model.steps().collect();
        let steps = context.steps();
        let pairs = steps.windows(2).map(|pair| (pair[0], pair[1]));
        let pairs: Vec<_> =
            pairs.filter(|(from, to)| shown.contains(from) && shown.contains(to)).collect();
        // The captions tell of what the colours show, and the order of siblings is not shown.
        let (captioner, shows_values) =
            (Captioner::new(context, pairs.clone()), has_values(context));
        let is_shown = |finding: &Finding| {
            is_of_value(finding) == shows_values && finding.kind != FindingKind::Reordered
        };
        let first = |&pair: &(StepId, StepId)| {
            Some((pair.1, captioner.leading(pair, is_shown).into_iter().next()?.1))
        };
        model.set_captions(pairs.par_iter().filter_map(first).collect::<Vec<_>>());
    }
    model
}

fn options(
    context: &Context<'_>,
    union: &UnionTree,
    columns: &HashMap<NodeRef, NodeId>,
) -> Options {
    let (view, steps) = (&context.view.barcode, context.steps());
    let column = |node: &NodeRef| columns.get(node).copied();
    let all = |nodes: &[NodeRef]| nodes.iter().filter_map(column).collect::<Vec<_>>();

    let mut options = Options::default();
    (options.variant, options.value_heights) = (view.variant, view.value_heights);
    (options.scale, options.scale_range) = (view.scale, view.scale_range);
    (options.max_depth, options.share, options.hide_overview) =
        (view.levels, view.share, !view.overview);
    (options.sort, options.reverse) = (view.sort, view.reverse);
    options.sort_node = view.sort_node.as_ref().and_then(column);
    options.brushes.clone_from(&view.brushes);
    let period = |period: &Fold| {
        let (first, last) = context.step(&period.first).zip(context.step(&period.last))?;
        Some(first.min(last)..=last.max(first))
    };
    options.periods = view.periods.iter().filter_map(period).collect();
    options.collapsed = all(&context.view.iptp.collapsed);
    if view.aligned == Aligned::None
        || view.aligned_depth.is_some()
        || !view.aligned_subtrees.is_empty()
    {
        options.alignment =
            Alignment::Partial { depth: view.aligned_depth, subtrees: all(&view.aligned_subtrees) };
    }

    // A focused node that moved has a column for each place where it was.
    options.interests = all(&view.interests);
    if context.view.focus.as_ref().is_some_and(|focus| context.node(focus).is_some()) {
        let tops = context
            .sequence()
            .ids()
            .filter_map(|step| Some(union.from_step(step, context.top(step)?)));
        options.interests.extend(tops);
        options.interests.dedup();
    }

    let chosen = context.view.iptp.reference.as_ref().and_then(|step| context.step(step));
    let implied = view.reference_node.as_ref().and_then(|node| Some(context.node(node)?.0));
    let first = steps.first().copied().filter(|_| view.sort == Sort::Likeness);
    let top = view.reference_node.as_ref().and_then(column).unwrap_or(NodeId::ROOT);
    options.reference = chosen.or(implied).or(first).map(|step| (step, top));
    options.steps = Some(steps);
    options
}

fn hits(context: &Context<'_>, model: &Arc<Model>) -> Option<Arc<Hits>> {
    model.steps().next()?;
    let marks: HashMap<_, _> =
        model.steps().map(|step| Some((step, context.hits(step)?))).collect::<Option<_>>()?;
    let key =
        ("barcode hits", Same::of(model), context.view.search.clone(), context.view.focus.clone());
    Some(context.memo(key, || model.hits(|step| marks[&step].iter().map(NodeId::new))))
}
