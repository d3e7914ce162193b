//! Cutting a label into words, and keeping each word once.

use std::{hash::BuildHasher, ops::Range};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// Only so many words of a label are read, since each is compared with each of the other label's.
const MOST_WORDS: usize = 24;

/// Calls `take` with each word of a label, in lower case.
///
/// A word is a run of letters and digits. A hyphen or full stop between a word and a number does not
/// end it, because codes such as `PE3-1` are written with and without.
pub(super) fn for_each_word(label: &str, mut take: impl FnMut(&[char])) {
    let mut word = Vec::with_capacity(label.len());
    let mut count = 0;
    let mut letters = label.chars().chain([' ']).peekable();
    while let Some(letter) = letters.next().filter(|_| count < MOST_WORDS) {
        let joins = matches!(letter, '-' | '.') && letters.peek().is_some_and(char::is_ascii_digit);
        if letter.is_ascii_alphanumeric() {
            word.push(letter.to_ascii_lowercase());
        } else if letter.is_alphanumeric() {
            word.extend(letter.to_lowercase());
        } else if !joins && !word.is_empty() {
            take(&word);
            word.clear();
            count += 1;
        }
    }
}

/// A hash of some letters that is the same in every run.
pub(super) fn hash_of(letters: impl std::hash::Hash) -> u64 {
    FixedState::default().hash_one(letters)
}

/// A word's position in the [`Vocabulary`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Word(u32);

/// The distinct words of the leftover labels, and how often each is used.
#[derive(Debug, Default)]
pub(super) struct Vocabulary {
    letters: Vec<char>,
    spans: Vec<Range<usize>>,
    uses: Vec<u32>,
    /// Each word with its hash, so that the table grows without reading the letters.
    table: HashTable<(Word, u64)>,
}

impl Vocabulary {
    /// The word with these letters, which is added if it is new.
    pub(super) fn add(&mut self, letters: &[char]) -> Word {
        self.find(letters).unwrap_or_else(|| {
            let (word, start) = (Word(self.spans.len() as u32), self.letters.len());
            self.letters.extend(letters);
            self.spans.push(start..self.letters.len());
            self.uses.push(0);
            let hash = hash_of(letters);
            self.table.insert_unique(hash, (word, hash), |entry| entry.1);
            word
        })
    }

    pub(super) fn find(&self, letters: &[char]) -> Option<Word> {
        let hash = hash_of(letters);
        let is_it = |entry: &(Word, u64)| entry.1 == hash && self.letters(entry.0) == letters;
        self.table.find(hash, is_it).map(|entry| entry.0)
    }

    pub(super) fn letters(&self, word: Word) -> &[char] {
        &self.letters[self.spans[word.0 as usize].clone()]
    }

    pub(super) fn count_use(&mut self, word: Word) {
        self.uses[word.0 as usize] += 1;
    }

    /// How much it says that two labels share this word: 1 if only those two have it, a half if 26
    /// have, and a tenth if 800 have.
    pub(super) fn rarity(&self, word: Word) -> f32 {
        /// Added to the uses, so that a word is not much cheaper for a third or fourth use.
        const CUSHION: f32 = 6.0;
        ((2.0 + CUSHION) / (self.uses[word.0 as usize].max(2) as f32 + CUSHION)).sqrt()
    }
}
