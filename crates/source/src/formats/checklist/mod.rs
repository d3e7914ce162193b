//! Species checklists that come as packages of tables.
//!
//! These modules find the table of taxa and its layout. Its rows are then read like those of any
//! table, so that a package gives the same tree as its table alone.

pub(super) mod coldp;
pub(super) mod darwin_core;
mod descriptor;
mod roles;
