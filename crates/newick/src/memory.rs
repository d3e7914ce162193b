//! Finding out whether the trees of a text fit in memory, before any is built.
//!
//! A failed allocation ends the program, so the memory is first asked for in a way that may fail.
//! Asking costs next to nothing, since the pages are never touched.

use std::hint::black_box;

use treelapse_tree::{Tree, TreeBuilder};

use crate::{
    error::{ErrorAt, ErrorKind},
    limits::MAX_NODES,
};

/// A text shorter than this is not checked: whatever it holds, it takes less than a picture does.
const SMALL_TEXT_BYTES: usize = 1 << 20;

/// The most memory that a byte of text can take, as the `(` of a node, with room to grow.
const MOST_PER_BYTE: u64 = 64;

/// A node's parent, end, depth and the place of its label.
const NODE_BYTES: u64 = 20;

/// A node's length or value, in a column that doubles as it grows.
const NUMBER_BYTES: u64 = 16;

/// The node, key and value of an annotation, in a list that doubles as it grows.
const ANNOTATION_BYTES: u64 = 40;

/// A `(` that the parser may have to remember as open, in a list that doubles as it grows.
const OPEN_GROUP_BYTES: u64 = 16;

/// How much memory there is for the trees of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    /// Enough for columns to grow as they please.
    Ample,
    /// Enough only if each tree takes no more than it needs.
    Tight,
}

impl Room {
    /// A builder for the tree at the start of a text.
    pub(crate) fn builder(self, text: &str, previous: Option<&Tree>) -> TreeBuilder {
        match (self, previous) {
            (Self::Tight, _) => {
                let mut ends = memchr::memchr_iter(b';', text.as_bytes());
                // A `;` within a label has more of the label after it.
                let end = ends.find(|&at| {
                    matches!(text.as_bytes().get(at + 1), None | Some(b'\n' | b'\r' | b'('))
                });
                let tree = &text[..end.unwrap_or(text.len())];
                let nodes = node_count(tree);
                TreeBuilder::with_capacity(nodes, tree.len().saturating_sub(nodes))
            }
            // The trees of one text tend to be alike.
            (Self::Ample, Some(tree)) => {
                TreeBuilder::with_capacity(tree.node_count(), tree.label_text().len())
            }
            (Self::Ample, None) => TreeBuilder::new(),
        }
    }
}

/// Fails if the text has too many nodes for this crate or for the memory.
pub(crate) fn room_for(text: &str) -> Result<Room, ErrorAt> {
    if text.len() > MAX_NODES && node_count(text) > MAX_NODES {
        return Err(ErrorAt::new(text, ErrorKind::TooManyNodes));
    }
    if text.len() < SMALL_TEXT_BYTES || is_granted(text.len() as u64 * MOST_PER_BYTE) {
        return Ok(Room::Ample);
    }
    let (nodes, bytes) = (node_count(text), estimate(text));
    if is_granted(bytes) {
        Ok(Room::Tight)
    } else {
        Err(ErrorAt::new(text, ErrorKind::OutOfMemory { nodes, bytes }))
    }
}

/// Each node but the root has a `(` or a `,` before it. Those in labels and comments count too.
fn node_count(text: &str) -> usize {
    1 + count(text, b'(') + count(text, b',')
}

fn count(text: &str, byte: u8) -> usize {
    memchr::memchr_iter(byte, text.as_bytes()).count()
}

/// The memory that the trees of a text take while they are read, in bytes.
fn estimate(text: &str) -> u64 {
    let nodes = node_count(text);
    let annotations = count(text, b'[').max(count(text, b'='));
    let number_columns = u64::from(text.contains(':')) + u64::from(annotations > 0);
    nodes as u64 * (NODE_BYTES + number_columns * NUMBER_BYTES)
        + count(text, b'(') as u64 * OPEN_GROUP_BYTES
        + annotations as u64 * ANNOTATION_BYTES
        + text.len().saturating_sub(nodes) as u64
}

fn is_granted(bytes: u64) -> bool {
    let mut memory = Vec::<u8>::new();
    let outcome = usize::try_from(bytes).is_ok_and(|bytes| memory.try_reserve_exact(bytes).is_ok());
    // The compiler may drop an allocation that nothing uses, and take it to have succeeded.
    black_box(&memory);
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_counts_what_the_text_has() {
        assert_eq!(estimate("(,,);"), 4 * NODE_BYTES + OPEN_GROUP_BYTES + 1);
        assert!(estimate("(:1,,);") > estimate("(,,);") + 4 * NUMBER_BYTES);
    }

    #[test]
    fn more_memory_than_any_system_has_is_not_granted() {
        assert!(is_granted(1 << 20) && !is_granted(1 << 62));
    }
}
