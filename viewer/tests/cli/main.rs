//! The commands as a user runs them, one module each.

mod info;
mod sandbox;

use sandbox::Sandbox;
