//! What the sure renames of a step teach about its other renames.

use foldhash::HashMap;

use super::{
    likeness::{common_ends, numbers_differ},
    spelling::Term,
    words::{Word, hash_of},
};

/// Something is a pattern once so many sure renames show it.
const FEWEST_EXAMPLES: u32 = 3;

/// A pattern that pairs nodes with no word in common takes so many.
const FEWEST_EXAMPLES_OF_FORM: u32 = 10;

/// A changed start or end must leave so many letters of the word.
const FEWEST_KEPT: usize = 2;

/// What it costs to lose a word that the step always drops, as a share of the usual cost.
const LEAST_COST: f32 = 0.15;

/// The earlier or the later label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Old,
    New,
}

/// Where in a label a word stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Position {
    First,
    Middle,
    /// Also the only word.
    Last,
}

impl Position {
    pub(super) fn of(index: usize, words: usize) -> Self {
        match index {
            _ if index + 1 == words => Self::Last,
            0 => Self::First,
            _ => Self::Middle,
        }
    }
}

/// Where a label has its parent's name, if anywhere.
pub(super) type Form = Option<Position>;

pub(super) fn form_of(terms: &[Term]) -> Form {
    let index = terms.iter().position(|term| term.is_inherited)?;
    Some(Position::of(index, terms.len()))
}

/// How often a word, or any word at some position, was seen, and how often it had no counterpart.
#[derive(Clone, Copy, Debug, Default)]
struct Losses {
    seen: u32,
    lost: u32,
}

impl Losses {
    /// The cost of one more loss, which is lower the more usual losses are.
    fn cost(self) -> f32 {
        (1.0 - self.lost as f32 / (self.seen + FEWEST_EXAMPLES) as f32).max(LEAST_COST)
    }
}

/// Counts of what the sure renames did.
#[derive(Debug, Default)]
pub(super) struct Patterns {
    of_words: HashMap<(Side, Word), Losses>,
    of_positions: HashMap<(Side, Position), Losses>,
    replaced_words: HashMap<(Word, Word), u32>,
    replaced_ends: HashMap<u64, u32>,
    forms: HashMap<(Form, Form), u32>,
}

impl Patterns {
    /// Counts a word of a sure rename, which had a counterpart in the other label or was lost.
    pub(super) fn see_word(&mut self, side: Side, word: Word, position: Position, is_lost: bool) {
        let of_word = self.of_words.entry((side, word)).or_default();
        for losses in [of_word, self.of_positions.entry((side, position)).or_default()] {
            losses.seen += 1;
            losses.lost += u32::from(is_lost);
        }
    }

    /// Counts that one word took the place of another that is not like it.
    pub(super) fn see_replacement(&mut self, old: Word, new: Word) {
        *self.replaced_words.entry((old, new)).or_default() += 1;
    }

    /// Counts how a word changed, if it was only at its start or end.
    pub(super) fn see_respelling(&mut self, old: &[char], new: &[char]) {
        if let Some(change) = changed_end(old, new) {
            *self.replaced_ends.entry(change).or_default() += 1;
        }
    }

    /// Counts where two labels have their parent's name.
    pub(super) fn see_forms(&mut self, old: &[Term], new: &[Term]) {
        *self.forms.entry((form_of(old), form_of(new))).or_default() += 1;
    }

    /// What it costs that the other label lacks this word, as a share of its weight.
    pub(super) fn cost_of_losing(&self, side: Side, word: Word, position: Position) -> f32 {
        let losses = [self.of_words.get(&(side, word)), self.of_positions.get(&(side, position))];
        losses.into_iter().flatten().map(|losses| losses.cost()).fold(1.0, f32::min)
    }

    /// How many sure renames turned the one word into the other, or changed a word in that way.
    pub(super) fn examples_of(&self, words: (Word, Word), letters: [&[char]; 2]) -> Option<u32> {
        let changed = || self.replaced_ends.get(&changed_end(letters[0], letters[1])?);
        let count = self.replaced_words.get(&words).filter(|&&count| count >= FEWEST_EXAMPLES);
        let count = count.or_else(|| (!self.replaced_ends.is_empty()).then(changed)?);
        count.copied().filter(|&count| count >= FEWEST_EXAMPLES)
    }

    /// How many sure renames changed a label's form in this way, if that is a change and a pattern.
    pub(super) fn examples_of_form(&self, old: &[Term], new: &[Term]) -> Option<u32> {
        let forms = Some((form_of(old), form_of(new))).filter(|forms| forms.0 != forms.1)?;
        self.forms.get(&forms).copied().filter(|&count| count >= FEWEST_EXAMPLES_OF_FORM)
    }
}

/// A hash of the letters that went and came, if a word changed only at its start or at its end.
pub(super) fn changed_end(old: &[char], new: &[char]) -> Option<u64> {
    let (start, end) = common_ends(old, new);
    if old == new || start.max(end) < FEWEST_KEPT || numbers_differ(old, new) {
        None
    } else if start >= end {
        Some(hash_of((Position::Last, &old[start..], &new[start..])))
    } else {
        Some(hash_of((Position::First, &old[..old.len() - end], &new[..new.len() - end])))
    }
}
