//! Writes files without losing what was there.
