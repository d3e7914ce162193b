//! The nested icicles: their part of the view, how it is prepared, and what gestures do to it.

mod describe;
mod menu;
mod prepare;
mod settings;
mod stage;
mod view;

pub use view::{IcicleView, Multiples};

pub(crate) use self::{
    prepare::{pair, prepare},
    settings::settings,
};
