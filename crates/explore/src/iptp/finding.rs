//! One finding alone: the part of the two trees that it concerns.

use std::sync::Arc;

use treelapse_diff::Diff;
use treelapse_findings::Finding;
use treelapse_layout::Marks;
use treelapse_tree::{NodeId, StepId, Tree};

use crate::{cache::Same, captions::is_of_value, context::Context};

/// The finding that the view shows alone.
pub(super) struct Alone {
    pub(super) pair: (StepId, StepId),
    findings: Arc<Vec<Finding>>,
    pub(super) place: usize,
    /// In the earlier step and in the later.
    scopes: [Scope; 2],
}

/// What one step shows of a finding.
#[derive(Clone)]
pub(super) struct Scope {
    pub(super) top: NodeId,
    /// The nodes that stay open, with their ancestors.
    pub(super) open: Arc<Marks>,
    /// The nodes that keep their colour.
    pub(super) concerned: Arc<Marks>,
}

impl Alone {
    /// `None` if the view names no finding, or one that there is not, which is reported.
    pub(super) fn new(context: &Context<'_>) -> Option<Self> {
        let wanted = context.view.iptp.finding.as_ref()?;
        let pair @ (from, to) = pair_of_finding(context)?;
        let comparison = context.comparison(pair);
        let (findings, place) = (Arc::clone(comparison.shared_events()), wanted.rank.get() - 1);
        let Some(finding) = findings.get(place) else {
            let [from, to] = [from, to].map(|step| context.sequence()[step].name());
            let (rank, count) = (wanted.rank, findings.len());
            context.problem(format!("there is no finding {rank}: {from} to {to} has {count}"));
            return None;
        };
        let trees = [from, to].map(|step| &**context.tree(step));
        let key = ("scopes", Same::of(comparison.shared_diff()), place);
        let scopes = context.memo(key, || scopes(trees, comparison.diff(), finding));
        Some(Self { pair, place, scopes: (*scopes).clone(), findings })
    }

    pub(super) fn finding(&self) -> &Finding {
        &self.findings[self.place]
    }

    pub(super) fn scope(&self, step: StepId) -> &Scope {
        &self.scopes[usize::from(step != self.pair.0)]
    }
}

/// The two steps of the finding that the view shows alone, if it names one.
pub(crate) fn pair_of_finding(context: &Context<'_>) -> Option<(StepId, StepId)> {
    match &context.view.iptp.finding.as_ref()?.steps {
        Some(steps) => context.step(&steps.first).zip(context.step(&steps.last)),
        None => Some(context.steps()).and_then(|steps| Some((*steps.first()?, *steps.last()?))),
    }
}

fn scopes(trees: [&Tree; 2], diff: &Diff, finding: &Finding) -> [Scope; 2] {
    let partner = |side: usize, node: NodeId| match side {
        0 => diff.matching().new_of(node),
        _ => diff.matching().old_of(node),
    };
    let changed = [0, 1].map(|side| {
        let changes = finding.changes.iter().map(|&place| diff.changes()[place as usize]);
        changes.filter_map(|change| [change.old, change.new][side]).collect::<Vec<_>>()
    });
    let named = [&finding.sources, &finding.targets];
    // A value's change is explained by the node's children, and a node's change by its parent.
    let open = [0, 1].map(|side| {
        let parents = changed[side].iter().filter_map(|&node| trees[side].parent(node));
        parents
            .chain(named[side].iter().copied().filter(|_| is_of_value(finding)))
            .collect::<Vec<_>>()
    });
    // The group that a node left or came to is shown open in the other step too.
    let open = [0, 1].map(|side| {
        let across = open[1 - side].iter().filter_map(|&node| partner(1 - side, node));
        open[side].iter().copied().chain(across).collect::<Vec<_>>()
    });

    let ends = open.each_ref().map(|open| [open.iter().min(), open.iter().max()]);
    let holds = |side: usize, top: NodeId| {
        ends[side].into_iter().flatten().all(|&node| trees[side].is_within(node, top))
    };
    let start = open[0].first().copied().unwrap_or(NodeId::ROOT);
    let tops = std::iter::once(start).chain(trees[0].ancestors(start)).find_map(|old| {
        partner(0, old).filter(|&new| holds(0, old) && holds(1, new)).map(|new| [old, new])
    });
    [0, 1].map(|side| {
        let concerned = changed[side].iter().chain(&open[side]).chain(named[side]);
        Scope {
            top: tops.map_or(NodeId::ROOT, |tops| tops[side]),
            open: Arc::new(open[side].iter().map(|node| node.get()).collect()),
            concerned: Arc::new(concerned.map(|node| node.get()).collect()),
        }
    })
}
