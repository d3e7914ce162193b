//! Tests of the layouts through their public face.

mod iptp;
mod matrix;
mod shared;
