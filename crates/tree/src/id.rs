//! Positions of nodes in a tree and of steps in a sequence.

use std::{fmt, ops::Range};

macro_rules! position_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
        pub struct $name(u32);

        impl $name {
            /// The id at this position, counted from 0.
            #[inline]
            pub const fn new(position: u32) -> Self {
                Self(position)
            }

            /// The position, counted from 0.
            #[inline]
            pub const fn get(self) -> u32 {
                self.0
            }

            /// The position, for indexing a slice.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(formatter)
            }
        }
    };
}

position_type! {
    /// A node's preorder position in its tree. It means nothing in another tree.
    NodeId
}

position_type! {
    /// A step's position in its sequence.
    StepId
}

impl NodeId {
    /// The root of any tree.
    pub const ROOT: Self = Self(0);
}

/// Consecutive nodes in preorder, such as a subtree. Reversed, it visits children before parents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeRange(pub(crate) Range<u32>);

impl NodeRange {
    /// The preorder positions of the nodes.
    #[inline]
    pub fn positions(&self) -> Range<u32> {
        self.0.clone()
    }
}

impl Iterator for NodeRange {
    type Item = NodeId;

    #[inline]
    fn next(&mut self) -> Option<NodeId> {
        self.0.next().map(NodeId)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<NodeId> {
        self.0.nth(skipped).map(NodeId)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl DoubleEndedIterator for NodeRange {
    #[inline]
    fn next_back(&mut self) -> Option<NodeId> {
        self.0.next_back().map(NodeId)
    }
}

impl ExactSizeIterator for NodeRange {}
