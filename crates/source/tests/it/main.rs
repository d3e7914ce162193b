//! Reading each form, one module each.

mod archives;
mod batches;
mod corpus;
mod crosswalk;
mod dialects;
mod directories;
mod dumps;
mod edges;
mod files;
mod git;
mod lists;
mod ontologies;
mod plans;
mod structured;
mod support;
mod tables;
mod workbooks;
mod writing;
mod xml_trees;
