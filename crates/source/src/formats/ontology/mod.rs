//! Ontologies and thesauri. Their terms become nodes, with their ids as keys.
//!
//! OBO Graphs is JSON, and so is read even without the feature `ontologies`.

pub(super) mod json;
#[cfg(feature = "ontologies")]
pub(super) mod obo;
mod obo_graphs;
#[cfg(feature = "ontologies")]
pub(super) mod rdf;
mod relations;
mod terms;

/// What is said of a file that takes terms from others.
#[cfg(feature = "ontologies")]
const IMPORTS_NOTE: &str = "the ontologies that it imports are not read";
