//! What the panels say about a view.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::{Change, Diff, LogEntry, Summary};
use treelapse_findings::Finding;
use treelapse_phylo::is_phylogeny;
use treelapse_tree::{NodeId, Sequence, StepId};

use crate::{
    Details, Episode, NodeRef, ViewKind, captions::Captioner, context::Context, details, story,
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
    /// The counts of the changes within the focus.
    pub summary: Summary,
    /// The changes within the focus that pass the filter, a whole subtree to an entry.
    pub entries: Arc<Vec<LogEntry>>,
    /// The events between the two whole trees, ranked.
    pub findings: Arc<Vec<Finding>>,
    diff: Arc<Diff>,
}

impl Comparison {
    fn new(context: &Context<'_>, pair @ (from, to): (StepId, StepId)) -> Self {
        let (old, new, diff) = (context.tree(from), context.tree(to), context.diff(from, to));
        let filter = Some(&context.view.iptp.filter)
            .filter(|_| context.view.kind == ViewKind::Iptp)
            .cloned()
            .unwrap_or_default();
        let tops = (context.top(from), context.top(to));
        let entries = context.memo_of_trees(("log", pair, tops, filter.clone()), || {
            let within =
                |tree: &treelapse_tree::Tree, node: Option<NodeId>, top: Option<NodeId>| {
                    node.zip(top).is_some_and(|(node, top)| tree.is_within(node, top))
                };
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
                    (within(old, change.old, tops.0) || within(new, change.new, tops.1))
                        && filter.passes_change(&change, old, new)
                })
            };
            let mut entries = diff.log(old, new);
            entries.retain(passes);
            entries.shrink_to_fit();
            entries
        });
        Self {
            pair,
            summary: summary(context, pair),
            entries,
            findings: context.findings(from, to),
            diff,
        }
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
        match change.new {
            Some(node) => NodeRef::to(sequence, self.pair.1, node),
            None => NodeRef::to(sequence, self.pair.0, change.old.unwrap_or(NodeId::ROOT)),
        }
    }

    /// All that changed between the two whole trees.
    pub fn diff(&self) -> &Diff {
        &self.diff
    }

    /// The changes of one of the [findings](Self::findings). Skipping some costs nothing.
    pub fn changes_of(&self, finding: &Finding) -> impl ExactSizeIterator<Item = Change> {
        finding.changes.iter().map(|&row| self.diff.changes()[row as usize])
    }

    /// A change as a line of text, such as `oak moved from conifer to broadleaf`.
    pub fn line(&self, sequence: &Sequence, change: Change) -> String {
        let [old, new] = [self.pair.0, self.pair.1].map(|step| &**sequence[step].tree());
        let (tree, node) = change.new.map_or((old, change.old), |node| (new, Some(node)));
        let subject = self.diff.titles().of(tree, node.unwrap_or(NodeId::ROOT));
        format!("{subject} {}", self.diff.phrase(change, old, new))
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
    /// Without `pairs`, consecutive steps are compared.
    pub(crate) fn new(context: &Context<'_>, pairs: Option<Vec<(StepId, StepId)>>) -> Self {
        let (sequence, steps) = (context.sequence(), context.steps());
        let pairs =
            pairs.unwrap_or_else(|| steps.windows(2).map(|pair| (pair[0], pair[1])).collect());
        let ends = pairs.first().zip(pairs.last()).map(|(first, last)| (first.0, last.1));
        let selected =
            context.view.selection.as_ref().and_then(|selection| context.node(selection));
        let story =
            |trail| context.memo(("story", selected), || story::episodes(context, trail)).to_vec();
        let comparisons: Vec<_> =
            pairs.par_iter().map(|&pair| Comparison::new(context, pair)).collect();
        let wanted =
            context.view.iptp.finding.as_ref().filter(|_| context.view.kind == ViewKind::Iptp);
        let is_there =
            |rank: &usize| matches!(&comparisons[..], [only] if *rank <= only.findings.len());
        Self {
            leading: leading(context, &pairs),
            alone: wanted.map(|finding| finding.rank.get()).filter(is_there),
            comparisons,
            overall: ends
                .map(|pair| Details::of_comparison(sequence, pair, summary(context, pair))),
            selection: selected.map(|(step, node)| story::details(context, step, node)),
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

fn leading(context: &Context<'_>, pairs: &[(StepId, StepId)]) -> Vec<(usize, usize)> {
    let (captioner, mut all) = (Captioner::new(context, pairs.to_vec()), Vec::new());
    for (at, &pair) in pairs.iter().enumerate() {
        let weighed = captioner.weighed(pair, MOST_LEADING, |_| true);
        all.extend(weighed.into_iter().map(|(place, weight)| (weight, at, place + 1)));
    }
    // One pair's findings are ranked already.
    if pairs.len() > 1 {
        all.sort_by(|one, other| other.0.total_cmp(&one.0));
    }
    all.into_iter().map(|(_, at, rank)| (at, rank)).collect()
}

fn summary(context: &Context<'_>, (from, to): (StepId, StepId)) -> Summary {
    let shown = |step| context.top(step).map(|top| context.tree(step).subtree(top));
    context.diff(from, to).summary_within(shown(from), shown(to))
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
