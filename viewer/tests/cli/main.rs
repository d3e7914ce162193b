//! The commands as a user runs them, one module each.

mod convert;
mod diff;
mod distance;
mod info;
mod matrix;
mod nodes;
mod sandbox;
mod trail;

use sandbox::Sandbox;
