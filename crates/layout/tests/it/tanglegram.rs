//! The tanglegram.
