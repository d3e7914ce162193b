//! Two trees that face each other.
