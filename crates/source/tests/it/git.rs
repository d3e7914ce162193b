//! Histories of repositories.
