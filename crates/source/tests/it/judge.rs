//! How rival readings are judged.
