//! The kinds of change, and reading them off a matching.

mod change;
mod classify;
mod parents;
mod sibling_order;

pub use change::{ByKind, Change, ChangeKind, Summary};
pub(crate) use classify::classify;
pub use parents::ParentChange;
pub(crate) use parents::have_several;
