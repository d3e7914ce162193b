//! The matrices: their input, their part of the view, and what gestures do to them.

mod collapse;
mod input;
mod load;
mod main_row;
mod prepare;
mod pull;
mod settings;
mod stage;
mod view;

pub use self::{
    input::{GraphInput, RowInput, RowOrigin},
    pull::Pull,
    view::MatrixView,
};
pub(crate) use self::{prepare::prepare, settings::settings};
