//! How a whole label was rewritten, in terms that many renames of one step can share.
//!
//! One pair of like labels may be chance. Many pairs that were rewritten in the same way are not, so
//! those are the guesses that are made without being asked for.

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::{
    likeness::INFLECTED,
    patterns::{Form, Side, changed_end, form_of},
    scorer::Scorer,
    spelling::Term,
    words::Word,
};

/// A step repeats a pattern many times if so many of its pairs show it.
pub(crate) const MANY: usize = 10;

/// One way to get a later label from an earlier one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Rewrite {
    /// These words went and those came, and the others stayed. If none did, only their order changed.
    Words(Vec<Word>, Vec<Word>),
    /// One word changed at its start or end, as in `-virus` to `-viriform`.
    Affix(u64),
    /// The later label is its parent's name with words of the earlier label. The forms say where
    /// each label has its parent's name, as in `Aravan lyssavirus` to `Lyssavirus aravan`.
    AfterParent(Form, Form),
}

/// The rewrites that a step repeats many times, each with how often.
#[derive(Debug)]
pub(crate) struct Rewrites(HashMap<Rewrite, usize>);

impl Rewrites {
    /// Counts the rewrites of some distinct pairs of like labels.
    pub(crate) fn among(scorer: &Scorer, pairs: &[(NodeId, NodeId)]) -> Self {
        let mut counts = HashMap::default();
        for rewrite in pairs.iter().flat_map(|&(old, new)| scorer.rewrites(old, new)) {
            *counts.entry(rewrite).or_default() += 1;
        }
        counts.retain(|_, count| *count >= MANY);
        Self(counts)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a pair of labels was rewritten in one of these ways.
    pub(crate) fn include(&self, scorer: &Scorer, old: NodeId, new: NodeId) -> bool {
        scorer.rewrites(old, new).any(|rewrite| self.0.contains_key(&rewrite))
    }
}

impl Scorer {
    fn rewrites(&self, old: NodeId, new: NodeId) -> impl Iterator<Item = Rewrite> + use<> {
        let (old, new) = (self.lexicon.old.of(old), self.lexicon.new.of(new));
        let (lost, gained) = (only_in(old, new), only_in(new, old));
        // `sample 12` and `sample 13` are two members of a series, however many such pairs there are.
        let has_serial = |terms: &[Term]| terms.iter().any(|&term| self.is_serial(term));
        let is_series = has_serial(&lost) && has_serial(&gained);
        let affix = match (&lost[..], &gained[..]) {
            ([was], [is]) if !is_series => {
                changed_end(self.letters(was.word), self.letters(is.word)).map(Rewrite::Affix)
            }
            _ => None,
        };
        let words = |terms: &[Term]| terms.iter().map(|term| term.word).collect();
        let keeps_a_word = lost.len() < old.len();
        let by_words =
            (keeps_a_word && !is_series).then(|| Rewrite::Words(words(&lost), words(&gained)));
        [by_words, affix, self.rewrite_after_parent(old, new)].into_iter().flatten()
    }

    fn rewrite_after_parent(&self, old: &[Term], new: &[Term]) -> Option<Rewrite> {
        let forms = (form_of(old), form_of(new));
        let keeps_own_words = |side, terms: &[Term], others, least: f32| {
            let mut own = terms.iter().filter(|term| !term.is_inherited).peekable();
            own.peek().is_some()
                && own.all(|&term| {
                    self.counterpart(side, term, others).is_some_and(|it| it.likeness >= least)
                })
        };
        // Where the form stays, the node only took another parent's name. That says less than a new
        // form does, so all the other words of both labels must agree closely.
        let fits = if forms.0 == forms.1 {
            only_in(new, old).iter().any(|term| term.is_inherited)
                && keeps_own_words(Side::Old, old, new, INFLECTED)
                && keeps_own_words(Side::New, new, old, INFLECTED)
        } else {
            keeps_own_words(Side::New, new, old, 0.0)
        };
        (fits && forms.1.is_some()).then_some(Rewrite::AfterParent(forms.0, forms.1))
    }
}

/// The words of one label that the other lacks.
fn only_in(terms: &[Term], others: &[Term]) -> Vec<Term> {
    let is_lacking = |term: &Term| others.iter().all(|other| other.word != term.word);
    terms.iter().copied().filter(is_lacking).collect()
}
