//! Sets of positions that answer for a whole range at once.

use std::ops::Range;

/// A set of nodes or rows by position, such as search hits, in about 1.5 bits a position.
///
/// Counting a range takes constant time, so a pixel can ask about the thousands of rows in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    words: Vec<u64>,
    /// How many marks lie before each word.
    ranks: Vec<u32>,
    total: u32,
}

impl Marks {
    /// The set in which bit `b` of word `w` stands for position `64 w + b`.
    pub fn from_words(words: Vec<u64>) -> Self {
        let mut total = 0;
        let rank = |word: &u64| {
            total += word.count_ones();
            total - word.count_ones()
        };
        let ranks = words.iter().map(rank).collect();
        Self { words, ranks, total }
    }

    /// How many positions are marked.
    pub fn len(&self) -> usize {
        self.total as usize
    }

    /// Whether no position is marked.
    pub fn is_empty(&self) -> bool {
        self.total == 0
    }

    /// Whether this position is marked.
    #[inline]
    pub fn contains(&self, position: u32) -> bool {
        self.words.get(position as usize / 64).is_some_and(|word| word >> (position % 64) & 1 == 1)
    }

    /// How many marks lie before a position.
    #[inline]
    pub fn rank(&self, position: u32) -> u32 {
        let index = position as usize / 64;
        self.words.get(index).map_or(self.total, |word| {
            self.ranks[index] + (word & ((1 << (position % 64)) - 1)).count_ones()
        })
    }

    /// How many marks lie in a range.
    #[inline]
    pub fn count(&self, range: Range<u32>) -> u32 {
        self.rank(range.end).saturating_sub(self.rank(range.start))
    }

    /// The mark that has `rank` marks before it. Logarithmic.
    pub fn nth(&self, rank: u32) -> Option<u32> {
        let index = self.ranks.partition_point(|&before| before <= rank).checked_sub(1)?;
        bits(index, self.words[index]).nth((rank - self.ranks[index]) as usize)
    }

    /// The first mark in a range.
    pub fn first_in(&self, range: Range<u32>) -> Option<u32> {
        self.nth(self.rank(range.start)).filter(|&position| position < range.end)
    }

    /// The marked positions, ascending.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.words.iter().enumerate().flat_map(|(index, &word)| bits(index, word))
    }
}

/// Marks a position in the [words](Marks::from_words) of a set, which grow as needed.
#[inline]
pub(crate) fn set_bit(words: &mut Vec<u64>, position: u32) {
    let index = position as usize / 64;
    if index >= words.len() {
        words.resize(index + 1, 0);
    }
    words[index] |= 1 << (position % 64);
}

fn bits(index: usize, mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = word.trailing_zeros();
        word &= word.wrapping_sub(1);
        (bit < 64).then(|| index as u32 * 64 + bit)
    })
}

impl FromIterator<u32> for Marks {
    fn from_iter<I: IntoIterator<Item = u32>>(positions: I) -> Self {
        let mut words = Vec::new();
        positions.into_iter().for_each(|position| set_bit(&mut words, position));
        Self::from_words(words)
    }
}
