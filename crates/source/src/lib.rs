//! Paths to a sequence of hierarchies.

mod load;
mod names;

pub use load::{LoadError, LoadOptions, Loaded, Notice, Observer, load, load_with};
