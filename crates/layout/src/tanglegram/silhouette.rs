//! A tree as it looks when many rows share a pixel.
//!
//! The tree's width is cut into columns, and each few rows get a bit for every column that a branch
//! touches there. A pixel is the union of its rows, so no branch is lost, whatever the tree's shape.

use std::ops::Range;

use treelapse_tree::{NodeId, Tree};

use super::plot::Plot;
use crate::pyramid::{Pyramid, Summary};

const WORDS: usize = 4;
pub(super) const COLUMNS: usize = 64 * WORDS;
/// How many rows share their bits. Where a pixel has fewer, each branch is drawn.
pub(super) const ROWS_PER_BLOCK: u32 = 4;

/// A set of columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Columns([u64; WORDS]);

impl Columns {
    fn insert(&mut self, first: usize, last: usize) {
        for (word, bits) in self.0.iter_mut().enumerate().take(last / 64 + 1).skip(first / 64) {
            let (low, high) = (first.saturating_sub(64 * word), (last - 64 * word).min(63));
            *bits |= u64::MAX << low & u64::MAX >> (63 - high);
        }
    }

    /// The first column from one on that is in the set, or that is not.
    fn find(self, from: usize, is_in: bool) -> usize {
        let in_word = |word: usize| {
            let bits = if is_in { self.0[word] } else { !self.0[word] };
            let bits = bits & u64::MAX << from.saturating_sub(64 * word);
            (bits != 0).then(|| 64 * word + bits.trailing_zeros() as usize)
        };
        (from / 64..WORDS).find_map(in_word).unwrap_or(COLUMNS)
    }

    /// The unbroken stretches of columns.
    pub(super) fn stretches(self) -> impl Iterator<Item = Range<usize>> {
        let after = move |from| {
            let start = self.find(from, true);
            (start < COLUMNS).then(|| start..self.find(start, false))
        };
        std::iter::successors(after(0), move |last| after(last.end))
    }
}

/// The columns that some rows touch: with any branch, and with one that stands out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ink(pub(super) [Columns; 2]);

impl Summary for Ink {
    const NONE: Self = Self([Columns([0; WORDS]); 2]);

    fn join(mut self, other: Self) -> Self {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            own.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
        }
        self
    }
}

#[derive(Clone, Debug)]
pub(super) struct Silhouette {
    blocks: Vec<Ink>,
    pyramid: Pyramid<Ink>,
}

impl Silhouette {
    pub(super) fn new(tree: &Tree, plot: &Plot, stands_out: impl Fn(NodeId) -> bool) -> Self {
        let column = |x: f32| (x * (COLUMNS - 1) as f32).round() as usize;
        let last = plot.row_count().saturating_sub(1) / ROWS_PER_BLOCK;
        let block = |y: f64| (y as u32 / ROWS_PER_BLOCK).min(last) as usize;
        let mut blocks = vec![Ink::NONE; last as usize + 1];
        let mut uprights = Vec::new();
        for &node in plot.nodes_in(0..plot.row_count()) {
            let place = plot.place(node);
            let end = if plot.is_collapsed(tree, node) { place.reach } else { place.x };
            for columns in &mut blocks[block(place.y)].0[..=usize::from(stands_out(node))] {
                columns.insert(column(plot.start(tree, node)), column(end));
            }
            let [top, bottom] = place.fork.map(|offset| block(place.y + f64::from(offset)));
            uprights.extend((top < bottom).then_some((column(place.x), top, bottom)));
        }
        // In this order, a block that many uprights cross in one column is visited once.
        uprights.sort_unstable();
        let mut done = [0; COLUMNS];
        for (column, top, bottom) in uprights {
            for ink in blocks.iter_mut().take(bottom + 1).skip(top.max(done[column])) {
                ink.0[0].insert(column, column);
            }
            done[column] = done[column].max(bottom + 1);
        }
        Self { pyramid: Pyramid::new(blocks.len() as u32, |range| scan(&blocks, range)), blocks }
    }

    pub(super) fn of_rows(&self, rows: Range<u32>) -> Ink {
        let end = rows.end.div_ceil(ROWS_PER_BLOCK).min(self.blocks.len() as u32);
        let blocks = (rows.start / ROWS_PER_BLOCK).min(end)..end;
        self.pyramid.query(blocks, |range| scan(&self.blocks, range))
    }
}

fn scan(blocks: &[Ink], range: Range<u32>) -> Ink {
    blocks[range.start as usize..range.end as usize].iter().copied().fold(Ink::NONE, Ink::join)
}
