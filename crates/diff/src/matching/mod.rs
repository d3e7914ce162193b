//! Which node became which.

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use crate::{DiffOptions, MatchBy, names::Names};

const NONE: u32 = u32::MAX;

/// Pairs of an earlier tree's node and the later tree's node that it became. It is one-to-one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    new_of: Vec<u32>,
    old_of: Vec<u32>,
    /// The later nodes whose partner has another name, in preorder.
    pub(crate) renamed: Vec<NodeId>,
    /// The later nodes whose partner is a guess, in preorder.
    pub(crate) guessed: Vec<NodeId>,
}

impl Matching {
    /// Matches two trees, in O(n log n).
    pub fn new(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let [old_names, new_names] = Names::of_pair(old, new, options);
        let by_id = options.rule_for(old, new) == MatchBy::Id;
        let mut matching = Self {
            new_of: vec![NONE; old.node_count()],
            old_of: vec![NONE; new.node_count()],
            renamed: Vec::new(),
            guessed: Vec::new(),
        };
        let mut waiting = HashMap::<_, Vec<_>>::default();
        for node in old.nodes().rev() {
            let key = old.key(node).filter(|_| by_id).unwrap_or(old_names.get(node));
            waiting.entry(key).or_default().push(node);
        }
        for node in new.nodes() {
            let key = new.key(node).filter(|_| by_id).unwrap_or(new_names.get(node));
            if let Some(partner) = waiting.get_mut(key).and_then(Vec::pop) {
                matching.new_of[partner.index()] = node.get();
                matching.old_of[node.index()] = partner.get();
                if old_names.get(partner) != new_names.get(node) {
                    matching.renamed.push(node);
                }
            }
        }
        matching
    }

    /// What a node of the earlier tree became, or `None` if it was removed.
    #[inline]
    pub fn new_of(&self, old: NodeId) -> Option<NodeId> {
        self.new_of.get(old.index()).filter(|&&new| new != NONE).map(|&new| NodeId::new(new))
    }

    /// What a node of the later tree was, or `None` if it was added.
    #[inline]
    pub fn old_of(&self, new: NodeId) -> Option<NodeId> {
        self.old_of.get(new.index()).filter(|&&old| old != NONE).map(|&old| NodeId::new(old))
    }
}
