//! Reading each form, one module each.

mod corpus;
mod dialects;
mod directories;
mod edges;
mod files;
mod lists;
mod structured;
mod support;
mod tables;
