//! The commands as a user runs them, one module each.

mod convert;
mod diff;
mod distance;
mod info;
mod matrix;
mod nodes;
mod render;
mod sandbox;
mod similarity;
mod trail;
mod union;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;

use sandbox::Sandbox;
