//! Why a tree cannot be built.

/// Why some nodes do not make a tree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// There is no node.
    #[error("a tree needs at least one node")]
    Empty,
    /// A node was added after the root was closed.
    #[error("a tree has one root, but a node was added after the root was closed")]
    SeveralRoots,
    /// Calls of `open` and `close` do not pair up.
    #[error("each opened node must be closed exactly once")]
    Unbalanced,
    /// 32-bit positions cannot address the nodes or their text.
    #[error("a tree holds fewer than 2^32 nodes and at most 4 GiB of labels")]
    TooLarge,
    /// Two entries have the same id.
    #[error("the id {id:?} is repeated")]
    RepeatedId {
        /// The position of the later entry, from 0.
        entry: usize,
        /// The position of the earlier one.
        first: usize,
        /// Their id.
        id: String,
    },
    /// An entry names a parent that is no entry's id.
    #[error("the parent {parent:?} is missing: no node has this id")]
    MissingParent {
        /// The position of the entry, from 0.
        entry: usize,
        /// The id that it names.
        parent: String,
    },
    /// An entry is its own ancestor.
    #[error("{id:?} is its own ancestor: the parents form a cycle")]
    Cycle {
        /// The position of the first entry on the cycle, from 0.
        entry: usize,
        /// Its id.
        id: String,
    },
    /// The nodes of a graph are not all reached from its root in exactly one way.
    #[error("the graph is not a tree: it needs one root, and one path from it to each node")]
    NotATree,
    /// The system grants no more memory.
    #[error(
        "{nodes} nodes or more take at least {} MiB, which is past the limit of the available memory",
        bytes.div_ceil(1 << 20)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// How many nodes were counted.
        nodes: usize,
        /// The least that it takes to build them.
        bytes: usize,
    },
}
