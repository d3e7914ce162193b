//! The indented plots: their part of the view, how it is prepared, and what gestures do to it.

mod collapse;
mod describe;
mod finding;
mod menu;
mod plots;
mod settings;
mod stage;
mod steps;
mod view;
mod words;

pub(crate) use finding::pair_of_finding;
pub use view::{Compare, FindingRef, Fold, IptpView, Magnified, NodeColor, SiblingOrder};

pub(crate) use self::{collapse::Collapsing, plots::prepare, settings::settings};
