//! Names for groups that have none, such as clusters and clades: those of their leading members.

use std::borrow::Cow;

use treelapse_diff::Titles;
use treelapse_tree::{NodeId, Tree};

use crate::{numbers, shortened};

/// Two such labels and a count still fit a line.
const LONGEST_MEMBER: usize = 40;

/// What to call the nodes of one tree. A support value is never a name.
#[derive(Clone, Debug)]
pub(crate) struct GroupNames {
    titles: Titles,
    /// By node; empty if every group has a name.
    groups: Vec<Group>,
}

#[derive(Clone, Copy, Debug)]
struct Group {
    /// The leaders of its two heaviest children, so that nested groups are told apart. A leaf
    /// leads itself.
    leaders: [Option<(f64, NodeId)>; 2],
    weight: f64,
    leaves: u32,
}

impl GroupNames {
    /// Linear in the nodes. Of leaves that weigh the same, the first leads.
    pub(crate) fn new(tree: &Tree, titles: Titles, weight: impl Fn(NodeId) -> f64) -> Self {
        if !tree.nodes().skip(1).any(|node| titles.is_unnamed_clade(tree, node)) {
            return Self { titles, groups: Vec::new() };
        }
        let mut groups =
            vec![Group { leaders: [None; 2], weight: 0.0, leaves: 0 }; tree.node_count()];
        for node in tree.nodes().rev() {
            if tree.is_leaf(node) {
                let weight = weight(node);
                groups[node.index()] =
                    Group { leaders: [Some((weight, node)), None], weight, leaves: 1 };
            }
            let (own, Some(parent)) = (groups[node.index()], tree.parent(node)) else { continue };
            let above = &mut groups[parent.index()];
            (above.weight, above.leaves) = (above.weight + own.weight, above.leaves + own.leaves);
            let leader = own.leaders[0].map(|(_, leaf)| (own.weight, leaf));
            let outweighs =
                |held: Option<(f64, NodeId)>| held.is_none_or(|held| own.weight >= held.0);
            if outweighs(above.leaders[0]) {
                above.leaders = [leader, above.leaders[0]];
            } else if outweighs(above.leaders[1]) {
                above.leaders[1] = leader;
            }
        }
        Self { titles, groups }
    }

    /// A node's label, or for a group without a name the like of `ash, oak +3`. An unnamed root
    /// gets no name, since it holds everything.
    pub(crate) fn of<'tree>(&self, tree: &'tree Tree, node: NodeId) -> Cow<'tree, str> {
        self.with_members(tree, node, |label| label)
    }

    /// The same, with each member's label changed first.
    pub(crate) fn with_members<'tree>(
        &self,
        tree: &'tree Tree,
        node: NodeId,
        member: impl Fn(&'tree str) -> &'tree str,
    ) -> Cow<'tree, str> {
        if !self.titles.is_unnamed_clade(tree, node) {
            return tree.label(node).into();
        }
        let Some(group) = self.groups.get(node.index()).filter(|_| node != NodeId::ROOT) else {
            return "".into();
        };
        let labels = group.leaders.iter().flatten().map(|&(_, leaf)| member(tree.label(leaf)));
        let labels: Vec<_> = (labels.filter(|label| !label.is_empty()))
            .map(|label| shortened(label, LONGEST_MEMBER))
            .collect();
        match group.leaves as usize - labels.len() {
            _ if labels.is_empty() => "".into(),
            0 => labels.join(", ").into(),
            others => format!("{} +{}", labels.join(", "), numbers::count(others)).into(),
        }
    }
}
