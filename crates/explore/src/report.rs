//! What the panels say about a view.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::{Change, Diff, LogEntry, Summary};
use treelapse_findings::Finding;
use treelapse_history::{Scale, episodes};
use treelapse_phylo::is_phylogeny;
use treelapse_tree::{NodeId, Sequence, StepId};

use crate::{
    Details, Episode, NodeRef, StepRef, ViewKind, cache::Same, captions::busiest, context::Context,
    details,
};

/// How many ancestors of the focused node the breadcrumb names.
const LONGEST_BREADCRUMB: usize = 8;

/// How many findings of each pair can be among the leading ones.
const MOST_LEADING: usize = 30;

/// The changes between two steps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The earlier and the later step.
    pub pair: (StepId, StepId),
    /// The counts of the changes within the focus, less those that are excluded.
    pub summary: Summary,
    /// Those of these changes that pass the filter, a whole subtree to an entry.
    pub entries: Arc<Vec<LogEntry>>,
    /// The events of that same part, ranked.
    pub findings: Arc<Vec<Finding>>,
    compared: treelapse_history::Comparison,
}

impl Comparison {
    fn new(context: &Context<'_>, pair: (StepId, StepId)) -> Self {
        let compared = context.listed(pair);
        let (old, new, diff) =
            (compared.from().tree(), compared.to().tree(), compared.shared_diff());
        let filter = Some(&context.view.iptp.filter)
            .filter(|_| context.view.kind == ViewKind::Iptp)
            .cloned()
            .unwrap_or_default();
        let entries = context.memo_of_trees(("log", Same::of(diff), filter.clone()), || {
            // An entry stands for its whole subtree, so it passes if any change in there does.
            let passes = |entry: &LogEntry| {
                (0..entry.size).any(|offset| {
                    let mut change: Change = entry.change;
                    let shifted = |node: NodeId| NodeId::new(node.get() + offset);
                    if change.old.is_none() || change.new.is_none() {
                        (change.old, change.new) =
                            (change.old.map(shifted), change.new.map(shifted));
                    } else if offset > 0 {
                        return false;
                    }
                    filter.passes_change(&change, old, new)
                })
            };
            let mut entries = diff.log(old, new);
            entries.retain(passes);
            entries.shrink_to_fit();
            entries
        });
        // A finding here names its changes by their places in the whole diff.
        let in_whole = |mut finding: Finding| {
            finding.changes.iter_mut().for_each(|row| *row = diff.position_in_whole(*row));
            finding
        };
        let findings = match diff.parts() {
            None => Arc::clone(compared.shared_events()),
            Some(_) => context.memo_of_trees(("findings", Same::of(diff)), || {
                compared.events().iter().cloned().map(in_whole).collect()
            }),
        };
        Self { pair, summary: diff.summary(), entries, findings, compared }
    }

    /// The counts and percentages, for a sequence that has both steps.
    pub fn details(&self, sequence: &Sequence) -> Details {
        Details::of_comparison(sequence, self.pair, self.summary)
    }

    /// The node that an entry is about: the later one, unless it was removed.
    pub fn node_of(&self, sequence: &Sequence, entry: &LogEntry) -> NodeRef {
        self.node_of_change(sequence, entry.change)
    }

    /// The node that a change is about: the later one, unless it was removed.
    pub fn node_of_change(&self, sequence: &Sequence, change: Change) -> NodeRef {
        let (own, step, node) = match change.new {
            Some(node) => (self.compared.to(), self.pair.1, node),
            None => (self.compared.from(), self.pair.0, change.old.unwrap_or(NodeId::ROOT)),
        };
        NodeRef::in_tree(Some(own.tree()), &StepRef::to(sequence, step), node)
    }

    /// All that changed between the two whole trees.
    pub fn diff(&self) -> &Diff {
        self.compared.diff().whole()
    }

    /// The changes of one of the [findings](Self::findings). Skipping some costs nothing.
    pub fn changes_of(&self, finding: &Finding) -> impl ExactSizeIterator<Item = Change> {
        finding.changes.iter().map(|&row| self.diff().changes()[row as usize])
    }

    /// A change as a line of text, such as `oak moved from conifer to broadleaf`.
    pub fn line(&self, _: &Sequence, change: Change) -> String {
        self.compared.line(change)
    }

    /// One of the [entries](Self::entries) as a line of text, without the name of its kind.
    #[doc(hidden)]
    pub fn describe(&self, entry: &LogEntry) -> String {
        entry.describe(self.compared.from().tree(), self.compared.to().tree())
    }
}

/// The facts beside the picture.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// Each pair of steps that is compared.
    pub comparisons: Vec<Comparison>,
    /// The leading findings within the focus, the weightiest first: each by the position of its
    /// comparison, and its rank there from 1.
    pub leading: Vec<(usize, usize)>,
    /// The rank of the finding that is shown alone. There is then only one comparison.
    pub alone: Option<usize>,
    /// Whether the findings are those of the focus, and so are named by their ranks there.
    #[doc(hidden)]
    pub is_of_focus: bool,
    /// The first step shown against the last.
    pub overall: Option<Details>,
    /// The selected node.
    pub selection: Option<Details>,
    /// The step of the selected node.
    pub selected_step: Option<Details>,
    /// What happened to the selected node.
    pub story: Vec<Episode>,
    /// The focused node, last, after its nearest ancestors, each with its name.
    pub breadcrumb: Vec<(String, NodeRef)>,
    /// Whether the first two steps are phylogenies, which a tanglegram suits.
    pub has_phylogenies: bool,
}

impl Report {
    /// The facts about these pairs of steps.
    pub(crate) fn new(context: &Context<'_>, pairs: &[(StepId, StepId)]) -> Self {
        let sequence = context.sequence();
        let ends = pairs.first().zip(pairs.last()).map(|(first, last)| (first.0, last.1));
        let selected =
            context.view.selection.as_ref().and_then(|selection| context.node(selection));
        let story = |trail| {
            context
                .memo(("story", selected), || episodes(sequence, &context.all_diffs(), trail))
                .to_vec()
        };
        let comparisons: Vec<_> =
            pairs.par_iter().map(|&pair| Comparison::new(context, pair)).collect();
        let wanted =
            context.view.iptp.finding.as_ref().filter(|_| context.view.kind == ViewKind::Iptp);
        let is_there =
            |rank: &usize| matches!(&comparisons[..], [only] if *rank <= only.findings.len());
        Self {
            leading: leading(&comparisons),
            alone: wanted.map(|finding| finding.rank.get()).filter(is_there),
            is_of_focus: context.finds_in_focus(),
            comparisons,
            overall: ends.map(|pair| {
                Details::of_comparison(sequence, pair, context.listed(pair).diff().summary())
            }),
            selection: selected.map(|(step, node)| details_of(context, step, node)),
            selected_step: selected.map(|(step, _)| Details::of_step(sequence, step)),
            story: context.selection().as_deref().map(story).unwrap_or_default(),
            breadcrumb: breadcrumb(context).unwrap_or_default(),
            has_phylogenies: *context.memo("has phylogenies", || {
                let first = sequence.steps().first_chunk::<2>();
                first.is_some_and(|steps| steps.iter().all(|step| is_phylogeny(step.tree())))
            }),
        }
    }

    pub(crate) fn comparison(&self, pair: (StepId, StepId)) -> Option<&Comparison> {
        self.comparisons.iter().find(|comparison| comparison.pair == pair)
    }
}

fn leading(comparisons: &[Comparison]) -> Vec<(usize, usize)> {
    let all = comparisons.iter().map(|comparison| &comparison.compared);
    let searched = busiest(all.clone().enumerate().collect(), |(_, comparison)| comparison);
    Scale::of(all).rank(searched, MOST_LEADING)
}

/// The facts about a node, with the change of its value since the step before.
fn details_of(context: &Context<'_>, step: StepId, node: NodeId) -> Details {
    let details = Details::of_node(context.sequence(), step, node);
    match step.get().checked_sub(1).map(StepId::new) {
        Some(before) if context.tree(step).has_values() => {
            let diff = context.diff(before, step);
            details.with_change_of_value(context.sequence(), (before, step), &diff, node)
        }
        _ => details,
    }
}

fn breadcrumb(context: &Context<'_>) -> Option<Vec<(String, NodeRef)>> {
    let (step, node) = context.node(context.view.focus.as_ref()?)?;
    let tree = context.tree(step);
    let ancestors =
        tree.ancestors(node).filter(|&above| above != NodeId::ROOT).take(LONGEST_BREADCRUMB);
    let crumb = |node| (details::name(tree, node), NodeRef::to(context.sequence(), step, node));
    let mut crumbs: Vec<_> = std::iter::once(node).chain(ancestors).map(crumb).collect();
    crumbs.reverse();
    Some(crumbs)
}
