//! The commands as a user runs them, one module each.

mod diff;
mod distance;
mod info;
mod matrix;
mod sandbox;
mod trail;

use sandbox::Sandbox;
