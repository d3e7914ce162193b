//! Sparse entries of a square, at any coarseness.

use std::{ops::Range, sync::OnceLock};

/// An edge by the ranks of its ends, or a transition by its ranks on either side of a gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tile {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) value: f64,
}

/// Tiles, and for each power of two the greatest in each block of that side.
///
/// A frame asks for blocks of about a pixel, so it never visits many more tiles than pixels, and
/// a lone tile is at every level. Levels are made when first asked for.
#[derive(Clone, Debug)]
pub(super) struct Tiles {
    /// Each sorted by the block's row and then its column.
    levels: Vec<OnceLock<Vec<Tile>>>,
}

impl Tiles {
    pub(super) fn new(tiles: impl IntoIterator<Item = Tile>) -> Self {
        let mut tiles: Vec<_> = tiles.into_iter().collect();
        tiles.sort_unstable_by_key(|tile| (tile.row, tile.column));
        let last = tiles.iter().map(|tile| tile.row.max(tile.column)).max().unwrap_or(0);
        let mut levels = vec![OnceLock::from(tiles)];
        levels.resize(last.max(1).ilog2() as usize + 1, OnceLock::new());
        Self { levels }
    }

    /// The coarsest level whose blocks are no larger than so many ranks.
    pub(super) fn level_for(ranks: f64) -> usize {
        (ranks as u32).max(1).ilog2() as usize
    }

    pub(super) fn level(&self, level: usize) -> &[Tile] {
        let level = level.min(self.levels.len() - 1);
        self.levels[level].get_or_init(|| {
            let block = |tile: &Tile| (tile.row >> level, tile.column >> level);
            let mut tiles = self.level(level - 1).to_vec();
            tiles.sort_by(|one, other| {
                block(one).cmp(&block(other)).then(other.value.total_cmp(&one.value))
            });
            tiles.dedup_by_key(|tile| block(tile));
            tiles
        })
    }

    /// The tiles of a level whose blocks touch a window.
    pub(super) fn within(
        &self,
        level: usize,
        rows: Range<u32>,
        columns: Range<u32>,
    ) -> impl Iterator<Item = &Tile> {
        let level = level.min(self.levels.len() - 1);
        let tiles = self.level(level);
        let blocks = |ranks: Range<u32>| match ranks.is_empty() {
            true => 0..0,
            false => ranks.start >> level..((ranks.end - 1) >> level) + 1,
        };
        let columns = blocks(columns);
        blocks(rows).flat_map(move |row| {
            let place = |column| {
                tiles.partition_point(|tile| {
                    (tile.row >> level, tile.column >> level) < (row, column)
                })
            };
            &tiles[place(columns.start)..place(columns.end)]
        })
    }
}
