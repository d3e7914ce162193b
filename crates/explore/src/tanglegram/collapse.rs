//! Which clades are collapsed, and how a click changes that.

use treelapse_layout::{Marks, tanglegram::Pair};
use treelapse_phylo::Verdict;
use treelapse_tree::{NodeId, StepId, Tree};

use crate::{IptpView, NodeRef, context::Context};

/// The side and node that a reference names. One of a third step stands for its partner.
pub(super) fn locate(
    context: &Context<'_>,
    steps: [StepId; 2],
    reference: &NodeRef,
) -> Option<(usize, NodeId)> {
    let (home, node) = context.node(reference)?;
    let partner =
        |side: usize| Some((side, context.diff(home, steps[side]).matching().new_of(node)?));
    let own = steps.iter().position(|&step| step == home).map(|side| (side, node));
    own.or_else(|| (0..2).find_map(partner))
}

/// A node in each tree that has it.
type Twins = [Option<NodeId>; 2];

/// All that decides which clades are collapsed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Rules {
    collapsed: Vec<(NodeRef, Twins)>,
    expanded: Vec<(NodeRef, Twins)>,
    depth: Option<u32>,
    collapses_unchanged: bool,
}

impl Rules {
    pub(super) fn new(context: &Context<'_>, steps: [StepId; 2], pair: &Pair) -> Self {
        let view = &context.view.iptp;
        let twins = |reference: &NodeRef, is_in_both: bool| {
            let (side, node) = locate(context, steps, reference)?;
            let is_shared = is_in_both && pair.congruence().verdict(side, node) == Verdict::Shared;
            let mut twins = [Some(node); 2];
            twins[1 - side] =
                pair.best_match(side, node).filter(|_| is_shared).map(|best| best.node);
            Some((reference.clone(), twins))
        };
        let here = view.collapsed_here.iter().filter_map(|node| twins(node, false));
        Self {
            collapsed: view
                .collapsed
                .iter()
                .filter_map(|node| twins(node, true))
                .chain(here)
                .collect(),
            expanded: view.expanded.iter().filter_map(|node| twins(node, true)).collect(),
            depth: view.depth,
            collapses_unchanged: view.collapse_unchanged,
        }
    }

    /// The collapsed nodes of one tree. Linear.
    pub(super) fn clades(&self, pair: &Pair, side: usize, tree: &Tree, top: NodeId) -> Marks {
        let of_side = |nodes: &[(NodeRef, Twins)]| -> Marks {
            nodes.iter().filter_map(|(_, twins)| twins[side]).map(NodeId::get).collect()
        };
        let (collapsed, expanded) = (of_side(&self.collapsed), of_side(&self.expanded));
        let differs = |&node: &NodeId| match pair.congruence().verdict(side, node) {
            Verdict::Conflicting | Verdict::Compatible => true,
            Verdict::Shared | Verdict::Trivial => pair.best_match(side, node).is_none(),
        };
        let differing: Option<Marks> = self
            .collapses_unchanged
            .then(|| tree.nodes().filter(differs).map(NodeId::get).collect());
        let deepest = self.depth.map_or(u32::MAX, |depth| tree.depth(top).saturating_add(depth));
        let by_rule = |node: NodeId| {
            let is_unchanged =
                |differing: &Marks| differing.count(tree.subtree(node).positions()) == 0;
            tree.depth(node) >= deepest
                || node != top && differing.as_ref().is_some_and(is_unchanged)
        };
        let is_collapsed = |&node: &NodeId| {
            collapsed.contains(node.get()) || by_rule(node) && !expanded.contains(node.get())
        };
        tree.subtree(top).filter(is_collapsed).map(NodeId::get).collect()
    }

    /// Edits the view so that a clade, which `reference` names, is open.
    pub(super) fn expand(&self, view: &mut IptpView, at: (usize, NodeId), reference: NodeRef) {
        forget(&mut view.collapsed, &self.collapsed, at);
        forget(&mut view.collapsed_here, &self.collapsed, at);
        if (self.depth.is_some() || self.collapses_unchanged) && !view.expanded.contains(&reference)
        {
            view.expanded.push(reference);
        }
    }

    /// Edits the view so that a clade is collapsed, in the other tree too if that has it.
    pub(super) fn collapse(&self, view: &mut IptpView, at: (usize, NodeId), reference: NodeRef) {
        forget(&mut view.expanded, &self.expanded, at);
        view.collapsed.push(reference);
    }
}

/// Drops the references that stand for a node.
fn forget(
    references: &mut Vec<NodeRef>,
    found: &[(NodeRef, Twins)],
    (side, node): (usize, NodeId),
) {
    references.retain(|own| {
        !found.iter().any(|(other, twins)| other == own && twins[side] == Some(node))
    });
}
