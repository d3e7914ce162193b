//! One module for each form that a hierarchy comes in. [`dispatch`] chooses among them.

#[cfg_attr(not(feature = "archives"), expect(dead_code, reason = "no archive can be opened"))]
pub(crate) mod archive;
mod as_table;
#[cfg(feature = "archives")]
mod checklist;
pub(crate) mod counts;
mod dispatch;
pub(crate) mod document;
pub(crate) mod found;
#[cfg(feature = "git")]
pub(crate) mod git;
mod groups;
pub(crate) mod json;
pub(crate) mod list;
pub(crate) mod ncbi;
mod newick;
mod ontology;
mod pieces;
mod prefix_tree;
pub(crate) mod recognise;
mod scan;
mod siblings;
mod sums;
pub(crate) mod table;
pub(crate) mod workbook;
#[cfg(any(feature = "archives", feature = "ontologies", feature = "xml", feature = "xml-trees"))]
#[cfg_attr(
    not(all(feature = "archives", feature = "xml")),
    allow(dead_code, unused_imports, reason = "each reader of XML uses only a part of this")
)]
mod xml;
#[cfg(feature = "xml-trees")]
mod xml_trees;

pub(crate) use dispatch::read;
