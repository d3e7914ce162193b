//! What a stretch of rows holds.

use crate::pyramid::Summary;

/// The depths in some rows, counted from the plot's top node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Depths {
    pub(super) least: u32,
    /// The last row that has the least depth, which is an ancestor of all the rows after it.
    pub(super) shallowest_row: u32,
    pub(super) most: u32,
    /// `u32::MAX` if no row is a leaf.
    pub(super) least_of_leaves: u32,
}

impl Depths {
    /// Adds a row that comes after all the others.
    #[inline]
    pub(super) fn push(&mut self, row: u32, depth: u32, is_leaf: bool) {
        self.shallowest_row = if depth <= self.least { row } else { self.shallowest_row };
        self.least = self.least.min(depth);
        self.most = self.most.max(depth);
        self.least_of_leaves = self.least_of_leaves.min(if is_leaf { depth } else { u32::MAX });
    }
}

impl Summary for Depths {
    const NONE: Self =
        Self { least: u32::MAX, shallowest_row: u32::MAX, most: 0, least_of_leaves: u32::MAX };

    #[inline]
    fn join(self, other: Self) -> Self {
        let key = |depths: Self| u64::from(depths.least) << 32 | u64::from(!depths.shallowest_row);
        let shallowest = key(self).min(key(other));
        Self {
            least: (shallowest >> 32) as u32,
            shallowest_row: !shallowest as u32,
            most: self.most.max(other.most),
            least_of_leaves: self.least_of_leaves.min(other.least_of_leaves),
        }
    }
}
