//! Species checklists in Darwin Core and in the Catalogue of Life's ColDP.
//!
//! The standards fix what each column means, so nothing is guessed. [`darwin_core`], [`coldp`] and
//! [`lone`] find the tables and say how they are written. [`usages`] gathers their rows, [`places`]
//! finds the parent of each, and [`tree`] builds the result.

pub(super) mod coldp;
pub(super) mod darwin_core;
mod descriptor;
mod dialect;
mod groups;
mod index;
mod lone;
mod names;
mod places;
mod table;
mod terms;
mod tree;
mod usages;

pub(super) use lone::{read_if_checklist, read_table};
