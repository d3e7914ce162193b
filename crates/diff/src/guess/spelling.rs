//! The labels of the leftover nodes of two trees, as words.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use treelapse_tree::NodeId;

use super::{
    likeness::ENDING,
    words::{Vocabulary, Word, for_each_word, hash_of},
};
use crate::names::Names;

/// A label may repeat the name of so many ancestors: a species that of its genus, above a subgenus.
const NAMING_ANCESTORS: usize = 2;

/// An ending is common if one in so many sampled words has it, as `virus` or `ensis` may be.
const COMMON_ENDING: usize = 200;

/// Fewer words than this with one ending are chance, however small the trees.
const FEWEST_WITH_ENDING: usize = 8;

/// One word of one label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) word: Word,
    /// Whether the node's parent or grandparent has the word too.
    pub(super) is_inherited: bool,
}

/// The words of some nodes of one tree.
#[derive(Debug, Default)]
pub(super) struct Spellings {
    /// In preorder.
    nodes: Vec<NodeId>,
    spans: Vec<Range<usize>>,
    terms: Vec<Term>,
}

impl Spellings {
    fn new(names: &Names, nodes: Vec<NodeId>, vocabulary: &mut Vocabulary) -> Self {
        let (mut spans, mut terms) = (Vec::new(), Vec::new());
        let mut words_above = HashMap::<NodeId, Vec<Word>>::default();
        for &node in &nodes {
            let parent = names.tree.parent(node).unwrap_or(node);
            let inherited = words_above.entry(parent).or_insert_with(|| {
                let mut words = Vec::new();
                for above in names.tree.ancestors(node).take(NAMING_ANCESTORS) {
                    for_each_word(names.get(above), |word| words.push(vocabulary.add(word)));
                }
                words
            });
            let start = terms.len();
            for_each_word(names.get(node), |letters| {
                let word = vocabulary.add(letters);
                vocabulary.count_use(word);
                terms.push(Term { word, is_inherited: inherited.contains(&word) });
            });
            spans.push(start..terms.len());
            if node == NodeId::ROOT {
                // The root has no ancestors, which must not pass for those of its children.
                words_above.clear();
            }
        }
        Self { nodes, spans, terms }
    }

    /// The words of a node, which are none unless it is one of the leftovers.
    pub(super) fn of(&self, node: NodeId) -> &[Term] {
        let found = self.nodes.binary_search(&node);
        found.map_or(&[], |position| &self.terms[self.spans[position].clone()])
    }
}

/// The words of the leftovers of both trees, with what the other labels say about them.
#[derive(Debug)]
pub(super) struct Lexicon {
    pub(super) vocabulary: Vocabulary,
    pub(super) old: Spellings,
    pub(super) new: Spellings,
    common_endings: HashSet<u64>,
}

impl Lexicon {
    /// The leftovers of each tree must be in preorder. A `sample` of so many other names of each
    /// tells which words are common.
    pub(super) fn new(names: [&Names; 2], [old, new]: [Vec<NodeId>; 2], sample: usize) -> Self {
        let mut vocabulary = Vocabulary::default();
        let old = Spellings::new(names[0], old, &mut vocabulary);
        let new = Spellings::new(names[1], new, &mut vocabulary);
        // For each ending, the distinct words that have it.
        let (mut endings, mut seen) = (HashMap::<u64, usize>::default(), HashSet::default());
        for (names, leftovers) in names.into_iter().zip([&old, &new]) {
            for node in names.tree.nodes().step_by(names.tree.node_count().div_ceil(sample)) {
                let is_counted = !leftovers.of(node).is_empty();
                for_each_word(names.get(node), |letters| {
                    if let Some(word) = vocabulary.find(letters).filter(|_| !is_counted) {
                        vocabulary.count_use(word);
                    }
                    if let Some(ending) = letters.last_chunk::<ENDING>()
                        && seen.insert(hash_of(letters))
                    {
                        *endings.entry(hash_of(ending)).or_default() += 1;
                    }
                });
            }
        }
        let least = (seen.len() / COMMON_ENDING).max(FEWEST_WITH_ENDING);
        endings.retain(|_, words| *words >= least);
        Self { vocabulary, old, new, common_endings: endings.into_keys().collect() }
    }

    /// The letters of two words, less an ending that they share with many others.
    pub(super) fn telling_parts(&self, old: Word, new: Word) -> [&[char]; 2] {
        let words = [old, new].map(|word| self.vocabulary.letters(word));
        match words.map(<[char]>::split_last_chunk::<ENDING>) {
            [Some((old, ending)), Some((new, other))]
                if ending == other && self.common_endings.contains(&hash_of(ending)) =>
            {
                [old, new]
            }
            _ => words,
        }
    }
}
