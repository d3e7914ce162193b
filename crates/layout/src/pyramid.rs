//! What a range of items holds, in logarithmic time.

use std::ops::Range;

use rayon::prelude::*;

/// How many items or summaries one summary stands for.
const FANOUT: u32 = 16;

/// The largest block that is under an eighth of a range this long. A query whose ends are
/// multiples of it skips the lower levels, which are the ones that miss the cache.
pub(crate) fn grain(length: f64) -> u32 {
    FANOUT.pow(((length / 8.0) as u32).max(1).ilog(FANOUT))
}

/// What is known of some items. Joining must not depend on the order.
pub(crate) trait Summary: Copy + Send {
    /// That of no items.
    const NONE: Self;

    fn join(self, other: Self) -> Self;
}

/// Summaries of 16 items, of 256, and so on.
#[derive(Clone, Debug)]
pub(crate) struct Pyramid<S> {
    levels: Vec<Vec<S>>,
}

impl<S> Default for Pyramid<S> {
    fn default() -> Self {
        Self { levels: Vec::new() }
    }
}

impl<S: Summary> Pyramid<S> {
    /// `scan` summarises a few items by looking at each.
    pub(crate) fn new(items: u32, scan: impl Fn(Range<u32>) -> S + Sync) -> Self {
        /// So many blocks are worth handing to another core.
        const LEAST_SHARED: usize = 8192;
        let blocks = (0..items / FANOUT)
            .into_par_iter()
            .with_min_len(LEAST_SHARED)
            .map(|block| scan(block * FANOUT..(block + 1) * FANOUT));
        let coarser = |level: &Vec<S>| {
            let blocks = level.chunks_exact(FANOUT as usize);
            (!level.is_empty()).then(|| blocks.map(join_all).collect())
        };
        Self { levels: std::iter::successors(Some(blocks.collect()), coarser).collect() }
    }

    /// The summary of a range, from under 32 items of each level.
    pub(crate) fn query(&self, mut range: Range<u32>, scan: impl Fn(Range<u32>) -> S) -> S {
        let mut found = S::NONE;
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

fn join_all<S: Summary>(summaries: &[S]) -> S {
    summaries.iter().copied().fold(S::NONE, S::join)
}
