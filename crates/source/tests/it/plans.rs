//! Choosing how to read a table.
