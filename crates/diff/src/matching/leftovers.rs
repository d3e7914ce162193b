//! Pairing the nodes that are still free by a key made from their labels, in linear time.

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::matcher::{Matcher, Side};
use crate::names::Names;

/// Free nodes of the earlier and the later tree in preorder, each with the number of its key.
pub(super) type KeyedLeftovers = [Vec<(u32, NodeId)>; 2];

/// The only node that has some key, or `None` if several have it.
type Sole<Key> = HashMap<Key, Option<NodeId>>;

fn sole<Key: Eq + std::hash::Hash>(nodes: impl Iterator<Item = (Key, NodeId)>) -> Sole<Key> {
    let mut found = Sole::default();
    for (key, node) in nodes {
        found.entry(key).and_modify(|only| *only = None).or_insert(Some(node));
    }
    found
}

impl Side<'_> {
    /// The free nodes that have a name and of which the record says nothing, in preorder.
    pub(super) fn named_leftovers(&self) -> impl Iterator<Item = NodeId> {
        self.free()
            .filter(|node| !self.names.bytes(*node).is_empty() && !self.on_record.contains(node))
    }
}

impl Matcher<'_> {
    /// The leftovers whose key a leftover of the other tree has too. `write_key` makes a key from a
    /// name, and writes nothing if the name has none.
    pub(super) fn keyed_leftovers(
        &self,
        names: [&Names; 2],
        write_key: impl Fn(&str, &mut String),
    ) -> KeyedLeftovers {
        let (mut numbers, mut key) = (HashMap::<Box<str>, u32>::default(), String::new());
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for node in self.old.named_leftovers() {
            key.clear();
            write_key(names[0].get(node), &mut key);
            if !key.is_empty() {
                let next = numbers.len() as u32;
                old.push((*numbers.entry(key.as_str().into()).or_insert(next), node));
            }
        }
        let mut is_shared = vec![false; numbers.len()];
        for node in self.new.named_leftovers().take_while(|_| !old.is_empty()) {
            key.clear();
            write_key(names[1].get(node), &mut key);
            if let Some(&number) = numbers.get(key.as_str()) {
                is_shared[number as usize] = true;
                new.push((number, node));
            }
        }
        old.retain(|&(number, _)| is_shared[number as usize]);
        [old, new]
    }

    /// Pairs the nodes that alone have their key among the children of two partners, or alone in
    /// their trees, if `fits` agrees. Parents go first, so that their children can follow.
    pub(super) fn pair_sole_holders(
        &mut self,
        keyed: &KeyedLeftovers,
        mut fits: impl FnMut(&Self, NodeId, NodeId) -> bool,
    ) -> Vec<(NodeId, NodeId)> {
        let trees = [self.old.tree, self.new.tree];
        let anywhere = keyed.each_ref().map(|nodes| sole(nodes.iter().copied()));
        let in_family = [0, 1].map(|side| {
            sole(keyed[side].iter().map(|&(key, node)| ((key, trees[side].parent(node)), node)))
        });
        let mut pairs = Vec::new();
        for &(key, old) in &keyed[0] {
            let parent = trees[0].parent(old);
            let sibling = || {
                in_family[0][&(key, parent)]?;
                *in_family[1].get(&(key, Some(self.old.partner(parent?)?)))?
            };
            let found = sibling().or_else(|| anywhere[0][&key].and(*anywhere[1].get(&key)?));
            if let Some(new) = found.filter(|&new| self.are_free(old, new) && fits(self, old, new))
            {
                self.pair_unlike(old, new);
                pairs.push((old, new));
            }
        }
        pairs
    }

    /// Pairs two free nodes whose names or ids differ.
    pub(super) fn pair_unlike(&mut self, old: NodeId, new: NodeId) {
        self.maybe_renamed.push(new);
        self.pair(old, new);
    }

    /// Whether the parents of two nodes are partners.
    pub(super) fn share_a_parent(&self, old: NodeId, new: NodeId) -> bool {
        let parent = self.old.tree.parent(old).and_then(|parent| self.old.partner(parent));
        parent.is_some() && parent == self.new.tree.parent(new)
    }
}
