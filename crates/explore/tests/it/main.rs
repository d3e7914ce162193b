//! Tests of the explore crate through its public face.

mod hands;
mod matrix;
mod plots;
mod saved;
mod workbench;
