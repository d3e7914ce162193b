//! How alike the labels of leftover nodes are.
//!
//! Labels are compared word by word. A rare word counts for more than a common one, and a word that
//! a node only has from its parent's name counts for little. Renames come in patterns, so the sure
//! pairs of a step teach which words and endings it drops or replaces.

mod evidence;
mod likeness;
mod patterns;
mod pool;
mod rewrites;
mod scorer;
mod spelling;
mod variants;
mod words;

pub(crate) use self::{
    likeness::spelled_alike,
    pool::{Effort, Entrant, mutual_likest},
    rewrites::{MANY, Rewrites},
    scorer::{Distance, Scorer},
    variants::{
        SHORTEST_SERIAL, has_clear_stamp, is_respelling, write_accession, write_plain_spelling,
        write_unstamped,
    },
};
