//! How sure a recogniser is of a form.

use crate::InputFormat;

/// What a text looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    /// Hardly anything else looks like this.
    Clear(InputFormat),
    /// It can be read as this, but so can many files that are no hierarchy.
    Possible(InputFormat),
    Nothing,
}
