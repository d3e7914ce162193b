//! Tests of the diff crate through its public face.

mod changes;
mod corpus;
mod dissimilarity;
mod edits;
mod log;
mod matching;
mod mismatch;
mod robinson_foulds;
mod similarity;
mod story;
mod trail;
mod union;
mod untangle;
mod worst_cases;
