//! Rooting, pruning and clade support for sequences of phylogenies.
