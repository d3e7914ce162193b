//! The rows of `diff`, `findings` and `growth`.

use std::borrow::Cow;

use treelapse_diff::{Change, ChangeKind};
use treelapse_findings::{Finding, FindingKind, Growth};
use treelapse_tree::{NodeId, Tree};

use super::{NodePath, row};
use crate::Comparison;

row! {
    /// One thing that happened to one node: a row of `diff`.
    ChangeRow<'steps> {
        /// The name of the earlier step.
        from: &'steps str,
        /// The name of the later step.
        to: &'steps str,
        /// What happened.
        kind: ChangeKind,
        /// The node's later label or, if it was removed, its earlier one.
        label: &'steps str,
        /// Its earlier label.
        old_label: Option<&'steps str>,
        /// Its index in the earlier step.
        old_index: Option<NodeId>,
        /// Its index in the later step.
        new_index: Option<NodeId>,
        /// The label of its earlier parent.
        old_parent: Option<&'steps str>,
        /// The label of its later parent.
        new_parent: Option<&'steps str>,
        /// Whether the two nodes are partners only by a guess.
        guessed: bool,
        /// Its earlier path.
        old_path: Option<NodePath<'steps>>,
        /// Its later path.
        new_path: Option<NodePath<'steps>>,
        /// Its earlier id.
        old_id: Option<&'steps str>,
        /// Its later id.
        new_id: Option<&'steps str>,
        /// The labels of the parents that a moved node lost.
        lost_parents: Vec<&'steps str>,
        /// The labels of the parents that it gained.
        gained_parents: Vec<&'steps str>,
        /// Why the nodes are partners, if that is a guess or on record.
        evidence: Option<&'steps str>,
    }
}

impl<'steps> ChangeRow<'steps> {
    pub(crate) fn new(comparison: &'steps Comparison, change: Change) -> Self {
        let ([old, new], diff) = (comparison.trees(), comparison.diff());
        let parents = diff.parent_change(change, old, new);
        let old_label = change.old.map(|node| old.label(node));
        Self {
            from: comparison.from().name(),
            to: comparison.to().name(),
            kind: change.kind,
            label: change.new.map(|node| new.label(node)).or(old_label).unwrap_or_default(),
            old_label,
            old_index: change.old.and_then(|node| old.written_position(node)),
            new_index: change.new.and_then(|node| new.written_position(node)),
            old_parent: change.old.and_then(|node| old.parent(node)).map(|node| old.label(node)),
            new_parent: change.new.and_then(|node| new.parent(node)).map(|node| new.label(node)),
            guessed: change.guessed,
            old_path: change.old.map(|node| NodePath::new(old, node)),
            new_path: change.new.map(|node| NodePath::new(new, node)),
            old_id: change.old.and_then(|node| old.key(node)),
            new_id: change.new.and_then(|node| new.key(node)),
            lost_parents: parents.lost.iter().map(|&node| old.label(node)).collect(),
            gained_parents: parents.gained.iter().map(|&node| new.label(node)).collect(),
            evidence: diff.evidence(change),
        }
    }
}

row! {
    /// How many changes of each kind two steps have: the row of `diff --summary`.
    SummaryRow<'steps> {
        /// The name of the earlier step.
        from: &'steps str,
        /// The name of the later step.
        to: &'steps str,
        /// How many nodes the earlier step has.
        nodes_from: usize,
        /// How many nodes the later step has.
        nodes_to: usize,
        /// How many nodes were added.
        added: usize,
        /// How many were removed.
        removed: usize,
        /// How many moved.
        moved: usize,
        /// How many took the place of a sibling, which took theirs.
        exchanged: usize,
        /// How many others are out of their order.
        reordered: usize,
        /// How many have another label.
        renamed: usize,
    }
}

impl<'steps> SummaryRow<'steps> {
    pub(crate) fn new(comparison: &'steps Comparison) -> Self {
        let summary = comparison.diff().summary();
        Self {
            from: comparison.from().name(),
            to: comparison.to().name(),
            nodes_from: summary.old_nodes,
            nodes_to: summary.new_nodes,
            added: summary.count(ChangeKind::Added),
            removed: summary.count(ChangeKind::Removed),
            moved: summary.count(ChangeKind::Moved),
            exchanged: summary.count(ChangeKind::Exchanged),
            reordered: summary.count(ChangeKind::Reordered),
            renamed: summary.count(ChangeKind::Renamed),
        }
    }
}

row! {
    /// One event that a person would name: a row of `findings`.
    FindingRow<'steps> {
        /// The name of the earlier step.
        from: &'steps str,
        /// The name of the later step.
        to: &'steps str,
        /// Its place among the findings of these steps, from 1.
        rank: usize,
        /// What sort of event it is.
        kind: FindingKind,
        /// How much of the leaves or of the value it affects, from 0 to 1.
        share: f64,
        /// How many changes belong to it.
        changes: usize,
        /// The labels of the earlier nodes that it is about.
        sources: Vec<Cow<'steps, str>> => "; ",
        /// The labels of the later nodes that it is about.
        targets: Vec<Cow<'steps, str>> => "; ",
        /// The event as a sentence.
        text: &'steps str,
    }
}

impl<'steps> FindingRow<'steps> {
    pub(crate) fn new(
        comparison: &'steps Comparison,
        rank: usize,
        finding: &'steps Finding,
    ) -> Self {
        let labels = |tree: &'steps Tree, nodes: &[NodeId]| {
            let labels = nodes.iter().map(|&node| tree.label(node));
            labels.filter(|label| !label.is_empty()).map(Cow::from).collect()
        };
        let [old, new] = comparison.trees();
        Self {
            from: comparison.from().name(),
            to: comparison.to().name(),
            rank,
            kind: finding.kind,
            share: finding.share,
            changes: finding.changes.len(),
            sources: labels(old, &finding.sources),
            targets: labels(new, &finding.targets),
            text: &finding.text,
        }
    }
}

row! {
    /// The change of one node's value: a row of `growth`.
    GrowthRow<'steps> {
        /// The name of the earlier step.
        from: &'steps str,
        /// The name of the later step.
        to: &'steps str,
        /// The node's later label or, if it was removed, its earlier one.
        label: &'steps str,
        /// Its path in the same step.
        path: NodePath<'steps>,
        /// Its earlier value, or 0 if it had none.
        old_value: f64,
        /// Its later value, or 0 if it has none.
        new_value: f64,
        /// The later value less the earlier one.
        difference: f64,
    }
}

impl<'steps> GrowthRow<'steps> {
    pub(crate) fn new(comparison: &'steps Comparison, growth: &Growth) -> Self {
        let [old, new] = comparison.trees();
        let (tree, node) = growth.node(old, new);
        Self {
            from: comparison.from().name(),
            to: comparison.to().name(),
            label: tree.label(node),
            path: NodePath::new(tree, node),
            old_value: growth.old_value,
            new_value: growth.new_value,
            difference: growth.difference,
        }
    }
}
