//! A fast, forgiving Newick and NEXUS reader and a Newick writer.
