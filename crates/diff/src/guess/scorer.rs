//! The likeness of two labels, from that of their words.

use treelapse_tree::NodeId;

use super::{
    likeness::between_words,
    patterns::{Patterns, Position, Side},
    spelling::{Lexicon, Term},
    words::Word,
};
use crate::names::Names;

/// The share of its weight that a word keeps if the node has it from its parent's name.
const INHERITED: f32 = 0.1;

/// The likeness of two words of which sure renames turned the one into the other.
const BY_PATTERN: f32 = 0.95;

/// Weight that no pair of labels can match, so that sharing only common words is not enough.
const DOUBT: f32 = 0.06;

/// What is left of the likeness if each label has a number or single letter that the other lacks,
/// as two members of a series do.
const IN_A_SERIES: f32 = 0.5;

/// What is left of it between distant nodes, among the many of which some are alike by chance.
const FAR_APART: f32 = 0.85;

/// A word that is less alike than this to all of the other label's has no counterpart.
pub(super) const LEAST_COUNTERPART: f32 = 0.4;

/// How far apart two nodes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Distance {
    /// Their parents are partners.
    SameParent,
    /// They are in one small part of the tree, where a node may take the name of a new parent.
    Near,
    /// They are so far apart that the parent's name in a label counts like any other word.
    Far,
}

/// The word of the other label that is most like a word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counterpart {
    pub(super) term: Term,
    pub(super) likeness: f32,
}

/// Scores pairs of leftover nodes, and learns from those that were accepted.
#[derive(Debug)]
pub(crate) struct Scorer {
    pub(super) lexicon: Lexicon,
    pub(super) patterns: Patterns,
}

impl Scorer {
    /// Reads the labels of the leftovers of an earlier and a later tree, each given in preorder,
    /// and a `sample` of so many others.
    pub(crate) fn new(names: [&Names; 2], leftovers: [Vec<NodeId>; 2], sample: usize) -> Self {
        Self { lexicon: Lexicon::new(names, leftovers, sample), patterns: Patterns::default() }
    }

    pub(super) fn letters(&self, word: Word) -> &[char] {
        self.lexicon.vocabulary.letters(word)
    }

    /// All letters and digits of a label, with nothing between its words.
    pub(super) fn squeezed(&self, terms: &[Term]) -> impl Iterator<Item = &char> {
        terms.iter().flat_map(|term| self.letters(term.word))
    }

    /// How alike two labels are, from 0 to 1: the share of their words' weight that has a
    /// counterpart in the other label.
    pub(super) fn likeness(&self, old: &[Term], new: &[Term], distance: Distance) -> f32 {
        if !old.is_empty() && self.squeezed(old).eq(self.squeezed(new)) {
            return 1.0;
        }
        let (mut matched, mut missing, mut sides_with_odd_number) = (0.0, DOUBT, 0);
        for (side, terms, others) in [(Side::Old, old, new), (Side::New, new, old)] {
            let mut has_odd_number = false;
            for (index, &term) in terms.iter().enumerate() {
                let weight = self.weight(term, distance);
                let counterpart = self.counterpart(side, term, others);
                let credit = counterpart.map_or(0.0, |found| self.credit(term, found, distance));
                let position = Position::of(index, terms.len());
                matched += credit;
                missing +=
                    (weight - credit) * self.patterns.cost_of_losing(side, term.word, position);
                has_odd_number |= counterpart.is_none() && self.is_serial(term);
            }
            sides_with_odd_number += usize::from(has_odd_number);
        }
        let likeness = matched / (matched + missing);
        let likeness = if distance == Distance::Far { likeness * FAR_APART } else { likeness };
        if sides_with_odd_number == 2 { likeness * IN_A_SERIES } else { likeness }
    }

    fn weight(&self, term: Term, distance: Distance) -> f32 {
        let rarity = self.lexicon.vocabulary.rarity(term.word);
        if term.is_inherited && distance != Distance::Far { rarity * INHERITED } else { rarity }
    }

    /// How much of a word's weight its counterpart covers. A parent's name covers little, since
    /// all siblings may have it, and a word that is merely similar covers nothing at a distance.
    pub(super) fn credit(&self, term: Term, found: Counterpart, distance: Distance) -> f32 {
        let weight = self.weight(term, distance);
        let limit =
            if found.term.is_inherited { self.weight(found.term, distance) } else { weight };
        let is_chance = distance == Distance::Far && found.term.word != term.word;
        if is_chance { 0.0 } else { found.likeness * weight.min(limit) }
    }

    /// Whether the word is of the kind that tells the members of a series apart.
    pub(super) fn is_serial(&self, term: Term) -> bool {
        let letters = self.letters(term.word);
        !term.is_inherited && (letters.len() == 1 || letters.iter().any(char::is_ascii_digit))
    }

    pub(super) fn counterpart(
        &self,
        side: Side,
        term: Term,
        others: &[Term],
    ) -> Option<Counterpart> {
        let compare = |&other: &Term| {
            let (old, new) = if side == Side::Old { (term, other) } else { (other, term) };
            Counterpart { term: other, likeness: self.between(old.word, new.word) }
        };
        let rank = |found: &Counterpart| (!found.term.is_inherited, found.likeness.to_bits());
        others
            .iter()
            .map(compare)
            .filter(|found| found.likeness >= LEAST_COUNTERPART)
            .max_by_key(rank)
    }

    fn between(&self, old: Word, new: Word) -> f32 {
        if old == new {
            return 1.0;
        }
        let [old_part, new_part] = self.lexicon.telling_parts(old, new);
        let likeness = between_words(old_part, new_part);
        if self.examples_of(old, new).is_some() { likeness.max(BY_PATTERN) } else { likeness }
    }

    /// How many sure renames changed a word in this way, if that is a pattern.
    pub(super) fn examples_of(&self, old: Word, new: Word) -> Option<u32> {
        self.patterns.examples_of((old, new), [self.letters(old), self.letters(new)])
    }

    /// Learns the patterns of these sure renames, in place of any that were known.
    pub(crate) fn learn(&mut self, renames: impl Iterator<Item = (NodeId, NodeId)>) {
        self.patterns = Patterns::default();
        let mut patterns = Patterns::default();
        for (old, new) in renames {
            let (old, new) = (self.lexicon.old.of(old), self.lexicon.new.of(new));
            patterns.see_forms(old, new);
            let lost = [(Side::Old, old, new), (Side::New, new, old)]
                .map(|(side, terms, others)| self.study(side, terms, others, &mut patterns));
            if let ([old], [new]) = (&lost[0][..], &lost[1][..]) {
                patterns.see_replacement(*old, *new);
            }
        }
        self.patterns = patterns;
    }

    /// Counts what became of each of a label's own words, and returns those with no counterpart.
    fn study(&self, side: Side, terms: &[Term], others: &[Term], into: &mut Patterns) -> Vec<Word> {
        let mut lost = Vec::new();
        for (index, &term) in terms.iter().enumerate().filter(|(_, term)| !term.is_inherited) {
            let found = self.counterpart(side, term, others);
            into.see_word(side, term.word, Position::of(index, terms.len()), found.is_none());
            match found {
                None => lost.push(term.word),
                Some(found) if side == Side::Old => {
                    into.see_respelling(self.letters(term.word), self.letters(found.term.word));
                }
                Some(_) => {}
            }
        }
        lost
    }
}
