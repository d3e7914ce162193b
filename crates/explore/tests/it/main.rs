//! Tests of the explore crate through its public face.

mod matrix;
