//! The findings that a picture tells of, as captions on one scale.

use std::{cmp::Reverse, collections::HashMap, sync::Arc};

use rayon::prelude::*;
use treelapse_diff::ChangeKind;
use treelapse_findings::{Finding, FindingKind};
use treelapse_history::{Comparison, Scale};
use treelapse_layout::Caption;
use treelapse_tree::StepId;

use crate::context::Context;

/// No picture has room for more findings of one pair of steps.
const MOST_PER_PAIR: usize = 4;
/// In a longer sequence, only so many pairs with the most changes are searched for findings.
const MOST_PAIRS: usize = 1_000;
/// So many of a finding's nodes on each side are named in the plots.
const MOST_NAMED: usize = 4;
/// A sentence of more characters takes over two lines, and gives way to its headline.
const LONGEST_SENTENCE: usize = 100;

/// Chooses and weighs the findings of some pairs of steps.
pub(crate) struct Captioner {
    searched: HashMap<(StepId, StepId), Arc<Comparison>>,
    scale: Scale,
}

impl Captioner {
    pub(crate) fn new(context: &Context<'_>, pairs: Vec<(StepId, StepId)>) -> Self {
        let all: Vec<_> =
            pairs.into_par_iter().map(|pair| (pair, context.comparison(pair))).collect();
        let scale = Scale::of(all.iter().map(|(_, comparison)| &**comparison));
        Self { searched: busiest(all, |(_, comparison)| comparison).into_iter().collect(), scale }
    }

    /// The leading findings of a pair that are wanted, each with its place among all.
    pub(crate) fn leading(
        &self,
        pair: (StepId, StepId),
        is_wanted: impl Fn(&Finding) -> bool,
    ) -> Vec<(usize, Caption)> {
        let Some(comparison) = self.searched.get(&pair) else { return Vec::new() };
        let own = Scale::of([&**comparison]);
        let wanted =
            comparison.events().iter().enumerate().filter(|(_, finding)| is_wanted(finding));
        let captioned = |(place, finding)| {
            (place, caption(comparison, finding, self.scale.weigh(finding, own)))
        };
        wanted.take(MOST_PER_PAIR).map(captioned).collect()
    }
}

/// The items whose comparisons are searched for findings: all of them, or those with most changes.
pub(crate) fn busiest<Item>(
    mut items: Vec<Item>,
    comparison: impl Fn(&Item) -> &Comparison,
) -> Vec<Item> {
    if items.len() > MOST_PAIRS {
        items.sort_by_key(|item| Reverse(comparison(item).diff().changes().len()));
        items.truncate(MOST_PAIRS);
    }
    items
}

pub(crate) fn is_of_value(finding: &Finding) -> bool {
    matches!(finding.kind, FindingKind::Grew | FindingKind::Shrank)
}

pub(crate) fn caption(comparison: &Comparison, finding: &Finding, weight: f64) -> Caption {
    let diff = comparison.diff();
    let mut kinds = finding.changes.iter().map(|&place| diff.changes()[place as usize].kind);
    let mut caption = Caption::default();
    // What regroups nodes also adds or removes a few groups, but its links are mostly blue.
    caption.kind = match finding.kind {
        FindingKind::Renamed => Some(ChangeKind::Renamed),
        FindingKind::Added => Some(ChangeKind::Added),
        FindingKind::Removed => Some(ChangeKind::Removed),
        _ => kinds.clone().find(|&kind| kind == ChangeKind::Moved).or(kinds.next()),
    };
    let is_short = finding.text.chars().nth(LONGEST_SENTENCE).is_none();
    caption.text = if is_short { &finding.text } else { finding.headline() }.to_owned();
    caption.weight = weight;
    caption.old = finding.sources.iter().copied().take(MOST_NAMED).collect();
    caption.new = finding.targets.iter().copied().take(MOST_NAMED).collect();
    caption
}
