//! The indented plots: their part of the view, how it is prepared, and what gestures do to it.

mod collapse;
mod describe;
mod menu;
mod plots;
mod settings;
mod stage;
mod steps;
mod view;

pub use view::{Compare, Fold, IptpView, Magnified, NodeColor, SiblingOrder};

pub(crate) use self::{plots::prepare, settings::settings};
