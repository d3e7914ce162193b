//! How alike the labels of leftover nodes are.
//!
//! Labels are compared word by word. A rare word counts for more than a common one, and a word that
//! a node only has from its parent's name counts for little. Renames come in patterns, so the sure
//! pairs of a step teach which words and endings it drops or replaces.

mod evidence;
mod likeness;
mod patterns;
mod pool;
mod scorer;
mod spelling;
mod words;

pub(crate) use self::{
    likeness::spelled_alike,
    pool::{Entrant, mutual_likest},
    scorer::{Distance, Scorer},
};
