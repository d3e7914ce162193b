//! The kinds of input that people report.
