//! Tests of the explore crate through its public face.

mod barcode;
mod hands;
mod icicle;
mod matrix;
mod plots;
mod saved;
mod tanglegram;
mod workbench;
