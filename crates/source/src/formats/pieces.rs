//! Reading a long file of small Newick trees a piece at a time, so that it is never all in memory.
//!
//! A piece ends where a `;` ends a line. If that lies within a quote or a comment, the piece fails to
//! parse. After anything unusual the file is read whole, so that errors and notes are as ever.

use std::{
    fs::File,
    io::{Read, Seek, SeekFrom},
    path::Path,
};

use super::found::Found;
use crate::{MAX_FILE_BYTES, MAX_TREES, context::Bookmark};

/// Enough text for all cores, and few enough trees to stay in their caches.
const PIECE_BYTES: u64 = 512 << 10;

/// A smaller file is read whole, so that a fault in it is found before any row is printed.
const LEAST_FILE_BYTES: u64 = 4 << 20;

/// With larger trees, too few are in a piece to keep the cores busy.
const LEAST_TREES: usize = 4;

/// Some trees of a file, and where it goes on, if it does.
pub(super) struct Piece {
    pub(super) trees: Vec<Found>,
    pub(super) rest: Option<Bookmark>,
}

/// The next trees, or `None` if the file must be read whole. The text of the first piece must pass
/// `is_newick`.
pub(super) fn read(
    path: &Path,
    from: Bookmark,
    is_newick: impl FnOnce(&str) -> bool,
) -> Option<Piece> {
    // A pipe has no length, and must not be opened twice.
    let size = path.metadata().ok()?.len();
    let mut file =
        (LEAST_FILE_BYTES..=MAX_FILE_BYTES).contains(&size).then(|| File::open(path))?.ok()?;
    file.seek(SeekFrom::Start(from.offset)).ok()?;
    let mut bytes = Vec::with_capacity(PIECE_BYTES as usize);
    file.take(PIECE_BYTES).read_to_end(&mut bytes).ok()?;
    let is_last = from.offset + bytes.len() as u64 >= size;
    if !is_last {
        bytes.truncate(last_start(&bytes)?);
    }
    let text = str::from_utf8(&bytes).ok().filter(|text| text.starts_with('('))?;
    let is_first = from.trees == 0;
    if is_first && !is_newick(text) {
        return None;
    }
    let document = treelapse_newick::parse(text).ok()?;
    let next = Bookmark {
        offset: from.offset + text.len() as u64,
        trees: from.trees + document.trees.len(),
    };
    let is_usual = document.warnings.is_empty()
        && !(is_first && super::newick::is_forest(document.trees.iter().map(|named| &named.tree)))
        && (LEAST_TREES..=MAX_TREES).contains(&next.trees);
    is_usual.then(|| Piece {
        trees: document.trees.into_iter().map(|named| named.tree.into()).collect(),
        rest: (!is_last).then_some(next),
    })
}

/// Where the last `(` is that starts a line after a `;`.
fn last_start(bytes: &[u8]) -> Option<usize> {
    let mut starts = memchr::memmem::rfind_iter(bytes, b"\n(").map(|line_end| line_end + 1);
    starts.find(|&start| bytes[..start].trim_ascii_end().ends_with(b";"))
}
