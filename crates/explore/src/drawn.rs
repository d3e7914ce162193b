//! The trees that a picture is drawn from, where those are not the trees of the data.

use std::sync::Arc;

use treelapse_history::without_excluded;
use treelapse_tree::{Sequence, StepId};

use crate::{Dataset, View, ViewKind, context::Context, iptp};

/// The data and the view to draw in place of the context's own, if any. The steps keep their names and
/// positions, and the nodes their indexes, so a reference means the same in both.
pub(crate) fn stand_in(context: &Context<'_>) -> Option<(Arc<Dataset>, View)> {
    match context.view.kind {
        ViewKind::Iptp => Some((with_own_tips(context)?, context.view.clone())),
        ViewKind::Barcode | ViewKind::Icicle | ViewKind::Tanglegram => {
            let data = without_exclusions(context)?;
            Some((data, View { exclude: Vec::new(), ..context.view.clone() }))
        }
        ViewKind::Matrix => None,
    }
}

/// A plot has one tree for both of its neighbours, so the plots of many phylogenies have the tips that
/// all share. Where only one pair is shown, it gets all the tips that its two steps share.
fn with_own_tips(context: &Context<'_>) -> Option<Arc<Dataset>> {
    context.data.all_tips.as_ref()?;
    let pair @ (from, to) =
        iptp::pair_of_finding(context).or_else(|| match context.steps()[..] {
            [from, to] => Some((from, to)),
            _ => None,
        })?;
    let comparison = context.listed(pair);
    Some(context.memo(("own tips", pair), || {
        let step = |step: StepId| match step {
            _ if step == from => comparison.from().clone(),
            _ if step == to => comparison.to().clone(),
            _ => context.sequence()[step].clone(),
        };
        Dataset::from(context.sequence().ids().map(step).collect::<Sequence>())
    }))
}

/// These pictures cannot leave out rows as the plots do, so they get trees that lack the nodes.
fn without_exclusions(context: &Context<'_>) -> Option<Arc<Dataset>> {
    let globs = Some(&context.view.exclude).filter(|globs| !globs.is_empty())?;
    let data = context.memo(("without", globs.clone()), || {
        let cut = |step: StepId| {
            let (own, excluded) = (&context.sequence()[step], context.excluded(step));
            match excluded.nodes() {
                [] => Ok(own.clone()),
                _ => without_excluded(own.tree(), &excluded)
                    .map(|tree| own.with_tree(tree))
                    .ok_or(step),
            }
        };
        let mut data =
            Dataset::from(context.sequence().ids().map(cut).collect::<Result<Sequence, _>>()?);
        data.is_pruned_by_pairs = context.data.is_pruned_by_pairs;
        Ok::<_, StepId>(Arc::new(data))
    });
    let name = |step: &StepId| context.sequence()[*step].name();
    let emptied = |step| context.problem(format!("everything in step {} is excluded", name(step)));
    (*data).as_ref().map_err(emptied).ok().cloned()
}
