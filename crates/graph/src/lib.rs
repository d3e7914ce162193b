//! Sequences of weighted graphs, group densities and hierarchical clustering.
