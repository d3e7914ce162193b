//! Ontologies, archives and other tools' trees.
