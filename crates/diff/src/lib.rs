//! Which node became which: matching, changes and distances between trees.
