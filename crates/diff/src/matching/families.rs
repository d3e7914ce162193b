//! Top-down: children of partners that bear the same name are partners.

use treelapse_tree::NodeId;

use super::{
    matcher::{Matcher, Side, Ties},
    symbols::Symbol,
};

/// Nodes with what they are compared by, sorted.
pub(super) type Keyed<Key, Node = NodeId> = [(Key, Node)];

/// The runs of equal keys that two sorted lists have in common.
pub(super) fn common_runs<'list, Key: Ord, Node>(
    old: &'list Keyed<Key, Node>,
    new: &'list Keyed<Key, Node>,
) -> impl Iterator<Item = (&'list Keyed<Key, Node>, &'list Keyed<Key, Node>)> {
    let runs = |list: &'list Keyed<Key, Node>| list.chunk_by(|first, second| first.0 == second.0);
    let mut new_runs = runs(new).peekable();
    runs(old).filter_map(move |old_run| {
        while new_runs.next_if(|new_run| new_run[0].0 < old_run[0].0).is_some() {}
        Some((old_run, new_runs.next_if(|new_run| new_run[0].0 == old_run[0].0)?))
    })
}

impl Matcher<'_> {
    /// Makes two free nodes partners, and settles the families below them.
    pub(super) fn pair(&mut self, old: NodeId, new: NodeId) {
        self.link(old, new);
        self.settle(old, new);
    }

    /// Pairs the roots if they have the same name or none.
    pub(super) fn pair_roots(&mut self) {
        let alike = self.old.names.get(NodeId::ROOT) == self.new.names.get(NodeId::ROOT);
        if alike && self.are_free(NodeId::ROOT, NodeId::ROOT) {
            self.pair(NodeId::ROOT, NodeId::ROOT);
        }
    }

    /// Settles the family of every matched node that has a free child with a shared name.
    pub(super) fn settle_all_families(&mut self) {
        let tree = self.old.tree;
        let mut parents: Vec<_> = self
            .old
            .duplicates()
            .filter_map(|node| tree.parent(node))
            .filter_map(|parent| Some((parent, self.old.partner(parent)?)))
            .collect();
        parents.sort_unstable();
        parents.dedup();
        for (old, new) in parents {
            self.settle(old, new);
        }
    }

    /// From now on, siblings of one name that nothing else tells apart pair up in order.
    pub(super) fn break_ties_in_families(&mut self) {
        self.ties = Ties::ByOrder;
        self.settle_all_families();
    }

    /// Pairs the free children of two partners by name, then their children, and so on.
    pub(super) fn settle(&mut self, old: NodeId, new: NodeId) {
        let (mut old_children, mut new_children) = (Vec::new(), Vec::new());
        let mut pending = Vec::new();
        let mut parents = Some((old, new));
        while let Some((old, new)) = parents {
            free_children(&self.old, old, &mut old_children);
            if !old_children.is_empty() {
                free_children(&self.new, new, &mut new_children);
                for (old_run, new_run) in common_runs(&old_children, &new_children) {
                    self.pair_namesakes(old_run, new_run, &mut pending);
                }
            }
            parents = pending.pop();
        }
    }

    /// Pairs siblings of one name: by their contents where there is a choice, then by their order.
    fn pair_namesakes(
        &mut self,
        old: &Keyed<Symbol>,
        new: &Keyed<Symbol>,
        paired: &mut Vec<(NodeId, NodeId)>,
    ) {
        let is_named = old[0].0.is_shared_name();
        let has_no_choice = old.len() == 1 && new.len() == 1
            || are_leaves(&self.old, old) && are_leaves(&self.new, new);
        if !(is_named && has_no_choice) {
            let (old, new) = (by_contents(&self.old, old), by_contents(&self.new, new));
            for (old_run, new_run) in common_runs(&old, &new) {
                self.link_in_order(old_run, new_run, paired);
            }
        }
        if is_named && (has_no_choice || self.ties == Ties::ByOrder) {
            self.link_in_order(old, new, paired);
        }
    }

    fn link_in_order<Key>(
        &mut self,
        old: &Keyed<Key>,
        new: &Keyed<Key>,
        paired: &mut Vec<(NodeId, NodeId)>,
    ) {
        let mut waiting = new.iter().map(|entry| entry.1);
        for &(_, node) in old {
            if self.old.is_free(node) {
                let Some(partner) = waiting.find(|&next| self.new.is_free(next)) else { break };
                self.link(node, partner);
                paired.push((node, partner));
            }
        }
    }
}

fn free_children(side: &Side, parent: NodeId, children: &mut Vec<(Symbol, NodeId)>) {
    let free = side.tree.children(parent).filter(|&child| side.is_free(child));
    children.clear();
    children.extend(free.map(|child| (side.symbol(child), child)));
    children.retain(|child| child.0 != Symbol::UNSHARED);
    children.sort_unstable();
}

fn are_leaves(side: &Side, nodes: &Keyed<Symbol>) -> bool {
    nodes.iter().all(|entry| side.tree.is_leaf(entry.1))
}

fn by_contents(side: &Side, nodes: &Keyed<Symbol>) -> Vec<(u64, NodeId)> {
    let hashed = nodes.iter().filter_map(|&(_, node)| Some((side.contents().below(node)?, node)));
    let mut hashed: Vec<_> = hashed.collect();
    hashed.sort_unstable();
    hashed
}
