//! Ontologies and thesauri. Their terms become nodes, with their ids as keys.

pub(super) mod obo;
pub(super) mod rdf;
mod relations;
mod terms;

/// What is said of a file that takes terms from others.
const IMPORTS_NOTE: &str = "the ontologies that it imports are not read";
