//! One module for each form that a hierarchy comes in. [`dispatch`] chooses among them.

#[cfg_attr(not(feature = "archives"), expect(dead_code, reason = "no archive can be opened"))]
pub(crate) mod archive;
mod as_table;
#[cfg(feature = "archives")]
mod checklist;
pub(crate) mod counts;
mod dispatch;
pub(crate) mod found;
#[cfg(feature = "git")]
pub(crate) mod git;
mod groups;
mod json;
pub(crate) mod list;
pub(crate) mod ncbi;
mod newick;
#[cfg(feature = "ontologies")]
mod ontology;
mod pieces;
mod prefix_tree;
pub(crate) mod recognise;
mod scan;
mod siblings;
mod sums;
pub(crate) mod table;
pub(crate) mod workbook;
#[cfg(any(feature = "archives", feature = "ontologies", feature = "xml-trees"))]
#[cfg_attr(
    not(any(feature = "archives", feature = "xml-trees")),
    expect(dead_code, unused_imports, reason = "the parser of RDF/XML reads the elements itself")
)]
mod xml;
#[cfg(feature = "xml-trees")]
mod xml_trees;

pub(crate) use dispatch::read;
