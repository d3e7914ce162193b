//! Which nodes are collapsed, and how a click changes that.

use std::sync::Arc;

use treelapse_diff::{Diff, Part, Trail};
use treelapse_layout::{Marks, iptp::Rows};
use treelapse_tree::{NodeId, Order, StepId, Tree};

use super::{IptpView, finding::Scope};
use crate::{NodeRef, cache::Same, context::Context};

/// A step's diffs with the steps that it is compared with.
#[derive(Debug, Default)]
pub(super) struct Neighbours {
    /// Each with the earlier tree.
    pub(super) arriving: Vec<(Arc<Diff>, Arc<Tree>)>,
    /// Each with the later tree.
    pub(super) leaving: Vec<(Arc<Diff>, Arc<Tree>)>,
}

impl Neighbours {
    pub(super) fn key(&self) -> Vec<Same<Diff>> {
        self.arriving.iter().chain(&self.leaving).map(|(diff, _)| Same::of(diff)).collect()
    }

    /// The nodes that have a changed child, here or on the other side of a diff.
    fn touched(&self, tree: &Tree) -> Marks {
        let arriving = self.arriving.iter().flat_map(|(diff, old)| {
            diff.changes().iter().flat_map(|change| {
                let far = change.old.and_then(|node| diff.matching().new_of(old.parent(node)?));
                [far, change.new.and_then(|node| tree.parent(node))]
            })
        });
        let leaving = self.leaving.iter().flat_map(|(diff, new)| {
            diff.changes().iter().flat_map(|change| {
                let far = change.new.and_then(|node| diff.matching().old_of(new.parent(node)?));
                [far, change.old.and_then(|node| tree.parent(node))]
            })
        });
        arriving.chain(leaving).flatten().map(NodeId::get).collect()
    }
}

/// The view's references to collapsed and expanded nodes, resolved.
#[derive(Debug)]
pub(crate) struct Collapsing {
    everywhere: Vec<(NodeRef, Arc<Trail>)>,
    here: Vec<(NodeRef, (StepId, NodeId))>,
    expanded: Vec<(NodeRef, Arc<Trail>)>,
}

impl Collapsing {
    pub(crate) fn new(context: &Context<'_>) -> Self {
        let view = &context.view.iptp;
        let followed = |nodes: &[NodeRef]| {
            nodes.iter().filter_map(|node| Some((node.clone(), context.trail(node)?))).collect()
        };
        let here = view
            .collapsed_here
            .iter()
            .filter_map(|node| Some((node.clone(), context.node(node)?)))
            .collect();
        Self { everywhere: followed(&view.collapsed), here, expanded: followed(&view.expanded) }
    }

    /// The highest nodes of a step that are collapsed by name or by their depth, in preorder.
    pub(crate) fn highest(&self, context: &Context<'_>, step: StepId) -> Vec<NodeId> {
        let rows =
            self.rows_with(context, step, &Arc::new(Order::original()), context.top(step), None);
        (0..rows.count())
            .filter(|&row| rows.is_collapsed(row))
            .filter_map(|row| rows.node(row))
            .collect()
    }

    /// The rows of a step, or of the part of it that a finding concerns.
    pub(super) fn rows(
        &self,
        context: &Context<'_>,
        step: StepId,
        order: &Arc<Order>,
        neighbours: &Neighbours,
        scope: Option<&Scope>,
    ) -> Arc<Rows> {
        if let Some(Scope { top, open, .. }) = scope {
            return self.rows_with(context, step, order, Some(*top), Some(Arc::clone(open)));
        }
        let touched = context.view.iptp.collapse_unchanged.then(|| {
            let key = ("touched", step, neighbours.key());
            context.memo_of_trees(key, || neighbours.touched(context.tree(step)))
        });
        self.rows_with(context, step, order, context.top(step), touched)
    }

    /// If there are `touched` nodes, the subtrees without one are collapsed too.
    fn rows_with(
        &self,
        context: &Context<'_>,
        step: StepId,
        order: &Arc<Order>,
        top: Option<NodeId>,
        touched: Option<Arc<Marks>>,
    ) -> Arc<Rows> {
        let (view, tree) = (&context.view.iptp, context.tree(step));
        let part = Part::new(tree, top, context.excluded(step).nodes());
        let top = part.top();
        let here =
            self.here.iter().filter(|(_, (own, _))| *own == step).map(|(_, (_, node))| *node);
        let collapsed: Vec<_> =
            in_step(&self.everywhere, step).map(|(_, node)| node).chain(here).collect();
        let expanded: Vec<_> = in_step(&self.expanded, step).map(|(_, node)| node).collect();
        let key = (
            "rows",
            step,
            Same::of(order),
            part.clone(),
            (collapsed.clone(), expanded.clone()),
            view.depth,
            touched.as_ref().map(Same::of),
        );
        context.memo_of_trees(key, || {
            let expanded: Marks = expanded.into_iter().map(NodeId::get).collect();
            let deepest = view
                .depth
                .zip(top)
                .map_or(u32::MAX, |(depth, top)| tree.depth(top).saturating_add(depth));
            let by_rule = |node: NodeId| {
                tree.depth(node) >= deepest
                    || touched
                        .as_ref()
                        .is_some_and(|touched| touched.count(tree.subtree(node).positions()) == 0)
            };
            let has_rule = view.depth.is_some() || touched.is_some();
            let ruled = top.filter(|_| has_rule).into_iter().flat_map(|top| tree.subtree(top));
            let ruled = ruled.filter(|&node| {
                !tree.is_leaf(node) && by_rule(node) && !expanded.contains(node.get())
            });
            let (collapsed, left_out) =
                (collapsed.into_iter().chain(ruled), Vec::from_iter(part.left_out()));
            Rows::leaving_out(Arc::clone(tree), Arc::clone(order), top, collapsed, &left_out)
        })
    }

    /// Edits the view so that a node, which `reference` names, is open.
    pub(crate) fn expand(
        &self,
        view: &mut IptpView,
        (step, node): (StepId, NodeId),
        reference: NodeRef,
    ) {
        forget(&mut view.collapsed, &self.everywhere, step, node);
        view.collapsed_here
            .retain(|own| !self.here.iter().any(|(other, at)| other == own && *at == (step, node)));
        if view.collapses_by_rule() && !view.expanded.contains(&reference) {
            view.expanded.push(reference);
        }
    }

    /// Edits the view so that a node, which `reference` names, is collapsed in every step.
    pub(crate) fn collapse(
        &self,
        view: &mut IptpView,
        (step, node): (StepId, NodeId),
        reference: NodeRef,
    ) {
        forget(&mut view.expanded, &self.expanded, step, node);
        view.collapsed.push(reference);
    }
}

fn in_step(
    followed: &[(NodeRef, Arc<Trail>)],
    step: StepId,
) -> impl Iterator<Item = (&NodeRef, NodeId)> {
    followed.iter().filter_map(move |(reference, trail)| Some((reference, trail.node_at(step)?)))
}

/// Drops the references whose trails pass through a node.
fn forget(
    references: &mut Vec<NodeRef>,
    followed: &[(NodeRef, Arc<Trail>)],
    step: StepId,
    node: NodeId,
) {
    references.retain(|own| !in_step(followed, step).any(|found| found == (own, node)));
}
