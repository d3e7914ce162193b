//! How much one text may hold.

/// The most nodes that one text may hold, over all its trees.
pub const MAX_NODES: usize = 200_000_000;

/// The most trees that one text may hold.
pub const MAX_TREES: usize = 1_000_000;

/// The most bytes that one label may have.
pub const MAX_LABEL_BYTES: usize = 1 << 20;
