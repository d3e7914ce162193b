//! The reason for a guess, in words.

use treelapse_tree::NodeId;

use super::{
    patterns::Side,
    scorer::{Distance, Scorer},
    spelling::Term,
    words::Word,
};

impl Scorer {
    /// What two labels have in common, such as `keeps "aravan", in the same group`.
    pub(crate) fn explain(&self, old: NodeId, new: NodeId, distance: Distance) -> String {
        let place = match distance {
            Distance::SameParent => "in the same group",
            Distance::Near => "in a group nearby",
            Distance::Far => "in a distant group",
        };
        let (old, new) = (self.lexicon.old.of(old), self.lexicon.new.of(new));
        let likeness = if self.squeezed(old).eq(self.squeezed(new)) {
            "the same but for case and punctuation".to_owned()
        } else if sorted_words(old) == sorted_words(new) {
            "the same words in another order".to_owned()
        } else {
            self.weightiest_likeness(old, new, distance)
        };
        format!("{likeness}, {place}")
    }

    /// The reason to pair the last leftovers of a group, if their labels changed form as many did.
    pub(crate) fn explain_by_form(&self, old: NodeId, new: NodeId) -> Option<String> {
        let (old, new) = (self.lexicon.old.of(old), self.lexicon.new.of(new));
        let examples = self.patterns.examples_of_form(old, new)?;
        Some(format!("the only one left in its group, and changed in form like {examples} others"))
    }

    fn weightiest_likeness(&self, old: &[Term], new: &[Term], distance: Distance) -> String {
        let pairs =
            old.iter().filter_map(|&term| Some((term, self.counterpart(Side::Old, term, new)?)));
        let weightiest =
            pairs.max_by_key(|&(term, found)| self.credit(term, found, distance).to_bits());
        let Some((old, new)) = weightiest.map(|(term, found)| (term.word, found.term.word)) else {
            return "a like label".to_owned();
        };
        let [was, is] = [old, new].map(|word| String::from_iter(self.letters(word)));
        match self.examples_of(old, new) {
            _ if old == new => format!("keeps \"{was}\""),
            Some(examples) => format!("\"{was}\" became \"{is}\" in the way of {examples} renames"),
            None => format!("\"{was}\" resembles \"{is}\""),
        }
    }
}

fn sorted_words(terms: &[Term]) -> Vec<Word> {
    let mut words: Vec<_> = terms.iter().map(|term| term.word).collect();
    words.sort_unstable();
    words
}
