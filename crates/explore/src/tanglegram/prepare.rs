//! From a view to the layout's model.

use std::sync::Arc;

use treelapse_layout::tanglegram::{Model, Pair, Shown, Style};
use treelapse_phylo::{Census, Rooting};
use treelapse_tree::{NodeId, StepId};

use super::{
    collapse::{Rules, locate},
    stage::TanglegramStage,
    view::BranchColor,
};
use crate::{cache::Same, context::Context, icicle};

pub(crate) fn prepare(context: &Context<'_>) -> Result<TanglegramStage, String> {
    let (view, sequence) = (context.view, context.sequence());
    let steps: [StepId; 2] = icicle::pair(context)
        .ok_or("the tanglegram compares two trees, but there is only one")?
        .into();
    let pair = context
        .memo(("facing", steps), || Pair::new(steps.map(|step| &sequence[step]), &view.matching));

    let mut shown = Shown::default();
    (shown.branches, shown.shared_only) =
        (view.tanglegram.branches, context.data.is_pruned_by_pairs);
    if let Some(focus) = &view.focus {
        let (side, node) =
            locate(context, steps, focus).ok_or("the focused node is in neither tree")?;
        shown.tops[side] = Some(node);
        shown.tops[1 - side] = pair.best_match(side, node).map(|best| best.node);
    }
    if view.tanglegram.color == BranchColor::Support {
        shown.frequencies = Some(frequencies(context, steps[0]));
    }
    let rules = Rules::new(context, steps, &pair);
    let frequencies = shown.frequencies.as_ref().map(Same::of);
    let key = ("tanglegram", steps, shown.branches, shown.tops, rules.clone(), frequencies);
    let model = context.memo(key, || {
        shown.collapsed = [0, 1].map(|side| {
            let top = shown.tops[side].unwrap_or(NodeId::ROOT);
            rules.clades(&pair, side, context.tree(steps[side]), top)
        });
        Model::new(Arc::clone(&pair), &shown)
    });

    let mut style = Style::default();
    (style.theme, style.supports, style.caption) =
        (view.theme, view.tanglegram.supports, view.captions);
    style.hits = [0, 1].map(|side| {
        context.hits(steps[side]).map(|hits| model.rows_of(side, &hits)).unwrap_or_default()
    });
    style.selected =
        view.selection.as_ref().and_then(|selection| locate(context, steps, selection));
    Ok(TanglegramStage {
        data: Arc::clone(context.data),
        steps,
        in_range: context.steps(),
        model,
        style,
        rules,
    })
}

/// For each inner node of a step, the share of the steps shown that have its split.
fn frequencies(context: &Context<'_>, reference: StepId) -> Arc<Vec<Option<f32>>> {
    let (tree, steps) = (context.tree(reference), context.steps());
    context.memo(("frequencies", reference, steps.clone()), || {
        let mut census = Census::new(tree, Rooting::AsWritten, &context.view.matching);
        census
            .count(&steps.iter().map(|&step| context.sequence()[step].clone()).collect::<Vec<_>>());
        let share = |node| census.tally(node).share().filter(|_| !census.is_certain(node));
        tree.nodes().map(|node| share(node).map(|share| share as f32)).collect()
    })
}
