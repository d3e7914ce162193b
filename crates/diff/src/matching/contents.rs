//! A hash of what lies below a node, whatever the order of children.
//!
//! The hashes only choose among nodes whose names are known to be equal, so a collision could pick
//! the wrong namesake but never pair different names.

use treelapse_tree::{NodeId, Tree};

use super::symbols::Symbol;
use crate::scramble::scramble;

/// The hashes of the unanchored inner nodes, sorted by node. A unique name stands for all that is
/// below it, so the parts of the tree that such names matched are never read.
#[derive(Debug)]
pub(super) struct Contents(Vec<(NodeId, Option<u64>)>);

impl Contents {
    /// The hash of a leaf's descendants.
    const NOTHING: u64 = 0;

    pub(super) fn new(tree: &Tree, symbols: &[Symbol], unanchored: &[NodeId]) -> Self {
        let name = |node: NodeId| symbols[node.index()].bits().map(scramble);
        let add = |sum: Option<u64>, term: Option<u64>| Some(sum?.wrapping_add(term?));
        let mut hashes = Vec::new();
        // The hashed nodes that have no hashed ancestor yet, the first in preorder on top.
        let mut tops: Vec<(NodeId, Option<u64>)> = Vec::new();
        for &node in unanchored.iter().rev().filter(|&&node| !tree.is_leaf(node)) {
            let mut hash = tree.children(node).map(name).fold(Some(Self::NOTHING), add);
            while let Some((inner, below)) = tops.pop_if(|top| tree.is_within(top.0, node)) {
                if tree.parent(inner) == Some(node) {
                    hash = add(
                        hash,
                        name(inner).zip(below).map(|(name, below)| scramble(name ^ below)),
                    );
                }
            }
            tops.push((node, hash));
            hashes.push((node, hash));
        }
        hashes.reverse();
        Self(hashes)
    }

    /// The hash of a free node's descendants, unless one has a name that the other tree lacks.
    pub(super) fn below(&self, node: NodeId) -> Option<u64> {
        let found = self.0.binary_search_by_key(&node, |entry| entry.0);
        found.map_or(Some(Self::NOTHING), |position| self.0[position].1)
    }
}
