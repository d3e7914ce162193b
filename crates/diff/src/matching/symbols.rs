//! Names as numbers, so that only this phase reads text.

use treelapse_tree::NodeId;

use crate::{name_index::NameIndex, names::Names};

/// A name that both trees have, as the position of the first earlier node that bears it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(u32);

impl Symbol {
    /// An inner node without a name.
    pub(super) const UNNAMED: Self = Self(u32::MAX - 1);
    /// Any name that the other tree lacks.
    pub(super) const UNSHARED: Self = Self(u32::MAX);

    #[inline]
    pub(super) fn is_shared_name(self) -> bool {
        self < Self::UNNAMED
    }

    #[inline]
    pub(super) fn first_old_node(self) -> Option<NodeId> {
        self.is_shared_name().then_some(NodeId::new(self.0))
    }

    /// The symbol as a number, unless it stands for different names.
    pub(super) fn bits(self) -> Option<u64> {
        (self != Self::UNSHARED).then_some(self.0.into())
    }
}

/// Which nodes can match by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    /// All, the empty name being a name like any other.
    AllNodes,
    /// All but inner nodes with the empty name.
    NamedNodes,
    Leaves,
}

impl Scope {
    /// The node's name, or else the symbol that it gets without a look at the other tree.
    #[inline]
    fn name<'names>(self, names: &'names Names, node: NodeId) -> Result<&'names [u8], Symbol> {
        match (self, names.bytes(node)) {
            (Self::NamedNodes, []) if !names.tree.is_leaf(node) => Err(Symbol::UNNAMED),
            (Self::Leaves, _) if !names.tree.is_leaf(node) => Err(Symbol::UNSHARED),
            (_, name) => Ok(name),
        }
    }
}

/// The symbol of each node of two trees.
#[derive(Debug)]
pub(super) struct Symbols {
    pub(super) old: Vec<Symbol>,
    pub(super) new: Vec<Symbol>,
    /// For each symbol, whether exactly one node of each tree has it.
    pub(super) is_unique: Vec<bool>,
    /// How many named leaves of the later tree have a shared name.
    pub(super) familiar_leaves: usize,
}

impl Symbols {
    pub(super) fn new([old_names, new_names]: &[Names; 2], scope: Scope) -> Self {
        let own_symbol = |node| scope.name(old_names, node).err().unwrap_or(Symbol(node.get()));
        let mut old: Vec<_> = old_names.tree.nodes().map(own_symbol).collect();
        let mut repeats = Vec::new();
        let index = NameIndex::new(
            old.iter().filter(|symbol| symbol.is_shared_name()).map(|symbol| symbol.0),
            old.len(),
            |node| old_names.bytes(NodeId::new(node)),
            |repeat, first| repeats.push((repeat, first)),
        );
        for (repeat, first) in repeats {
            old[repeat as usize] = Symbol(first);
        }

        let mut familiar_leaves = 0;
        // Versions of a tree mostly keep their order, so the earlier node after the last one found
        // is tried first. That reads memory in order, and hashes nothing.
        let mut expected = 0;
        let symbol_of = |node| {
            let name = match scope.name(new_names, node) {
                Ok(name) => name,
                Err(symbol) => {
                    expected += usize::from(old.get(expected) == Some(&symbol));
                    return symbol;
                }
            };
            let symbol = match old.get(expected) {
                Some(&symbol)
                    if symbol.is_shared_name()
                        && old_names.bytes(NodeId::new(expected as u32)) == name =>
                {
                    symbol
                }
                _ => {
                    let Some(first) = index.find(name) else { return Symbol::UNSHARED };
                    expected = first as usize;
                    Symbol(first)
                }
            };
            expected += 1;
            familiar_leaves += usize::from(new_names.tree.is_leaf(node) && !name.is_empty());
            symbol
        };
        let new: Vec<_> = new_names.tree.nodes().map(symbol_of).collect();
        drop(index);

        let (old_uses, new_uses) = (count_uses(&old, old.len()), count_uses(&new, old.len()));
        for symbol in &mut old {
            if symbol.first_old_node().is_some_and(|first| new_uses[first.index()] == 0) {
                *symbol = Symbol::UNSHARED;
            }
        }
        let is_unique = old_uses.into_iter().zip(new_uses).map(|uses| uses == (1, 1)).collect();
        Self { old, new, is_unique, familiar_leaves }
    }
}

fn count_uses(symbols: &[Symbol], symbol_count: usize) -> Vec<u8> {
    let mut uses = vec![0_u8; symbol_count];
    for first in symbols.iter().filter_map(|symbol| symbol.first_old_node()) {
        uses[first.index()] = uses[first.index()].saturating_add(1);
    }
    uses
}
