//! Refusing a text whose trees do not fit in memory, at once and with all that they would take.

use treelapse_tree::TreeBuilder;

use crate::{
    error::{ErrorAt, ErrorKind},
    limits::MAX_NODES,
};

/// The most memory that a byte of text can take, as the `(` of a node, with room to grow.
const MOST_PER_BYTE: usize = 64;

/// A node's branch length.
const LENGTH_BYTES: usize = 8;

/// The node, key and value of an annotation.
const ANNOTATION_BYTES: usize = 20;

/// A `(` that the parser may have to remember as open, in a list that doubles as it grows.
const OPEN_GROUP_BYTES: usize = 16;

/// Fails if the text has too many nodes for this crate or for the memory.
pub(crate) fn check_room(text: &str) -> Result<(), ErrorAt> {
    let fits_anyway = TreeBuilder::check_room(0, text.len().saturating_mul(MOST_PER_BYTE)).is_ok();
    if fits_anyway && text.len() <= MAX_NODES {
        return Ok(());
    }
    let count = |byte| memchr::memchr_iter(byte, text.as_bytes()).count();
    // Each node but the root has a `(` or a `,` before it. Those in labels and comments count too.
    let (groups, commas) = (count(b'('), count(b','));
    let nodes = 1 + groups + commas;
    if nodes > MAX_NODES {
        return Err(ErrorAt::new(text, ErrorKind::TooManyNodes));
    }
    let lengths = count(b':').min(nodes);
    // Without lengths, all that is not punctuation is labels. With them, too little is known.
    let labels = if lengths == 0 { text.len().saturating_sub(nodes + groups) } else { 0 };
    let beside = labels
        + lengths * LENGTH_BYTES
        + count(b'[') * ANNOTATION_BYTES
        + groups * OPEN_GROUP_BYTES;
    TreeBuilder::check_room(nodes, beside).map_err(|error| ErrorAt::new(text, error.into()))
}
