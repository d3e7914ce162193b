//! Tests of the diff crate through its public face.

mod changes;
mod corpus;
mod dissimilarity;
mod edits;
mod guesses;
mod identity;
mod log;
mod mapping;
mod matching;
mod mismatch;
mod record;
mod robinson_foulds;
mod similarity;
mod story;
mod sure_renames;
mod trail;
mod union;
mod untangle;
mod worst_cases;
