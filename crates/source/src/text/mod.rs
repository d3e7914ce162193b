//! Bytes as they are saved to text as it is read.

mod decode;
mod packing;
mod signature;
mod unpack;
#[cfg(feature = "archives")]
mod zstd;

use std::borrow::Cow;

#[cfg(feature = "archives")]
pub(crate) use decode::decode_declared;
pub(crate) use decode::{decode, decode_start};
pub(crate) use packing::PACKED_ENDINGS;
pub(crate) use signature::Container;
use unicode_normalization::{UnicodeNormalization, is_nfc};
pub(crate) use unpack::{
    Stored, Stream, Unpacked, check_unpacked_size, grows_too_much, growth_limit,
};
#[cfg(feature = "archives")]
pub(crate) use unpack::{reserve, unpacked_limit};

/// The text with accents composed (NFC), so that equal-looking labels are equal.
pub(crate) fn normalised(text: &str) -> Cow<'_, str> {
    if is_normalised(text) { text.into() } else { text.nfc().collect() }
}

pub(crate) fn is_normalised(text: &str) -> bool {
    const BLOCK: usize = 4096;
    // Nearly all blocks are ASCII, which is checked many times faster. Each of the others is taken
    // with what precedes it, which an accent at its start may belong to.
    let blocks = text.as_bytes().chunks(BLOCK).zip((0_usize..).step_by(BLOCK));
    blocks.filter(|(block, _)| !block.is_ascii()).all(|(block, start)| {
        let from = text.floor_char_boundary(start.saturating_sub(16));
        is_nfc(&text[from..text.ceil_char_boundary(start + block.len())])
    })
}

/// The lines that are not blank, with their numbers from 1. They end in LF, CR LF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let all = text.lines().flat_map(|line| line.split('\r'));
    (1..).zip(all).filter(|(_, line)| !line.trim().is_empty())
}

/// How many lines end within the text.
pub(crate) fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

/// The line that a byte of the text is on, from 1.
#[cfg(any(feature = "archives", feature = "ontologies", feature = "xml", feature = "xml-trees"))]
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    line_ends(&text[..text.floor_char_boundary(offset)]) + 1
}
