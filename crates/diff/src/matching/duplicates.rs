//! Nodes of one name that are not children of partners. Each phase joins the two trees on a key, so
//! that no pair of duplicates is ever tried.

use std::cmp::Reverse;

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::{
    families::common_runs,
    matcher::{Matcher, Side},
    symbols::Symbol,
    votes::Tally,
};

impl Matcher<'_> {
    /// A node went where most of its siblings went, or came from where most of its new siblings
    /// came from. This follows a group under an inserted level, or out of a removed one.
    pub(super) fn follow_siblings(&mut self) {
        let own_parent = |side: &Side| keyed(side, |node| side.tree.parent(node));
        self.join(by_destination(&self.old, &self.new), own_parent(&self.new));
        self.join(own_parent(&self.old), by_destination(&self.new, &self.old));
    }

    /// Pairs inner nodes with the same name, or none, and the same descendants.
    pub(super) fn pair_identical_subtrees(&mut self) {
        let hashed = |side: &Side| -> Vec<_> {
            let inner = side.free().filter(|&node| !side.tree.is_leaf(node));
            inner
                .filter(|&node| side.symbol(node) != Symbol::UNSHARED)
                .filter_map(|node| Some(((side.symbol(node), side.contents().below(node)?), node)))
                .collect()
        };
        let mut old = hashed(&self.old);
        // The largest go first, or a small subtree could take a part of a large one's twin.
        old.sort_by_key(|entry| Reverse(self.old.tree.subtree_size(entry.1)));
        self.join(old, hashed(&self.new));
    }

    /// Pairs the children of free parents with the same descendants, as in a renamed directory:
    /// first where those parents are children of partners, then anywhere.
    pub(super) fn pair_in_identical_families(&mut self) {
        let family = |side: &Side, node| {
            let parent = side.tree.parent(node).filter(|&parent| side.is_free(parent))?;
            Some((side.contents().below(parent)?, side.tree.parent(parent)))
        };
        let old = keyed(&self.old, |node| {
            let (hash, above) = family(&self.old, node)?;
            Some((hash, self.old.partner(above?)))
        });
        self.join(old, keyed(&self.new, |node| family(&self.new, node)));

        let anywhere = |side: &Side| keyed(side, |node| Some(family(side, node)?.0));
        self.join(anywhere(&self.old), anywhere(&self.new));
    }

    /// Pairs the nodes that are the only free ones of their name on both sides.
    pub(super) fn pair_last_of_their_name(&mut self) {
        let [old, new] = [&self.old, &self.new].map(|side| {
            let mut nodes = keyed(side, |_| Some(()));
            nodes.sort_unstable();
            nodes
        });
        let mut pairs: Vec<_> = common_runs(&old, &new)
            .filter(|(old_run, new_run)| old_run.len() == 1 && new_run.len() == 1)
            .map(|(old_run, new_run)| (old_run[0].1, new_run[0].1))
            .collect();
        pairs.sort_unstable();
        for (old, new) in pairs {
            if self.are_free(old, new) {
                self.pair(old, new);
            }
        }
    }

    /// Pairs nodes of one name whose nearest matched ancestors are partners.
    pub(super) fn pair_under_nearest_ancestor(&mut self) {
        let by_anchor = |side: &Side, translate: &dyn Fn(NodeId) -> Option<NodeId>| -> Vec<_> {
            let anchored = side.free_with_anchors().into_iter();
            anchored
                .filter(|&(node, _)| side.symbol(node).is_shared_name())
                .map(|(node, anchor)| ((side.symbol(node), anchor.and_then(translate)), node))
                .collect()
        };
        let old = by_anchor(&self.old, &|anchor| self.old.partner(anchor));
        self.join(old, by_anchor(&self.new, &Some));
    }

    /// Pairs all that is left of each name in preorder.
    pub(super) fn pair_in_order(&mut self) {
        self.join(keyed(&self.old, |_| Some(())), keyed(&self.new, |_| Some(())));
    }

    /// Gives each earlier node in turn the first later node with its key that is still free.
    fn join<Key: Ord>(&mut self, old: Vec<(Key, NodeId)>, mut new: Vec<(Key, NodeId)>) {
        new.sort_unstable();
        // At the start of each run of one key: how many of its nodes have been passed over.
        let mut passed = vec![0_u32; new.len() + 1];
        for (key, node) in old {
            let start = new.partition_point(|entry| entry.0 < key);
            while self.old.is_free(node)
                && let Some((other_key, other)) = new.get(start + passed[start] as usize)
                && *other_key == key
            {
                passed[start] += 1;
                if self.new.is_free(*other) {
                    self.pair(node, *other);
                }
            }
        }
    }
}

/// The duplicates that have a key, each with its name and that key.
fn keyed<Key>(
    side: &Side,
    mut key: impl FnMut(NodeId) -> Option<Key>,
) -> Vec<((Symbol, Key), NodeId)> {
    side.duplicates().filter_map(|node| Some(((side.symbol(node), key(node)?), node))).collect()
}

/// The duplicates, each keyed by the other tree's node that has most of its siblings.
fn by_destination(side: &Side, other: &Side) -> Vec<((Symbol, NodeId), NodeId)> {
    let mut destinations = HashMap::default();
    keyed(side, |node| {
        let parent = side.tree.parent(node)?;
        let destination = destinations.entry(parent).or_insert_with(|| {
            let elsewhere = side.destinations(parent, other);
            Tally::new(elsewhere.filter(|&place| Some(place) != side.partner(parent))).leader()
        });
        destination.map(|leader| leader.0)
    })
}
