//! The findings that a picture tells of, as captions on one scale.

use std::{cmp::Reverse, collections::HashSet};

use treelapse_diff::{Change, ChangeKind};
use treelapse_findings::{Finding, FindingKind};
use treelapse_layout::Caption;
use treelapse_tree::{NodeId, StepId, Tree};

use crate::context::Context;

/// No picture has room for more findings of one pair of steps.
const MOST_PER_PAIR: usize = 4;
/// In a longer sequence, only so many pairs with the most changes are searched for findings.
const MOST_PAIRS: usize = 1_000;
/// So many of a finding's nodes on each side are named in the plots.
const MOST_NAMED: usize = 4;
/// A sentence of more characters takes over two lines, and gives way to its headline.
const LONGEST_SENTENCE: usize = 100;
/// A change of order leaves the hierarchy as it was, so it weighs this share of another.
const ORDER_WEIGHT: f64 = 0.05;

/// Chooses and weighs the findings of some pairs of steps.
pub(crate) struct Captioner<'job> {
    context: &'job Context<'job>,
    pairs: HashSet<(StepId, StepId)>,
    /// The most leaves and the greatest root value of any of the steps.
    greatest: Size,
}

#[derive(Clone, Copy, Default)]
struct Size {
    leaves: f64,
    value: f64,
}

impl Size {
    fn greatest(context: &Context<'_>, steps: impl Iterator<Item = StepId>) -> Self {
        steps.map(|step| context.tree(step)).fold(Self::default(), |most, tree| Self {
            leaves: most.leaves.max(tree.leaf_count() as f64),
            value: most.value.max(tree.value(NodeId::ROOT).unwrap_or(0.0).abs()),
        })
    }
}

impl<'job> Captioner<'job> {
    pub(crate) fn new(context: &'job Context<'job>, mut pairs: Vec<(StepId, StepId)>) -> Self {
        let greatest = Size::greatest(context, pairs.iter().flat_map(|&(from, to)| [from, to]));
        if pairs.len() > MOST_PAIRS {
            pairs.sort_by_cached_key(|&(from, to)| Reverse(context.diff(from, to).changes().len()));
            pairs.truncate(MOST_PAIRS);
        }
        Self { context, pairs: pairs.into_iter().collect(), greatest }
    }

    /// The leading findings of a pair that lie in the focus, each with its place among all.
    pub(crate) fn leading(
        &self,
        (from, to): (StepId, StepId),
        is_wanted: impl Fn(&Finding) -> bool,
    ) -> Vec<(usize, Caption)> {
        let captioned = |(place, weight): (usize, f64)| {
            (
                place,
                caption(self.context, (from, to), &self.context.findings(from, to)[place], weight),
            )
        };
        self.weighed((from, to), MOST_PER_PAIR, is_wanted).into_iter().map(captioned).collect()
    }

    /// The places of a pair's first findings in the focus, each with its weight among all pairs.
    pub(crate) fn weighed(
        &self,
        (from, to): (StepId, StepId),
        most: usize,
        is_wanted: impl Fn(&Finding) -> bool,
    ) -> Vec<(usize, f64)> {
        if !self.pairs.contains(&(from, to)) {
            return Vec::new();
        }
        let (context, own) = (self.context, Size::greatest(self.context, [from, to].into_iter()));
        let weighed = |(place, finding): (usize, &Finding)| {
            // A finding's share is of its own steps, and a small step's half is less than a large one's.
            let scale = match finding.kind {
                _ if is_of_value(finding) => own.value / self.greatest.value.max(f64::MIN_POSITIVE),
                FindingKind::Reordered => ORDER_WEIGHT * own.leaves / self.greatest.leaves,
                _ => own.leaves / self.greatest.leaves,
            };
            (place, finding.share * scale)
        };
        let findings = context.findings(from, to);
        let shown = findings
            .iter()
            .enumerate()
            .filter(|(_, finding)| is_wanted(finding) && is_in_focus(context, (from, to), finding));
        shown.take(most).map(weighed).collect()
    }
}

pub(crate) fn is_of_value(finding: &Finding) -> bool {
    matches!(finding.kind, FindingKind::Grew | FindingKind::Shrank)
}

pub(crate) fn caption(
    context: &Context<'_>,
    (from, to): (StepId, StepId),
    finding: &Finding,
    weight: f64,
) -> Caption {
    let diff = context.diff(from, to);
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

/// Whether most of a finding lies below the focused node, so that its sentence is about the picture.
fn is_in_focus(context: &Context<'_>, (from, to): (StepId, StepId), finding: &Finding) -> bool {
    if context.view.focus.is_none() {
        return true;
    }
    let [old, new] = [from, to].map(|step| (&**context.tree(step), context.top(step)));
    let is_below = |(tree, top): (&Tree, Option<NodeId>), node: Option<NodeId>| {
        node.zip(top).is_some_and(|(node, top)| node != top && tree.is_within(node, top))
    };
    if finding.changes.is_empty() {
        return is_below(old, finding.sources.first().copied())
            || is_below(new, finding.targets.first().copied());
    }
    let diff = context.diff(from, to);
    let changes = finding.changes.iter().map(|&place| diff.changes()[place as usize]);
    let is_inside = |change: &Change| is_below(old, change.old) || is_below(new, change.new);
    2 * changes.filter(is_inside).count() > finding.changes.len()
}
