//! Reading each form, one module each.

mod archives;
mod checklists;
mod corpus;
mod dialects;
mod directories;
mod dumps;
mod edges;
mod files;
mod git;
mod json;
mod list_properties;
mod listings;
mod lists;
mod ontologies;
mod outlines;
mod plans;
mod published;
mod round_trips;
mod steps;
mod structured;
mod support;
mod tables;
mod workbooks;
mod writing;
mod xml_trees;
