//! phyloXML and NeXML.
