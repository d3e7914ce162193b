//! The published formats, against their specifications.
