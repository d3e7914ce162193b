//! The matrices: their input, their part of the view, and what gestures do to them.

mod collapse;
mod input;
mod main_row;
mod prepare;
mod stage;
mod view;

pub use self::{
    input::{GraphInput, RowInput, RowOrigin},
    view::MatrixView,
};
pub(crate) use self::{prepare::prepare, view::settings};
