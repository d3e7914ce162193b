//! Reading the trees of a long text on all cores.
//!
//! Where a tree ends is known only by reading it, since a `;` may stand in a quote or a comment.
//! So the text is cut at a guess, and a piece counts only if the reader before it stopped exactly
//! there, in the same state. The result is therefore always that of reading straight through.

use std::mem::take;

use rayon::prelude::*;

use crate::{
    limits::MAX_TREES,
    reader::{NamedTree, Reader},
};

/// Enough to outweigh handing a piece to a thread, and little enough to share the work evenly.
const PIECE_BYTES: usize = 128 * 1024;

/// How many pieces are read before their guesses are checked. It bounds the work wasted.
const ROUND: usize = 33;

/// Moves the reader on for as long as the guesses hold. Errors are left for it to meet.
pub(crate) fn read_ahead(reader: &mut Reader<'_>, trees: &mut Vec<NamedTree>) {
    while reader.rest.len() > PIECE_BYTES {
        let cuts: Vec<_> = std::iter::successors(Some(reader.rest), next_cut).take(ROUND).collect();
        let pieces: Vec<_> = cuts
            .par_windows(2)
            .map(|cuts| {
                let mut piece = Reader { rest: cuts[0], ..reader.clone() };
                let mut trees = Vec::new();
                piece.read_until(cuts[1].len(), &mut trees).ok().map(|()| (piece, trees))
            })
            .collect();
        for (piece, end) in pieces.into_iter().zip(&cuts[1..]) {
            let Some((mut piece, found)) = piece else { return };
            if trees.len() + found.len() > MAX_TREES {
                return;
            }
            let next_guess_holds = piece.rest.len() == end.len() && piece.nexus == reader.nexus;
            trees.extend(found);
            reader.warnings.append(take(&mut piece.warnings));
            (reader.rest, reader.nexus) = (piece.rest, piece.nexus);
            if !next_guess_holds {
                return;
            }
        }
    }
}

/// The text after the first likely end of a tree that is a piece's length away.
fn next_cut<'text>(rest: &&'text str) -> Option<&'text str> {
    let ahead = rest.as_bytes().get(PIECE_BYTES..).unwrap_or_default();
    let end = memchr::memchr_iter(b';', ahead)
        .find(|&at| matches!(ahead.get(at + 1), Some(b'\n' | b'\r' | b'(')));
    (!rest.is_empty()).then(|| end.map_or("", |at| &rest[PIECE_BYTES + at + 1..]))
}
