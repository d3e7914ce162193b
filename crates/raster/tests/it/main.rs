//! Tests of the renderers through their public face.

mod files;
mod pixels;
