//! Finding labels.

use std::ops::Range;

use rayon::prelude::*;
use regex::{Regex, RegexBuilder};
use treelapse_layout::Marks;
use treelapse_tree::{NodeId, Tree};
use unicode_normalization::{UnicodeNormalization as _, is_nfc};

/// How many nodes one task searches. A multiple of 64, so that tasks share no word of the result.
const BLOCK: usize = 1 << 16;

/// Testing one label takes about as long as scanning the text of so many.
const SCANNED_PER_TEST: usize = 8;

/// What to look for in the labels. An empty text finds nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Search {
    /// A substring, or a regular expression.
    pub text: String,
    /// Whether a hit must not adjoin other letters or digits.
    pub whole_word: bool,
    /// Whether upper and lower case differ.
    pub match_case: bool,
    /// Whether the text is a regular expression.
    pub regex: bool,
}

impl Search {
    /// The searches of the last few keystrokes, if their hits are sure to include those of this one.
    pub(crate) fn wider(&self) -> impl Iterator<Item = Self> {
        const MOST_KEYSTROKES: usize = 8;
        // An accent that is typed on its own would change the letter before it.
        let only_narrows = !self.regex && !self.whole_word && is_nfc(&self.text);
        let ends =
            self.text.char_indices().rev().take(if only_narrows { MOST_KEYSTROKES } else { 0 });
        ends.map(|(end, _)| Self { text: self.text[..end].to_owned(), ..*self })
    }
}

/// A search that is ready to run.
#[derive(Clone, Debug)]
pub(crate) struct Matcher {
    label: Regex,
    /// For plain text: finds candidates in the text of many labels at once, which is far faster.
    candidates: Option<Regex>,
}

impl Matcher {
    /// The error is a sentence for the user.
    pub(crate) fn new(search: &Search) -> Result<Self, String> {
        let compile = |pattern: &str| {
            RegexBuilder::new(pattern).case_insensitive(!search.match_case).build().map_err(
                |error| {
                    let message = error.to_string();
                    let cause =
                        message.lines().last().unwrap_or_default().trim_start_matches("error: ");
                    format!("cannot search for {:?}: {cause}", search.text)
                },
            )
        };
        // Labels are read with their accents composed.
        let text: String = search.text.nfc().collect();
        let pattern = if search.regex { text } else { regex::escape(&text) };
        let plain = compile(&pattern)?;
        let label = if search.whole_word {
            compile(&format!(r"(?:^|[\W_])(?:{pattern})(?:$|[\W_])"))?
        } else {
            plain.clone()
        };
        Ok(Self { label, candidates: (!search.regex).then_some(plain) })
    }

    /// The hits among some nodes, by node id. They are known to be among the `wider` ones.
    pub(crate) fn hits(&self, tree: &Tree, nodes: Range<u32>, wider: Option<&Marks>) -> Marks {
        if let Some(wider) = wider.filter(|wider| wider.len() * SCANNED_PER_TEST < nodes.len()) {
            let label = self.label.clone();
            return wider
                .iter()
                .filter(|&node| label.is_match(tree.label(NodeId::new(node))))
                .collect();
        }
        let mut words = vec![0; (nodes.end as usize).div_ceil(64)];
        words.par_chunks_mut(BLOCK / 64).enumerate().for_each(|(block, words)| {
            let first = (block * BLOCK) as u32;
            let own = nodes.start.max(first)..nodes.end.min(first.saturating_add(BLOCK as u32));
            // A clone has its own scratch space, which threads would otherwise contend for.
            let matcher = if nodes.len() > BLOCK { &self.clone() } else { self };
            matcher.scan(tree, own, |node| words[(node - first) as usize / 64] |= 1 << (node % 64));
        });
        Marks::from_words(words)
    }

    fn scan(&self, tree: &Tree, nodes: Range<u32>, mut found: impl FnMut(u32)) {
        let [shared, own] = tree.label_texts();
        // No candidate starts in this stretch of each text.
        let (mut barren_shared, mut barren_own) = (0..0, 0..0);
        for node in nodes.map(NodeId::new) {
            let span = tree.label_span(node);
            let (text, span, barren) = match span.start.checked_sub(shared.len()) {
                Some(start) => (own, start..start + span.len(), &mut barren_own),
                None => (shared, span, &mut barren_shared),
            };
            if span.is_empty() || (barren.start <= span.start && span.end <= barren.end) {
                continue;
            }
            if self.label.is_match(&text[span.clone()]) {
                found(node.get());
            } else if let Some(candidates) = self.candidates.as_ref().filter(|_| tree.is_leaf(node))
            {
                // Leaves follow one another in the text, so look ahead over the next ones.
                let ahead = &text[span.end..text.floor_char_boundary(span.end + BLOCK)];
                let unsure_tail = 4 * candidates.as_str().len();
                let clear = candidates.find(ahead).map_or(usize::MAX, |hit| hit.start());
                *barren = span.end..span.end + clear.min(ahead.len().saturating_sub(unsure_tail));
            }
        }
    }
}
