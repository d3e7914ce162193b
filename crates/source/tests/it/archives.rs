//! Archives and packed files.
