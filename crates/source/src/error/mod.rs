//! Why an input cannot be read: a [`Problem`], at its place, in the [`LoadError`] of an input.

mod load_error;
mod place;
mod problem;

pub use load_error::LoadError;
pub(crate) use place::{ProblemAt, part_of};
pub use problem::Problem;

/// The start of a text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(60).collect()
}
