//! The ways in which a label can be rewritten that many renames may have in common.

use treelapse_tree::{NodeId, Tree};

use crate::wording::{Noun, starts_with_word};

/// How far above a node the group may be whose name it takes: a subgenus may lie in between.
pub(super) const NAMING_ANCESTORS: usize = 2;
/// Fewer letters that change within a word are a correction of spelling, and alike only by chance.
const LEAST_INFIX: usize = 3;
/// How many bytes of a word may follow a change for that to be one of its ending.
const LONGEST_ENDING: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Pattern<'label> {
    Case,
    Punctuation,
    /// The label now starts with that of a group above it.
    AfterGroup,
    WordOrder,
    Prefixed(&'label str),
    Suffixed(&'label str),
    /// The first text gave way to the second. Either may be empty.
    Replaced(&'label str, &'label str),
}

impl<'label> Pattern<'label> {
    /// All the patterns that fit one rename, the most telling first.
    pub(super) fn all(old: &'label str, tree: &'label Tree, node: NodeId) -> Vec<Self> {
        let new = tree.label(node);
        if old.is_empty() || new.is_empty() {
            return Vec::new();
        }
        let (old_words, new_words) = (words(old), words(new));
        if old.to_lowercase() == new.to_lowercase() {
            return vec![Self::Case];
        }
        if old_words.concat() == new_words.concat() {
            return vec![Self::Punctuation];
        }
        let sorted = |mut words: Vec<String>| {
            words.sort_unstable();
            words
        };
        let is_after_group =
            naming_group(tree, node).is_some_and(|group| !starts_with_word(old, tree.label(group)));
        let mut patterns = Vec::from_iter(is_after_group.then_some(Self::AfterGroup));
        patterns.extend((sorted(old_words) == sorted(new_words)).then_some(Self::WordOrder));
        patterns.extend(new.strip_suffix(old).map(Self::Prefixed));
        patterns.extend(new.strip_prefix(old).map(Self::Suffixed));
        patterns.extend(old.strip_suffix(new).map(|prefix| Self::Replaced(prefix, "")));
        for replacement in replacements(old, new) {
            if !patterns.contains(&replacement) {
                patterns.push(replacement);
            }
        }
        patterns
    }

    /// The words that follow `were renamed`. The nodes are those that were, in the later tree.
    pub(super) fn describe(self, tree: &Tree, nodes: &[NodeId]) -> String {
        match self {
            Self::Case => "in upper and lower case only".to_owned(),
            Self::Punctuation => "in spaces and punctuation only".to_owned(),
            Self::AfterGroup => {
                let groups: Vec<_> =
                    nodes.iter().filter_map(|&node| naming_group(tree, node)).collect();
                format!("to start with the name of their {}", Noun::of(tree, &groups).form(1))
            }
            Self::WordOrder => "by changing the order of their words".to_owned(),
            Self::Prefixed(text) => format!("by putting \"{text}\" in front"),
            Self::Suffixed(text) => format!("by appending \"{text}\""),
            Self::Replaced("", text) => format!("by inserting \"{}\"", text.trim()),
            Self::Replaced(text, "") => format!("by dropping \"{}\"", text.trim()),
            Self::Replaced(old, new) => format!("by replacing \"{old}\" with \"{new}\""),
        }
    }
}

/// The group just above a node with whose label its own starts.
fn naming_group(tree: &Tree, node: NodeId) -> Option<NodeId> {
    let mut above = tree.ancestors(node).take(NAMING_ANCESTORS);
    above.find(|&group| starts_with_word(tree.label(node), tree.label(group)))
}

fn words(label: &str) -> Vec<String> {
    let words = label.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// What differs between two labels, less their common start and end: in whole words, in letters, and
/// as the ending of a word.
fn replacements<'label>(old: &'label str, new: &'label str) -> Vec<Pattern<'label>> {
    let bytes = |pair: (char, char)| (pair.0 == pair.1).then_some(pair.0.len_utf8());
    let start: usize = old.chars().zip(new.chars()).map_while(bytes).sum();
    let end: usize =
        old[start..].chars().rev().zip(new[start..].chars().rev()).map_while(bytes).sum();
    let between =
        |start: usize, end: usize| (&old[start..old.len() - end], &new[start..new.len() - end]);

    let word_start = old[..start].trim_end_matches(char::is_alphanumeric).len();
    let word_end = old[old.len() - end..].trim_start_matches(char::is_alphanumeric).len();
    let (in_words, in_letters) = (between(word_start, word_end), between(start, end));
    let longest = in_letters.0.chars().count().max(in_letters.1.chars().count());
    let is_telling = longest >= LEAST_INFIX || start == 0 || end == 0;
    let found = std::iter::once(in_words).chain(is_telling.then_some(in_letters));
    let ending = (end - word_end <= LONGEST_ENDING).then(|| between(start, word_end));
    found.chain(ending).map(|(old, new)| Pattern::Replaced(old, new)).collect()
}

/// Whether a label changed just as that of its group did, as a species does with its genus.
pub(super) fn follows([old, new]: [&str; 2], [old_group, new_group]: [&str; 2]) -> bool {
    // Both may start with a mark of their rank, such as `g__` and `s__`, so only words count.
    let (old_words, new_words) = (words(old_group), words(new_group));
    let shared = old_words.iter().zip(&new_words).take_while(|(old, new)| old == new).count();
    let (was, is) = (old_words[shared..].join(" "), new_words[shared..].join(" "));
    let (old, new) = (words(old).join(" "), words(new).join(" "));
    !was.is_empty()
        && !is.is_empty()
        && old.contains(&was)
        && new.contains(&is)
        && !old.contains(&is)
}
