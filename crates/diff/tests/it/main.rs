//! Tests of the diff crate through its public face.

mod dissimilarity;
mod similarity;
mod union;
mod untangle;
