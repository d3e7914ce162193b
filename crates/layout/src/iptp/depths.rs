//! What a stretch of rows holds, from a pyramid of summaries.

use std::ops::Range;

/// How many rows or summaries one summary stands for.
const FANOUT: u32 = 16;

/// The depths in some rows, counted from the plot's top node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Depths {
    pub(super) least: u32,
    /// The first row that has the least depth.
    pub(super) shallowest_row: u32,
    pub(super) most: u32,
    /// `u32::MAX` if no row is a leaf.
    pub(super) least_of_leaves: u32,
}

impl Depths {
    pub(super) const NONE: Self =
        Self { least: u32::MAX, shallowest_row: u32::MAX, most: 0, least_of_leaves: u32::MAX };

    #[inline]
    pub(super) fn of_row(row: u32, depth: u32, is_leaf: bool) -> Self {
        let least_of_leaves = if is_leaf { depth } else { u32::MAX };
        Self { least: depth, shallowest_row: row, most: depth, least_of_leaves }
    }

    #[inline]
    pub(super) fn join(self, other: Self) -> Self {
        let key = |depths: Self| u64::from(depths.least) << 32 | u64::from(depths.shallowest_row);
        let shallowest = key(self).min(key(other));
        Self {
            least: (shallowest >> 32) as u32,
            shallowest_row: shallowest as u32,
            most: self.most.max(other.most),
            least_of_leaves: self.least_of_leaves.min(other.least_of_leaves),
        }
    }
}

/// Summaries of 16 rows, of 256, and so on: about a byte a row.
#[derive(Clone, Debug, Default)]
pub(super) struct Pyramid {
    levels: Vec<Vec<Depths>>,
}

impl Pyramid {
    /// `scan` summarises a few rows by looking at each.
    pub(super) fn new(rows: u32, scan: impl Fn(Range<u32>) -> Depths) -> Self {
        let blocks = (0..rows / FANOUT).map(|block| scan(block * FANOUT..(block + 1) * FANOUT));
        let coarser = |level: &Vec<Depths>| {
            let blocks = level.chunks_exact(FANOUT as usize);
            (!level.is_empty()).then(|| blocks.map(join_all).collect())
        };
        Self { levels: std::iter::successors(Some(blocks.collect()), coarser).collect() }
    }

    /// The summary of a range, from under 32 items of each level.
    pub(super) fn query(
        &self,
        mut range: Range<u32>,
        scan: impl Fn(Range<u32>) -> Depths,
    ) -> Depths {
        let mut found = Depths::NONE;
        for level in 0..=self.levels.len() {
            let read = |range: Range<u32>| match level {
                0 => scan(range),
                _ => join_all(&self.levels[level - 1][range.start as usize..range.end as usize]),
            };
            let whole = range.start.div_ceil(FANOUT)..range.end / FANOUT;
            if whole.is_empty() {
                return found.join(read(range));
            }
            found = found.join(read(range.start..whole.start * FANOUT));
            found = found.join(read(whole.end * FANOUT..range.end));
            range = whole;
        }
        found
    }
}

fn join_all(summaries: &[Depths]) -> Depths {
    summaries.iter().copied().fold(Depths::NONE, Depths::join)
}
