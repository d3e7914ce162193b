//! Tests of the layouts through their public face.

mod matrix;
