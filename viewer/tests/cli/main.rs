//! The commands as a user runs them, one module each.

mod cases;
mod convert;
mod crosswalk;
mod diff;
mod distance;
mod engine;
mod explain;
mod findings;
mod git;
mod info;
mod map;
mod matrix;
mod nodes;
mod options;
mod outputs;
mod phylogenies;
mod released;
mod render;
mod report;
mod sandbox;
mod similarity;
mod trail;
mod union;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;

use sandbox::Sandbox;
