//! What happened to a hierarchy, as a few ranked events.
