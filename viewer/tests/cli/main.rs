//! The commands as a user runs them, one module each.

mod info;
mod matrix;
mod sandbox;

use sandbox::Sandbox;
