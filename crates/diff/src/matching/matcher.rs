//! The state that the phases of matching share.

use std::cell::OnceCell;

use foldhash::HashSet;
use treelapse_tree::{NodeId, Tree};

use super::{
    contents::Contents,
    partners::Partners,
    symbols::{Scope, Symbol, Symbols},
};
use crate::names::Names;

/// One of the two trees, as far as it is matched.
#[derive(Debug)]
pub(super) struct Side<'tree> {
    pub(super) tree: &'tree Tree,
    pub(super) names: &'tree Names<'tree>,
    pub(super) partners: Partners,
    /// The nodes that the record speaks of, whose partners nothing else may choose.
    pub(super) on_record: HashSet<NodeId>,
    /// The groups whose code another group bears in the other tree.
    pub(super) reused: HashSet<NodeId>,
    symbols: Vec<Symbol>,
    /// The nodes that unique names did not match, in preorder. There are usually few, so the later
    /// phases walk this list and not the tree.
    unanchored: Vec<NodeId>,
    contents: OnceCell<Contents>,
}

impl<'tree> Side<'tree> {
    fn new(names: &'tree Names, symbols: Vec<Symbol>) -> Self {
        let tree = names.tree;
        let partners = Partners::none(tree.node_count());
        let (on_record, reused, unanchored, contents) = Default::default();
        Self { tree, names, partners, on_record, reused, symbols, unanchored, contents }
    }

    #[inline]
    pub(super) fn symbol(&self, node: NodeId) -> Symbol {
        self.symbols[node.index()]
    }

    #[inline]
    pub(super) fn partner(&self, node: NodeId) -> Option<NodeId> {
        self.partners.get(node)
    }

    /// Whether the node has no partner yet.
    #[inline]
    pub(super) fn is_free(&self, node: NodeId) -> bool {
        self.partner(node).is_none()
    }

    /// Whether the node is an inner one with neither a name nor a partner.
    #[inline]
    pub(super) fn is_free_clade(&self, node: NodeId) -> bool {
        self.is_free(node) && self.symbol(node) == Symbol::UNNAMED
    }

    /// Whether a child of the node has a partner. Such children have had their vote on the node's
    /// partner, and a like name must not overrule it.
    pub(super) fn has_voters(&self, node: NodeId) -> bool {
        self.tree.children(node).any(|child| !self.is_free(child))
    }

    /// Whether any node but the root is an inner one without a name.
    pub(super) fn has_clades(&self) -> bool {
        self.unanchored.iter().any(|&it| it != NodeId::ROOT && self.symbol(it) == Symbol::UNNAMED)
    }

    /// The nodes with no partner yet, in preorder.
    pub(super) fn free(&self) -> impl DoubleEndedIterator<Item = NodeId> {
        self.unanchored.iter().copied().filter(|&node| self.is_free(node))
    }

    /// The free nodes whose name the other tree has too, in preorder.
    pub(super) fn duplicates(&self) -> impl Iterator<Item = NodeId> {
        self.free().filter(|&node| self.symbol(node).is_shared_name())
    }

    /// The hashes of the subtrees, computed on first use.
    pub(super) fn contents(&self) -> &Contents {
        self.contents.get_or_init(|| Contents::new(self.tree, &self.symbols, &self.unanchored))
    }

    /// The parents that the matched children of a node have in the other tree, one for each child.
    pub(super) fn destinations(&self, node: NodeId, other: &Side) -> impl Iterator<Item = NodeId> {
        self.tree.children(node).filter_map(|child| other.tree.parent(self.partner(child)?))
    }

    /// Each free node with its nearest matched ancestor, in preorder.
    pub(super) fn free_with_anchors(&self) -> Vec<(NodeId, Option<NodeId>)> {
        let mut anchors: Vec<(NodeId, Option<NodeId>)> = Vec::new();
        for node in self.free() {
            let anchor = self.tree.parent(node).and_then(|parent| {
                if !self.is_free(parent) {
                    return Some(parent);
                }
                anchors[anchors.partition_point(|entry| entry.0 < parent)].1
            });
            anchors.push((node, anchor));
        }
        anchors
    }
}

/// What to do with inner siblings of one name that their contents do not tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ties {
    /// Leave them free, in the hope that their descendants will.
    Wait,
    ByOrder,
}

/// A matching under construction.
#[derive(Debug)]
pub(super) struct Matcher<'tree> {
    pub(super) old: Side<'tree>,
    pub(super) new: Side<'tree>,
    pub(super) ties: Ties,
    pub(super) pair_count: usize,
    /// The later nodes that were paired on other grounds than their name.
    pub(super) maybe_renamed: Vec<NodeId>,
    pub(super) familiar_leaves: usize,
    /// For each symbol, whether exactly one node of each tree has it.
    is_unique: Vec<bool>,
}

impl<'tree> Matcher<'tree> {
    pub(super) fn new(names: &'tree [Names; 2], scope: Scope) -> Self {
        let Symbols { old, new, is_unique, familiar_leaves } = Symbols::new(names, scope);
        Self {
            old: Side::new(&names[0], old),
            new: Side::new(&names[1], new),
            ties: Ties::Wait,
            pair_count: 0,
            maybe_renamed: Vec::new(),
            familiar_leaves,
            is_unique,
        }
    }

    pub(super) fn names(&self) -> [&'tree Names<'tree>; 2] {
        [self.old.names, self.new.names]
    }

    /// Pairs the nodes whose name occurs once in each tree.
    pub(super) fn anchor_unique_names(&mut self) {
        for node in self.new.tree.nodes() {
            match self.new.symbol(node).first_old_node() {
                Some(partner) if self.is_unique[partner.index()] => self.link(partner, node),
                _ => self.new.unanchored.push(node),
            }
        }
        self.old.unanchored = self.old.tree.nodes().filter(|&old| self.old.is_free(old)).collect();
    }

    /// Treats an earlier node as if the later tree lacked its name.
    pub(super) fn forget_old_name(&mut self, old: NodeId) {
        let symbol = std::mem::replace(&mut self.old.symbols[old.index()], Symbol::UNSHARED);
        if let Some(first) = symbol.first_old_node() {
            self.is_unique[first.index()] = false;
        }
    }

    /// Starts without anchors: a name then means something only below partners.
    pub(super) fn anchor_nothing(&mut self) {
        for side in [&mut self.old, &mut self.new] {
            side.unanchored = side.tree.nodes().collect();
        }
    }

    /// Makes two free nodes partners, and nothing else.
    #[inline]
    pub(super) fn link(&mut self, old: NodeId, new: NodeId) {
        debug_assert!(self.are_free(old, new));
        self.old.partners.set(old, new);
        self.new.partners.set(new, old);
        self.pair_count += 1;
    }

    #[inline]
    pub(super) fn are_free(&self, old: NodeId, new: NodeId) -> bool {
        self.old.is_free(old) && self.new.is_free(new)
    }

    pub(super) fn has_duplicates_left(&self) -> bool {
        [&self.old, &self.new].iter().all(|side| side.duplicates().next().is_some())
    }

    pub(super) fn has_unnamed_left(&self) -> bool {
        [&self.old, &self.new].iter().all(|side| side.free().any(|node| side.is_free_clade(node)))
    }
}
