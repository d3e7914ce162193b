//! The tanglegram: its part of the view, how it is prepared, and what gestures do to it.

mod collapse;
mod describe;
mod menu;
mod prepare;
mod settings;
mod stage;
mod view;

pub use view::{BranchColor, TanglegramView};

pub(crate) use self::{prepare::prepare, settings::settings};
