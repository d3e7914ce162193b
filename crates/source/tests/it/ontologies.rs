//! Ontologies and thesauri.
