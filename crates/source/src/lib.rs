//! Reads sequences of hierarchies from files, tables, directories and git.
