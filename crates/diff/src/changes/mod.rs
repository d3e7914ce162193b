//! The kinds of change, and reading them off a matching.

mod change;
mod classify;
mod sibling_order;

pub use change::{ByKind, Change, ChangeKind, Summary};
pub(crate) use classify::classify;
